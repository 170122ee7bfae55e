import type { LineStatus } from '../../book/lines';
import type { LineKind } from '../../book/price-list';
import { type Text, text } from '../../values/text';
import { WORDS as INVOICE_WORDS } from '../invoice/words';

/** The headings of exports. Those of the lines are read again by their import, so a released one stays as it is. */
export const WORDS = {
  ...INVOICE_WORDS,
  lineId: text('Line id', 'Id priključka'),
  phoneNumber: text('Phone number', 'Broj'),
  lineLabel: text('Label', 'Naziv'),
  barOutgoing: text('Bar outgoing', 'Zabrana odlaznog prometa'),
  barRoaming: text('Bar roaming', 'Zabrana roaminga'),
  barInternational: text('Bar international', 'Zabrana prema inozemstvu'),
  barValueAdded: text('Bar value-added', 'Zabrana dodane vrijednosti'),
  usageLimit: text('Usage limit', 'Limit potrošnje'),
  status: text('Status', 'Status'),
  tariff: text('Tariff', 'Tarifa'),
  spend: text('Spend so far, with VAT', 'Trošak dosad, s PDV-om'),
  externalId: text('External id', 'Vanjski id'),
  startedAt: text('Started at', 'Početak'),
  usageClass: text('Class', 'Kategorija'),
  destination: text('Destination', 'Odredište'),
  roamingCountry: text('Roaming country', 'Država roaminga'),
  quantity: text('Quantity', 'Količina'),
  unit: text('Unit', 'Jedinica'),
  covered: text('Included', 'Uključeno'),
  isEstimate: text('Estimate', 'Procjena'),
};

export const STATUSES: Record<LineStatus, Text> = {
  RESERVED: text('Reserved', 'Rezerviran'),
  ACTIVE: text('Active', 'Aktivan'),
  SUSPENDED: text('Suspended', 'Privremeno isključen'),
  CLOSED: text('Closed', 'Ugašen'),
};

export const LINE_KINDS: Record<LineKind, Text> = {
  POSTPAID: text('Postpaid', 'Pretplata'),
  PREPAID: text('Prepaid', 'Na bonove'),
};

export function yesOrNo(answer: boolean): Text {
  return answer ? text('yes', 'da') : text('no', 'ne');
}
