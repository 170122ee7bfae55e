import type { BilledTeam, InvoiceItem, RecapRow } from '../../book/ledger-rows';
import { groupBy } from '../../values/grouping';
import { type Price, totalling, totalOf } from '../../values/vat';
import { groupEach, sorted, type Work } from '../../values/work';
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
export function* recapByTeam({ invoice, items, recap }: WholeInvoice): Work<TeamPart[]> {
  const teams = new Map<string | null, BilledTeam>(invoice.teams?.map((team) => [team.id, team]));
  if (teams.size === 0) return [{ team: null, rows: recap, ...(yield* totalling(recap)) }];
  const rowsOf = new Map<BilledTeam | null, Share[]>([...teams.values(), null].map((team) => [team, []]));
  const byLine = yield* groupEach(items, (item) => item.lineId);
  for (const row of recap) {
    const byTeam = groupBy(byLine.get(row.lineId) ?? [], (item) => teams.get(item.contractId) ?? null);
    const idle: [BilledTeam | null, InvoiceItem[]] = [teams.get(row.teamId) ?? null, []];
    for (const [team, own] of byTeam.size > 0 ? byTeam : [idle]) rowsOf.get(team)?.push({ ...row, ...totalOf(own) });
    yield;
  }
  const parts: TeamPart[] = [];
  for (const [team, rows] of rowsOf) if (rows.length > 0) parts.push({ team, rows, ...(yield* totalling(rows)) });
  return parts;
}

/** In alphabetical order, then the lines that have none, then what is shared. Empty where no line has one. */
export function* totalsByCostCentre(recap: readonly RecapRow[]): Work<CostCentrePart[]> {
  const order = new Intl.Collator('hr', { numeric: true });
  const named: (CostCentrePart & { costCentre: string })[] = [];
  for (const [costCentre, rows] of groupBy(recap, (row) => row.costCentre)) {
    if (costCentre) named.push({ costCentre, shared: false, ...(yield* totalling(rows)) });
    yield;
  }
  if (named.length === 0) return [];
  const parts: CostCentrePart[] = yield* sorted(named, (one, other) => order.compare(one.costCentre, other.costCentre));
  for (const shared of [false, true]) {
    const rows = recap.filter((row) => !row.costCentre && (row.lineId === null) === shared);
    if (rows.length > 0) parts.push({ costCentre: null, shared, ...(yield* totalling(rows)) });
  }
  return parts;
}
