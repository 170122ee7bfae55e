import * as http from 'node:http';
import * as https from 'node:https';
import type { Attempt, AttemptResult } from '../../store/tables/webhooks';
import { AddressNotAllowed, hasPrivateLiteral, lookupPublic } from './addresses';
import type { Message } from './message';

export const TIMEOUT_MS = 15_000;
const LONGEST_ANSWER = 65_536;
const CERTIFICATE_FAULT = /CERT|UNABLE_TO_VERIFY/;

export interface ReceiverAnswer extends Pick<Attempt, 'result' | 'httpStatus'> {
  /** The header, as it came. */
  readonly retryAfter?: string;
}

/** Posts messages. It follows no redirect, and keeps nothing of an answer but its status and `Retry-After`. */
export class WebhookSender {
  private readonly plain: http.Agent;
  private readonly secure: https.Agent;

  constructor(private readonly allowPrivate: boolean) {
    // An idle connection is dropped sooner than most receivers would drop it under a request.
    const options = { keepAlive: true, timeout: 1000, lookup: allowPrivate ? undefined : lookupPublic };
    this.plain = new http.Agent(options);
    this.secure = new https.Agent(options);
  }

  post(address: string, { headers, body }: Message): Promise<ReceiverAnswer> {
    const url = new URL(address);
    if (!this.allowPrivate && hasPrivateLiteral(url)) return Promise.resolve(unanswered('ADDRESS_NOT_ALLOWED'));
    const [client, agent] = url.protocol === 'https:' ? [https, this.secure] : [http, this.plain];
    return new Promise((resolve) => {
      let receipt: ReceiverAnswer | undefined;
      const request = client.request(url, { method: 'POST', headers, agent }, (response) => {
        receipt ??= receiptOf(response);
        let length = 0;
        response.on('error', () => undefined);
        response.on('data', (chunk: Buffer) => {
          length += chunk.length;
          if (length > LONGEST_ANSWER) request.destroy();
        });
      });
      // For the whole exchange: a receiver that trickles its answer holds no connection for longer.
      const deadline = setTimeout(() => {
        receipt ??= unanswered('TIMED_OUT');
        request.destroy();
      }, TIMEOUT_MS);
      request.on('error', (error) => (receipt ??= unanswered(resultOf(error))));
      request.on('close', () => {
        clearTimeout(deadline);
        resolve(receipt ?? unanswered('UNREACHABLE'));
      });
      request.end(body);
    });
  }

  /** Cuts off what is under way. */
  close(): void {
    this.plain.destroy();
    this.secure.destroy();
  }
}

function receiptOf({ statusCode: httpStatus = 0, headers }: http.IncomingMessage): ReceiverAnswer {
  const kind = Math.floor(httpStatus / 100);
  return {
    result: kind === 2 ? 'ACCEPTED' : kind === 3 ? 'REDIRECTED' : 'REJECTED',
    httpStatus,
    retryAfter: headers['retry-after'],
  };
}

function unanswered(result: AttemptResult): ReceiverAnswer {
  return { result, httpStatus: null };
}

function resultOf(error: NodeJS.ErrnoException): AttemptResult {
  if (error instanceof AddressNotAllowed) return 'ADDRESS_NOT_ALLOWED';
  return CERTIFICATE_FAULT.test(error.code ?? '') ? 'CERTIFICATE_INVALID' : 'UNREACHABLE';
}
