import type { ApolloClient } from '@apollo/client';
import { useApolloClient, useReactiveVar } from '@apollo/client/react';
import { useEffect, useSyncExternalStore } from 'react';
import {
  auditTime,
  concatMap,
  defer,
  filter,
  fromEvent,
  interval,
  merge,
  Observable,
  repeat,
  retry,
  Subject,
} from 'rxjs';
import { isConnected } from './client';
import { HappeningsDocument } from './operations';

const BURST_MS = 400;
const REST_MS = 5000;
/** Usage raises no event, and a link to a file lasts 15 minutes. */
const REFRESH_MS = 60_000;

/** For what Apollo does not ask again by itself, such as a dry run. */
export const refreshes = new Subject<void>();

/** A change moves more than its own object: bills, lists and seats. A screen that fails shows that itself. */
export async function refreshScreens(client: ApolloClient): Promise<void> {
  refreshes.next();
  await Promise.allSettled(client.refetchQueries({ include: 'active' }).results);
}

/** Keeps the open screens current, with one account's events or with those of all in reach. */
export function useLiveScreens(accountId: string | null): void {
  const client = useApolloClient();
  useEffect(() => {
    // A subscription ends with its token, and starts again with the renewed one.
    const events = defer(() =>
      client.subscribe({ query: HappeningsDocument, variables: { accountId }, fetchPolicy: 'no-cache' }),
    ).pipe(retry({ delay: REST_MS }), repeat({ delay: REST_MS }));
    const causes = merge(
      events.pipe(filter(({ error }) => !error)),
      connectionChanges(),
      fromEvent(window, 'online'),
      fromEvent(document, 'visibilitychange'),
      interval(REFRESH_MS),
    );
    let isWaiting = false;
    const following = causes
      .pipe(
        auditTime(BURST_MS),
        // However many events come during a refresh, one more follows it.
        filter(() => !document.hidden && !isWaiting && (isWaiting = true)),
        concatMap(() => {
          isWaiting = false;
          return refreshScreens(client);
        }),
      )
      .subscribe();
    return () => following.unsubscribe();
  }, [client, accountId]);
}

export function useIsOffline(): boolean {
  const hasNetwork = useSyncExternalStore(onNetworkChange, () => navigator.onLine);
  return !useReactiveVar(isConnected) || !hasNetwork;
}

/** A connection that is back may have missed events, and one that broke may have lost its key. */
function connectionChanges(): Observable<boolean> {
  return new Observable((subscriber) => {
    let stop: () => void;
    const listen = (): void => {
      stop = isConnected.onNextChange((value) => {
        subscriber.next(value);
        listen();
      });
    };
    listen();
    return () => stop();
  });
}

function onNetworkChange(notify: () => void): () => void {
  const listening = merge(fromEvent(window, 'online'), fromEvent(window, 'offline')).subscribe(notify);
  return () => listening.unsubscribe();
}
