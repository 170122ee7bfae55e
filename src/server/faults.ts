import type { GraphQLError, GraphQLFormattedError } from 'graphql';
import { type Language, type Text, text } from '../values/text';
import type { Log } from '../services/core';
import { Rejection } from '../services/errors';
import { isConflict, isOutage } from '../store/failures';
import { CursorError } from '../store/paging';

const LONGEST_MESSAGE = 800;
const STATUS_OF: Record<Rejection['code'], number> = {
  BAD_USER_INPUT: 400,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  QUERY_TOO_COMPLEX: 400,
  CURSOR_EXPIRED: 410,
};

/** Why a request failed as a whole, in words that are safe to send. */
export interface Fault {
  readonly status: number;
  readonly code: string;
  readonly message: Text;
}

/** What is known of a request before anything can fail. */
export interface RequestInfo {
  readonly requestId: string;
  readonly language: Language;
}

/** Thrown by a route to answer with a status of its own. */
export class HttpFault extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    readonly text: Text,
    readonly headers: Readonly<Record<string, string>> = {},
  ) {
    super(text.en);
  }
}

export function unauthenticated(english: string, croatian: string): HttpFault {
  return new HttpFault(401, 'UNAUTHENTICATED', text(english, croatian), { 'WWW-Authenticate': 'Bearer' });
}

/** Anything unforeseen is logged under the request's id, and the caller gets that id and no more. */
export function faultOf(error: unknown, { requestId }: RequestInfo, log: Log): Fault {
  if (error instanceof HttpFault) return { status: error.status, code: error.code, message: error.text };
  if (error instanceof Rejection) return { status: STATUS_OF[error.code], code: error.code, message: error.text };
  if (error instanceof CursorError)
    return {
      status: 400,
      code: 'BAD_USER_INPUT',
      message: text('`after` is not a cursor of this list.', '`after` nije kursor ovog popisa.'),
    };
  log.error({ err: error, requestId }, 'A request failed');
  if (isOutage(error) || isConflict(error)) {
    const message = text(
      `The service is not available just now. Try again. Request ${requestId}.`,
      `Usluga trenutačno nije dostupna. Pokušajte ponovno. Zahtjev ${requestId}.`,
    );
    return { status: 503, code: 'SERVICE_UNAVAILABLE', message };
  }
  return {
    status: 500,
    code: 'INTERNAL_SERVER_ERROR',
    message: text(
      `Something went wrong on our side. Request ${requestId}.`,
      `Došlo je do pogreške na našoj strani. Zahtjev ${requestId}.`,
    ),
  };
}

export function formatFault(
  { code, message }: Omit<Fault, 'status'>,
  { requestId, language }: RequestInfo,
): GraphQLFormattedError {
  return { message: message[language], extensions: { code, requestId } };
}

/** An error in the request itself passes as it is. One that a resolver threw is told as a fault. */
export function formatError(error: GraphQLError, exchange: RequestInfo, log: Log): GraphQLFormattedError {
  const formatted = error.toJSON();
  if (error.path)
    return { ...formatted, ...formatFault(faultOf(error.originalError ?? error, exchange, log), exchange) };
  return {
    ...formatted,
    message: abridged(formatted.message),
    extensions: { code: formatted.extensions?.code ?? 'BAD_USER_INPUT', requestId: exchange.requestId },
  };
}

/** GraphQL quotes the value at fault whole, and it may run to megabytes. */
function abridged(message: string): string {
  if (message.length <= LONGEST_MESSAGE) return message;
  return `${message.slice(0, LONGEST_MESSAGE / 2)} … ${message.slice(-LONGEST_MESSAGE / 2)}`.toWellFormed();
}
