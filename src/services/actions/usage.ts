import type { Draft } from '../../book/draft';
import { type Catalog, operatorOf } from '../../book/operator';
import type { RatedUsage } from '../../book/usage-rows';
import { rearmAlerts } from '../../rules/insights/alerts';
import { voidedCharges } from '../../rules/invoicing/usage-charges';
import { tallyId } from '../../rules/rating/tally';
import {
  type VoidUsageRequest,
  asVoided,
  decideVoidingUsage,
  forgetExhaustion,
  idsToVoid,
} from '../../rules/rating/voiding';
import { judgeRedrawing, redrawBuckets, repayBalance, spanOfBuckets } from '../../rules/rating/voiding-prepaid';
import type { Sql } from '../../store/sql';
import { inSlices } from '../../store/turns';
import { dataOfLine, overdraftsBilled, saveRerated, saveVoided, usageOfAccount } from '../../store/usage';
import type { Period } from '../../values/calendar';
import { groupBy } from '../../values/grouping';
import type { Action } from '../changes/action';
import { isPrepaid, rateAgain, refreshTallies } from '../transactions/rerating';
import { onAccount } from './accounts';

const THE_BEGINNING = '1970-01';

export const voidUsage: Action<{ readonly accountId: string } & VoidUsageRequest> = {
  name: 'voidUsage',
  needs: 'MANAGE_BILLING',
  about: onAccount,
  alone: true,
  async since(input, { core }) {
    const records = await usageOfAccount(core.database, input.accountId, idsToVoid(input));
    return records.map((usage) => periodNeeded(core.catalog, usage)).sort()[0];
  },
  async decide(draft, input, { core, db, since }) {
    // One that has come since the request did may need more than the book has.
    const stored = (await usageOfAccount(db, draft.accountId, idsToVoid(input))).filter(
      (usage) => since !== undefined && since <= periodNeeded(core.catalog, usage),
    );
    const records = decideVoidingUsage(draft, input, stored);
    const prepaid = records.filter((usage) => isPrepaid(draft, usage));
    const postpaid = records.filter((usage) => !isPrepaid(draft, usage));
    for (const [id, own] of groupBy(postpaid, ({ contractId, period }) => tallyId(contractId, period)))
      await takeOffTally(db, draft, id, own);
    for (const [lineId, own] of groupBy(prepaid, (usage) => usage.lineId)) await takeOffBalance(db, draft, lineId, own);
    await inSlices(rearmAlerts(draft));
    if (!draft.dryRun)
      await saveVoided(
        db,
        records.map((usage) => asVoided(draft, usage)),
      );
  },
};

/** Prepaid data may have drawn on a bucket that was stacked on others, month after month. */
function periodNeeded(catalog: Catalog, { kind, period, operatorCode, tariffCode }: RatedUsage): Period {
  const lists = kind === 'DATA' ? [...operatorOf(catalog, operatorCode).priceLists.values()].flat() : [];
  return lists.some(({ tariffs }) => tariffs.get(tariffCode)?.lineKind === 'PREPAID') ? THE_BEGINNING : period;
}

async function takeOffTally(db: Sql, draft: Draft, id: string, records: readonly RatedUsage[]): Promise<void> {
  const { tallies } = draft.book;
  // What a new catalog changes is not the request's doing.
  await refreshTallies(db, draft, [tallies.require(id)]);
  const before = tallies.require(id);
  await rateAgain(db, draft, before, new Set(records.map(({ externalId }) => externalId)));
  forgetExhaustion(draft, tallies.require(id));
  for (const charge of voidedCharges(draft, tallies.require(id), before.items)) draft.quote(charge);
}

async function takeOffBalance(db: Sql, draft: Draft, lineId: string, records: readonly RatedUsage[]): Promise<void> {
  const voided = new Set(records.map(({ externalId }) => externalId));
  const span = spanOfBuckets(draft, lineId, records);
  const inSpan = span ? await dataOfLine(db, lineId, span.from, span.through) : [];
  const data = inSpan.filter((usage) => isPrepaid(draft, usage));
  const why = span && judgeRedrawing(draft, lineId, span, data);
  if (why) return draft.refuse(why, 'externalIds');
  const remaining = data.filter((usage) => !voided.has(usage.externalId));
  const rated = span ? redrawBuckets(draft, lineId, span, remaining) : [];
  const overdrafts = await overdraftsBilled(db, draft.accountId, lineId);
  repayBalance(draft, lineId, { before: [...records, ...remaining], after: rated }, overdrafts);
  if (!draft.dryRun) await saveRerated(db, remaining, rated);
}
