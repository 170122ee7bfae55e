import { createContext, useContext } from 'react';
import { isoDayOf } from '../words/format';
import type { AccountHeadFragment, Scope, SessionQuery } from './operations';

export const SessionContext = createContext<SessionQuery | null>(null);
export const AccountContext = createContext<AccountHeadFragment | null>(null);

export function useSession(): SessionQuery {
  return present(useContext(SessionContext));
}

/** The account that the address names. */
export function useAccount(): AccountHeadFragment {
  return present(useContext(AccountContext));
}

/** An address could pair one account with a team, a line or a document of another. */
export function useBelongsHere(): (found: { account: { id: string } | null }) => boolean {
  const named = useContext(AccountContext);
  return ({ account }) => !named || named.id === account?.id;
}

/** Decides only what a screen offers. The server checks each request itself. */
export function useMay(scope: Scope): boolean {
  return useSession().viewer.scopes.includes(scope);
}

/** An account's administrator may quote a sale, and leave the selling to a representative. */
export function useMayQuoteSales(): boolean {
  const { role, scopes } = useSession().viewer;
  return scopes.includes('SELL') || role === 'ACCOUNT_ADMIN';
}

/** Days and periods are the operator's, wherever the reader is. */
export function useTimeZone(): string {
  const { viewer, operators } = useSession();
  const own = operators.find(({ code }) => code === viewer.operatorCode) ?? operators[0];
  return useContext(AccountContext)?.operator.timeZone ?? own?.timeZone ?? 'UTC';
}

/** By the server's clock, which in a sandbox is not the reader's. */
export function useToday(): string {
  return isoDayOf(useSession().clock.now, useTimeZone());
}

function present<Value>(value: Value | null): Value {
  if (value === null) throw new Error('This screen is outside the provider that it needs.');
  return value;
}
