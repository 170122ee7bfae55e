import { groupBy } from '../../values/grouping';
import type {
  ImportAccountRequest,
  ImportedHistory,
  ImportedInstalments,
  ImportedLine,
  ImportedTeam,
} from '../../imports/request';
import type { Amount } from '../../values/input';
import type { Currency } from '../../values/money';
import type { Operator } from '../../book/operator';
import type { Refusal } from '../../values/refusal';
import type { RejectedRow } from '../../services/imports/report';
import { mapEach, type Work } from '../../values/work';
import type { HeaderFit } from '../table/format';
import type { WrittenAmount } from '../table/number-cells';
import { COLUMNS, type CustomerColumn, type CustomerRow } from './customer-csv';
import { groupKey, RowGroup } from './row-group';

const KEYS = Object.keys(COLUMNS) as CustomerColumn[];
const COMMITMENT = KEYS.filter((key) => key.startsWith('commitment'));
const INSTALMENTS = KEYS.filter((key) => key.startsWith('instalments'));

/** One account's rows as a request, and the way back from a refusal of it to a cell. */
export class AccountRows {
  /** Once the request is made. Where there are any, the request is incomplete. */
  readonly problems: RejectedRow[] = [];
  private readonly account: RowGroup;
  private readonly teams: readonly RowGroup[];
  private readonly lines: readonly RowGroup[];
  private readonly currency: Currency;

  constructor(
    rows: readonly CustomerRow[],
    private readonly operator: Operator,
    absent: HeaderFit['absent'],
  ) {
    const group = (own: readonly CustomerRow[]): RowGroup => new RowGroup(own, this.problems, absent);
    const members = rows.filter(({ cells }) => cells.teamName !== null);
    const account = (this.account = group(rows));
    this.teams = [...groupBy(members, ({ cells }) => groupKey(cells.teamName ?? '')).values()].map(group);
    this.lines = rows.map((row) => group([row]));
    account.required('account');
    this.currency = account.value('currency') ?? operator.defaultCurrency;
  }

  *request(): Work<ImportAccountRequest> {
    const { account, operator } = this;
    const details = {
      operatorCode: operator.code,
      name: account.required('name')?.name ?? '',
      kind: account.value('kind') ?? 'BUSINESS',
      taxId: account.value('taxId'),
      vatNumber: account.value('vatNumber'),
      address: account.hasAny('street', 'postalCode', 'city') ? account.required('street', 'postalCode', 'city') : null,
      currency: this.currency,
      consolidatedBilling: account.value('consolidatedBilling') ?? false,
    };
    const teams = yield* mapEach(this.teams, (team) => this.teamOf(team));
    return { ...details, teams, lines: yield* mapEach(this.lines, (line) => this.lineOf(line)) };
  }

  /** A column is named as its field is, with the words of the path run together. */
  locate(refusal: Refusal): RejectedRow {
    const [, list, index, ...rest] = refusal.field ?? [];
    const part = list === 'teams' ? this.teams[Number(index)] : list === 'lines' && this.lines[Number(index)];
    if (!part) return this.account.refused(keyOf(list === 'address' ? index : list), refusal);
    const name = rest.filter((word) => !/^\d+$/.test(word)).join('');
    return part.refused(list === 'teams' ? (keyOf(`team${name || 'name'}`) ?? keyOf(name)) : keyOf(name), refusal);
  }

  private teamOf(team: RowGroup): ImportedTeam {
    const cells = team.required('teamName', 'teamTariffCode');
    return { name: cells?.teamName ?? '', tariffCode: cells?.teamTariffCode ?? '', ...this.historyOf(team) };
  }

  /** In a member's row, the contract's cells are its team's. */
  private lineOf(line: RowGroup): ImportedLine {
    const teamName = line.hasAny('teamTariffCode') ? line.required('teamName')?.teamName : line.value('teamName');
    return {
      phoneNumber: line.value('phoneNumber') ?? '',
      label: line.value('label'),
      costCentre: line.value('costCentre'),
      registered: line.value('registered') ?? false,
      tariffCode: line.value('tariffCode'),
      teamName,
      holder: line.value('holder') ?? false,
      balance: this.amountOf(line.value('balance')),
      instalments: this.instalmentsOf(line),
      superNumber: line.value('superNumber'),
      superNumbersSet: line.value('superNumbersSet'),
      spendLimit: line.hasAny('spendLimit') ? this.amountOf(line.value('spendLimit')) : null,
      ...(teamName === null && this.historyOf(line)),
    };
  }

  private historyOf(contract: RowGroup): ImportedHistory {
    const cells =
      contract.hasAny(...COMMITMENT) &&
      contract.required(
        'commitmentMonths',
        'commitmentFirstDay',
        'commitmentBenefit',
        'commitmentBilledFees',
        'commitmentPaidInvoices',
      );
    const paidInvoices = contract.value('paidInvoices');
    if (!cells) return { paidInvoices };
    const commitment = {
      months: cells.commitmentMonths,
      firstDay: cells.commitmentFirstDay,
      benefit: cells.commitmentBenefit,
      tariffCode: contract.value('commitmentTariffCode'),
      billedFees: cells.commitmentBilledFees,
      paidInvoices: cells.commitmentPaidInvoices,
      suspendedDays: contract.value('commitmentSuspendedDays') ?? 0,
      subsidy: this.amountOf(contract.value('commitmentSubsidy')),
      discounts: this.amountOf(contract.value('commitmentDiscounts')),
      budgetUsed: this.amountOf(contract.value('commitmentBudgetUsed')),
    };
    return { paidInvoices, commitment };
  }

  private instalmentsOf(line: RowGroup): ImportedInstalments[] {
    const cells =
      line.hasAny(...INSTALMENTS) &&
      line.required('instalmentsDeviceName', 'instalmentsTotal', 'instalmentsMonths', 'instalmentsLeft');
    if (!cells) return [];
    const { instalmentsDeviceName: deviceName, instalmentsMonths: months, instalmentsLeft: left } = cells;
    return [{ deviceName, total: this.inCurrency(cells.instalmentsTotal), months, left }];
  }

  private amountOf(written: WrittenAmount | null): Amount | null {
    return written && this.inCurrency(written);
  }

  private inCurrency({ amount, currency }: WrittenAmount): Amount {
    return { amount, currency: currency ?? this.currency };
  }
}

function keyOf(name: string | undefined): CustomerColumn | null {
  return KEYS.find((key) => key.toLowerCase() === name?.toLowerCase()) ?? null;
}
