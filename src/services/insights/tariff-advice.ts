import type { AccountState } from '../../book/account-state';
import { tariffsDuring } from '../../book/contracts';
import type { Period } from '../../values/calendar';
import {
  candidatesFor,
  compare,
  periodsToReplay,
  type TariffAdvice,
  unbilledLateSums,
} from '../../rules/insights/advice';
import { fromBalance, Replay } from '../../rules/insights/replay';
import { type Money, sum, ZERO } from '../../values/money';
import { type Price, totalOf } from '../../values/vat';
import { usageListing } from '../../store/listings';
import { allPagesOf } from '../../store/paging';
import { billedSums, optionFeesPaid } from '../../store/spend';
import type { Sql } from '../../store/sql';
import { forEach } from '../../values/work';
import { tariffOptions } from '../changes/tariff-options';
import type { Core } from '../core';
import { requireWithin } from '../errors';
import { isPrepaid } from '../transactions/rerating';

export const MOST_MONTHS_REPLAYED = 12;
/** A page is all the usage that is held at a time. */
const RECORDS_PER_PAGE = 500;

/** Reads the contract's usage once, and rates each page under every tariff. Null where it has no closed month. */
export async function adviseOnTariff(
  core: Core,
  state: AccountState,
  contractId: string,
  months: number,
): Promise<TariffAdvice | null> {
  requireWithin('months', months, 1, MOST_MONTHS_REPLAYED);
  const periods = periodsToReplay(state, contractId, months);
  const [from] = periods;
  if (!from) return null;
  const { database: db, pace } = core;
  const { accountId, calendar } = state;
  const sums = [
    ...(await billedSums(db, { accountId, contractId }, { from, until: state.account.openPeriod })),
    ...unbilledLateSums(state, contractId),
  ];
  const candidates = candidatesFor(state, contractId, periods, await tariffOptions(core, state, contractId));
  const costs = new Map(candidates.map((candidate) => [candidate, totalOf([])]));
  const paid: Price[] = [];

  for (const period of periods) {
    const replays = [...costs].map(([candidate, soFar]) => ({
      candidate,
      soFar,
      replay: new Replay(candidate, period),
    }));
    const filter = { of: { contractId }, from: calendar.startOfPeriod(period), until: calendar.endOfPeriod(period) };
    let prepaidUsage = ZERO;
    for await (const records of allPagesOf(db, usageListing(accountId, filter), RECORDS_PER_PAGE)) {
      for (const { replay } of replays) await pace.run(forEach(records, (record) => replay.rate(record)));
      prepaidUsage = prepaidUsage.plus(
        sum(records.filter((record) => isPrepaid(state, record)).map(({ cost }) => cost)),
      );
      await pace.giveWay();
    }
    const billed = sums.filter((each) => each.period === period);
    const optionFees = await prepaidOptionFees(db, state, contractId, period);
    paid.push(...billed.map(({ price }) => price), fromBalance(state, period, prepaidUsage.plus(optionFees)));
    for (const { candidate, soFar, replay } of replays) {
      await pace.giveWay();
      costs.set(candidate, totalOf([soFar, replay.cost({ billed, optionFees })]));
    }
  }
  return { periods, billed: totalOf(paid), estimates: compare(state, periods, costs) };
}

async function prepaidOptionFees(db: Sql, state: AccountState, contractId: string, period: Period): Promise<Money> {
  const { accountId, calendar } = state;
  const { lineId } = state.book.contracts.require(contractId);
  if (!lineId || tariffsDuring(state, contractId, period).every(({ lineKind }) => lineKind === 'POSTPAID')) return ZERO;
  return optionFeesPaid(
    db,
    { accountId, lineId },
    { from: calendar.startOfPeriod(period), until: calendar.endOfPeriod(period) },
  );
}
