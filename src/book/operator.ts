import type { CountryCode } from 'libphonenumber-js/max';
import type { Calendar, Day } from '../values/calendar';
import type { Currency, Money } from '../values/money';
import type { TaxIdKind } from '../values/tax-id';
import type { ChargeKind } from './outcome';
import type { PriceList } from './price-list';
import type { UsageKind } from './usage-rows';

export interface Address {
  readonly street: string;
  readonly postalCode: string;
  readonly city: string;
}

/** How documents are numbered from a 1 January on. A pattern holds `{serial}` or `{serial:6}`, and perhaps `{year}`. */
export interface NumberPatterns {
  readonly from: Day;
  readonly invoice: string;
  readonly creditNote: string;
}

/** `OTHER` stands for every kind that is not listed. */
type ByKind<Kind extends string> = Readonly<Partial<Record<Kind | 'OTHER', string>>>;

/** The operator as its invoices name it. Each document keeps a copy, so an edit of the catalog changes none (BILL-6). */
export interface Seller {
  readonly name: string;
  readonly address: Address;
  readonly taxId: string;
  readonly vatNumber: string;
  readonly iban: string;
  readonly email: string;
  /** Who answers for the invoices, which a Croatian e-invoice must state. */
  readonly clerk?: { readonly name: string; readonly taxId: string };
  /** Oldest first. */
  readonly numbers?: readonly NumberPatterns[];
  /** The law under which an item bears no VAT. */
  readonly noVatGrounds?: ByKind<ChargeKind>;
  /** Of KPD, the Croatian classification of products. */
  readonly productCodes?: ByKind<ChargeKind | Exclude<UsageKind, 'CONTENT'>>;
}

export interface Operator {
  readonly code: string;
  readonly name: string;
  readonly country: CountryCode;
  readonly calendar: Calendar;
  readonly currency: Currency;
  /** Of an account that is opened without naming one. */
  readonly defaultCurrency: Currency;
  /** Units of `currency` to the euro. */
  readonly euroRate: Money;
  readonly taxIdKind: TaxIdKind;
  readonly seller: Seller;
  /** Beside the seller's, the bank accounts whose statements it takes. */
  readonly otherIbans?: readonly string[];
  /** For each currency that an account may have, oldest first. */
  readonly priceLists: ReadonlyMap<Currency, readonly PriceList[]>;
  /** Changes whenever a figure does, which tells that usage was rated at other prices. */
  readonly digest: string;
}

/** By code. */
export type Catalog = ReadonlyMap<string, Operator>;

export function operatorOf(catalog: Catalog, code: string): Operator {
  const operator = catalog.get(code);
  if (!operator) throw new Error(`The catalog has no operator ${code}.`);
  return operator;
}

/** A day before the first list reads that list, on which nothing is on sale yet. */
export function priceListOn(operator: Operator, currency: Currency, day: Day): PriceList {
  const lists = operator.priceLists.get(currency);
  const list = lists?.findLast((candidate) => candidate.from <= day) ?? lists?.[0];
  if (!list) throw new Error(`The catalog has no prices of ${operator.code} in ${currency}.`);
  return list;
}
