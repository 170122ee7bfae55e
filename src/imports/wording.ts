import type { Benefit } from '../book/contract-rows';
import type { Day } from '../values/calendar';
import type { Tariff } from '../book/price-list';
import { type Reason, reason } from '../values/refusal';
import { dayText, en, hr, type Text, text } from '../values/text';

const invalid = (english: string, croatian: string): Reason => reason('INVALID_INPUT', english, croatian);

export const outOfRange = (count: number, least: number, most: number): Reason =>
  invalid(
    `This must be from ${least} to ${most}, and is ${count}.`,
    `Ovo mora biti od ${least} do ${most}, a iznosi ${count}.`,
  );

export const tooLarge = (most: number): Reason =>
  invalid(
    `An import takes ${most} lines or teams an account at most.`,
    `Uvoz prima najviše ${most} priključaka ili timova po korisniku.`,
  );

export const teamNameTwice = invalid(
  'Two teams have this name, and lines refer to their team by it.',
  'Dva tima imaju ovaj naziv, a priključci se po njemu vežu uz tim.',
);

export const unknownTeam = invalid('None of the imported teams has this name.', 'Nijedan uvezeni tim nema ovaj naziv.');

export const secondHolder = invalid('The team has a holder already.', 'Tim već ima nositelja.');

export const holderWithoutTeam = invalid(
  'Only a member of a team can be its holder.',
  'Nositelj može biti samo član tima.',
);

export const memberWithTariff = (team: Tariff): Reason =>
  invalid(
    `A postpaid member is on its team's tariff, ${team.name}, and has none of its own.` +
      (team.prepaidMembers ? '' : ' That tariff has no prepaid members.'),
    `Pretplatnički član koristi tarifu tima, ${team.name}, i nema vlastitu.` +
      (team.prepaidMembers ? '' : ' Ta tarifa nema korisnike bonova.'),
  );

export const onlyOnOwnContract = invalid(
  "This is for a line with a postpaid tariff of its own. A member's is its team's.",
  'Ovo vrijedi za priključak s vlastitom pretplatničkom tarifom. Za člana se navodi uz tim.',
);

export const onlyOnPrepaid = invalid('Only a prepaid line has a balance.', 'Stanje računa ima samo korisnik bonova.');

export const onlyOnPostpaid = invalid(
  'Instalments need a line with a postpaid tariff or a team.',
  'Obroke može imati samo priključak s pretplatničkom tarifom ili u timu.',
);

export const noSuperNumber = reason(
  'OPTION_NOT_AVAILABLE',
  "The line's tariff has no Super broj.",
  'Tarifa priključka nema Super broj.',
);

export const paidInvoicesNeeded = (tariff: Tariff): Reason =>
  invalid(
    `${tariff.name} has a spending limit until enough invoices are paid, so give their number.`,
    `${tariff.name} ima limit potrošnje dok se ne plati dovoljno računa, pa navedite njihov broj.`,
  );

export const signedLater = (today: Day): Reason =>
  invalid(
    en`A running commitment was signed by today, ${dayText(today)}.`,
    hr`Važeća obveza potpisana je najkasnije danas, ${dayText(today)}`,
  );

export const ranOut = (lastDay: Day): Reason =>
  invalid(
    en`The commitment ran out on ${dayText(lastDay)}. Leave it out.`,
    hr`Obveza je istekla ${dayText(lastDay)} Izostavite je.`,
  );

export const notSignedOn = (tariff: Tariff): Reason =>
  reason(
    'TARIFF_NOT_AVAILABLE',
    `A commitment on ${tariff.name} cannot have been signed on this tariff.`,
    `Obveza na tarifi ${tariff.name} nije mogla biti potpisana na ovoj tarifi.`,
  );

export const wrongBenefit = (benefits: readonly Benefit[]): Reason =>
  invalid(
    `On this tariff and term the benefit is one of: ${benefits.join(', ')}.`,
    `Uz ovu tarifu i trajanje pogodnost može biti: ${benefits.join(', ')}.`,
  );

export const tooManyFees = (count: number, most: number): Reason =>
  invalid(
    `Fees billed: ${count}, but periods from the signing up to this one: ${most}. This period's fee is billed here.`,
    `Obračunatih naknada: ${count}, a razdoblja od potpisa do ovoga: ${most}. Naknada za ovo razdoblje obračunava se ovdje.`,
  );

export const neededFor = (benefit: Benefit): Reason =>
  invalid(
    `The benefit ${benefit} needs this amount, even if it is 0.`,
    `Pogodnost ${benefit} traži ovaj iznos, makar bio 0.`,
  );

export const notWith = (benefit: Benefit): Reason =>
  invalid(`The benefit ${benefit} has no such amount.`, `Pogodnost ${benefit} nema takav iznos.`);

export const budgetOverdrawn = (used: Text, granted: Text): Reason =>
  reason(
    'BUDGET_TOO_SMALL',
    en`${used} cannot have been used of a timski budžet of ${granted}.`,
    hr`Od timskog budžeta od ${granted} nije se moglo iskoristiti ${used}.`,
  );

export const usedBefore = text('Used before the import', 'Iskorišteno prije uvoza');
