import type { Tariff } from '../../book/price-list';
import type { Readings } from '../../book/readings';
import type { Day } from '../../values/calendar';
import { type Reason, reason } from '../../values/refusal';
import { dayText, en, hr, type Text, text } from '../../values/text';

export const underCommitment = (phoneNumber: string, lastDay: Day): Reason =>
  reason(
    'LINE_UNDER_COMMITMENT',
    en`${phoneNumber} is under a commitment through ${dayText(lastDay)}, and can join once that has ended.`,
    hr`${phoneNumber} ima ugovornu obvezu do ${dayText(lastDay)} i može ući u tim kad ona istekne.`,
  );

const PAID_INVOICE: Record<Readings['paidInvoice'], Text> = {
  settled: text('Every invoice with nothing due counts.', 'Broji se svaki račun po kojem nema dugovanja.'),
  paidFee: text(
    'An invoice counts if it bills a monthly amount and was not wholly credited.',
    'Broji se račun koji sadrži mjesečni iznos i nije u cijelosti storniran.',
  ),
};

export const tooEarly = (to: Tariff, needed: number, paid: number, { paidInvoice }: Readings): Reason =>
  reason(
    'DOWNGRADE_TOO_EARLY',
    en`${to.name} is a step down, which opens after ${needed} paid invoices. Paid so far: ${paid}. ${PAID_INVOICE[paidInvoice]}`,
    hr`${to.name} je stupanj niže, što je moguće nakon ${needed} plaćenih računa. Dosad plaćeno: ${paid}. ${PAID_INVOICE[paidInvoice]}`,
  );

export const tooFar = (to: Tariff, lowest: Tariff): Reason =>
  reason(
    'DOWNGRADE_TOO_FAR',
    `${to.name} is too low. The lowest step is the value of ${lowest.name}.`,
    `Tarifa ${to.name} je preniska. Najniže se može do vrijednosti tarife ${lowest.name}.`,
  );

export const holderCannotClose = (team: Tariff): Reason =>
  reason(
    'DOWNGRADE_TOO_FAR',
    `A line that was holder in this period cannot simply be closed. Give it a tariff worth at least as much as ${team.name}.`,
    `Priključak koji je u ovom razdoblju bio nositelj ne može se samo ugasiti. Odaberite mu tarifu vrijednu barem kao ${team.name}.`,
  );

export const notRegistered = (phoneNumber: string): Reason =>
  reason(
    'PREPAID_NOT_REGISTERED',
    `${phoneNumber} is prepaid and not registered. Register its user first.`,
    `${phoneNumber} je na bonove i nije registriran. Najprije registrirajte korisnika.`,
  );

export const notPrepaidMember = reason(
  'NOT_A_PREPAID_MEMBER',
  'Only a prepaid line that is in the team now can be topped up.',
  'Nadoplatiti se može samo priključak na bonove koji je sada u timu.',
);

export const capExceeded = (cap: Text, remaining: Text): Reason =>
  reason(
    'TOP_UP_CAP_EXCEEDED',
    en`Top-ups stop at ${cap} a period, the mandatory one included. ${remaining} is left.`,
    hr`Nadoplate su ograničene na ${cap} po razdoblju, zajedno s obveznom. Preostalo je ${remaining}.`,
  );

export const mandatoryTopUp = text('Mandatory top-up', 'Obvezna nadoplata');
export const surcharge = text('Surcharge on the mandatory top-up', 'Dodatak na obveznu nadoplatu');
export const extraTopUp = text('Extra top-up', 'Dodatna nadoplata');
export const hopFee = text('HOP fee', 'Naknada za HOP');

export const noHop = (tariff: Tariff): Reason =>
  reason('HOP_NOT_OFFERED', `${tariff.name} does not offer HOP.`, `Tarifa ${tariff.name} ne nudi HOP.`);

export const signedTooLongAgo = (from: Day): Reason =>
  reason(
    'HOP_NOT_OFFERED',
    en`HOP is for commitments signed on ${dayText(from)} or later.`,
    hr`HOP vrijedi za obveze potpisane ${dayText(from)} ili kasnije.`,
  );

export const hopNeedsCommitment = reason(
  'NO_ACTIVE_COMMITMENT',
  'HOP renews a running commitment, and the team has none. Sign a new one instead.',
  'HOP obnavlja obvezu koja traje, a tim je nema. Umjesto toga potpišite novu.',
);

export const hopTooEarly = (needed: number, billed: number, from: Day): Reason =>
  reason(
    'HOP_TOO_EARLY',
    en`HOP opens after ${needed} billed fees, on ${dayText(from)}. Billed so far: ${billed}.`,
    hr`HOP je moguć nakon ${needed} obračunatih naknada, od ${dayText(from)} Dosad obračunato: ${billed}.`,
  );

export const hopNeedsDevice = reason(
  'INVALID_INPUT',
  'HOP is a renewal with a new device. Name one.',
  'HOP je obnova uz novi uređaj. Navedite ga.',
);
