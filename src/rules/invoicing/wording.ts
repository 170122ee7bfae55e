import type { AccountState } from '../../book/account-state';
import type { Part } from '../../book/billed-days';
import { MEGABYTE, type Tariff } from '../../book/price-list';
import type { TallyPortion, UsageClass, UsageKind } from '../../book/usage-rows';
import { type Currency, money, type Money, prorate } from '../../values/money';
import { en, hr, joinText, numberText, type Text, text } from '../../values/text';

export const monthlyFee = (tariff: Tariff): Text =>
  text(`Monthly fee, ${tariff.name}`, `Mjesečna naknada, ${tariff.name}`);
export const feeDiscount = (tariff: Tariff): Text =>
  text(`Discount on the fee, ${tariff.name}`, `Popust na naknadu, ${tariff.name}`);
export const shortfall = text('Shortfall to the minimum spend', 'Razlika do minimalne potrošnje');
export const extraMemberFee = text('Extra member', 'Dodatni član');
export const prepaidMemberFee = text('Prepaid member', 'Član na bonove');
export const radioFrequencyFee = text('Radio frequency fee', 'Naknada za radijsku frekvenciju');
export const networkAccessFee = text('Network access fee', 'Naknada za pristup mreži');

export function prorated(state: AccountState, { monthly, days, daysInPeriod, amount }: Part): Text {
  const [whole, part] = [state.show(monthly), state.show(amount)];
  if (days === daysInPeriod) return text(en`${whole} for the whole period`, hr`${whole} za cijelo razdoblje`);
  if (!amount.equals(prorate(monthly, days, daysInPeriod))) {
    return text(
      en`${days}/${daysInPeriod} days, as the rest of ${whole} = ${part}`,
      hr`${days}/${daysInPeriod} dana, kao ostatak do ${whole} = ${part}`,
    );
  }
  return text(
    en`${whole} × ${days}/${daysInPeriod} days = ${part}`,
    hr`${whole} × ${days}/${daysInPeriod} dana = ${part}`,
  );
}

/** By the price list's own figure, which thousands of a bill's items may share. */
const wholePeriods = new WeakMap<Money, Partial<Record<Currency, Text>>>();

/** `prorated`, as a sentence. */
export function explained(state: AccountState, part: Part): Text {
  const sentence = (): Text => joinText([prorated(state, part), '.'], '');
  if (part.days !== part.daysInPeriod) return sentence();
  let known = wholePeriods.get(part.monthly);
  if (!known) wholePeriods.set(part.monthly, (known = {}));
  return (known[state.account.currency] ??= sentence());
}

export const shortOf = (minimum: Text, spent: Text, missing: Text): Text =>
  text(
    en`The minimum (${minimum}) less the usage that counts (${spent}) = ${missing}.`,
    hr`Minimalni iznos (${minimum}) manje potrošnja koja se ubraja (${spent}) = ${missing}.`,
  );

export const difference = (now: Text, billed: Text): Text =>
  text(
    en`Records came, or were voided, after the period was invoiced. This now comes to ${now}, of which ${billed} was billed.`,
    hr`Zapisi su stigli ili su stornirani nakon izdavanja računa. Iznos je sada ${now}, a naplaćeno je ${billed}.`,
  );

export const voided = (now: Text, before: Text): Text =>
  text(
    en`Without the voided records this comes to ${now} in place of ${before}.`,
    hr`Bez storniranih zapisa iznos je ${now} umjesto ${before}.`,
  );

export const repriced = (now: Text, before: Text): Text =>
  text(
    en`The period is left with smaller allowances, so the usage recorded so far costs ${now} in place of ${before}.`,
    hr`U razdoblju ostaje manje uključenih količina pa dosadašnja potrošnja stoji ${now} umjesto ${before}.`,
  );

export const KINDS: Record<UsageKind, Text> = {
  VOICE: text('Calls', 'Pozivi'),
  SMS: text('SMS', 'SMS'),
  MMS: text('MMS', 'MMS'),
  DATA: text('Data', 'Internet'),
  CONTENT: text('Content', 'Sadržaj'),
};

export const CLASSES: Record<UsageClass, Text> = {
  NATIONAL: text('national', 'u zemlji'),
  IN_GROUP: text('within the team', 'unutar tima'),
  SUPER_NUMBER: text('to the Super broj', 'prema Super broju'),
  WEEKEND: text('weekends and holidays', 'vikendom i praznikom'),
  VOICEMAIL: text('voicemail', 'govorna pošta'),
  INTERNATIONAL: text('international', 'prema inozemstvu'),
  ROAMING: text('roaming', 'u roamingu'),
  FREE: text('emergency and toll-free numbers', 'hitne službe i besplatni brojevi'),
  VALUE_ADDED: text('value-added services', 'usluge s dodanom vrijednošću'),
  CONTENT: text('third parties', 'treće strane'),
};

export const usage = (kind: UsageKind, usageClass: UsageClass): Text =>
  joinText([KINDS[kind], CLASSES[usageClass]], ', ');

export function portion(state: AccountState, { unit, price, quantity }: TallyPortion): Text {
  const each = state.show(money(price));
  const measured = (per: number, name: string): Text =>
    joinText([numberText(money(quantity).dividedBy(per).toDecimalPlaces(4)), name, '×', each], ' ');
  switch (unit) {
    case 'SECONDS':
      return measured(60, 'min');
    case 'BYTES':
      return measured(MEGABYTE, 'MB');
    case 'MESSAGES':
      return joinText([quantity, each], ' × ');
    case 'CALLS':
      return text(en`set-up ${quantity} × ${each}`, hr`uspostava ${quantity} × ${each}`);
    case 'CENTS': {
      const total = state.show(money(price).times(quantity));
      return text(en`${total} at the provider's price`, hr`${total} po cijeni pružatelja`);
    }
  }
}
