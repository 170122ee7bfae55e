import { InputType, Int } from 'type-graphql';
import type { Benefit } from '../../book/contract-rows';
import { MOST_LINES } from '../../imports/request';
import { importAccount } from '../../services/actions/imports';
import { AccountPayload, CreateAccountInput } from '../accounts/account.mutations';
import { businessMutation } from '../answers/business-mutation';
import { MoneyInput } from '../answers/money.type';
import { BenefitEnum } from '../contracts/commitment.type';
import { Nullable, Required, WithDefault } from '../toolkit/fields';
import { Day } from '../toolkit/scalars';

const PAID_INVOICES = "Invoices paid in the contract's whole life. Those of its commitment unless given.";

@InputType({ description: 'A commitment that is running. Its amounts are with VAT.' })
class ImportCommitmentInput {
  @Required(() => Int, 'Its agreed length.') months!: number;
  @Required(() => Day, 'The day it was signed.') firstDay!: string;
  @Required(() => BenefitEnum, 'What it was signed for.') benefit!: Benefit;
  @Nullable(() => String, 'The tariff that it was signed on. The present one unless given.') tariffCode?: string | null;
  @Required(() => Int, 'Monthly fees billed since signing, for the periods before this one.') billedFees!: number;
  @Required(() => Int, 'Invoices paid for those periods.') paidInvoices!: number;
  @WithDefault(() => Int, 0, 'Days of suspension, which it is extended by.') suspendedDays!: number;
  @Nullable(() => MoneyInput, 'The subsidy really received. SUBSIDY needs it.') subsidy?: MoneyInput | null;
  @Nullable(() => MoneyInput, 'Fee discounts for the days before today. INSTALMENTS and SERVICE_DISCOUNT need it.')
  discounts?: MoneyInput | null;
  @Nullable(() => MoneyInput, 'What was drawn from the timski budžet. BUDGET needs it.') budgetUsed?: MoneyInput | null;
}

@InputType({ description: 'A device that is being paid off in instalments (obroci).' })
class ImportInstalmentsInput {
  @Required(() => String, 'As invoices will name it.') deviceName!: string;
  @Required(() => MoneyInput, 'All its instalments together, the billed ones too, with VAT.') total!: MoneyInput;
  @Required(() => Int, 'How many instalments there are in all.') months!: number;
  @Required(() => Int, "How many are still to be billed, this period's among them.") left!: number;
}

@InputType({ description: 'An existing team. Its lines name it.' })
class ImportTeamInput {
  @Required(() => String, 'Unique within the request.') name!: string;
  @Required(() => String, 'Its present tariff, on sale or not.') tariffCode!: string;
  @Nullable(() => Int, PAID_INVOICES) paidInvoices?: number | null;
  @Nullable(() => ImportCommitmentInput, 'Its running commitment.') commitment?: ImportCommitmentInput | null;
}

@InputType({ description: 'An existing line. With neither a tariff nor a team it is reserved.' })
class ImportLineInput {
  @Required(() => String, "A mobile number of the operator's country.") phoneNumber!: string;
  @Nullable(() => String, 'Who uses it, or what for.') label?: string | null;
  @Nullable(() => String, 'For the recap.') costCentre?: string | null;
  @WithDefault(() => Boolean, false, 'Its user has been identified, as a prepaid member must be.') registered!: boolean;
  @Nullable(() => String, 'Its own tariff, on sale or not. A postpaid member has none.') tariffCode?: string | null;
  @Nullable(() => String, 'The team that it is in, one of `teams`.') teamName?: string | null;
  @WithDefault(() => Boolean, false, "It is its team's holder (nositelj).") holder!: boolean;
  @Nullable(() => MoneyInput, "A prepaid line's balance.") balance?: MoneyInput | null;
  @Nullable(() => Int, `${PAID_INVOICES} For its own postpaid contract.`) paidInvoices?: number | null;
  @Nullable(() => ImportCommitmentInput, 'The running commitment of its own postpaid contract.')
  commitment?: ImportCommitmentInput | null;
  @WithDefault(() => [ImportInstalmentsInput], [], 'The devices that it is paying off.')
  instalments!: ImportInstalmentsInput[];
  @Nullable(() => String, 'Its Super broj.') superNumber?: string | null;
  @Nullable(() => Int, 'How many times a Super broj has been set, the present one included. Once, if it has one.')
  superNumbersSet?: number | null;
  @Nullable(() => MoneyInput, "Its spending limit without VAT, where that is not the tariff's usual one.")
  spendLimit?: MoneyInput | null;
}

@InputType({ description: 'An existing customer, as it stands now.' })
class ImportAccountInput extends CreateAccountInput {
  @WithDefault(() => Boolean, false, 'It gets one zbirni račun for all its contracts.') consolidatedBilling!: boolean;
  @WithDefault(() => [ImportTeamInput], [], 'Its teams.') teams!: ImportTeamInput[];
  @Required(() => [ImportLineInput], `${MOST_LINES} at most. A team's members in their order of joining.`)
  lines!: ImportLineInput[];
}

export const importMutation = businessMutation(
  importAccount,
  ImportAccountInput,
  AccountPayload,
  'Takes over an existing customer from another system, whole or not at all. Nothing before today is invoiced.',
);
