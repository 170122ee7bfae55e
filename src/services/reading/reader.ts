import DataLoader from 'dataloader';
import type { Caller } from '../../values/access';
import type { CreditNote, Invoice } from '../../book/ledger-rows';
import type { Instant } from '../../values/calendar';
import { groupBy } from '../../values/grouping';
import { typeOfId } from '../../store/ids';
import { creditNotesOf, invoicesById } from '../../store/invoices';
import { ownersOf } from '../../store/owners';
import { type Listing, type Page, pageOf, type PageRequest } from '../../store/paging';
import { sql } from '../../store/sql';
import type { Table } from '../../store/table';
import type { Core } from '../core';
import { lineOfNumber } from '../changes/locating';
import { type CurrentAccount, currentAccounts } from '../time/current-accounts';

/**
 * One caller's reads, at one moment, batched and remembered. Every way to an account goes through `account` or
 * `ownerOf`, which know only what is in the caller's reach. After a write, take a new reader.
 */
export class Reader {
  private moment?: Promise<Instant>;

  private readonly accounts = loaderOf(async (ids) => currentAccounts(this.core, ids, await this.now(), this.caller));
  private readonly owners = loaderOf(async (ids) => ownersOf(this.core.database, this.caller, ids, await this.now()));
  private readonly invoices = loaderOf(
    async (ids) => new Map((await invoicesById(this.core.database, ids)).map((invoice) => [invoice.id, invoice])),
  );
  private readonly creditNotes = loaderOf(async (ids) =>
    groupBy(await creditNotesOf(this.core.database, ids), (note) => note.invoiceId),
  );

  constructor(
    readonly core: Core,
    readonly caller: Caller,
  ) {}

  /** A line's user sees its own line, and of its account only what that line belongs to. */
  get seesWholeAccounts(): boolean {
    return this.caller.lineId === null;
  }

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

  async lineIdOf(phoneNumber: string): Promise<string | null> {
    return lineOfNumber(this.core, phoneNumber, await this.now());
  }

  async invoice(id: string): Promise<{ invoice: Invoice; account: CurrentAccount } | null> {
    const account = this.seesWholeAccounts && typeOfId(id) === 'invoice' ? await this.ownerOf(id) : null;
    const invoice = account && (await this.invoices.load(id));
    return account && invoice && { invoice, account };
  }

  /** A row that belongs to an account for life, such as a credit note or an event. */
  async owned<Row extends { id: string }>(table: Table<Row>, id: string): Promise<Row | null> {
    if (!this.seesWholeAccounts || !(await this.ownerOf(id))) return null;
    return (await table.select(this.core.database, sql`WHERE id = ${id}`))[0] ?? null;
  }

  /** For an invoice that this reader gave out. */
  async creditNotesOf(invoice: Invoice): Promise<CreditNote[]> {
    return (await this.creditNotes.load(invoice.id)) ?? [];
  }

  /** For a listing within something that this reader gave out, or one that includes the caller's reach. */
  page<Row extends object>(listing: Listing<Row>, request: PageRequest): Promise<Page<Row>> {
    return pageOf(this.core.database, listing, request);
  }
}

/** The loader is made on first use: most requests need one or two of a reader's many. */
export function loaderOf<Value>(load: (keys: readonly string[]) => Promise<ReadonlyMap<string, Value>>): {
  load(key: string): Promise<Value | null>;
} {
  let loader: DataLoader<string, Value | null> | undefined;
  return {
    load(key) {
      loader ??= new DataLoader(async (keys) => {
        const found = await load(keys);
        return keys.map((each) => found.get(each) ?? null);
      });
      return loader.load(key);
    },
  };
}
