import type { CountryCode } from 'libphonenumber-js/max';
import type { Readable } from 'node:stream';
import type { CreditNote, Invoice, InvoiceItem, RecapRow } from '../../book/ledger-rows';
import type { Clause } from '../../values/clause';
import type { Reason } from '../../values/refusal';
import type { Language } from '../../values/text';

/** An invoice with its rows, each list in order of position. */
export interface WholeInvoice {
  readonly invoice: Invoice;
  readonly items: readonly InvoiceItem[];
  readonly recap: readonly RecapRow[];
}

export interface WholeCreditNote {
  readonly creditNote: CreditNote;
  /** The one that it corrects. */
  readonly invoice: Invoice;
  /** Those that it names, at what it takes back of each. None on a note for an amount. */
  readonly items?: readonly InvoiceItem[];
  /** The invoice's, for the labels of those items' lines. */
  readonly recap?: readonly RecapRow[];
  /** As that invoice states it, where the note credits something without VAT. */
  readonly noVatGround?: string | null;
}

export interface Presentation {
  /** The operator's. */
  readonly country: CountryCode;
  readonly language: Language;
  /** The title of the terms that a clause belongs to. */
  readonly titleOf: (clause: Clause) => string;
}

/** A document's bytes, or why it cannot be had in that format. */
export type DocumentFile =
  | { readonly content: Readable; readonly refusal?: undefined }
  | { readonly content?: undefined; readonly refusal: Reason };
