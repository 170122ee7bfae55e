const STORED = 'timski:unanswered';

type Keys = Partial<Record<string, string>>;

/**
 * The idempotency key of a request. It is kept until the server has answered, through a closed dialog and a reload too,
 * so sending the same request again cannot do it twice.
 */
export function keyOfAttempt(request: string): string {
  const key = unanswered()[request] ?? crypto.getRandomValues(new Uint32Array(4)).join('-');
  keep({ ...unanswered(), [request]: key });
  return key;
}

export function isUnanswered(request: string): boolean {
  return request in unanswered();
}

export function settleAttempt(request: string): void {
  keep({ ...unanswered(), [request]: undefined });
}

function unanswered(): Keys {
  return JSON.parse(sessionStorage.getItem(STORED) ?? '{}') as Keys;
}

function keep(keys: Keys): void {
  sessionStorage.setItem(STORED, JSON.stringify(keys));
}
