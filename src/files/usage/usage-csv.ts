import { USAGE_KINDS } from '../../book/usage-rows';
import type { UsageRequest } from '../../rules/rating/intake';
import { Calendar } from '../../values/calendar';
import type { ByteSource } from '../table/bytes';
import { optional, required } from '../table/format';
import { amountCell, currencyCell, inCurrency, wholeNumberCell } from '../table/number-cells';
import { cellProblem, Problem } from '../table/problem';
import { readTable, type TableRow } from '../table/read-table';
import { instantCell } from '../table/time-cells';
import { choiceCell, identifierCell, phoneNumberCell, yesNoCell } from '../table/word-cells';

export const USAGE_COLUMNS = {
  externalId: required('external_id', identifierCell),
  phoneNumber: required('phone_number', phoneNumberCell),
  kind: required('kind', choiceCell(USAGE_KINDS)),
  startedAt: required('started_at', instantCell(new Calendar('UTC'))),
  quantity: required('quantity', wholeNumberCell),
  destination: optional('destination', phoneNumberCell),
  onNet: optional('on_net', yesNoCell),
  roamingCountry: optional('roaming_country', countryCell),
  social: optional('social', yesNoCell),
  valueAdded: optional('value_added', yesNoCell),
  price: optional('price', amountCell, 'price_amount'),
  currency: optional('currency', currencyCell, 'price_currency'),
};

/** `UsageInput`'s fields in snake case, under a header. Times without an offset are in the calendar's zone. */
export function readUsageCsv(source: ByteSource, calendar: Calendar): AsyncGenerator<TableRow<UsageRequest>, void> {
  return readTable(source, {
    columns: { ...USAGE_COLUMNS, startedAt: { ...USAGE_COLUMNS.startedAt, read: instantCell(calendar) } },
    assemble: (row): UsageRequest | Problem => {
      const price = row.price && inCurrency(row.price, row.currency, 'price');
      if (price instanceof Problem) return price;
      return {
        externalId: row.externalId,
        phoneNumber: row.phoneNumber,
        kind: row.kind,
        startedAt: row.startedAt,
        quantity: row.quantity,
        destination: row.destination,
        onNet: row.onNet,
        roamingCountry: row.roamingCountry,
        social: row.social ?? false,
        valueAdded: row.valueAdded ?? false,
        price,
      };
    },
  });
}

function countryCell(cell: string): string | Problem {
  if (/^[a-z]{2}$/i.test(cell)) return cell.toUpperCase();
  return cellProblem(
    cell,
    'is not a country code of two letters, such as AT.',
    'nije dvoslovna oznaka države, poput AT.',
  );
}
