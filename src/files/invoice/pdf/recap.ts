import type { RecapRow } from '../../../book/ledger-rows';
import type { Language } from '../../../values/text';
import type { WholeInvoice } from '../document';
import { figure, nationalNumber } from '../spelling';
import { WORDS } from '../words';
import { FULL_WIDTH, type Sheet } from './sheet';
import { BODY, CAPTION, COLOURS, PAGE } from './style';
import { PriceTable, ROW_HEIGHT, startSection } from './table';

const MOST_BARS = 8;
const BAR_PITCH = 14;
const NAME_WIDTH = 180;
const LONGEST_BAR = 245;

/** Pauses after each row, so that finished pages can be sent. */
export function* drawRecap(sheet: Sheet, { invoice, recap }: WholeInvoice): Generator<void> {
  if (recap.length === 0) return;
  const { language } = sheet;
  const highest = recap
    .filter((row) => row.gross.greaterThan(0))
    .sort((one, other) => other.gross.comparedTo(one.gross))
    .slice(0, MOST_BARS);
  // A short recap stays on one page, with its headings and its total.
  const together = (Math.min(recap.length, MOST_BARS) + 2) * ROW_HEIGHT;
  startSection(sheet, WORDS.recap[language], invoice.currency, highest.length * BAR_PITCH + 40 + together);
  drawChart(sheet, highest);
  const table = new PriceTable(sheet, [
    { heading: WORDS.line[language], width: 88 },
    { heading: WORDS.label[language] },
    { heading: WORDS.costCentre[language], width: 80 },
  ]);
  for (const row of recap) {
    table.row([numberOf(row, language), row.label ?? '', row.costCentre ?? ''], row);
    yield;
  }
  table.total(invoice);
}

export function lineName(line: Pick<RecapRow, 'phoneNumber' | 'label'>, language: Language): string {
  return line.label ? `${numberOf(line, language)} · ${line.label}` : numberOf(line, language);
}

function numberOf({ phoneNumber }: Pick<RecapRow, 'phoneNumber'>, language: Language): string {
  return phoneNumber ? nationalNumber(phoneNumber) : WORDS.shared[language];
}

function drawChart(sheet: Sheet, rows: readonly RecapRow[]): void {
  const [highest] = rows;
  if (!highest) return;
  const x = PAGE.left + 10;
  const height = rows.length * BAR_PITCH + 29;
  sheet.fill(FULL_WIDTH, sheet.y, height, COLOURS.tint, 4);
  sheet.put(WORDS.highestSpend[sheet.language], { x, width: NAME_WIDTH }, sheet.y + 8, CAPTION);
  rows.forEach((row, index) => {
    const y = sheet.y + 23 + index * BAR_PITCH;
    const width = Math.max(1, row.gross.dividedBy(highest.gross).toNumber() * LONGEST_BAR);
    sheet.write(lineName(row, sheet.language), { x, width: NAME_WIDTH - 8 }, y, BODY);
    sheet.fill({ x: x + NAME_WIDTH, width }, y + 0.5, 9, row.lineId ? COLOURS.bar : COLOURS.accent);
    sheet.put(figure(row.gross, sheet.language), { x: x + NAME_WIDTH + width + 5, width: 60 }, y, BODY);
  });
  sheet.y += height + 8;
}
