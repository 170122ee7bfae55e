import { ID, ObjectType } from 'type-graphql';
import type { Charge, ChargeKind } from '../../book/outcome';
import type { Currency } from '../../values/money';
import { type Price, priceTogether } from '../../values/vat';
import type { Context } from '../context';
import { ContractView } from '../contracts/contract.type';
import { LineView } from '../lines/line.type';
import { connectionType } from '../toolkit/connection';
import { enumOf, Nullable, Required } from '../toolkit/fields';
import { Decimal, YearMonth } from '../toolkit/scalars';
import { ClauseView } from './clause.type';
import { PriceView } from './money.type';

export const ChargeKindEnum = enumOf<ChargeKind>('ChargeKind', 'What a charge is for.', {
  MONTHLY_FEE: "The tariff's fee (mjesečna naknada), prorated by days.",
  FEE_DISCOUNT: 'A discount on that fee. It is negative.',
  MINIMUM_SPEND_SHORTFALL: 'What usage left of the minimum spend (minimalna mjesečna potrošnja).',
  EXTRA_MEMBER_FEE: 'A postpaid line past those that the tariff includes.',
  PREPAID_MEMBER_FEE: 'A prepaid member (korisnik bonova) of a team.',
  RADIO_FREQUENCY_FEE: 'For each postpaid line. It bears no VAT.',
  NETWORK_ACCESS_FEE: 'For each postpaid line.',
  CONNECTION_FEE: 'Once, for a newly opened line.',
  OPTION_FEE: 'A paid option.',
  SERVICE_FEE: 'A one-off service, such as a change of the Super broj.',
  MANDATORY_TOP_UP: "A prepaid member's monthly top-up.",
  TOP_UP_SURCHARGE: 'Billed with the mandatory top-up, and not credited.',
  EXTRA_TOP_UP: 'A top-up that the subscriber asked for.',
  DEVICE: 'A device paid upfront, less its subsidy or the timski budžet.',
  DEVICE_INSTALMENT: "One month's instalment of a device.",
  INSTALMENT_PAYOFF: 'The remaining instalments, at once.',
  HOP_FEE: 'For renewing early with HOP.',
  DOWNGRADE_FEE: 'For moving to a lower tariff within a commitment.',
  EARLY_TERMINATION_FEE: 'For ending a commitment early.',
  USAGE: 'Calls, messages or data.',
  THIRD_PARTY: 'Content and value-added services.',
  LATE_INTEREST: 'Interest on a late payment (zatezna kamata). It bears no VAT.',
  RECLAIMED_REFUND: 'What was refunded out of a payment that has since been reversed. It bears no VAT.',
});

@ObjectType('Charge', { description: 'Something to pay: quoted by a mutation, and later an item of an invoice.' })
export class ChargeView {
  @Nullable(
    () => ID,
    "Set on an invoice's items, and in the current bill on those that `voidCharge` takes. Invoicing does not change it.",
  )
  readonly id: string | null;
  @Required(() => ChargeKindEnum, 'What it is for.') readonly kind: ChargeKind;
  @Required(() => String, 'As the invoice words it.') readonly description: string;
  @Required(() => PriceView, 'Its stated figure is billed exactly as quoted. Its share of VAT may move by a cent.')
  readonly price: PriceView;
  @Required(() => Decimal, 'In percent. Zero where it bears no VAT.') readonly vatRate: string;
  @Required(() => Boolean, 'The stated figure is `price.gross`. Otherwise it is `price.net`.')
  readonly statedWithVat: boolean;
  @Nullable(
    () => String,
    "The line's number as it was then. Null where the charge falls on a team or an account as a whole.",
  )
  readonly phoneNumber: string | null;
  @Required(() => YearMonth, "The period it arose in; earlier than the invoice's for late usage.")
  readonly period: string;
  @Nullable(() => String, 'How the figure was reached, with its numbers, in words a customer can check.')
  readonly explanation: string | null;

  constructor(
    private readonly context: Context,
    private readonly charge: Charge,
    price: Price,
    currency: Currency,
    id: string | null = null,
  ) {
    this.id = id;
    this.kind = charge.kind;
    this.description = charge.description[context.language];
    this.price = new PriceView(price, currency);
    this.vatRate = charge.vatRate.toString();
    this.statedWithVat = charge.includesVat;
    this.phoneNumber = charge.phoneNumber;
    this.period = charge.period;
    this.explanation = charge.explanation?.[context.language] ?? null;
  }

  static quoted(context: Context, charges: readonly Charge[], currency: Currency): ChargeView[] {
    return priceTogether(charges).map((charge) => new ChargeView(context, charge, charge.price, currency));
  }

  @Nullable(() => ClauseView, 'The article that imposes it. Null where the price list alone does.')
  get clause(): ClauseView | null {
    return ClauseView.of(this.charge.clause, this.context.language);
  }

  @Nullable(() => LineView, 'The line that it falls on, while that is in reach.')
  get line(): Promise<LineView | null> | null {
    return this.charge.lineId ? LineView.byId(this.context, this.charge.lineId) : null;
  }

  @Nullable(() => ContractView, 'The team or the individual contract that it falls on, while that is in reach.')
  get contract(): Promise<ContractView | null> | null {
    return this.charge.contractId ? ContractView.byId(this.context, this.charge.contractId) : null;
  }
}

export const ChargeConnection = connectionType('Charge', () => ChargeView);
