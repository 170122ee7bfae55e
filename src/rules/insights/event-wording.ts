import type { AccountState } from '../../book/account-state';
import { tariffAt } from '../../book/contracts';
import type { AccountEvent, EventAmount, EventData, EventType } from '../../book/events';
import { numberAt } from '../../book/lines';
import { ownedUntil } from '../../book/owned';
import type { AllowanceKind } from '../../book/usage-rows';
import type { Day, Instant } from '../../values/calendar';
import { money } from '../../values/money';
import {
  amountText,
  countText,
  dayText,
  en,
  hr,
  joinText,
  periodText,
  type Phrase,
  type Text,
  text,
} from '../../values/text';

/** What happened, and to whom or what. Events that differ only in `subject` can be told together. */
export interface EventWording {
  readonly what: Text;
  readonly subject: Phrase | null;
}

type Wording<Data> = (data: Data, state: AccountState, at: Instant) => Text;

const plain = (english: string, croatian: string) => (): Text => text(english, croatian);

/** Says one thing of the event's, which `of` picks, in a sentence that has `{}` in its place. */
const telling =
  <Data>(of: (data: Data, state: AccountState) => Phrase, english: string, croatian: string) =>
  (data: Data, state: AccountState): Text => {
    const phrase = of(data, state);
    return text(
      english.replace('{}', () => en`${phrase}`),
      croatian.replace('{}', () => hr`${phrase}`),
    );
  };

const HANDED_OVER = text('(handed over)', '(prenesen)');

const shown = ({ amount, currency }: EventAmount): Text => amountText(money(amount), currency);
const amount = (data: { amount: EventAmount }): Text => shown(data.amount);
const tariff = ({ tariffCode }: { tariffCode: string }, state: AccountState): string =>
  state.prices.tariffs.get(tariffCode)?.name ?? tariffCode;
const option = ({ code }: { code: string }, state: AccountState): string =>
  state.prices.options.get(code)?.name ?? code;
const team = ({ teamId }: { teamId: string }, state: AccountState): Phrase =>
  nameOfContract(state, teamId) ?? HANDED_OVER;
const lastDay = (data: { lastDay: Day }): Text => dayText(data.lastDay);
const threshold = (data: { threshold: EventAmount }): Text => shown(data.threshold);

const onTariff =
  (english: string, croatian: string): Wording<EventData<'line.opened'>> =>
  ({ lineId }, state, at) => {
    const name = ownTariffFrom(state, lineId, at);
    return name ? text(`${english} on ${name}`, `${croatian} na tarifi ${name}`) : text(english, croatian);
  };

const handover =
  (given: Text, taken: Text): Wording<EventData<'line.transferred'>> =>
  ({ toAccountId }, { accountId }) =>
    toAccountId === accountId ? taken : given;

const signed =
  (english: string, croatian: string): Wording<EventData<'commitment.signed'>> =>
  (data) =>
    text(
      en`${english} ${data.months} months, through ${lastDay(data)}`,
      hr`${croatian} ${countText(data.months, ['', ''], ['mjesec', 'mjeseca', 'mjeseci'])}, do ${lastDay(data)}`,
    );

const ALLOWANCES: Record<AllowanceKind, Text> = {
  SECONDS: text('The included minutes are used up', 'Potrošene uključene minute'),
  MESSAGES: text('The included messages are used up', 'Potrošene uključene poruke'),
  BYTES: text('The included data is used up', 'Potrošen uključeni internet'),
  SUPER_NUMBER_SECONDS: text('The minutes to the Super broj are used up', 'Potrošene minute prema Super broju'),
  WEEKEND_SECONDS: text('The weekend minutes are used up', 'Potrošene vikend minute'),
};

