import type { ApolloClient } from '@apollo/client';
import { useApolloClient } from '@apollo/client/react';
import { useEffect, useRef, useState } from 'react';
import { isUnanswered, keyOfAttempt, settleAttempt } from '../api/attempts';
import { type Failure, failureOf, isUncertain } from '../api/failure';
import { refreshScreens } from '../api/live';
import { announce } from '../kit/toast';

interface Answer {
  readonly userErrors: readonly { readonly message: string }[];
}

export interface Sending {
  /** It stays so once the change is made, as the dialog takes a moment to close. */
  readonly isSending: boolean;
  readonly failure: Failure | null;
  /** Gives null where it failed, where another is under way, and where the user has left. */
  readonly send: <Given extends Answer>(
    identity: string,
    work: (client: ApolloClient, idempotencyKey: string) => Promise<Given>,
  ) => Promise<Given | null>;
}

/** Sends a change once, however often its button is pressed and however often it has to be tried. `done` is then said. */
export function useSending(done: string): Sending {
  const client = useApolloClient();
  // State comes too late for a second tap within the same frame.
  const isUnderWay = useRef(false);
  const hasLeft = useRef(false);
  const [isSending, setIsSending] = useState(false);
  const [failure, setFailure] = useState<Failure | null>(null);
  useEffect(() => () => void (hasLeft.current = true), []);

  const notMade = (why: string): void => {
    setIsSending((isUnderWay.current = false));
    if (hasLeft.current) announce(why, 'bad');
  };
  const send: Sending['send'] = async (identity, work) => {
    if (isUnderWay.current) return null;
    setIsSending((isUnderWay.current = true));
    const isFirst = !isUnanswered(identity);
    try {
      const answer = await work(client, keyOfAttempt(identity));
      settleAttempt(identity);
      setFailure(null);
      if (answer.userErrors[0]) notMade(answer.userErrors[0].message);
      else announce(done);
      return hasLeft.current ? null : answer;
    } catch (error) {
      const cause = failureOf(error);
      if (isFirst && !isUncertain(cause)) settleAttempt(identity);
      setFailure(cause);
      notMade(cause.message);
      return null;
    } finally {
      void refreshScreens(client);
    }
  };
  return { isSending, failure, send };
}

export function mayHaveHappened({ failure }: Sending): boolean {
  return failure !== null && isUncertain(failure);
}
