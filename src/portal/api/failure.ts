import { CombinedGraphQLErrors, ServerError } from '@apollo/client';
import type { GraphQLFormattedError } from 'graphql';
import { t } from '../words/language';

export interface Failure {
  /** The API's own, or `NO_ANSWER`. */
  readonly code: string;
  readonly message: string;
}

const UNCERTAIN = ['NO_ANSWER', 'SERVICE_UNAVAILABLE', 'INTERNAL_SERVER_ERROR'];

export function failureOf(error: unknown): Failure {
  if (CombinedGraphQLErrors.is(error)) return failureIn(error.errors);
  return failureIn(ServerError.is(error) ? errorsIn(error.bodyText) : []);
}

export function failureIn([first]: readonly GraphQLFormattedError[]): Failure {
  if (first) return { code: String(first.extensions?.code), message: first.message };
  const message = t(
    'The server gave no answer. Check your connection.',
    'Poslužitelj nije odgovorio. Provjerite svoju vezu.',
  );
  return { code: 'NO_ANSWER', message };
}

/** The request may have been carried out all the same. */
export function isUncertain({ code }: Failure): boolean {
  return UNCERTAIN.includes(code);
}

/** A proxy's page of its own has none. */
function errorsIn(body: string): readonly GraphQLFormattedError[] {
  try {
    return (JSON.parse(body) as { errors?: GraphQLFormattedError[] }).errors ?? [];
  } catch {
    return [];
  }
}
