import DataLoader from 'dataloader';
import type { AccountState } from '../../book/account-state';
import type { CreditNote, Invoice, InvoiceItem, Payment } from '../../book/ledger-rows';
import type { Offer, OfferQuote } from '../../rules/offers/offer';
import type { Receipt } from '../../rules/receipts/receipt';
import { eventsById } from '../../store/events';
import { holderOfExternalId } from '../../store/external-ids';
import { typeOfId } from '../../store/ids';
import { creditNoteById, creditNotesOf, invoicesById, itemsOfCreditNote } from '../../store/invoices';
import { contentOfOffer, offerSeenBy } from '../../store/offers';
import { ownersOf } from '../../store/owners';
import { type Listing, type Page, pageOf, type PageRequest } from '../../store/paging';
import { paymentById } from '../../store/payments';
import { receiptSeenBy } from '../../store/receipts';
import type { StoredEvent } from '../../store/tables/events';
import { type UsageSum, usageSums } from '../../store/usage';
import type { Caller } from '../../values/access';
import type { Instant } from '../../values/calendar';
import { groupBy } from '../../values/grouping';
import { lineOfNumber } from '../changes/locating';
import type { Core } from '../core';
import { unknownOperator } from '../operators';
import { lapsedAmong } from '../keys/secrets';
import { type CurrentAccount, currentAccounts } from '../time/current-accounts';

/**
 * One caller's reads, at one moment, batched and remembered. Every way to an account goes through `account` or
 * `ownerOf`, which know only what is in the caller's reach. After a write, take a new reader.
 */
export class Reader {
  private moment?: Promise<Instant>;

  private readonly accounts = this.loaderOf(async (ids) =>
    currentAccounts(this.core, ids, await this.now(), this.caller),
  );
  private readonly owners = this.loaderOf(async (ids) =>
    ownersOf(this.core.database, this.caller, ids, await this.now()),
  );
  private readonly invoices = this.rowLoaderOf((ids) => invoicesById(this.core.database, ids));
  private readonly events = this.rowLoaderOf((ids) => eventsById(this.core.database, ids));
  private readonly lapsed = this.rowLoaderOf(async (ids) =>
    [...(await lapsedAmong(this.core, ids))].map((id) => ({ id })),
  );
  private readonly offerContents = this.rowLoaderOf((ids) =>
    Promise.all(ids.map((id) => contentOfOffer(this.core.database, id))),
  );
  private readonly creditNotes = this.loaderOf(async (ids) =>
    groupBy(await creditNotesOf(this.core.database, ids), (note) => note.invoiceId),
  );
  private readonly usageSums = new Map<AccountState, Loader<UsageSum[]>>();

  constructor(
    readonly core: Core,
    readonly caller: Caller,
  ) {}

  now(): Promise<Instant> {
    return (this.moment ??= this.core.clock.now());
  }

  async account(id: string): Promise<CurrentAccount | null> {
    return this.caller.scopes.includes('READ') && typeOfId(id) === 'account' ? this.accounts.load(id) : null;
  }

  /** The account that a line, a contract, a scheduled change, a document or an event belongs to now. */
  async ownerOf(id: string): Promise<CurrentAccount | null> {
    const accountId = await this.owners.load(id);
    return accountId ? this.account(accountId) : null;
  }

  /** Its id alone, for which no book is loaded. */
  ownerIdOf(id: string): Promise<string | null> {
    return this.owners.load(id);
  }

  async lineIdOf(phoneNumber: string): Promise<string | null> {
    return lineOfNumber(this.core, phoneNumber, await this.now());
  }

  /** In anyone's reach. */
  holderOf(
    kind: 'account' | 'line',
    { operatorCode, externalId }: { operatorCode: string; externalId: string },
  ): Promise<string | null> {
    if (!this.core.catalog.has(operatorCode)) throw unknownOperator(this.core, this.caller);
    return holderOfExternalId(this.core.database, { operatorCode, kind, externalId: externalId.trim() });
  }

