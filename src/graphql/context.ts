import type { Core } from '../services/core';
import { badInput } from '../services/errors';
import type { EventFeed } from '../services/events/event-feed';
import { Reader } from '../services/reading/reader';
import type { Caller } from '../values/access';
import type { Language } from '../values/text';
import { AnswerSize } from './answer-size';

/** A query's cost is only a bound, and a generous one. This keeps what is really built within memory. */
const MOST_ITEMS = 50_000;
/** Each costs a statement or two, however few items it holds. */
const MOST_STORED_PAGES = 1000;
/** Each closes a period twice. */
const MOST_FORECAST_MONTHS = 2400;

/** What a running server has for all its requests. */
export interface SharedServices {
  readonly core: Core;
  readonly feed: EventFeed;
  readonly allowPrivateWebhooks: boolean;
}

/** One request, or one event of a subscription. */
export class Context {
  readonly answer: AnswerSize;
  reader: Reader;
  private readonly served = { items: 0, storedPages: 0, forecastMonths: 0 };

  constructor(
    readonly services: SharedServices,
    /** The request's own. */
    readonly core: Core,
    readonly caller: Caller,
    readonly language: Language,
    /** Where callers reach this server, without a trailing slash. Links start with it. */
    readonly publicUrl: string,
  ) {
    this.answer = new AnswerSize(core.pace);
    this.reader = new Reader(this.core, caller);
  }

  /** After a write, so that what follows in the same request sees it. */
  forgetReads(): void {
    this.reader = new Reader(this.core, this.caller);
  }

  countStoredPage(): void {
    if (++this.served.storedPages <= MOST_STORED_PAGES) return;
    throw badInput(
      `An answer holds ${MOST_STORED_PAGES} pages of stored lists, such as invoices and usage, at most. Ask for them under fewer items.`,
      `Odgovor sadrži najviše ${MOST_STORED_PAGES} stranica spremljenih popisa, poput računa i prometa. Tražite ih za manje stavki.`,
    );
  }

  countForecast(months: number): void {
    if ((this.served.forecastMonths += months) <= MOST_FORECAST_MONTHS) return;
    throw badInput(
      `An answer's forecasts have ${MOST_FORECAST_MONTHS} months in all at most. Ask for fewer forecasts, or shorter ones. A device's price counts as one month, and a list of proposals as 100.`,
      `Predviđanja u jednom odgovoru imaju ukupno najviše ${MOST_FORECAST_MONTHS} mjeseci. Tražite ih manje ili kraća. Cijena uređaja broji se kao jedan mjesec, a popis prijedloga kao 100.`,
    );
  }

  countItems(count: number): void {
    if ((this.served.items += count) <= MOST_ITEMS) return;
    throw badInput(
      `An answer holds ${MOST_ITEMS} items of lists at most. Ask for smaller pages.`,
      `Odgovor sadrži najviše ${MOST_ITEMS} stavki popisa. Tražite manje stranice.`,
    );
  }
}

export interface SubscriptionContext extends Context {
  /** Given when the subscription ends, for whatever reason. */
  readonly ended: AbortSignal;
}
