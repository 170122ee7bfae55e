import type { Calendar, Day, Instant, Period } from '../values/calendar';
import type { Money } from '../values/money';
import { amountText, type Text } from '../values/text';
import type { Account } from './account-rows';
import type { Book } from './book';
import { entryAt } from './entry';
import { type Operator, priceListOn } from './operator';
import type { PriceList } from './price-list';

/** An account's book at one moment, with the prices that apply to it: all that a rule reads. */
export class AccountState {
  readonly calendar: Calendar;
  readonly today: Day;
  readonly period: Period;
  /** When this period's scheduled changes take effect. */
  readonly periodEnd: Instant;

  constructor(
    readonly book: Book,
    readonly accountId: string,
    readonly operator: Operator,
    readonly now: Instant,
  ) {
    this.calendar = operator.calendar;
    this.today = this.calendar.dayOf(now);
    this.period = this.calendar.periodOf(now);
    this.periodEnd = this.calendar.endOfPeriod(this.period);
  }

  get account(): Account {
    return this.book.accounts.require(this.accountId);
  }

  /** False until the account is opened, and for a request that is about no account. */
  get hasAccount(): boolean {
    return this.book.accounts.get(this.accountId) !== undefined;
  }

  get prices(): PriceList {
    return this.pricesOn(this.today);
  }

  pricesOn(day: Day): PriceList {
    return priceListOn(this.operator, this.account.currency, day);
  }

  pricesAt(at: Instant): PriceList {
    return this.pricesOn(this.calendar.dayOf(at));
  }

  /** A book also has the lines and contracts that the account once had, or is about to get. */
  owns(subjectId: string, at: Instant = this.now): boolean {
    return ownerAt(this.book, subjectId, at) === this.accountId;
  }

  /** BILL-30: false for a period whose records and tallies are pruned, or may be at any moment. */
  keepsUsageOf(period: Period): boolean {
    return period >= (this.account.usageKeptFrom ?? '');
  }

  show(amount: Money): Text {
    return amountText(amount, this.account.currency);
  }
}

export function ownerAt(book: Book, subjectId: string, at: Instant): string | undefined {
  return entryAt(book.ownerships.of(subjectId), at)?.accountId;
}
