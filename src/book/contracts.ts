import { addDays, type Day, type Instant, type Period } from '../values/calendar';
import type { Work } from '../values/work';
import type { Tariff } from './price-list';
import type { AccountState } from './account-state';
import type { ChangeKind, Contract, ScheduledChange, Suspension } from './contract-rows';
import { entriesDuring, entryAt } from './entry';
import { ownedAmong } from './owned';

export type ContractStatus = 'ACTIVE' | 'SUSPENDED' | 'ENDED';

/** In the order that the account got them, ended ones included. */
export function ownContracts(state: AccountState, at: Instant = state.now): Work<Contract[]> {
  return ownedAmong(state, state.book.contracts.all(), at);
}

export function isTeam(contract: Contract): boolean {
  return contract.lineId === null;
}

export function tariffOn(state: AccountState, code: string, day: Day): Tariff {
  const tariff = state.pricesOn(day).tariffs.get(code);
  if (!tariff) throw new Error(`The catalog of ${state.operator.code} has no tariff ${code} on ${day}.`);
  return tariff;
}

/** Null before the contract starts and once it has ended. */
export function tariffCodeAt(state: AccountState, contractId: string, at: Instant): string | null {
  return entryAt(state.book.tariffs.of(contractId), at)?.tariffCode ?? null;
}

/** For a contract that has ended, its last tariff. */
export function tariffAt(state: AccountState, contractId: string, at: Instant = state.now): Tariff {
  const entries = state.book.tariffs.of(contractId);
  const entry = entryAt(entries, at) ?? entries[0];
  const last = entry?.tariffCode
    ? entry
    : entries.findLast((earlier) => earlier.tariffCode && (earlier.changeId === null || earlier.at !== entry?.at));
  if (!last?.tariffCode) throw new Error(`Contract ${contractId} has no tariff.`);
  return tariffOn(state, last.tariffCode, state.calendar.dayOf(at));
}

export function isLiveAt(state: AccountState, contractId: string, at: Instant = state.now): boolean {
  return tariffCodeAt(state, contractId, at) !== null;
}

export function suspensionAt(state: AccountState, contractId: string, at: Instant = state.now): Suspension | undefined {
  return state.book.suspensions.of(contractId).find((suspension) => suspension.at <= at && at < suspension.until);
}

export function isSuspendedAt(state: AccountState, contractId: string, at: Instant = state.now): boolean {
  return suspensionAt(state, contractId, at) !== undefined;
}

/** BILL-2: the days suspended from start to end, with a suspension that runs past `asOf` taken as resumed then. */
export function wholeDaysOf(state: AccountState, suspension: Suspension, asOf: Instant): { first: Day; last: Day } {
  return {
    first: addDays(state.calendar.dayOf(suspension.at - 1), 1),
    last: addDays(state.calendar.dayOf(Math.min(suspension.until, asOf)), -1),
  };
}

export function contractStatusAt(state: AccountState, contractId: string, at: Instant = state.now): ContractStatus {
  if (!isLiveAt(state, contractId, at)) return 'ENDED';
  return isSuspendedAt(state, contractId, at) ? 'SUSPENDED' : 'ACTIVE';
}

export function pendingChanges(state: AccountState, contractId: string, kind?: ChangeKind): ScheduledChange[] {
  return state.book.changes
    .of(contractId)
    .filter((change) => change.at > state.now && change.kind === (kind ?? change.kind));
}

/** The tariff that a scheduled change will bring, even where the contract is to end first. */
export function pendingTariff(
  state: AccountState,
  contractId: string,
): { change: ScheduledChange; tariff: Tariff } | undefined {
  const [change] = pendingChanges(state, contractId, 'TARIFF_CHANGE');
  const code = change && state.book.tariffs.of(change.id)[0]?.tariffCode;
  return change && code ? { change, tariff: tariffOn(state, code, state.calendar.dayOf(change.at)) } : undefined;
}

/** The tariff that the customer is held to: a pending one, where a commitment was signed on it (BILL-4). */
export function bindingTariff(state: AccountState, contractId: string): Tariff {
  const pending = pendingTariff(state, contractId);
  return pending?.change.binding ? pending.tariff : tariffAt(state, contractId);
}

/** Every tariff that was in force at some time in the period, oldest first. */
export function tariffsDuring(state: AccountState, contractId: string, period: Period): Tariff[] {
  const [from, until] = [state.calendar.startOfPeriod(period), state.calendar.endOfPeriod(period)];
  return entriesDuring(state.book.tariffs.of(contractId), from, until).flatMap(({ tariffCode, at }) =>
    tariffCode ? tariffOn(state, tariffCode, state.calendar.dayOf(Math.max(at, from))) : [],
  );
}

/** Live now, and scheduled to end with the period. */
export function isEnding(state: AccountState, contractId: string): boolean {
  return isLiveAt(state, contractId) && !isLiveAt(state, contractId, state.periodEnd);
}

export function superNumberAt(state: AccountState, contractId: string, at: Instant = state.now): string | null {
  const entry = entryAt(state.book.superNumbers.of(contractId), at);
  return entry && tariffAt(state, contractId, at).superNumber ? entry.phoneNumber : null;
}
