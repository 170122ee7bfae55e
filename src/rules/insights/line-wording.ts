import type { AccountState } from '../../book/account-state';
import { tariffAt } from '../../book/contracts';
import type { EventType } from '../../book/events';
import { type NetworkPolicy, NO_BARS } from '../../book/line-rows';
import type { Instant } from '../../values/calendar';
import { groupedNumber, writtenDay } from '../../values/spelling';
import { type Phrase, text, type Text } from '../../values/text';
import { editing } from './edit-wording';
import { listOf, shown, type Telling, type Wordings } from './telling';

export const LINE_WORDINGS: Wordings<Extract<EventType, `account.${string}` | `line.${string}`>> = {
  'account.opened': (_, { name }) =>
    text(`an account is opened for ${name}`, `otvara se korisnički račun na ime ${name}`),
  'account.imported': (_, { name }) =>
    text(
      `the account of ${name} is brought over from another system`,
      `iz drugog se sustava preuzima korisnički račun na ime ${name}`,
    ),
  'account.updated': editing('the details are updated', 'ažuriraju se podaci'),
  'account.erased': () => text('the personal details are erased', 'brišu se osobni podaci'),
  'account.consolidated_billing_enabled': () =>
    text('all contracts go on one consolidated invoice', 'svi ugovori prelaze na jedan zbirni račun'),
  'account.consolidated_billing_disabled': () =>
    text('each contract gets an invoice of its own', 'svaki ugovor dobiva zaseban račun'),
  'line.opened': ({ en, hr, who, state, at }, { lineId }) => {
    const on = onTariff(state, lineId, at);
    return text(en`${who} [is|are] opened${on}`, hr`[otvara|otvaraju] se ${who}${on}`);
  },
  'line.activated': ({ en, hr, who, state, at }, { lineId }) => {
    const on = onTariff(state, lineId, at);
    return text(en`${who} [is|are] activated${on}`, hr`[aktivira|aktiviraju] se ${who}${on}`);
  },
  'line.updated': editing('the details are updated', 'ažuriraju se podaci'),
  'line.registered': ({ en, hr, who }) =>
    text(en`the [user|users] of ${who} [is|are] registered`, hr`za ${who} registrira se korisnik`),
  'line.closed': ({ en, hr, who }) => text(en`${who} [closes|close]`, hr`[zatvara|zatvaraju] se ${who}`),
  'line.number_changed': ({ en, hr, who, edits }, { phoneNumber }) => {
    const number = edits.length > 0 ? ` ${groupedNumber(phoneNumber)}` : '';
    return text(
      en`${who} [gets|get] ${number ? 'the' : 'a'} new number${number}`,
      hr`${who} [dobiva|dobivaju] novi broj${number}`,
    );
  },
  'line.barred': ({ en, hr, who }) =>
    text(en`the operator bars outgoing use on ${who}`, hr`operator zabranjuje odlazni promet za ${who}`),
  'line.bar_lifted': ({ en, hr, who }) =>
    text(en`the operator lifts its bar on ${who}`, hr`operator ukida svoju zabranu za ${who}`),
  'line.controls_set': editing('the bars and the usage limit are set', 'postavljaju se zabrane i granica potrošnje'),
  'line.spend_limit_set': editing('the spending limit is set', 'postavlja se limit potrošnje'),
  'line.super_number_changed': editing('the Super broj changes', 'mijenja se Super broj'),
  'line.options_blocked': ({ en, hr, who }) =>
    text(en`${who} can no longer switch on options`, hr`${who} više ne [može|mogu] uključivati opcije`),
  'line.options_unblocked': ({ en, hr, who }) =>
    text(en`${who} can switch on options again`, hr`${who} ponovno [može|mogu] uključivati opcije`),
  'line.option_activated': (telling, { code, endsAt }) => {
    const { en, hr, who, state } = telling;
    const [name, valid] = [optionName(state, code), validUntil(telling, endsAt)];
    return text(en`${who} [gets|get] the option ${name}${valid}`, hr`${who} [dobiva|dobivaju] opciju ${name}${valid}`);
  },
  'line.option_deactivated': (telling, { code, endsAt }) => {
    const { en, hr, who, state } = telling;
    const [name, day] = [optionName(state, code), lastDay(telling, endsAt)];
    return day
      ? text(en`the option ${name} ends for ${who} after ${day}`, hr`za ${who} opcija ${name} prestaje nakon ${day}`)
      : text(en`the option ${name} ends for ${who}`, hr`za ${who} prestaje opcija ${name}`);
  },
  'line.data_granted': (telling, { endsAt }) => {
    const [{ en, hr, who }, valid] = [telling, validUntil(telling, endsAt)];
    return text(en`${who} [gets|get] extra data${valid}`, hr`${who} [dobiva|dobivaju] dodatni internet${valid}`);
  },
  'line.topped_up': ({ en, hr, who }, { amount }) =>
    text(
      en`${who} [gets|get] a top-up of ${shown(amount)}< each>`,
      hr`${who} [dobiva|dobivaju] nadoplatu od <po >${shown(amount)}`,
    ),
  'line.recharged': ({ en, hr, who }, { amount }) =>
    text(
      en`${who} [is|are] recharged with ${shown(amount)}< each>`,
      hr`na ${who} uplaćuje se bon od <po >${shown(amount)}`,
    ),
  'line.network_policy_changed': ({ en, hr, who }, { policy }) => {
    const limits = limitsOf({ ...NO_BARS, ...policy });
    return limits.length > 0
      ? text(en`the network applies ${listOf(limits)} to ${who}`, hr`mreža za ${who} primjenjuje ${listOf(limits)}`)
      : text(en`the network puts no restrictions on ${who}`, hr`mreža za ${who} ne primjenjuje ograničenja`);
  },
  'line.transferred': ({ en, hr, who, state }, { toAccountId }) =>
    toAccountId === state.accountId
      ? text(en`${who} [comes|come] over from another owner`, hr`od drugog se vlasnika [preuzima|preuzimaju] ${who}`)
      : text(en`${who} [passes|pass] to another owner`, hr`${who} [prelazi|prelaze] drugom vlasniku`),
};

