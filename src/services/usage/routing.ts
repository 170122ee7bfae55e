import type { Caller } from '../../values/access';
import type { AccountState } from '../../book/account-state';
import { lineWithNumber } from '../../book/lines';
import type { Instant } from '../../values/calendar';
import { groupBy } from '../../values/grouping';
import { businessGroupOf } from '../../rules/lines/business-group';
import type { Catalog } from '../../book/operator';
import type { GroupOfNumber, UsageRequest } from '../../rules/rating/intake';
import { accountsWithVatNumbers, holdersOfNumbers, type NumberHolder } from '../../store/owners';
import { inSlices } from '../../store/turns';
import { mapEach } from '../../values/work';
import { numbersWritten } from '../changes/locating';
import type { Core } from '../core';
import { currentAccounts } from '../time/current-accounts';

export interface Entry {
  /** Its place in the batch. */
  readonly index: number;
  readonly record: UsageRequest;
}

export interface Routed extends Entry {
  readonly holder: NumberHolder;
}

/** Finds the account that had each record's number when it started. Records with none in the caller's reach are left out. */
export async function route(
  core: Core,
  caller: Caller,
  operators: Catalog,
  entries: readonly Entry[],
  now: Instant,
): Promise<Routed[]> {
  const written = new Set(entries.map(({ record }) => record.phoneNumber));
  const readings = new Map(
    await inSlices(mapEach(written, (each) => [each, numbersWritten(operators, each)] as const)),
  );
  const holders = await holdersOfNumbers(core.database, caller, [...new Set([...readings.values()].flat())]);
  const byNumber = groupBy(
    holders.filter(({ operatorCode }) => operators.has(operatorCode)),
    ({ phoneNumber }) => phoneNumber,
  );
  const candidates = new Map(
    [...readings].map(([written, numbers]) => [written, numbers.flatMap((number) => byNumber.get(number) ?? [])]),
  );

  // Only a number that has changed hands needs a look at the accounts' history.
  const contested = [
    ...new Set(
      [...candidates.values()].flatMap((all) => (all.length > 1 ? all.map(({ accountId }) => accountId) : [])),
    ),
  ];
  const accounts = contested.length > 0 ? await currentAccounts(core, contested, now) : undefined;
  const routed = entries.map(({ index, record }) => {
    const all = candidates.get(record.phoneNumber) ?? [];
    const holder = all.find(({ accountId, phoneNumber }) => {
      const state = accounts?.get(accountId)?.state;
      return all.length === 1 || (state && lineWithNumber(state, phoneNumber, record.startedAt));
    });
    return holder && { index, record, holder };
  });
  return routed.filter((entry) => entry !== undefined);
}

/** SUP-5: the accounts that share a VAT number with another, by that number. */
export async function sharersOfVatNumbers(
  core: Core,
  operatorCode: string,
  routed: readonly Routed[],
  now: Instant,
): Promise<Map<string | null, AccountState[]>> {
  const vatNumbers = [...new Set(routed.map(({ holder }) => holder.vatNumber))].filter((vat) => vat !== null);
  const groups = groupBy(
    await accountsWithVatNumbers(core.database, operatorCode, vatNumbers),
    ({ vatNumber }) => vatNumber,
  );
  const accountIds = [...groups.values()].flatMap((accounts) =>
    accounts.length > 1 ? accounts.map(({ id }) => id) : [],
  );
  const accounts = accountIds.length > 0 ? [...(await currentAccounts(core, accountIds, now)).values()] : [];
  return groupBy(
    accounts.map(({ state }) => state),
    (state) => state.account.vatNumber,
  );
}

export function groupAmong(states: readonly AccountState[]): GroupOfNumber {
  return (phoneNumber, at) => {
    for (const state of states) {
      const lineId = lineWithNumber(state, phoneNumber, at);
      if (lineId) return businessGroupOf(state, lineId, at);
    }
    return null;
  };
}
