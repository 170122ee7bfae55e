import { fillPlaceholders, placeholdersIn } from './placeholders.js';

/** Relative, so that it works under a proxy's path too. */
const ENDPOINT = new URL('graphql', location.href).href;

let subscription: AsyncIterableIterator<unknown> | undefined;

export interface Answer<Data = unknown> {
  readonly data?: Data | null;
  readonly errors?: readonly { readonly message: string }[];
}

export interface Session {
  readonly key: string | undefined;
  /** The demo administrator's, which finds the ids that a narrower role could not. */
  readonly demoKey: string | undefined;
  readonly language: string;
}

export async function post<Data>(operation: Operation, headers: Record<string, string>): Promise<Answer<Data>> {
  try {
    const response = await fetch(ENDPOINT, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(operation),
    });
    return (await response.json()) as Answer<Data>;
  } catch (error) {
    return failure(`The server gave no answer: ${String(error)}`);
  }
}

export function signedWith(key: string | undefined): Record<string, string> {
  return key ? { authorization: `Bearer ${key}` } : {};
}

/** Sends what the editor holds. A header typed there wins over the page's own. */
export async function send(session: Session, written: Operation, context: OperationContext = {}): Promise<unknown> {
  const typed = Object.entries(context.headers ?? {}).map(([name, value]) => [name.toLowerCase(), value] as const);
  const headers = { ...signedWith(session.key), 'accept-language': session.language, ...Object.fromEntries(typed) };
  try {
    const operation = { ...written, variables: await variablesOf(written, session) };
    return isSubscription(operation, context) ? subscribe(operation, headers) : await post(operation, headers);
  } catch (error) {
    return failure(error instanceof Error ? error.message : String(error));
  }
}

/** Outside the demo nothing is guessed, so no example can touch a real customer by itself. */
async function variablesOf({ variables }: Operation, { demoKey }: Session): Promise<unknown> {
  const names = placeholdersIn(variables).map((name) => `<${name}>`);
  if (names.length === 0) return variables;
  if (!demoKey) throw new Error(`Under Variables, put your own values in place of ${names.join(', ')}.`);
  return fillPlaceholders(variables, async (query) => {
    const { data, errors } = await post({ query }, signedWith(demoKey));
    if (errors) throw new Error(errors[0]?.message);
    return data;
  });
}

function isSubscription({ operationName }: Operation, { documentAST }: OperationContext): boolean {
  return (documentAST?.definitions ?? []).some(
    ({ operation, name }) => operation === 'subscription' && (!operationName || name?.value === operationName),
  );
}

function subscribe(operation: Operation, connectionParams: object): AsyncIterable<unknown> {
  const url = ENDPOINT.replace(/^http/, 'ws');
  // GraphiQL leaves a subscription running when another example replaces it.
  void subscription?.return?.();
  subscription = graphqlWs.createClient({ url, connectionParams, retryAttempts: 0 }).iterate(operation);
  return subscription;
}

function failure(message: string): Answer<never> {
  return { errors: [{ message }] };
}
