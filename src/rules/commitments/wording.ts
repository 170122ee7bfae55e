import type { Contract } from '../../book/contract-rows';
import type { LineKind, Tariff } from '../../book/price-list';
import type { Readings } from '../../book/readings';
import type { Day } from '../../values/calendar';
import { type Reason, reason } from '../../values/refusal';
import { countText, dayText, en, hr, type Text, text } from '../../values/text';

const monthsText = (months: number): Text => countText(months, ['month', 'months'], ['mjesec', 'mjeseca', 'mjeseci']);

export const wrongLength = (months: readonly number[]): Reason =>
  reason(
    'INVALID_INPUT',
    `A commitment lasts ${months.join(' or ')} months.`,
    `Ugovorna obveza traje ${months.join(' ili ')} mjeseca.`,
  );

export const notOnPrepaid = reason(
  'INVALID_INPUT',
  'A prepaid tariff takes no commitment.',
  'Uz tarifu na bonove nema ugovorne obveze.',
);

export const oneBenefit = reason(
  'INVALID_INPUT',
  'A commitment comes with a device or with a service discount, not with both.',
  'Uz ugovornu obvezu ide uređaj ili popust na usluge, ali ne oboje.',
);

export const noServiceDiscount = (tariff: Tariff): Reason =>
  reason('INVALID_INPUT', `${tariff.name} has no service discount.`, `Tarifa ${tariff.name} nema popust na usluge.`);

export const alreadyRunning = (lastDay: Day): Reason =>
  reason(
    'COMMITMENT_ALREADY_RUNNING',
    en`A commitment runs through ${dayText(lastDay)}, and only one runs at a time.`,
    hr`Ugovorna obveza traje do ${dayText(lastDay)}, a istodobno može trajati samo jedna.`,
  );

export const unpaidPenalty = reason(
  'UNPAID_PENALTY',
  'A new offer has to wait until the invoice with the penalty, and every other issued invoice, is paid.',
  'Nova ponuda moguća je tek kad se plate račun s penalima i svi ostali izdani računi.',
);

export const deviceLineNotMember = reason(
  'NOT_A_MEMBER',
  'A device is bought for a postpaid line of the same contract.',
  'Uređaj se kupuje za pretplatnički priključak istog ugovora.',
);

export const deviceLineClosing = reason(
  'LINE_NOT_ACTIVE',
  'The line closes when this period ends, so it cannot carry instalments. Name another line.',
  'Priključak se gasi na kraju ovog razdoblja pa ne može nositi obroke. Navedite drugi priključak.',
);

export const deviceNeedsInvoice = (phoneNumber: string, kind: LineKind): Reason =>
  kind === 'PREPAID'
    ? reason(
        'INVALID_INPUT',
        `${phoneNumber} is prepaid. A device goes on the invoice of a postpaid line.`,
        `${phoneNumber} je na bonove. Uređaj ide na račun pretplatničkog priključka.`,
      )
    : reason(
        'LINE_NOT_ACTIVE',
        `${phoneNumber} is reserved, so it has no invoice for a device. Give it a tariff or a team first.`,
        `${phoneNumber} je rezerviran pa nema računa za uređaj. Najprije mu dodijelite tarifu ili tim.`,
      );

export const signed = (months: number, tariff: Tariff, lastDay: Day): Text =>
  text(
    en`A commitment of ${monthsText(months)} on ${tariff.name} runs through ${dayText(lastDay)}.`,
    hr`Ugovorna obveza od ${monthsText(months)} na tarifi ${tariff.name} traje do ${dayText(lastDay)}`,
  );

export const ended = text('The running commitment ends.', 'Postojeća ugovorna obveza prestaje.');

export function discountBecomes({ name }: Contract, monthly: Text): Text {
  const whose = name ? text(` of the team ${name}`, ` tima ${name}`) : '';
  return text(
    en`The discount on the monthly fee${whose} becomes ${monthly}.`,
    hr`Popust na mjesečnu naknadu${whose} iznosit će ${monthly}.`,
  );
}

export const discountEnds = text('The discount on the monthly fee ends.', 'Popust na mjesečnu naknadu prestaje.');

export const subsidised = (retail: Text, subsidy: Text, price: Text): Text =>
  text(
    en`Retail price ${retail} − subsidy ${subsidy} = ${price}.`,
    hr`Maloprodajna cijena ${retail} − subvencija ${subsidy} = ${price}.`,
  );

const TARIFF_OWED: Record<Readings['exitFeeTariff'], Text> = {
  present: text('the present tariff', 'sadašnjoj tarifi'),
  signed: text('the higher of the signed and the present tariff', 'višoj od ugovorene i sadašnje tarife'),
};

const PRICE_OWED: Record<Readings['exitFeePrices'], Text> = {
  current: text("today's price", 'važećoj cijeni'),
  signed: text('the price of the signing day', 'cijeni s dana potpisa'),
};

export const remainingFeesReading = ({ exitFeeTariff, exitFeePrices }: Readings): Text =>
  text(
    en`Remaining fees are those of ${TARIFF_OWED[exitFeeTariff]}, at ${PRICE_OWED[exitFeePrices]}.`,
    hr`Preostale naknade računaju se prema ${TARIFF_OWED[exitFeeTariff]}, po ${PRICE_OWED[exitFeePrices]}.`,
  );

export const NEW_CUSTOMER: Record<Readings['newCustomer'], Text> = {
  neverInvoiced: text(
    'It is for a new customer: one that has never been invoiced.',
    'Vrijedi za novog korisnika: onoga kojem još nije izdan nijedan račun.',
  ),
  noEarlierLine: text(
    'It is for a new customer: one that had no line before today.',
    'Vrijedi za novog korisnika: onoga koji prije današnjeg dana nije imao nijedan priključak.',
  ),
};

export const atRetail = (retail: Text): Text =>
  text(en`Retail price ${retail}, with no commitment.`, hr`Maloprodajna cijena ${retail}, bez ugovorne obveze.`);
