import type { Catalog } from '../../book/operator';
import type { Tally } from '../../book/usage-rows';
import { amountOf } from '../../rules/rating/pricing';
import { tallyId } from '../../rules/rating/tally';
import { chunksOf } from '../../values/grouping';
import { money, type Money, sum, ZERO } from '../../values/money';
import { addVat } from '../../values/vat';
import { type RawRow, sql, type Sql } from '../sql';
import { tallyTable } from '../tables/usage';
import { isPrepaidTariff } from './prepaid';
import { MOST_PROBLEMS, type Problem } from './problem';

const CONTRACTS_PER_STATEMENT = 100;
/** A record's cost is rounded to six places, and a tally's is exact. */
const ROUNDING_PER_RECORD = money('0.0000005');
/** A period that is being pruned has only some of its rows. */
const IS_KEPT = sql`period >= (SELECT COALESCE(usage_kept_from, '') FROM account WHERE account.id = account_id)`;

/** BILL-8: the tally that an invoice is made from holds each of a period's postpaid records once. */
export async function checkTallies(db: Sql, accountIds: readonly string[], catalog: Catalog): Promise<Problem[]> {
  const own = sql`account_id IN ${accountIds}`;
  const contracts = await db.rows(
    sql`SELECT DISTINCT contract.id FROM ownership JOIN contract ON contract.id = subject_id WHERE ${own}`,
  );
  const problems: Problem[] = [];
  for (const chunk of chunksOf(contracts, CONTRACTS_PER_STATEMENT)) {
    const where = sql`WHERE contract_id IN ${chunk.map(({ id }) => String(id))} AND ${own} AND ${IS_KEPT}`;
    const tallies = new Map((await tallyTable.select(db, where)).map((tally) => [tally.id, tally]));
    const sums = await db.rows(
      sql`SELECT account_id, contract_id, period, COUNT(*) AS records, SUM(covered) AS covered, SUM(cost) AS cost
        FROM usage_record ${where} AND NOT ${isPrepaidTariff(catalog)} GROUP BY contract_id, period, account_id`,
    );
    for (const row of sums) {
      const [accountId, contractId, period] = [String(row.account_id), String(row.contract_id), String(row.period)];
      problems.push(...judge({ accountId, contractId, period }, tallies.get(tallyId(contractId, period)), row));
      tallies.delete(tallyId(contractId, period));
    }
    for (const tally of tallies.values()) problems.push(...judge(tally, tally, {}));
    if (problems.length >= MOST_PROBLEMS) break;
  }
  return problems;
}

function judge(
  { accountId, contractId, period }: Pick<Tally, 'accountId' | 'contractId' | 'period'>,
  tally: Tally | undefined,
  records: RawRow,
): Problem[] {
  const drawn = Object.values(tally?.uses ?? {}).reduce((total, use) => total + (use?.used ?? 0), 0);
  const covered = Number(records.covered ?? 0);
  const tallied = tally ? costOf(tally) : ZERO;
  const cost = money(records.cost ?? 0).dividedBy(1_000_000);
  const isCostOff = tallied
    .minus(cost)
    .abs()
    .toDecimalPlaces(12)
    .greaterThan(ROUNDING_PER_RECORD.times(records.records ?? 0));
  return [
    drawn !== covered && `In ${period} its allowances gave ${drawn} units, but its records took ${covered}.`,
    isCostOff && `Its usage of ${period} is tallied at ${tallied.toFixed(6)}, but its records cost ${cost.toFixed(6)}.`,
  ].flatMap((message) => (message ? { invariant: 'USAGE_TALLY', accountId, subject: contractId, message } : []));
}

/** With VAT, as a record's cost is. */
function costOf({ items }: Tally): Money {
  return sum(
    items.map(({ portions, includesVat, vatRate }) => {
      const stated = sum(portions.map(({ unit, price, quantity }) => amountOf(unit, money(price), quantity)));
      return includesVat ? stated : addVat(stated, money(vatRate));
    }),
  );
}
