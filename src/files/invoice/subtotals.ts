import type { BilledTeam, InvoiceItem, RecapRow } from '../../book/ledger-rows';
import { groupBy } from '../../values/grouping';
import { type Price, totalOf } from '../../values/vat';
import type { WholeInvoice } from './document';

export type Share = Pick<RecapRow, 'lineId' | 'phoneNumber' | 'label' | 'costCentre'> & Price;

export interface TeamPart extends Price {
  /** Null for all that is outside teams, which comes last. */
  readonly team: BilledTeam | null;
  readonly rows: readonly Share[];
}

export interface CostCentrePart extends Price {
  readonly costCentre: string | null;
  /** It is no line's, and so has no cost centre. */
  readonly shared: boolean;
}

/**
 * The recap, split by the contract that each item was billed under. So a team has its own share of what is shared, and
 * a line that moved is under both teams, with what it cost in each.
 */
export function recapByTeam({ invoice, items, recap }: WholeInvoice): TeamPart[] {
  const teams = new Map<string | null, BilledTeam>(invoice.teams?.map((team) => [team.id, team]));
  if (teams.size === 0) return [{ team: null, rows: recap, ...totalOf(recap) }];
  const rowsOf = new Map<BilledTeam | null, Share[]>([...teams.values(), null].map((team) => [team, []]));
  const byLine = groupBy(items, (item) => item.lineId);
  for (const row of recap) {
    const parts = groupBy(byLine.get(row.lineId) ?? [], (item) => teams.get(item.contractId) ?? null);
    const idle: [BilledTeam | null, InvoiceItem[]] = [teams.get(row.teamId) ?? null, []];
    for (const [team, own] of parts.size > 0 ? parts : [idle]) rowsOf.get(team)?.push({ ...row, ...totalOf(own) });
  }
  return [...rowsOf].flatMap(([team, rows]) => (rows.length > 0 ? { team, rows, ...totalOf(rows) } : []));
}

/** In alphabetical order, then the lines that have none, then what is shared. Empty where no line has one. */
export function totalsByCostCentre(recap: readonly RecapRow[]): CostCentrePart[] {
  const order = new Intl.Collator('hr', { numeric: true });
  const named = [...groupBy(recap, (row) => row.costCentre)]
    .flatMap(([costCentre, rows]) => (costCentre ? { costCentre, shared: false, ...totalOf(rows) } : []))
    .sort((one, other) => order.compare(one.costCentre, other.costCentre));
  const rest = [false, true].flatMap((shared) => {
    const rows = recap.filter((row) => !row.costCentre && (row.lineId === null) === shared);
    return rows.length > 0 ? { costCentre: null, shared, ...totalOf(rows) } : [];
  });
  return named.length > 0 ? [...named, ...rest] : [];
}
