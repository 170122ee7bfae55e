import type { Invoice } from '../../book/ledger-rows';
import type { Seller } from '../../book/operator';
import { bareReferenceOf, compactReference, readPaymentReference } from '../../values/payment-reference';
import type { ReceiptRequest, UnmatchedReason } from './receipt';

/** The little of an invoice that tells whether a payer meant it. */
export type NamedInvoice = Pick<
  Invoice,
  'id' | 'accountId' | 'number' | 'serial' | 'issuedOn' | 'paymentModel' | 'currency'
>;

export type Match = NamedInvoice | UnmatchedReason;

/** Every invoice that a reference may name has one of these. */
export interface InvoiceKeys {
  readonly serials: readonly number[];
  readonly numbers: readonly string[];
}

const MODEL = /^HR\d\d/;

export function keysIn(reference: string, { numbers: editions = [] }: Seller): InvoiceKeys {
  const names = namesIn(reference).flat();
  const numbers = names.flatMap(numbersIn);
  return {
    serials: names.flatMap((name) => readPaymentReference(name)?.serial ?? []),
    numbers: [...numbers, ...editions.flatMap(({ invoice }) => numbers.map((number) => casedAs(invoice, number)))],
  };
}

/** BILL-28: the one invoice that the reference names. `found` has at least those with the reference's keys. */
export function matchAmong(found: readonly NamedInvoice[], { reference, amount, receivedOn }: ReceiptRequest): Match {
  const isNamed = (invoice: NamedInvoice, name: string): boolean =>
    readPaymentReference(name)?.bare === bareReferenceOf(invoice) ||
    // A number may come again each year, and nobody can have copied it from an invoice that was yet to be issued.
    (invoice.issuedOn <= receivedOn && numbersIn(name).includes(invoice.number.toUpperCase()));
  for (const names of namesIn(reference ?? '')) {
    const [invoice, ...others] = found.filter((each) => names.some((name) => isNamed(each, name)));
    if (!invoice) continue;
    if (others.some(({ id }) => id !== invoice.id)) return 'SEVERAL_INVOICES';
    return invoice.currency === amount.currency ? invoice : 'OTHER_CURRENCY';
  }
  return 'NO_INVOICE';
}

/**
 * The whole text first, and then its words. Within a sentence only a word with a letter counts, as in a model or a number:
 * "rata 3-2026" is a month, and not invoice 3.
 */
function namesIn(reference: string): [whole: string[], words: string[]] {
  const whole = compactReference(reference);
  const words = reference
    .replace(/\b(HR\d\d)\s+/gi, '$1')
    .split(/[\s,;:()"']+/)
    .map((word) => compactReference(word).replace(/\.$/, ''));
  return [whole ? [whole] : [], words.filter((word) => word !== whole && /[A-Z]/.test(word) && /\d/.test(word))];
}

/** A number may itself start like a model. */
function numbersIn(name: string): string[] {
  return MODEL.test(name) ? [name, name.replace(MODEL, '')] : [name];
}

/** Numbers are stored as their pattern spells them, and an index finds only that spelling. */
function casedAs(pattern: string, number: string): string {
  const letters = Array.from(pattern.replace(/\{.*?\}|[^a-z]/gi, ''));
  return number.replace(/[A-Z]/g, (letter) => (letters[0]?.toUpperCase() === letter && letters.shift()) || letter);
}
