import { ACCOUNT_KINDS } from '../../book/account-rows';
import { BENEFITS } from '../../book/contract-rows';
import { withoutInvisibles } from '../../values/pasted-text';
import type { ByteSource } from '../table/bytes';
import { type HeaderFit, optional, required, type Values } from '../table/format';
import { amountCell, currencyCell, wholeNumberCell } from '../table/number-cells';
import { Problem } from '../table/problem';
import { readTable, type TableRow } from '../table/read-table';
import { dayCell } from '../table/time-cells';
import { choiceCell, identifierCell, phoneNumberCell, textCell, yesNoCell } from '../table/word-cells';

const MOST_BYTES = 32 * 1024 ** 2;

export const COLUMNS = {
  account: required('account', pastedIdCell),
  name: optional('name', nameCell),
  kind: optional('kind', choiceCell(ACCOUNT_KINDS)),
  taxId: optional('tax_id', pastedIdCell, 'oib', 'jib'),
  vatNumber: optional('vat_number', pastedIdCell),
  street: optional('street', nameCell),
  postalCode: optional('postal_code', nameCell),
  city: optional('city', nameCell),
  currency: optional('currency', currencyCell),
  consolidatedBilling: optional('consolidated_billing', yesNoCell),

  phoneNumber: required('phone_number', phoneNumberCell),
  label: optional('label', nameCell),
  costCentre: optional('cost_centre', nameCell, 'cost_center'),
  registered: optional('registered', yesNoCell),
  tariffCode: optional('tariff_code', codeCell, 'tariff'),
  balance: optional('balance', amountCell),
  teamName: optional('team_name', nameCell, 'team'),
  teamTariffCode: optional('team_tariff_code', codeCell, 'team_tariff'),
  holder: optional('holder', yesNoCell),

  paidInvoices: optional('paid_invoices', wholeNumberCell),
  commitmentMonths: optional('commitment_months', wholeNumberCell),
  commitmentFirstDay: optional('commitment_first_day', dayCell),
  commitmentBenefit: optional('commitment_benefit', choiceCell(BENEFITS)),
  commitmentTariffCode: optional('commitment_tariff_code', codeCell, 'commitment_tariff'),
  commitmentBilledFees: optional('commitment_billed_fees', wholeNumberCell),
  commitmentPaidInvoices: optional('commitment_paid_invoices', wholeNumberCell),
  commitmentSuspendedDays: optional('commitment_suspended_days', wholeNumberCell, 'suspended_days'),
  commitmentSubsidy: optional('commitment_subsidy', amountCell),
  commitmentDiscounts: optional('commitment_discounts', amountCell),
  commitmentBudgetUsed: optional('commitment_budget_used', amountCell),

  instalmentsDeviceName: optional('instalments_device_name', nameCell),
  instalmentsTotal: optional('instalments_total', amountCell),
  instalmentsMonths: optional('instalments_months', wholeNumberCell),
  instalmentsLeft: optional('instalments_left', wholeNumberCell),

  superNumber: optional('super_number', phoneNumberCell),
  superNumbersSet: optional('super_numbers_set', wholeNumberCell),
  spendLimit: optional('spend_limit', amountCell),
};

export type CustomerCells = Values<typeof COLUMNS>;
export type CustomerColumn = keyof CustomerCells;

export interface CustomerRow {
  readonly row: number;
  readonly cells: CustomerCells;
}

/** A row for each line, with its account's and its team's cells beside its own. */
export function readCustomerCsv(
  source: ByteSource,
  onHeader?: (fit: HeaderFit) => void,
): AsyncGenerator<TableRow<CustomerCells>, void> {
  return readTable(
    source,
    { columns: COLUMNS, groupedBy: COLUMNS.account, onHeader, assemble: (cells) => cells },
    MOST_BYTES,
  );
}

/** Spaces that look alike must not set two rows apart. */
function nameCell(cell: string): string | Problem {
  return textCell(cell.replace(/\s+/g, ' '));
}

function pastedIdCell(cell: string): string | Problem {
  return identifierCell(withoutInvisibles(cell));
}

function codeCell(cell: string): string | Problem {
  const code = textCell(withoutInvisibles(cell));
  return code instanceof Problem ? code : code.toUpperCase();
}
