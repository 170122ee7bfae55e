import type { BilledTeam, RecapRow } from '../../../book/ledger-rows';
import { figure, nationalNumber } from '../../../values/spelling';
import type { Language } from '../../../values/text';
import { filterEach, sorted, type Work } from '../../../values/work';
import { FULL_WIDTH, type Sheet } from '../../pdf/sheet';
import { BODY, CAPTION, COLOURS, PAGE } from '../../pdf/style';
import { type Density, densityFor, PriceTable, rowHeightOf, startSection } from '../../pdf/table';
import type { WholeInvoice } from '../document';
import { recapByTeam, totalsByCostCentre } from '../subtotals';
import { WORDS } from '../words';

const MOST_BARS = 5;
const MOST_KEPT_TOGETHER = 8;
const BAR_PITCH = 14;
const UNDER_CHART = 8;
const NAME_WIDTH = 180;
const LONGEST_BAR = 245;

/** Pauses after each row, so that finished pages can be sent. */
export function* drawCostCentres(sheet: Sheet, { invoice, recap }: WholeInvoice): Work {
  const parts = yield* totalsByCostCentre(recap);
  if (parts.length === 0) return;
  const { language } = sheet;
  const density = densityFor(parts.length);
  startSection(sheet, WORDS.byCostCentre[language], invoice.currency, keptTogether(parts.length, density));
  const table = new PriceTable(sheet, [{ heading: WORDS.costCentre[language] }], density);
  for (const part of parts) {
    if (part === parts.at(-1)) table.keepWithTotal();
    table.row([part.costCentre ?? (part.shared ? WORDS.shared : WORDS.noCostCentre)[language]], part);
    yield;
  }
  table.total(invoice);
}

/** Pauses likewise. */
export function* drawRecap(sheet: Sheet, whole: WholeInvoice): Work {
  const { invoice, recap } = whole;
  if (recap.length === 0) return;
  const { language } = sheet;
  const spenders = yield* filterEach(recap, (row) => row.lineId !== null && row.gross.greaterThan(0));
  const highest = (yield* sorted(spenders, (one, other) => other.gross.comparedTo(one.gross))).slice(0, MOST_BARS);
  const bars = highest.length > 1 ? highest : [];
  const parts = yield* recapByTeam(whole);
  const density = densityFor(recap.length);
  const height = chartHeight(bars) + UNDER_CHART + keptTogether(recap.length + parts.length, density);
  startSection(sheet, WORDS.recap[language], invoice.currency, height);
  drawChart(sheet, bars);
  const columns = [
    { heading: WORDS.line[language], width: 88 },
    { heading: WORDS.label[language] },
    { heading: WORDS.costCentre[language], width: 100 },
  ];
  const table = new PriceTable(sheet, columns, density);
  for (const part of parts) {
    if (part.team) table.startGroup(teamName(part.team, language), part);
    else if (parts.length > 1) table.startGroup(WORDS.outsideTeams[language], part);
    for (const row of part.rows) {
      if (part === parts.at(-1) && row === part.rows.at(-1)) table.keepWithTotal();
      table.row([numberOf(row, language), row.label ?? '', row.costCentre ?? ''], row);
      yield;
    }
  }
  table.total(invoice);
}

export function teamName({ name }: BilledTeam, language: Language): string {
  return `${WORDS.team[language]}: ${name}`;
}

export function lineName(line: Pick<RecapRow, 'phoneNumber' | 'label'>, language: Language): string {
  return line.label ? `${numberOf(line, language)} · ${line.label}` : numberOf(line, language);
}

export function numberOf({ phoneNumber }: Pick<RecapRow, 'phoneNumber'>, language: Language): string {
  return phoneNumber ? nationalNumber(phoneNumber) : WORDS.shared[language];
}

/** A short table stays on one page, with its headings and its total. */
function keptTogether(rows: number, density: Density): number {
  return (Math.min(rows, MOST_KEPT_TOGETHER) + 3) * rowHeightOf(density);
}

function chartHeight(rows: readonly RecapRow[]): number {
  return rows.length > 0 ? rows.length * BAR_PITCH + 29 : 0;
}

function drawChart(sheet: Sheet, rows: readonly RecapRow[]): void {
  const [highest] = rows;
  if (!highest) return;
  const x = PAGE.left + 10;
  const height = chartHeight(rows);
  sheet.fill(FULL_WIDTH, sheet.y, height, COLOURS.tint, 4);
  sheet.put(WORDS.highestSpend[sheet.language], { x, width: NAME_WIDTH }, sheet.y + 8, CAPTION);
  rows.forEach((row, index) => {
    const y = sheet.y + 23 + index * BAR_PITCH;
    const width = Math.max(1, row.gross.dividedBy(highest.gross).toNumber() * LONGEST_BAR);
    sheet.write(lineName(row, sheet.language), { x, width: NAME_WIDTH - 8 }, y, BODY);
    sheet.fill({ x: x + NAME_WIDTH, width }, y + 0.5, 9, COLOURS.bar);
    sheet.put(figure(row.gross, sheet.language), { x: x + NAME_WIDTH + width + 5, width: 60 }, y, BODY);
  });
  sheet.y += height + UNDER_CHART;
}
