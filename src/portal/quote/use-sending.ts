import type { ApolloClient } from '@apollo/client';
import { useApolloClient } from '@apollo/client/react';
import { useRef, useState } from 'react';
import { isUnanswered, keyOfAttempt, settleAttempt } from '../api/attempts';
import { type Failure, failureOf, isUncertain } from '../api/failure';
import { refreshScreens } from '../api/live';

export interface Sending {
  readonly isSending: boolean;
  readonly failure: Failure | null;
  /** Gives null where it failed, or where another is under way. */
  readonly send: <Answer>(
    identity: string,
    work: (client: ApolloClient, idempotencyKey: string) => Promise<Answer>,
  ) => Promise<Answer | null>;
}

/** Sends a change once, however often its button is pressed and however often it has to be tried. */
export function useSending(): Sending {
  const client = useApolloClient();
  // State comes too late for a second tap within the same frame.
  const isUnderWay = useRef(false);
  const [isSending, setIsSending] = useState(false);
  const [failure, setFailure] = useState<Failure | null>(null);

  const send: Sending['send'] = async (identity, work) => {
    if (isUnderWay.current) return null;
    setIsSending((isUnderWay.current = true));
    const isFirst = !isUnanswered(identity);
    try {
      const answer = await work(client, keyOfAttempt(identity));
      settleAttempt(identity);
      setFailure(null);
      return answer;
    } catch (error) {
      if (isFirst && !isUncertain(failureOf(error))) settleAttempt(identity);
      setFailure(failureOf(error));
      return null;
    } finally {
      setIsSending((isUnderWay.current = false));
      void refreshScreens(client);
    }
  };
  return { isSending, failure, send };
}

export function mayHaveHappened({ failure }: Sending): boolean {
  return failure !== null && isUncertain(failure);
}
