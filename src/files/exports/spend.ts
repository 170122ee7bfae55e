import { z } from 'zod';
import { numberAt } from '../../book/lines';
import { CHARGE_KINDS } from '../../book/outcome';
import { ownedUntil } from '../../book/owned';
import { USAGE_CLASSES } from '../../book/usage-rows';
import { type SpendDimension, spendFilterOf, type SpendPoint, type SpendSeries } from '../../rules/insights/spend';
import { labelOf } from '../../rules/insights/spend-label';
import { SpendReport } from '../../services/insights/spend-report';
import { firstDayOf } from '../../values/calendar';
import { nationalNumber } from '../../values/spelling';
import type { Text } from '../../values/text';
import type { SheetColumn, SheetTable } from '../sheets/table';
import { ROWS_AT_ONCE } from '../stream';
import { type ExportSource, name, period } from './selection';
import { WORDS, yesOrNo } from './words';

const HEADINGS: Record<SpendDimension, Text> = {
  LINE: WORDS.lineLabel,
  TEAM: WORDS.team,
  COST_CENTRE: WORDS.costCentre,
  CHARGE_KIND: WORDS.kind,
  USAGE_CLASS: WORDS.usageClass,
};

export const SPEND_SELECTION = z.strictObject({
  by: z.enum(Object.keys(HEADINGS) as SpendDimension[]).default('LINE'),
  months: z
    .string()
    .regex(/^-?\d{1,10}$/)
    .transform(Number)
    .default(12),
  through: period.optional(),
  teamId: name.optional(),
  lineId: name.optional(),
  costCentre: name.optional(),
  chargeKind: z.enum(CHARGE_KINDS).optional(),
  usageClass: z.enum(USAGE_CLASSES).optional(),
});

type Row = SpendPoint & { readonly series: SpendSeries };

/** A row for each series and each month in which it has any, as a pivot table wants them. */
export function spendSheet(
  { core, state, language }: ExportSource,
  { by, months, through = state.period, ...filter }: z.output<typeof SPEND_SELECTION>,
): SheetTable<Row> {
  const report = new SpendReport(core, state, months, through);

  async function* batches(): AsyncGenerator<Row[]> {
    let rows: Row[] = [];
    for (const series of await report.series(by, spendFilterOf(filter))) {
      for (const point of await core.pace.run(series.points()))
        if (!point.total.net.isZero() || !point.total.vat.isZero()) rows.push({ series, ...point });
      if (rows.length < ROWS_AT_ONCE) continue;
      yield rows;
      rows = [];
    }
    yield rows;
  }

  const number: SheetColumn<Row> = [
    WORDS.phoneNumber,
    'text',
    ({ series: { key } }) => key && nationalNumber(numberAt(state, key, ownedUntil(state, key))),
  ];
  const label = ({ series }: Row): string | null => {
    if (by !== 'LINE' || series.key === null) return labelOf(state, by, series)[language];
    return state.owns(series.key) ? state.book.lines.require(series.key).label : null;
  };
  return {
    columns: [
      [WORDS.period, 'month', (row) => firstDayOf(row.period)],
      ...(by === 'LINE' ? [number] : []),
      [HEADINGS[by], 'text', label, 34],
      [WORDS.net, 'amount', ({ total }) => total.net.toFixed(2)],
      [WORDS.vat, 'amount', ({ total }) => total.vat.toFixed(2)],
      [WORDS.gross, 'amount', ({ total }) => total.gross.toFixed(2)],
      [WORDS.currency, 'text', () => state.account.currency, 5],
      [WORDS.isEstimate, 'text', (row) => yesOrNo(row.period >= state.account.openPeriod)[language], 5],
    ],
    batches: batches(),
  };
}