const WORDINGS: { readonly [Type in EventType]: Wording<EventData<Type>> } = {
  'account.opened': plain('Account opened', 'Otvoren korisnički račun'),
  'account.imported': plain('Account imported', 'Uvezen korisnički račun'),
  'account.updated': plain('Account details changed', 'Izmijenjeni podaci korisničkog računa'),
  'account.consolidated_billing_enabled': plain('Consolidated invoice switched on', 'Uključen zbirni račun'),
  'account.consolidated_billing_disabled': plain('Consolidated invoice switched off', 'Isključen zbirni račun'),
  'line.opened': onTariff('Line opened', 'Otvoren priključak'),
  'line.updated': plain('Line details changed', 'Izmijenjeni podaci priključka'),
  'line.activated': onTariff('Line activated', 'Aktiviran priključak'),
  'line.registered': plain('Prepaid line registered', 'Registriran priključak na bonove'),
  'line.closed': plain('Line closed', 'Zatvoren priključak'),
  'line.number_changed': plain('New number given', 'Dodijeljen novi broj'),
  'line.barred': plain('Outgoing use barred', 'Zabranjen odlazni promet'),
  'line.bar_lifted': plain('Bar lifted', 'Ukinuta zabrana'),
  'line.controls_set': plain('Controls changed', 'Promijenjena ograničenja'),
  'line.spend_limit_set': plain('Spending limit set', 'Postavljena granica potrošnje'),
  'line.super_number_changed': plain('Super broj changed', 'Promijenjen Super broj'),
  'line.options_blocked': plain('Options blocked', 'Zabranjene opcije'),
  'line.options_unblocked': plain('Options allowed again', 'Ponovno dopuštene opcije'),
  'line.option_activated': telling(option, '{} switched on', 'Uključena opcija {}'),
  'line.option_deactivated': telling(option, '{} switched off', 'Isključena opcija {}'),
  'line.data_granted': telling(option, 'Data granted as {}', 'Dodijeljen internet kao {}'),
  'line.topped_up': telling(amount, 'Top-up of {}', 'Nadoplata od {}'),
  'line.recharged': telling(amount, 'Recharge of {}', 'Uplata bona od {}'),
  'line.network_policy_changed': plain('Network settings changed', 'Promijenjene postavke u mreži'),
  'line.transferred': handover(
    text('Line handed to another owner', 'Priključak prenesen drugom vlasniku'),
    text('Line taken over', 'Preuzet priključak'),
  ),
  'team.created': telling(tariff, 'Team formed on {}', 'Osnovan tim na tarifi {}'),
  'team.renamed': plain('Team renamed', 'Preimenovan tim'),
  'team.dissolved': plain('Team dissolved', 'Raspušten tim'),
  'team.member_added': telling(team, 'Added to the team {}', 'Dodano u tim {}'),
  'team.member_removed': (data, state) => {
    const removed = telling(team, 'Removed from the team {}', 'Uklonjeno iz tima {}')(data, state);
    const to = ownTariffFrom(state, data.lineId, Date.parse(data.effectiveAt));
    return to ? text(en`${removed} onto ${to}`, hr`${removed} na tarifu ${to}`) : removed;
  },
  'team.holder_changed': telling(team, 'Named holder of the team {}', 'Imenovan nositelj tima {}'),
  'contract.tariff_changed': telling(tariff, 'Tariff changed to {}', 'Tarifa promijenjena u {}'),
  'contract.suspended': plain('Contract suspended', 'Ugovor privremeno isključen'),
  'contract.resumed': plain('Contract resumed', 'Ugovor ponovno uključen'),
  'contract.terminated': plain('Contract ended', 'Ugovor raskinut'),
  'contract.transferred': handover(
    text('Contract handed to another payer', 'Ugovor prenesen drugom platitelju'),
    text('Contract taken over', 'Preuzet ugovor'),
  ),
  'change.cancelled': plain('Scheduled change cancelled', 'Otkazana zakazana promjena'),
  'change.applied': plain('Scheduled change took effect', 'Zakazana promjena stupila na snagu'),
  'commitment.signed': signed('Commitment signed for', 'Potpisana obveza na'),
  'commitment.renewed_with_hop': signed('Commitment renewed with HOP for', 'Obveza obnovljena uz HOP na'),
  'commitment.extended': signed('Commitment extended to', 'Obveza produljena na'),
  'commitment.ended': plain('Commitment ended', 'Završena obveza'),
  'device.sold': telling(
    ({ deviceCode, price }, state) =>
      joinText([state.prices.devices.get(deviceCode)?.name ?? deviceCode, shown(price)], ', '),
    'Device sold ({})',
    'Prodan uređaj ({})',
  ),
  'allowance.exhausted': ({ kind }) => ALLOWANCES[kind],
  'spend_alert.set': telling(threshold, 'Spend alert set at {}', 'Postavljeno upozorenje na {}'),
  'spend_alert.removed': telling(threshold, 'Spend alert at {} removed', 'Uklonjeno upozorenje na {}'),
  'spend_alert.fired': telling(threshold, 'Spend reached {}', 'Potrošnja je dosegnula {}'),
  'charge.posted': telling(amount, 'Charge of {} posted', 'Knjižena naknada od {}'),
  'charge.voided': telling(amount, 'Charge of {} voided', 'Stornirana naknada od {}'),
  'usage.voided': telling(
    ({ externalIds }) => externalIds.length,
    'Usage records voided: {}',
    'Stornirani zapisi potrošnje: {}',
  ),
  'invoice.issued': telling(amount, 'Invoice of {} issued', 'Izdan račun na {}'),
  'invoice.payment_recorded': telling(amount, 'Payment of {} recorded', 'Zabilježena uplata od {}'),
  'invoice.credited': telling(amount, 'Credit note of {} issued', 'Izdano odobrenje na {}'),
  'invoice.paid': telling(amount, 'Invoice of {} paid', 'Plaćen račun na {}'),
  'invoice.payment_reversed': telling(amount, '{} is due again on the invoice', 'Na računu ponovno dospijeva {}'),
  'payment.reversed': telling(amount, 'Payment of {} reversed', 'Stornirana uplata od {}'),
  'credit.refunded': telling(amount, 'Credit of {} refunded', 'Vraćena pretplata od {}'),
  'receipt.matched': telling(amount, 'Receipt of {} matched to its invoice', 'Priljev od {} povezan s računom'),
  'receipt.assigned': telling(amount, 'Receipt of {} assigned', 'Raspoređen priljev od {}'),
  'offer.created': plain('Offer made', 'Izrađena ponuda'),
  'offer.accepted': plain('Offer accepted', 'Prihvaćena ponuda'),
  'offer.withdrawn': plain('Offer withdrawn', 'Povučena ponuda'),
  'offer.expired': plain('Offer expired', 'Istekla ponuda'),
};

