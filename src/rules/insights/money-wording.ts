import type { EventAmount, EventType } from '../../book/events';
import type { Day } from '../../values/calendar';
import { type Currency, money, type Money } from '../../values/money';
import { writtenDay, writtenMonth } from '../../values/spelling';
import { countText, en, hr, type Phrase, text, type Text } from '../../values/text';
import { asSentence, quoted, shown, sumText, type Wordings } from './telling';

type About = 'spend_alert' | 'charge' | 'usage' | 'invoice' | 'payment' | 'credit' | 'receipt' | 'offer';

export const MONEY_WORDINGS: Wordings<Extract<EventType, `${About}.${string}`>> = {
  'spend_alert.set': ({ who }, { threshold }) =>
    text(
      en`a spend alert at ${shown(threshold)} is set for ${who}`,
      hr`za ${who} postavlja se upozorenje na potrošnju od ${shown(threshold)}`,
    ),
  'spend_alert.removed': ({ who }, { threshold }) =>
    text(
      en`the spend alert at ${shown(threshold)} is removed for ${who}`,
      hr`za ${who} uklanja se upozorenje na potrošnju od ${shown(threshold)}`,
    ),
  'spend_alert.fired': ({ who }, { threshold, period }) =>
    text(
      en`spending on ${who} in ${writtenMonth(period)} reaches the alert at ${shown(threshold)}`,
      hr`za ${who} potrošnja za ${writtenMonth(period)} doseže prag upozorenja od ${shown(threshold)}`,
    ),
  'charge.posted': ({ en, hr, who }, { kind, amount }) =>
    kind === 'LATE_INTEREST'
      ? text(
          en`${who} [is|are] charged ${shown(amount)}< each> in late interest`,
          hr`za ${who} obračunava se zatezna kamata od <po >${shown(amount)}`,
        )
      : text(
          en`${who} [gets|get] a one-off charge of ${shown(amount)}< each>`,
          hr`za ${who} obračunava se jednokratna naknada od <po >${shown(amount)}`,
        ),
  'charge.voided': ({ who }, { amount, reason }) =>
    text(
      en`a charge of ${shown(amount)} for ${who} is taken off the current bill${because(reason)}`,
      hr`za ${who} stornira se stavka od ${shown(amount)} na tekućem računu${because(reason)}`,
    ),
  'usage.voided': (_, { externalIds, cost, reason }) => {
    const records = countText(externalIds.length, ['record', 'records'], ['zapis', 'zapisa', 'zapisa']);
    return text(
      en`usage worth ${shown(cost)} (${records}) is voided${because(reason)}`,
      hr`stornira se potrošnja u iznosu od ${shown(cost)} (${records})${because(reason)}`,
    );
  },
  'invoice.issued': (_, { amount, period }) =>
    text(
      en`an invoice of ${shown(amount)} is issued for ${writtenMonth(period)}`,
      hr`izdaje se račun za ${writtenMonth(period)} na iznos od ${shown(amount)}`,
    ),
  'invoice.payment_recorded': (_, { amount, period, amountDue }) =>
    text(
      en`a payment of ${shown(amount)} goes to the invoice for ${writtenMonth(period)}${leaving(amountDue)}`,
      hr`na račun za ${writtenMonth(period)} knjiži se uplata od ${shown(amount)}${leaving(amountDue)}`,
    ),
  'invoice.credited': (_, { amount, period, amountDue }) =>
    text(
      en`a credit note takes ${shown(amount)} off the invoice for ${writtenMonth(period)}${leaving(amountDue)}`,
      hr`račun za ${writtenMonth(period)} umanjuje se odobrenjem od ${shown(amount)}${leaving(amountDue)}`,
    ),
  'invoice.paid': (_, { amount, period }) =>
    text(
      en`the invoice of ${shown(amount)} for ${writtenMonth(period)} is settled in full`,
      hr`račun za ${writtenMonth(period)} na iznos od ${shown(amount)} podmiruje se u cijelosti`,
    ),
  'invoice.payment_reversed': (_, { amount, period }) =>
    text(
      en`${shown(amount)} falls due again on the invoice for ${writtenMonth(period)}`,
      hr`po računu za ${writtenMonth(period)} ponovno dospijeva ${shown(amount)}`,
    ),
  'payment.reversed': (_, { amount, reason }) =>
    text(
      en`a payment of ${shown(amount)} is reversed${because(reason)}`,
      hr`stornira se uplata od ${shown(amount)}${because(reason)}`,
    ),
  'credit.refunded': (_, { amount }) =>
    text(
      en`${shown(amount)} of the account's credit is refunded`,
      hr`korisniku se vraća ${shown(amount)} iz pretplate`,
    ),
  'receipt.matched': (_, { amount, receivedOn }) => {
    const receipt = receiptOf(shown(amount), receivedOn);
    return text(en`${receipt} is matched to its invoice`, hr`${receipt} povezuje se s računom`);
  },
  'receipt.assigned': (_, { amount, receivedOn }) => {
    const receipt = receiptOf(shown(amount), receivedOn);
    return text(en`${receipt} is credited to the account`, hr`${receipt} knjiži se u korist korisničkog računa`);
  },
  'offer.created': (_, { title, validThrough }) =>
    text(
      en`the offer ${quoted(title)} is made, valid until ${writtenDay(validThrough)}`,
      hr`izrađuje se ponuda ${quoted(title)}, koja vrijedi do ${writtenDay(validThrough)}`,
    ),
  'offer.accepted': (_, { title }) =>
    text(en`the offer ${quoted(title)} is accepted`, hr`prihvaća se ponuda ${quoted(title)}`),
  'offer.withdrawn': (_, { title }) => withdrawalOf(title),
  'offer.expired': (_, { title }) => text(en`the offer ${quoted(title)} expires`, hr`istječe ponuda ${quoted(title)}`),
};

/** Also for an offer to a prospect, which has no account to raise an event on. */
export function withdrawalOf(title: string): Text {
  return asSentence(text(en`the offer ${quoted(title)} is withdrawn`, hr`povlači se ponuda ${quoted(title)}`));
}

/** It belongs to no account, so it raises no event. */
export function unmatchedReceipt(amount: Money, currency: Currency, receivedOn: Day): Text {
  const receipt = receiptOf(sumText(amount, currency), receivedOn);
  return asSentence(text(en`${receipt} is recorded as unmatched`, hr`${receipt} bilježi se kao neraspoređen`));
}

export function dismissedReceipt(amount: Money, currency: Currency, receivedOn: Day): Text {
  const receipt = receiptOf(sumText(amount, currency), receivedOn);
  return asSentence(text(en`${receipt} is dismissed`, hr`${receipt} odbacuje se`));
}

function receiptOf(amount: Text, receivedOn: Day): Text {
  const day = writtenDay(receivedOn);
  return text(en`a bank transfer of ${amount} received on ${day}`, hr`priljev od ${amount} primljen ${day}`);
}

function because(reason: string): Text {
  return text(en`, with the reason ${quoted(reason)}`, hr`, uz obrazloženje ${quoted(reason)}`);
}

function leaving(due: EventAmount): Phrase {
  if (money(due.amount).isZero()) return '';
  return text(en`, which leaves ${shown(due)} to pay`, hr`, pa ostaje dug od ${shown(due)}`);
}