/** The name of the tariff that a line got a contract of its own on, at that very instant and under this account. */
export function ownTariffFrom(state: AccountState, lineId: string, at: Instant): string | null {
  const { contractId } =
    state.book.placements
      .of(lineId)
      .find((each) => each.at === at && state.book.contracts.get(each.contractId ?? '')?.lineId) ?? {};
  return contractId && state.owns(contractId, at) ? tariffAt(state, contractId, at).name : null;
}

function onTariff(state: AccountState, lineId: string, at: Instant): Phrase {
  const name = ownTariffFrom(state, lineId, at);
  return name ? text(` on ${name}`, ` na tarifi ${name}`) : '';
}

function optionName(state: AccountState, code: string): string {
  return state.prices.options.get(code)?.name ?? code;
}

/** Null where there is no end, or it has come. */
function lastDay({ state, at }: Telling, endsAt: string | null): Text | null {
  return endsAt && Date.parse(endsAt) > at ? writtenDay(state.calendar.dayOf(Date.parse(endsAt) - 1)) : null;
}

function validUntil(telling: Telling, endsAt: string | null): Phrase {
  const day = lastDay(telling, endsAt);
  return day ? text(`, valid until ${day.en}`, `, s rokom do ${day.hr}`) : '';
}

function limitsOf(policy: NetworkPolicy): Text[] {
  const { speedLimitKbps: speed, maxCallSeconds: seconds } = policy;
  const length = seconds && (seconds % 60 === 0 ? `${seconds / 60} min` : `${seconds} s`);
  return [
    policy.outgoingBarred && text('a bar on outgoing use', 'zabranu odlaznog prometa'),
    policy.roamingBarred && text('a bar on roaming', 'zabranu roaminga'),
    policy.internationalBarred && text('a bar on international use', 'zabranu međunarodnog prometa'),
    policy.valueAddedBarred && text('a bar on value-added services', 'zabranu usluga s dodanom vrijednošću'),
    speed !== null && text(`a speed limit of ${speed} kbit/s`, `ograničenje brzine na ${speed} kbit/s`),
    length !== null && text(`a limit of ${length} a call`, `ograničenje poziva na ${length}`),
    policy.safeSurfing && text('safe surfing', 'sigurno surfanje'),
  ].filter((limit) => limit !== false);
}
