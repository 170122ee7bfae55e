import type { CountryCode } from 'libphonenumber-js/max';
import type { Invoice } from '../../../book/ledger-rows';
import type { Address } from '../../../book/operator';
import { bareReferenceOf, paymentModelOf } from '../../../values/payment-reference';
import { printable } from '../../../values/spelling';
import type { Box } from '../../pdf/sheet';

/** ISO 20022's purpose code for a telephone bill. */
const PURPOSE = 'PHON';
/** 0.254 mm, in points. */
const MODULE = 0.72;
const ROW_HEIGHT = 3 * MODULE;

/** Bars and not a picture: PDFKit unpacks a picture in the background, so its place in the file would vary. */
export interface Barcode {
  readonly bars: readonly Box[];
  readonly width: number;
  readonly height: number;
}

/** The HUB-3 barcode that Croatian banks scan. They take only euro, and only an amount above zero. */
export async function paymentBarcode(invoice: Invoice, country: CountryCode): Promise<Barcode | null> {
  if (country !== 'HR' || invoice.currency !== 'EUR' || !invoice.amountDue.greaterThan(0)) return null;
  const { default: bwip } = await import('bwip-js');
  const [symbol] = bwip.raw('pdf417', paymentOrder(invoice), 'columns=9 eclevel=4');
  const { pixs: modules, pixx: across } = symbol as { pixs: number[]; pixx: number };
  const rows = Array.from({ length: modules.length / across }, (_, row) =>
    modules.slice(row * across, (row + 1) * across).join(''),
  );
  const bars = rows.flatMap((row, place) =>
    Array.from(row.matchAll(/1+/g), ({ 0: bar, index }) => ({
      x: index * MODULE,
      y: place * ROW_HEIGHT,
      width: bar.length * MODULE,
      height: ROW_HEIGHT,
    })),
  );
  return { bars, width: across * MODULE, height: rows.length * ROW_HEIGHT };
}

function paymentOrder(invoice: Invoice): string {
  const { buyer, seller } = invoice;
  const fields = [
    'HRVHUB30',
    invoice.currency,
    invoice.amountDue.times(100).toFixed(0).padStart(15, '0'),
    field(buyer.name, 30),
    field(buyer.address?.street ?? '', 27),
    field(placeOf(buyer.address), 27),
    field(seller.name, 25),
    field(seller.address.street, 25),
    field(placeOf(seller.address), 27),
    seller.iban.replace(/\s/g, ''),
    paymentModelOf(invoice, 'HR') ?? '',
    bareReferenceOf(invoice),
    PURPOSE,
    field(`Račun ${invoice.number}`, 35),
  ];
  return fields.map((value) => `${value}\n`).join('');
}

function placeOf(address: Address | null): string {
  return address ? `${address.postalCode} ${address.city}` : '';
}

/** The standard allows the Croatian and English alphabets, digits and a few marks. */
function field(written: string, length: number): string {
  const unaccented = printable(written).replace(/[^čćđšžČĆĐŠŽ]/gu, (letter) => letter.normalize('NFD').charAt(0));
  return printable(unaccented.replace(/[^A-Za-z0-9čćđšžČĆĐŠŽ,.:+?'/()-]/g, ' '))
    .slice(0, length)
    .trim();
}
