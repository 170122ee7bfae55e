import type { CountryCode } from 'libphonenumber-js/max';
import type { Invoice } from '../../../book/ledger-rows';
import type { Address } from '../../../book/operator';
import { bareReferenceOf, paymentModelOf } from '../../../values/payment-reference';
import { printable } from '../../../values/spelling';

/** ISO 20022's purpose code for a telephone bill. */
const PURPOSE = 'PHON';
const PIXELS_PER_MODULE = 4;
/** 0.254 mm. */
const POINTS_PER_MODULE = 0.72;
const PNG_WIDTH_AT = 16;
const PNG_HEIGHT_AT = 20;

export interface Barcode {
  readonly png: Buffer;
  /** In points. */
  readonly width: number;
  readonly height: number;
}

/** The HUB-3 barcode that Croatian banks scan. They take only euro, and only an amount above zero. */
export async function paymentBarcode(invoice: Invoice, country: CountryCode): Promise<Barcode | null> {
  if (country !== 'HR' || invoice.currency !== 'EUR' || !invoice.amountDue.greaterThan(0)) return null;
  const { default: bwip } = await import('bwip-js');
  const symbol = { bcid: 'pdf417', columns: 9, eclevel: 4, rowmult: 3 };
  const png = await bwip.toBuffer({
    ...symbol,
    text: paymentOrder(invoice),
    scale: PIXELS_PER_MODULE,
    backgroundcolor: 'FFFFFF',
  });
  const points = (at: number): number => (png.readUInt32BE(at) / PIXELS_PER_MODULE) * POINTS_PER_MODULE;
  return { png, width: points(PNG_WIDTH_AT), height: points(PNG_HEIGHT_AT) };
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
