import { Int, ObjectType } from 'type-graphql';
import { asAcceptor, type Offer, type OfferQuote, type OfferStatus, statusOf } from '../../rules/offers/offer';
import type { Instant } from '../../values/calendar';
import { AccountView } from '../accounts/account.type';
import { ClauseView } from '../answers/clause.type';
import { ForecastView } from '../answers/forecast.type';
import { LINK, linkTo } from '../answers/links';
import { PriceView } from '../answers/money.type';
import { OutcomeView } from '../answers/outcome.type';
import type { Context } from '../context';
import { NodeView } from '../nodes/node.type';
import { connectionType } from '../toolkit/connection';
import { enumOf, Nullable, Required } from '../toolkit/fields';
import { DateTime, Day } from '../toolkit/scalars';

export const OfferStatusEnum = enumOf<OfferStatus>('OfferStatus', 'Where an offer stands.', {
  OPEN: 'It can be accepted.',
  ACCEPTED: 'Its steps have been carried out.',
  WITHDRAWN: 'It was withdrawn or declined.',
  EXPIRED: 'Its last day has passed.',
});

@ObjectType('LeavingCost', { description: 'What ending committed contracts on one day would cost.' })
class LeavingCostView {
  @Required(() => Day, 'The day on which they would end.') day!: string;
  @Required(() => PriceView, 'Exit fees, and the instalments that are left.') cost!: PriceView;
}

@ObjectType('OfferedCommitment', { description: 'Commitments on one tariff that end on one day.' })
class OfferedCommitmentView {
  @Required(() => [String], "The teams' names, or the single lines' numbers.") contractNames!: readonly string[];
  @Required(() => String, 'The name of their tariff.') tariffName!: string;
  @Required(() => Int, 'Their length.') months!: number;
  @Required(() => Day, 'Their last day.') lastDay!: string;
  @Required(() => [LeavingCostView], 'At once, and then every six months.') leavingCosts!: LeavingCostView[];
  @Required(() => [ClauseView], 'The articles that set those costs.') clauses!: ClauseView[];
}

@ObjectType('Offer', { implements: NodeView, description: 'Steps with their quote, kept for a customer to accept.' })
export class OfferView extends NodeView {
  @Required(() => String, 'What the customer sees it called.') readonly title: string;
  @Required(() => String, "The customer's name, as offered.") readonly customerName: string;
  @Required(() => String, 'The name of the caller that made it.') readonly creatorName: string;
  @Required(() => DateTime, 'When it was made.') readonly madeAt: Instant;
  @Required(() => Day, 'Its last day.') readonly validThrough: string;
  @Nullable(() => DateTime, 'When it was accepted or withdrawn, or expired.') readonly closedAt: Instant | null;
  @Required(() => OfferStatusEnum, 'Where it stands.') readonly status: OfferStatus;
  @Required(() => PriceView, "The steps' charges together, as offered.") readonly oneOff: PriceView;
  @Required(() => PriceView, "The next period's invoices without the offer, as offered.")
  readonly monthlyBefore: PriceView;
  @Required(() => PriceView, "The next period's invoices with the offer, as offered.") readonly monthlyAfter: PriceView;

  constructor(
    private readonly context: Context,
    private readonly offer: Offer,
    now: Instant,
  ) {
    super(offer.id);
    const { prices, currency } = offer;
    this.title = offer.title;
    this.customerName = offer.customerName;
    this.creatorName = offer.authorName;
    this.madeAt = offer.madeAt;
    this.validThrough = offer.validThrough;
    this.status = statusOf(offer, now);
    this.closedAt = this.status === 'EXPIRED' ? offer.expiresAt : offer.closedAt;
    this.oneOff = new PriceView(prices.oneOff, currency);
    this.monthlyBefore = new PriceView(prices.monthly.before, currency);
    this.monthlyAfter = new PriceView(prices.monthly.after, currency);
  }

  static async byId(this: void, context: Context, id: string): Promise<OfferView | null> {
    const offer = await context.reader.offer(id);
    return offer && new OfferView(context, offer, await context.reader.now());
  }

  @Nullable(() => AccountView, 'Null while it is for a prospect, and where the account is out of reach.')
  get account(): Promise<AccountView | null> | null {
    return this.offer.accountId === null ? null : AccountView.byId(this.context, this.offer.accountId);
  }

  @Required(() => Boolean, 'It is open, and the caller has what accepting it needs.')
  async canAccept(): Promise<boolean> {
    const { context, offer } = this;
    const { scopes } = asAcceptor(context.caller, offer);
    if (this.status !== 'OPEN' || !offer.scopes.every((scope) => scopes.includes(scope))) return false;
    return (await Promise.all(offer.giverIds.map((id) => context.reader.account(id)))).every(Boolean);
  }

  @Required(
    () => OutcomeView,
    'The changes, charges and notes of its steps, as offered. Its forecast is `Offer.forecast`.',
  )
  async outcome(): Promise<OutcomeView> {
    const { outcome, changes } = await this.quote();
    return new OutcomeView(this.context, { ...outcome, changes });
  }

  @Required(() => ForecastView, 'As offered: two years, or up to the first month after its commitments.')
  async forecast(): Promise<ForecastView> {
    return new ForecastView(this.context, (await this.quote()).forecast, this.offer.currency);
  }

  @Required(() => [OfferedCommitmentView], 'What will bind the contracts that it changes, and what leaving would cost.')
  async commitments(): Promise<OfferedCommitmentView[]> {
    return (await this.quote()).commitments.map(({ contracts, leaving, clauses, ...commitment }) => ({
      ...commitment,
      contractNames: contracts,
      leavingCosts: leaving.map(({ day, cost }) => ({ day, cost: new PriceView(cost, this.offer.currency) })),
      clauses: clauses.flatMap((clause) => ClauseView.of(clause, this.context.language) ?? []),
    }));
  }

  @Required(() => String, `The offer as a PDF, to hand to the customer. ${LINK}`)
  pdfUrl(): Promise<string> {
    return linkTo(this.context, this.id, 'pdf');
  }

  private quote(): Promise<OfferQuote> {
    return this.context.reader.quoteOf(this.offer);
  }
}

export const OfferConnection = connectionType('Offer', () => OfferView);
