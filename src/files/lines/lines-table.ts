import type { Text } from '../../values/text';
import { WORDS } from '../exports/words';
import type { ByteSource } from '../table/bytes';
import { type Column, mayBeEmpty, optional, type Values, verbatim } from '../table/format';
import { readTable, type TableRow } from '../table/read-table';
import { identifierCell, phoneNumberCell } from '../table/word-cells';

const MOST_BYTES = 32 * 1024 ** 2;

const editable = (name: string, { en, hr }: Text, ...aliases: string[]): Column<string | null> =>
  verbatim(name, en, hr, ...aliases);

/** Of the export's columns, those that say which line a row is and those that can be edited, in either language. */
export const LINE_COLUMNS = {
  phoneNumber: mayBeEmpty('phone_number', phoneNumberCell, WORDS.phoneNumber.hr),
  lineId: optional('line_id', identifierCell, WORDS.lineId.hr),
  label: editable('label', WORDS.lineLabel),
  costCentre: editable('cost_centre', WORDS.costCentre, 'cost_center'),
  barOutgoing: editable('bar_outgoing', WORDS.barOutgoing),
  barRoaming: editable('bar_roaming', WORDS.barRoaming),
  barInternational: editable('bar_international', WORDS.barInternational),
  barValueAdded: editable('bar_value_added', WORDS.barValueAdded),
  usageLimit: editable('usage_limit', WORDS.usageLimit),
};

export type LineCells = Values<typeof LINE_COLUMNS>;

export function readLinesTable(source: ByteSource): AsyncGenerator<TableRow<LineCells>, void> {
  return readTable(source, { columns: LINE_COLUMNS, assemble: (cells) => cells }, MOST_BYTES);
}