/** `state` is the event's account, at that time or later. */
export function wordingOf(state: AccountState, { type, data, occurredAt }: AccountEvent): EventWording {
  const what = (WORDINGS[type] as Wording<EventData>)(data, state, occurredAt);
  const from = 'effectiveAt' in data ? Date.parse(data.effectiveAt) : occurredAt;
  const day = from > occurredAt && dayText(state.calendar.dayOf(from));
  return {
    what: day ? text(en`${what}, from ${day}`, hr`${what}, od ${day}`) : what,
    subject: subjectOf(state, data, occurredAt),
  };
}

/** A team by its name, and an individual contract by its line's number. What its next owner calls it stays unseen. */
export function nameOfContract(state: AccountState, contractId: string, at: Instant = state.now): string | null {
  const contract = state.book.contracts.get(contractId);
  if (contract?.lineId) return numberKnown(state, contract.lineId, at);
  return contract && (state.owns(contractId) || state.owns(contractId, state.periodEnd)) ? contract.name : null;
}

function numberKnown(state: AccountState, lineId: string, at: Instant): string {
  return numberAt(state, lineId, Math.min(at, ownedUntil(state, lineId)));
}

/** The name of the tariff that a line got a contract of its own on, at that very instant and under this account. */
function ownTariffFrom(state: AccountState, lineId: string, at: Instant): string | null {
  const { contractId } =
    state.book.placements
      .of(lineId)
      .find((each) => each.at === at && state.book.contracts.get(each.contractId ?? '')?.lineId) ?? {};
  return contractId && state.owns(contractId, at) ? tariffAt(state, contractId, at).name : null;
}

function subjectOf(state: AccountState, data: EventData, at: Instant): Phrase | null {
  if ('phoneNumber' in data) return data.phoneNumber;
  if ('name' in data) return data.name;
  if ('title' in data) return data.title;
  if ('invoiceId' in data) return periodText(data.period);
  if ('lineId' in data && data.lineId && state.book.lines.get(data.lineId)) return numberKnown(state, data.lineId, at);
  const contractId = 'teamId' in data ? data.teamId : 'contractId' in data && data.contractId;
  return contractId ? nameOfContract(state, contractId, at) : null;
}
