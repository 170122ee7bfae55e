import { useApolloClient } from '@apollo/client/react';
import { useEffect, useRef, useState } from 'react';
import { auditTime, exhaustMap, filter, merge, timer } from 'rxjs';
import { type Failure, failureOf } from '../api/failure';
import { refreshes } from '../api/live';
import type { AnswerFragment } from '../api/operations';
import type { Request } from './request';

const TYPING_MS = 200;
const RENEWAL_MS = 1000;

export interface Quoting {
  /** The last to come, which stays in sight while the next is worked out. */
  readonly answer?: AnswerFragment;
  readonly failure?: Failure;
  /** What is in sight is for the request as it stands. */
  readonly isCurrent: boolean;
  readonly quoteAgain: () => void;
}

/** A dry run of the request, made again whenever that or the account changes. A sentence in its place says why there is none. */
export function useQuote(asked: Request | string, isFrozen = false): Quoting {
  const frozen = useRef(isFrozen);
  frozen.current = isFrozen;
  const request = typeof asked === 'string' ? null : asked;
  const client = useApolloClient();
  const [round, setRound] = useState(0);
  const [last, setLast] = useState<{ of: string; answer?: AnswerFragment; failure?: Failure }>();
  const wanted = request && `${round} ${request.identity}`;

  useEffect(() => {
    if (!wanted) return setLast(undefined);
    // The server stops working on a quote that nobody waits for.
    const leaving = new AbortController();
    const renewals = refreshes.pipe(
      auditTime(RENEWAL_MS),
      filter(() => !frozen.current),
    );
    const quoting = merge(timer(last ? TYPING_MS : 0), renewals)
      .pipe(
        exhaustMap(() =>
          request.send(client, { dryRun: true }, leaving.signal).then(
            (answer) => ({ answer }),
            (error: unknown) => ({ failure: failureOf(error) }),
          ),
        ),
      )
      .subscribe((result) => setLast({ of: wanted, ...result }));
    return () => {
      quoting.unsubscribe();
      leaving.abort();
    };
  }, [wanted]);

  const { answer, failure } = (wanted && last) || {};
  return { answer, failure, isCurrent: last?.of === wanted, quoteAgain: () => setRound(round + 1) };
}
