import { text } from '../../values/text';

/** The fixed words that any kind of document may need. */
export const PAGE_WORDS = {
  buyer: text('Buyer', 'Kupac'),
  vatNumber: text('VAT number', 'PDV broj'),
  article: text('art.', 'čl.'),
  net: text('Without VAT', 'Bez PDV-a'),
  vat: text('VAT', 'PDV'),
  gross: text('With VAT', 'S PDV-om'),
  total: text('Total', 'Ukupno'),
  currency: text('Currency', 'Valuta'),
  articleHeading: text('Art.', 'Čl.'),
  articlesOf: text('Articles refer to', 'Članci se odnose na'),
  page: text('Page', 'Stranica'),
  of: text('of', 'od'),
};
