import type { Catalog } from '../../book/operator';
import { joinSql, sql, type Sql, type Statement } from '../sql';
import { compare, type Comparison } from './comparing';
import type { Problem } from './problem';

const LEDGERS: readonly Comparison[] = [
  {
    invariant: 'BALANCE_LEDGER',
    unit: 'millionths',
    found: sql`line.balance`,
    expected: sql`SELECT SUM(amount) FROM balance_entry WHERE line_id = line.id`,
    say: (balance, entries) => `Its balance is ${balance}, but its entries come to ${entries}.`,
  },
  {
    invariant: 'BALANCE_LEDGER',
    unit: 'count',
    found: sql`SELECT COUNT(*) FROM balance_entry WHERE line_id = line.id`,
    expected: sql`line.balance_entry_count`,
    say: (found, written) => `It has ${found} balance entries, but ${written} were written.`,
  },
  {
    invariant: 'BALANCE_LEDGER',
    unit: 'count',
    found: sql`SELECT MIN(entry.position) FROM balance_entry entry
      LEFT JOIN balance_entry earlier ON earlier.line_id = entry.line_id AND earlier.position = entry.position - 1
      WHERE entry.line_id = line.id AND entry.balance_after <> COALESCE(earlier.balance_after, 0) + entry.amount`,
    say: (position) => `The balance after its entry ${position} does not follow from the entry before.`,
  },
  {
    invariant: 'DATA_BUCKETS',
    unit: 'count',
    found: sql`SELECT COUNT(*) FROM data_bucket WHERE line_id = line.id
      AND (spent_bytes > granted_bytes OR regional_spent_bytes > spent_bytes OR regional_spent_bytes < 0)`,
    say: (count) => `${count} of its buckets gave more than they held.`,
  },
];

/** True of a row with `operator_code` and `tariff_code` where the tariff is a prepaid one. */
export function isPrepaidTariff(catalog: Catalog): Statement {
  const conditions = [...catalog.values()].map(({ code, priceLists }) => {
    const tariffs = [...priceLists.values()].flat().flatMap((list) => [...list.tariffs.values()]);
    const codes = new Set(tariffs.filter(({ lineKind }) => lineKind === 'PREPAID').map((tariff) => tariff.code));
    return codes.size > 0 ? sql`(operator_code = ${code} AND tariff_code IN ${[...codes]})` : sql`1 = 0`;
  });
  return sql`(${joinSql(conditions, ' OR ')})`;
}

/** DOD-5: a balance is the sum of its entries, and prepaid usage was paid once, from the buckets or from the balance. */
export async function checkPrepaid(db: Sql, accountIds: readonly string[], catalog: Catalog): Promise<Problem[]> {
  const isPrepaid = isPrepaidTariff(catalog);
  // A line that changed hands is checked once, with its last owner.
  const from = sql`ownership owned JOIN line ON line.id = owned.subject_id JOIN account ON account.id = owned.account_id
    WHERE owned.account_id IN ${accountIds}
    AND NOT EXISTS (SELECT 1 FROM ownership later WHERE later.subject_id = line.id AND (later.at, later.seq) > (owned.at, owned.seq))`;
  const lines = { id: sql`line.id`, accountId: sql`owned.account_id`, from };
  const everPrepaid = sql`${from} AND EXISTS (SELECT 1 FROM line_placement placed
    JOIN contract_tariff ON contract_tariff.contract_id = placed.contract_id WHERE placed.line_id = line.id AND ${isPrepaid})`;
  const ofRecords = (figure: Statement): Statement =>
    sql`(SELECT COALESCE(SUM(${figure}), 0) FROM usage_record WHERE line_id = line.id AND ${isPrepaid})
      + (SELECT COALESCE(SUM(${figure}), 0) FROM pruned_usage WHERE line_id = line.id)`;
  const againstUsage: Comparison[] = [
    {
      invariant: 'BALANCE_LEDGER',
      unit: 'millionths',
      found: sql`SELECT -SUM(amount) FROM balance_entry WHERE line_id = line.id AND balance_entry.kind IN ('USAGE', 'USAGE_VOIDED')`,
      expected: ofRecords(sql`cost`),
      say: (paid, cost) => `Its balance paid ${paid} for usage, but its records cost ${cost}.`,
    },
    {
      invariant: 'DATA_BUCKETS',
      unit: 'count',
      found: sql`SELECT SUM(spent_bytes) FROM data_bucket WHERE line_id = line.id`,
      expected: ofRecords(sql`covered`),
      say: (spent, covered) => `Its buckets gave ${spent} bytes, but its records took ${covered}.`,
    },
  ];
  return [
    ...(await compare(db, lines, LEDGERS)),
    ...(await compare(db, { ...lines, from: everPrepaid }, againstUsage)),
  ];
}