  /** For a line of an account that this reader gave out. */
  async usageSumsOf(state: AccountState, lineId: string): Promise<UsageSum[]> {
    const loader =
      this.usageSums.get(state) ??
      this.loaderOf(async (ids) => groupBy(await usageSums(this.core.database, state, ids), (each) => each.lineId));
    this.usageSums.set(state, loader);
    return (await loader.load(lineId)) ?? [];
  }

  /** Downloads come this way too, past the API's table of what a line's user may see. */
  async invoice(id: string): Promise<{ invoice: Invoice; account: CurrentAccount } | null> {
    const account = this.caller.lineId === null && typeOfId(id) === 'invoice' ? await this.ownerOf(id) : null;
    const invoice = account && (await this.invoices.load(id));
    return account && invoice && { invoice, account };
  }

  async payment(id: string): Promise<{ payment: Payment; account: CurrentAccount } | null> {
    const payment = await paymentById(this.core.database, id);
    const account = payment && (await this.account(payment.accountId));
    return payment && account && { payment, account };
  }

  async creditNote(id: string): Promise<CreditNote | null> {
    return (await this.ownerOf(id)) && creditNoteById(this.core.database, id);
  }

  async event(id: string): Promise<StoredEvent | null> {
    return (await this.ownerOf(id)) && this.events.load(id);
  }

  /** For a delivery in the caller's log, which holds only events in its reach. */
  async deliveredEvent(id: string): Promise<StoredEvent | null> {
    return this.caller.scopes.includes('READ') ? this.events.load(id) : null;
  }

  async receipt(id: string): Promise<Receipt | null> {
    return this.caller.scopes.includes('MANAGE_BILLING') ? receiptSeenBy(this.core.database, this.caller, id) : null;
  }

  async offer(id: string): Promise<Offer | null> {
    return this.caller.scopes.includes('READ') ? offerSeenBy(this.core.database, this.caller, id) : null;
  }

  /** For an offer that this reader gave out. */
  async quoteOf({ id }: Offer): Promise<OfferQuote> {
    const content = await this.offerContents.load(id);
    if (!content) throw new Error(`The offer ${id} has no content.`);
    return content.quote;
  }

  async hasLapsed(callerId: string): Promise<boolean> {
    return (await this.lapsed.load(callerId)) !== null;
  }

  /** For an invoice that this reader gave out. */
  async creditNotesOf(invoice: Invoice): Promise<CreditNote[]> {
    return (await this.creditNotes.load(invoice.id)) ?? [];
  }

  /** For a credit note that this reader gave out. */
  itemsOfCreditNote(note: CreditNote): Promise<InvoiceItem[]> {
    return itemsOfCreditNote(this.core.database, note);
  }

  /** For a listing within something that this reader gave out, or one that includes the caller's reach. */
  async page<Row extends object>(listing: Listing<Row>, request: PageRequest): Promise<Page<Row>> {
    return this.core.pace.inTurn(() => pageOf(this.core.database, listing, request));
  }

  /** The loader is made on first use: most requests need one or two of a reader's many. */
  private loaderOf<Value>(load: (keys: readonly string[]) => Promise<ReadonlyMap<string, Value>>): Loader<Value> {
    let loader: Loader<Value> | undefined;
    const inOrder = (keys: readonly string[]): Promise<(Value | null)[]> =>
      load(keys).then((found) => keys.map((key) => found.get(key) ?? null));
    return {
      load: (key) => (loader ??= new DataLoader(inOrder, { batchScheduleFn: this.core.pace.whenIdle })).load(key),
    };
  }

  private rowLoaderOf<Row extends { id: string }>(load: (ids: readonly string[]) => Promise<Row[]>): Loader<Row> {
    return this.loaderOf(async (ids) => new Map((await load(ids)).map((row) => [row.id, row])));
  }
}

type Loader<Value> = Pick<DataLoader<string, Value | null>, 'load'>;
