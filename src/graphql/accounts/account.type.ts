import { ObjectType } from 'type-graphql';
import type { AccountKind } from '../../book/account-rows';
import type { Address } from '../../book/operator';
import type { Instant, Period } from '../../values/calendar';
import type { Currency } from '../../values/money';
import { CurrencyEnum, MoneyView } from '../answers/money.type';
import { OperatorView } from '../catalog/catalog.type';
import type { Context } from '../context';
import { NodeView } from '../nodes/node.type';
import { connectionType } from '../toolkit/connection';
import { enumOf, Nullable, Required } from '../toolkit/fields';
import { DateTime, YearMonth } from '../toolkit/scalars';
import { VisibleAccount } from '../visible-account';

export const AccountKindEnum = enumOf<AccountKind>(
  'AccountKind',
  'Who the customer is. Some tariffs are for one kind only.',
  {
    BUSINESS: 'A company or a trade (poslovni korisnik).',
    PRIVATE: 'A person (privatni korisnik).',
  },
);

@ObjectType('Address', { description: "A postal address in the operator's country." })
class AddressView implements Address {
  @Required(() => String, 'With the house number.') street!: string;
  @Required(() => String, 'The postal code.') postalCode!: string;
  @Required(() => String, 'The town or city.') city!: string;
}

/** Its lists are added by the resolvers of what they list. */
@ObjectType('Account', {
  implements: NodeView,
  description:
    "A customer of one operator (pretplatnik): it owns lines and contracts, and pays their invoices. For a line's user every nullable field is null, and its lists hold only that line and its contracts.",
})
export class AccountView extends NodeView {
  @Required(() => AccountKindEnum, 'A business or a person.') readonly kind: AccountKind;
  @Required(() => String, 'As its invoices name it.') readonly name: string;
  @Required(() => CurrencyEnum, 'Every amount of the account is in it.') readonly currency: Currency;
  @Required(() => Boolean, 'It gets one zbirni račun for all its contracts.') readonly consolidatedBilling: boolean;
  @Required(() => DateTime, 'When it was opened.') readonly openedAt: Instant;
  @Nullable(() => String, 'Its OIB or JIB.') readonly taxId: string | null;
  @Nullable(() => String, 'Its VAT number (PDV broj), which several accounts may share.')
  readonly vatNumber: string | null;
  @Nullable(() => AddressView, 'As its invoices give it.') readonly address: Address | null;

  constructor(readonly visible: VisibleAccount) {
    const { id, kind, name, currency, consolidatedBilling, openedAt, taxId, vatNumber, address } =
      visible.state.account;
    super(id);
    this.kind = kind;
    this.name = name;
    this.currency = currency;
    this.consolidatedBilling = consolidatedBilling;
    this.openedAt = openedAt;
    this.taxId = taxId;
    this.vatNumber = vatNumber;
    this.address = address;
  }

  static async byId(this: void, context: Context, id: string): Promise<AccountView | null> {
    const account = await context.reader.account(id);
    return account && new AccountView(new VisibleAccount(context, account));
  }

  @Nullable(() => String, "A partner's own id, unique among the operator's accounts.")
  get externalId(): string | null {
    return this.visible.state.account.externalId;
  }

  @Nullable(
    () => YearMonth,
    'The usage of earlier periods has been pruned, and no more of it is taken. Null while all is kept.',
  )
  get usageKeptFrom(): Period | null {
    return this.visible.state.account.usageKeptFrom;
  }

  @Nullable(() => DateTime, 'When its personal details were erased, if they were.')
  get erasedAt(): Instant | null {
    return this.visible.state.account.erasedAt;
  }

  @Required(() => OperatorView, 'The operator whose customer it is.')
  get operator(): OperatorView {
    return new OperatorView(this.visible.state.operator, this.visible.state.now);
  }

  @Nullable(() => MoneyView, 'What is due on its invoices, less its credit. Below zero, it has paid ahead.')
  get balanceDue(): MoneyView {
    return this.visible.money(this.visible.state.account.debt.minus(this.visible.state.account.credit));
  }

  @Nullable(() => MoneyView, 'Money paid ahead, which settles later invoices.')
  get credit(): MoneyView {
    return this.visible.money(this.visible.state.account.credit);
  }

  @Nullable(
    () => String,
    "Why its last period could not be closed, while that is so. Shown to an operator's administrator only.",
  )
  get parkedReason(): string | null {
    return this.visible.context.caller.role === 'OPERATOR_ADMIN' ? this.visible.stamp.parkedReason : null;
  }
}

export const AccountConnection = connectionType('Account', () => AccountView);
