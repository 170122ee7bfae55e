import type { Tariff } from '../../book/price-list';
import { type Reason, reason } from '../../values/refusal';
import { en, hr, type Text, text } from '../../values/text';

export const noBudget = reason(
  'BUDGET_NOT_AVAILABLE',
  'The team has no timski budžet. It comes with a running commitment of 12 or 24 months on a team tariff.',
  'Tim nema timski budžet. On ide uz važeću obvezu od 12 ili 24 mjeseca na timskoj tarifi.',
);

export const budgetTooSmall = (needed: Text, available: Text): Reason =>
  reason(
    'BUDGET_TOO_SMALL',
    en`Settling the commitment takes ${needed}, and the timski budžet has ${available}. Settle it on the invoice instead.`,
    hr`Za podmirenje obveze treba ${needed}, a u timskom budžetu ima ${available}. Podmirite je na računu.`,
  );

export const budgetBecomes = (available: Text): Text =>
  text(en`The timski budžet has ${available} available.`, hr`U timskom budžetu raspoloživo je ${available}.`);

export const raisedWhole = text(
  'A move up raises it in full, however late in the commitment.',
  'Prelaskom na višu tarifu povećava se u cijelosti, bez obzira na preostalo trajanje obveze.',
);

export const changedForDaysLeft = (step: Text, left: number, all: number, share: Text): Text =>
  text(
    en`It changes in proportion to the commitment's days left: ${step} × ${left}/${all} days = ${share}.`,
    hr`Mijenja se razmjerno preostalim danima obveze: ${step} × ${left}/${all} dana = ${share}.`,
  );

export const budgetLapses = (left: Text): Text =>
  text(en`The ${left} left in the timski budžet lapses.`, hr`Preostalih ${left} timskog budžeta propada.`);

export const budgetFor = (tariff: Tariff, months: number): Text =>
  text(`Timski budžet of ${tariff.name}, ${months} months`, `Timski budžet tarife ${tariff.name}, ${months} mj.`);

export const lapsed = text('Unused when the commitment ended', 'Neiskorišteno do isteka obveze');

export const fromBudget = (retail: Text, discount: Text, price: Text): Text =>
  text(
    en`Retail price ${retail} − timski budžet ${discount} = ${price}.`,
    hr`Maloprodajna cijena ${retail} − timski budžet ${discount} = ${price}.`,
  );

export const nothingToExtend = reason(
  'NO_ACTIVE_COMMITMENT',
  'Only a running 12-month commitment on a team tariff can be extended.',
  'Produljiti se može samo važeća obveza od 12 mjeseci na timskoj tarifi.',
);

export const alreadyLongest = (months: number): Reason =>
  reason(
    'COMMITMENT_ALREADY_RUNNING',
    `The commitment already lasts ${months} months, the longest there is.`,
    `Obveza već traje ${months} mjeseca, a dulje nema.`,
  );

export const voidedDevice = (name: Text): Text => text(en`${name}, voided`, hr`${name}, stornirano`);
