import { z } from 'zod';
import { tariffAt } from '../../book/contracts';
import type { Line } from '../../book/line-rows';
import { contractOfLine, lineKindAt, lineStatusAt, numberAt, teamOfLine } from '../../book/lines';
import { linesInOrder, spendOfLines } from '../../rules/insights/fleet';
import { BARS, type Bar, controlsOf } from '../../rules/lines/controls';
import { nationalNumber } from '../../values/spelling';
import type { Price } from '../../values/vat';
import type { SheetColumn, SheetTable } from '../sheets/table';
import { batchesOf } from '../stream';
import { type ExportSource, flag, name } from './selection';
import { LINE_KINDS, STATUSES, WORDS, yesOrNo } from './words';

export const LINES_SELECTION = z.strictObject({
  search: name.optional(),
  status: z.enum(['RESERVED', 'ACTIVE', 'SUSPENDED', 'CLOSED']).optional(),
  teamId: name.optional(),
  inTeam: flag.optional(),
  tariffCode: name.optional(),
  costCentre: name.optional(),
  kind: z.enum(['POSTPAID', 'PREPAID']).optional(),
  hasControls: flag.optional(),
  orderBy: z.enum(['PHONE_NUMBER', 'LABEL', 'COST_CENTRE', 'SPEND']).optional(),
  descending: flag.optional(),
});

type Row = Line & { readonly spend: Price };

/** What can be edited and sent back comes first, next to the number. */
export function linesSheet(
  { core: { pace }, state, language }: ExportSource,
  { orderBy, descending, ...filter }: z.output<typeof LINES_SELECTION>,
): SheetTable<Row> {
  const bar = (control: Bar): SheetColumn<Row> => [
    WORDS[control],
    'text',
    (line) => yesOrNo(controlsOf(line)[control])[language],
    8,
  ];
  const tariffOf = ({ id }: Line): string | null => {
    const contractId = contractOfLine(state, id);
    return contractId && tariffAt(state, contractId).name;
  };
  async function* batches(): AsyncGenerator<Row[]> {
    const spendOf = await pace.run(spendOfLines(state));
    for (const places of batchesOf(await pace.run(linesInOrder(state, filter, { orderBy, descending }))))
      yield places.map(({ id }) => ({ spend: spendOf(id), ...state.book.lines.require(id) }));
  }
  return {
    columns: [
      [WORDS.phoneNumber, 'text', ({ id }) => nationalNumber(numberAt(state, id))],
      [WORDS.lineLabel, 'text', ({ label }) => label, 28],
      [WORDS.costCentre, 'text', ({ costCentre }) => costCentre, 20],
      ...BARS.map(bar),
      [WORDS.usageLimit, 'amount', (line) => controlsOf(line).usageLimit?.toFixed(2)],
      [WORDS.spend, 'amount', ({ spend }) => spend.gross.toFixed(2)],
      [WORDS.currency, 'text', () => state.account.currency, 5],
      [WORDS.status, 'text', ({ id }) => STATUSES[lineStatusAt(state, id)][language], 20],
      [WORDS.kind, 'text', ({ id }) => LINE_KINDS[lineKindAt(state, id)][language], 12],
      [WORDS.tariff, 'text', tariffOf, 22],
      [WORDS.team, 'text', ({ id }) => state.book.contracts.get(teamOfLine(state, id) ?? '')?.name, 22],
      [WORDS.externalId, 'text', ({ externalId }) => externalId],
      [WORDS.lineId, 'text', ({ id }) => id, 32],
    ],
    batches: batches(),
  };
}
