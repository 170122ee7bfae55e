import type { AccountState } from '../../book/account-state';
import { isTeam, ownContracts } from '../../book/contracts';
import { entriesDuring } from '../../book/entry';
import type { BilledTeam, Recap } from '../../book/ledger-rows';
import { notesOn, numberIn } from '../../book/lines';
import { type Charge, CHARGE_KINDS } from '../../book/outcome';
import { linesDuring } from '../../book/roster';
import type { Period } from '../../values/calendar';
import { type Price, type Priced, pricing, totalling, totalOf } from '../../values/vat';
import { flatMapEach, forEach, groupEach, runThrough, sorted, type Work } from '../../values/work';
import { tallyOf } from '../rating/tally';
import { monthlyCharges } from './monthly-charges';
import { lateCharges, usageCharges } from './usage-charges';

/** One that can be voided has an id. */
export type BillItem = Charge & { readonly chargeId?: string };

/** An invoice before it is issued. */
export interface Bill {
  /** The contract, or the account where the bill is for all its contracts. */
  readonly subjectId: string;
  readonly consolidated: boolean;
  readonly teams: readonly BilledTeam[];
  readonly items: readonly Priced<BillItem>[];
  readonly recap: readonly Recap[];
  readonly total: Price;
}

/**
 * BILL-6: a period's invoices, as a pure function of the account's history, charges and usage.
 * For a period that is still running, they are what it comes to if nothing more happens.
 */
export function* billsOf(state: AccountState, period: Period): Work<Bill[]> {
  const { account, book } = state;
  const contracts = yield* ownContracts(state, state.calendar.endOfPeriod(period) - 1);
  const lateTallies = book.tallies
    .all()
    .filter((tally) => tally.accountId === account.id && tally.billedItems)
    .sort((one, other) => (one.id < other.id ? -1 : 1));
  const charges = [
    ...(yield* flatMapEach(contracts, ({ id }) => [
      ...monthlyCharges(state, id, period),
      ...usageCharges(state, id, period, tallyOf(state, id, period)?.items ?? []),
    ])),
    ...book.charges
      .all()
      .filter((charge) => charge.accountId === account.id && charge.period <= period)
      .map((charge) => (charge.voidable ? { ...charge, chargeId: charge.id } : charge)),
    ...(yield* flatMapEach(lateTallies, (tally) => lateCharges(state, tally))),
  ].filter((charge) => !charge.amount.isZero());

  // What falls on the account itself goes with its first invoice.
  const first = charges.find((charge) => charge.contractId)?.contractId ?? account.id;
  const bySubject = yield* groupEach(charges, (charge) =>
    account.consolidatedBilling ? account.id : (charge.contractId ?? first),
  );
  const places = new Map(contracts.map(({ id }, place) => [id, place]));
  const placeOf = (subjectId: string): number => places.get(subjectId) ?? -1;
  const bills: Bill[] = [];
  for (const [subjectId, own] of yield* sorted([...bySubject], ([one], [other]) => placeOf(one) - placeOf(other))) {
    const contract = book.contracts.get(subjectId);
    const consolidated = contract ? isTeam(contract) : account.consolidatedBilling;
    bills.push({ subjectId, consolidated, ...(yield* itemise(state, own, period)) });
  }
  return bills;
}

/** The rows of several bills as one recap. */
export function* mergeRecaps(bills: readonly Bill[]): Work<Recap[]> {
  const byLine = yield* groupEach(
    bills.flatMap((bill) => bill.recap),
    (row) => row.lineId,
  );
  const rows = yield* flatMapEach(byLine.values(), (same) =>
    same[0] && same.length > 1 ? [{ ...same[0], ...totalOf(same) }] : same,
  );
  return rows.sort((one, other) => Number(one.lineId === null) - Number(other.lineId === null));
}

/** What is shared comes first among the items, and last in the recap. Lines come in order of joining. */
function* itemise(
  state: AccountState,
  charges: readonly BillItem[],
  period: Period,
): Work<Pick<Bill, 'teams' | 'items' | 'recap' | 'total'>> {
  const contractIds = new Set<string>();
  yield* runThrough(charges, ({ contractId }) => contractId && contractIds.add(contractId));
  const members = yield* flatMapEach(contractIds, (contractId) => linesDuring(state, contractId, period));
  const chargesByLine = yield* groupEach(charges, (charge) => charge.lineId);
  const lineIds = new Set<string>();
  yield* runThrough([...members, ...chargesByLine.keys()], (lineId) => lineId && lineIds.add(lineId));
  const ordered = yield* sorted(chargesByLine.get(null) ?? [], byKind);
  yield* forEach(lineIds, (lineId) => {
    for (const charge of chargesByLine.get(lineId)?.sort(byKind) ?? []) ordered.push(charge);
  });
  const items = yield* pricing(ordered);

  const teams = teamsAmong(state, contractIds, period);
  const teamIds = new Set(teams.map(({ id }) => id));
  const byLine = yield* groupEach(items, (item) => item.lineId);
  const recap: Recap[] = [];
  for (const lineId of [...lineIds, ...(byLine.has(null) ? [null] : [])]) {
    const { net, vat, gross } = yield* totalling(byLine.get(lineId)?.map((item) => item.price) ?? []);
    const { phoneNumber, label, costCentre } = describeLine(state, lineId, period);
    const teamId = lineId && lastTeamOf(state, lineId, period, teamIds);
    recap.push({ lineId, phoneNumber, label, costCentre, teamId, net, vat, gross });
    yield;
  }
  return { teams, items, recap, total: yield* totalling(items.map((item) => item.price)) };
}

function byKind(one: Charge, other: Charge): number {
  return CHARGE_KINDS.indexOf(one.kind) - CHARGE_KINDS.indexOf(other.kind);
}

/** Late usage may be billed for a team that has changed hands, whose name is then its next owner's business. */
function teamsAmong(state: AccountState, contractIds: ReadonlySet<string>, period: Period): BilledTeam[] {
  const lastInstant = state.calendar.endOfPeriod(period) - 1;
  return [...contractIds].flatMap((id) => {
    const name = state.book.contracts.get(id)?.name;
    return name && state.owns(id, lastInstant) ? { id, name } : [];
  });
}

function lastTeamOf(state: AccountState, lineId: string, period: Period, among: ReadonlySet<string>): string | null {
  if (among.size === 0) return null;
  const [from, until] = [state.calendar.startOfPeriod(period), state.calendar.endOfPeriod(period)];
  const placements = entriesDuring(state.book.placements.of(lineId), from, until);
  return placements.findLast(({ teamId }) => teamId && among.has(teamId))?.teamId ?? null;
}

function describeLine(state: AccountState, lineId: string | null, period: Period): Omit<Recap, keyof Price | 'teamId'> {
  if (!lineId) return { lineId, phoneNumber: null, label: null, costCentre: null };
  const notes = notesOn(state, lineId);
  return {
    lineId,
    phoneNumber: numberIn(state, lineId, period),
    label: notes?.label ?? null,
    costCentre: notes?.costCentre ?? null,
  };
}
