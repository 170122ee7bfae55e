import { useApolloClient } from '@apollo/client/react';
import { useEffect, useState } from 'react';
import { type Failure, failureOf } from '../api/failure';
import type { AnswerFragment } from '../api/operations';
import type { Request } from './request';

const TYPING_MS = 200;

export interface Quoting {
  /** The last to come, which stays in sight while the next is worked out. */
  readonly answer?: AnswerFragment;
  readonly failure?: Failure;
  /** What is in sight is for the request as it stands. */
  readonly isCurrent: boolean;
  readonly quoteAgain: () => void;
}

/** A dry run of the request, made again whenever that changes. A sentence in its place says why there is none. */
export function useQuote(asked: Request | string): Quoting {
  const request = typeof asked === 'string' ? null : asked;
  const client = useApolloClient();
  const [round, setRound] = useState(0);
  const [last, setLast] = useState<{ of: string; answer?: AnswerFragment; failure?: Failure }>();
  const wanted = request && `${round} ${request.identity}`;

  useEffect(() => {
    if (!wanted) return setLast(undefined);
    let isWanted = true;
    const timer = setTimeout(
      () => {
        request.send(client, { dryRun: true }).then(
          (answer) => isWanted && setLast({ of: wanted, answer }),
          (error: unknown) => isWanted && setLast({ of: wanted, failure: failureOf(error) }),
        );
      },
      last ? TYPING_MS : 0,
    );
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [wanted]);

  const { answer, failure } = (wanted && last) || {};
  return { answer, failure, isCurrent: last?.of === wanted, quoteAgain: () => setRound(round + 1) };
}
