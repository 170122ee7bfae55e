import { ID, InputType, ObjectType } from 'type-graphql';
import type { AccountKind } from '../../book/account-rows';
import { createAccount, setConsolidatedBilling, updateAccount } from '../../services/actions/accounts';
import { eraseAccount } from '../../services/actions/erasure';
import type { Currency } from '../../values/money';
import { businessMutation } from '../answers/business-mutation';
import { CurrencyEnum } from '../answers/money.type';
import { AS_IT_NOW_STANDS, Payload } from '../answers/payload';
import { Nullable, Required, WithDefault } from '../toolkit/fields';
import { AccountKindEnum, AccountView } from './account.type';

@ObjectType({ implements: Payload, description: 'The answer to a mutation on an account.' })
export class AccountPayload extends Payload {
  @Nullable(() => AccountView, AS_IT_NOW_STANDS)
  get account(): Promise<AccountView | null> | null {
    return this.object(AccountView.byId);
  }
}

@InputType({ description: "A postal address in the operator's country." })
class AddressInput {
  @Required(() => String, 'With the house number.') street!: string;
  @Required(() => String, 'The postal code.') postalCode!: string;
  @Required(() => String, 'The town or city.') city!: string;
}

@InputType({ description: 'A new customer.' })
export class CreateAccountInput {
  @Required(() => String, 'The operator whose customer it becomes.') operatorCode!: string;
  @WithDefault(() => AccountKindEnum, 'BUSINESS', 'It never changes.') kind!: AccountKind;
  @Required(() => String, 'As its invoices will name it.') name!: string;
  @Nullable(() => String, 'OIB or JIB, unique within the operator. A business needs one.') taxId?: string | null;
  @Nullable(() => String, 'Accounts that share one are one business group.') vatNumber?: string | null;
  @Nullable(() => AddressInput, 'For its invoices.') address?: AddressInput | null;
  @Nullable(() => String, "A partner's own id, unique among the operator's accounts.") externalId?: string | null;
  @Nullable(() => CurrencyEnum, "The operator's own unless given. It never changes.") currency?: Currency | null;
}

@InputType({ description: 'New details of an account. What is left out stays as it is, and null clears it.' })
class UpdateAccountInput {
  @Required(() => ID, 'The account to change.') accountId!: string;
  @Nullable(() => String, 'It cannot be cleared.') name?: string | null;
  @Nullable(() => String, 'Accounts that share one are one business group.') vatNumber?: string | null;
  @Nullable(() => AddressInput, 'For its invoices.') address?: AddressInput | null;
  @Nullable(() => String, "A partner's own id, unique among the operator's accounts.") externalId?: string | null;
}

@InputType({ description: 'The switch for one zbirni račun for the whole account.' })
class SetConsolidatedBillingInput {
  @Required(() => ID, "A business's account.") accountId!: string;
  @Required(() => Boolean, "As it stands when a period closes, it decides that period's invoices.") enabled!: boolean;
}

@InputType({ description: 'An account whose personal details are to be erased.' })
class EraseAccountInput {
  @Required(() => ID, 'It has no open line, nothing left to invoice, no debt and no credit.') accountId!: string;
}

export const accountMutations = [
  businessMutation(createAccount, CreateAccountInput, AccountPayload, 'Opens an account.'),
  businessMutation(
    updateAccount,
    UpdateAccountInput,
    AccountPayload,
    "Changes an account's details. Issued invoices keep the old ones.",
  ),
  businessMutation(
    setConsolidatedBilling,
    SetConsolidatedBillingInput,
    AccountPayload,
    'Switches the zbirni račun for the whole account on or off.',
  ),
  businessMutation(
    eraseAccount,
    EraseAccountInput,
    AccountPayload,
    "Erases a closed account's personal details and usage for good. Its invoices and credit notes stay whole. For an OPERATOR_ADMIN.",
  ),
];
