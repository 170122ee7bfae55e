import type { Charge, Outcome } from '../../book/outcome';
import type { ForecastMonth } from '../../rules/insights/forecast';
import type { Period } from '../../values/calendar';
import { groupBy } from '../../values/grouping';
import { type Currency, money } from '../../values/money';
import { figure } from '../../values/spelling';
import { joinText, periodText } from '../../values/text';
import { priceTogether, totalOf, totalTogether } from '../../values/vat';
import type { Citations } from '../pdf/citations';
import { FULL_WIDTH, type Sheet } from '../pdf/sheet';
import { CAPTION, COLOURS, PAGE, SMALL } from '../pdf/style';
import { PriceTable, startSection } from '../pdf/table';
import { PAGE_WORDS } from '../pdf/words';
import { WORDS } from './words';

const CHART = { height: 70, axis: 52, labelEvery: 3 };

/** Charges that read alike are one row. */
export function* drawOneOff(sheet: Sheet, { charges, currency }: Outcome, citations: Citations): Generator<void> {
  if (charges.length === 0) return;
  const { language } = sheet;
  const table = itemTable(sheet, WORDS.oneOff[language], currency);
  const keyOf = ({ description, clause, explanation }: Charge): string =>
    [description.en, citations.markOf(clause), explanation?.en].join('\n');
  for (const alike of groupBy(priceTogether(charges), keyOf).values()) {
    const price = totalOf(alike.map((charge) => charge.price));
    for (const { description, clause, explanation } of alike.slice(0, 1))
      table.row(
        [description[language], String(alike.length), citations.markOf(clause)],
        price,
        explanation?.[language],
      );
    yield;
  }
  table.total(totalTogether(charges));
}

export function* drawMonth(
  sheet: Sheet,
  month: ForecastMonth,
  currency: Currency,
  citations: Citations,
): Generator<void> {
  const { language } = sheet;
  const table = itemTable(sheet, joinText([WORDS.monthlyIn, periodText(month.period)], ' ')[language], currency);
  const hadAny = !month.before.gross.isZero();
  for (const { description, count, clause, before, after } of month.items) {
    const was = `${WORDS.without[language]}: ${figure(before.gross, language)}`;
    const change = count === 0 ? `${WORDS.ends[language]} ${was}` : before.gross.isZero() ? WORDS.new[language] : was;
    const note = hadAny && !before.gross.equals(after.gross) ? change : '';
    table.row([description[language], String(count), citations.markOf(clause)], after, note);
    yield;
  }
  table.total(month.after);
}

/** Months that cost the same are one row. */
export function* drawMonths(sheet: Sheet, months: readonly ForecastMonth[], currency: Currency): Generator<void> {
  const { language } = sheet;
  startSection(sheet, WORDS.eachMonth[language], currency, CHART.height + 100);
  drawChart(sheet, months);
  const columns = [{ heading: WORDS.periods[language] }, { heading: WORDS.without[language], width: 90, right: true }];
  const table = new PriceTable(sheet, columns);
  let first: Period | undefined;
  for (const [index, { period, before, after }] of months.entries()) {
    first ??= period;
    const next = months[index + 1];
    if (next?.before.gross.equals(before.gross) && next.after.gross.equals(after.gross)) continue;
    const periods = joinText([...new Set([first, period])].map(periodText), ' – ');
    table.row([periods[language], figure(before.gross, language)], after);
    first = undefined;
    yield;
  }
  sheet.makeRoom(24);
  sheet.y = sheet.paragraph(WORDS.assumption[language], FULL_WIDTH, sheet.y + 3, SMALL);
}

function itemTable(sheet: Sheet, title: string, currency: Currency): PriceTable {
  const { language } = sheet;
  startSection(sheet, title, currency);
  return new PriceTable(sheet, [
    { heading: WORDS.description[language] },
    { heading: WORDS.count[language], width: 30, right: true },
    { heading: PAGE_WORDS.articleHeading[language], width: 30, right: true },
  ]);
}

/** Two bars a month, with VAT. A first month that would dwarf the rest is cut off, and has its figure beside it. */
function drawChart(sheet: Sheet, months: readonly ForecastMonth[]): void {
  const { language } = sheet;
  const highestOf = (some: readonly ForecastMonth[]): number =>
    Math.max(0, ...some.flatMap(({ before, after }) => [before.gross, after.gross].map(Number)));
  const highest = Math.min(highestOf(months), 1.5 * highestOf(months.slice(1)) || Infinity) || 1;
  const [left, top] = [PAGE.left + CHART.axis, sheet.y + 16];
  const [pitch, floor] = [(PAGE.right - left) / months.length, top + CHART.height];
  const series = [
    { side: 'before', name: WORDS.without, colour: COLOURS.faint },
    { side: 'after', name: WORDS.with, colour: COLOURS.accent },
  ] as const;
  series.forEach(({ name, colour }, place) => {
    sheet.fill({ x: left + place * 100, width: 7 }, sheet.y + 1, 7, colour);
    sheet.put(name[language], { x: left + place * 100 + 11, width: 85 }, sheet.y, SMALL);
  });
  for (const share of [0, 0.5, 1]) {
    const y = floor - share * CHART.height;
    sheet.fill({ x: left, width: PAGE.right - left }, y, 0.5, COLOURS.rule);
    sheet.put(
      figure(money(highest * share), language),
      { x: PAGE.left, width: CHART.axis - 5, right: true },
      y - 4,
      SMALL,
    );
  }
  months.forEach((month, index) => {
    const x = left + index * pitch;
    series.forEach(({ side, colour }, place) => {
      const { gross } = month[side];
      const height = Math.min(1, Number(gross) / highest) * CHART.height;
      const bar = { x: x + (0.12 + 0.38 * place) * pitch, width: 0.38 * pitch };
      if (height > 0) sheet.fill(bar, floor - height, height, colour);
      if (gross.lessThanOrEqualTo(highest)) return;
      sheet.fill(bar, top + 6, 2, COLOURS.paper);
      sheet.put(figure(gross, language), { x: x + pitch, width: 60 }, top + 2 + 9 * (1 - place), {
        ...CAPTION,
        colour,
      });
    });
    if (index % CHART.labelEvery === 0 && x + 30 < PAGE.right)
      sheet.put(periodText(month.period)[language], { x, width: 3 * pitch }, floor + 3, SMALL);
  });
  sheet.y = floor + 18;
}
