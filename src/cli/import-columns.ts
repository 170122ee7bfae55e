import { COLUMNS } from '../files/customers/customer-csv';
import { LINE_COLUMNS } from '../files/lines/lines-table';
import { RECEIPT_COLUMNS } from '../files/payments/receipts-csv';
import type { Columns } from '../files/table/format';
import { USAGE_COLUMNS } from '../files/usage/usage-csv';

/** For each import, the part of its help that lists its file's columns. */
export const COLUMNS_HELP = {
  usage: helpOn(USAGE_COLUMNS),
  payments: helpOn(RECEIPT_COLUMNS),
  customers: helpOn(COLUMNS),
  lines: helpOn(LINE_COLUMNS),
};

function helpOn(columns: Columns): string {
  const all = Object.values(columns);
  const list = (isRequired: boolean): string =>
    all
      .flatMap(({ name, required }) => (required === isRequired ? name : []))
      .join(', ')
      .replace(/(.{1,77})(?: |$)/g, '  $1\n');
  const hints = all.flatMap(({ whenLacking }) => (whenLacking ? `${whenLacking.en}\n` : [])).join('');
  return `\nRequired columns:\n${list(true)}Other columns:\n${list(false)}${hints}docs/imports-and-exports.md says what they hold.`;
}
