import type { BillingDocument } from '../../book/ledger-rows';
import type { Day } from '../../values/calendar';

export type DocumentKind = 'invoice' | 'creditNote';

/** BILL-6: names the run of serials that a document belongs to, such as `HT-2026`, whatever its number looks like. */
export function seriesOf(kind: DocumentKind, operatorCode: string, year: string): string {
  return `${operatorCode}-${kind === 'creditNote' ? 'CN-' : ''}${year}`;
}

/** By the seller's pattern on the day of issue, or else as `HT-2026-000001`. */
export function numberOf(
  kind: DocumentKind,
  { operatorCode, issuedOn, seller }: Pick<BillingDocument, 'operatorCode' | 'issuedOn' | 'seller'>,
  serial: number,
): string {
  const pattern = seller.numbers?.findLast(({ from }) => from <= issuedOn)?.[kind];
  return numberFrom(pattern ?? `${seriesOf(kind, operatorCode, '{year}')}-{serial:6}`, issuedOn, serial);
}

export function numberFrom(pattern: string, issuedOn: Day, serial: number): string {
  return pattern
    .replaceAll('{year}', issuedOn.slice(0, 4))
    .replace(/\{serial(?::(\d))?\}/, (_whole, digits?: string) => String(serial).padStart(Number(digits ?? 1), '0'));
}
