import type { AccountState } from '../../book/account-state';
import type { ChangeKind } from '../../book/contract-rows';
import type { EventData, EventType } from '../../book/events';
import { placementAt } from '../../book/lines';
import type { AllowanceKind } from '../../book/usage-rows';
import { addPeriods, type Period } from '../../values/calendar';
import { groupedNumber, writtenDay, writtenMonth } from '../../values/spelling';
import { countText, type Phrase, text, type Text } from '../../values/text';
import { totalTogether } from '../../values/vat';
import { instalmentIn } from '../commitments/instalments';
import { ownTariffFrom } from './line-wording';
import { lineSubject, nameOf, nameOfContract } from './subjects';
import { shown, sumText, type Telling, type Wordings } from './telling';

type About = 'team' | 'contract' | 'change' | 'commitment' | 'device' | 'allowance';

const ALLOWANCES: Record<AllowanceKind, Text> = {
  SECONDS: text('included minutes', 'uključene minute'),
  MESSAGES: text('included messages', 'uključene poruke'),
  BYTES: text('included data', 'uključeni internet'),
  SUPER_NUMBER_SECONDS: text('minutes to the Super broj', 'minute prema Super broju'),
  WEEKEND_SECONDS: text('weekend minutes', 'vikend minute'),
};

export const CONTRACT_WORDINGS: Wordings<Extract<EventType, `${About}.${string}`>> = {
  'team.created': ({ en, hr, who, state }, { tariffCode }) => {
    const tariff = tariffName(state, tariffCode);
    return text(en`${who} [is|are] formed on ${tariff}`, hr`[osniva|osnivaju] se ${who} na tarifi ${tariff}`);
  },
  'team.renamed': ({ en, hr, who, edits: [edit] }) =>
    edit?.before && edit.after
      ? text(
          `the team ${edit.before} changes its name to ${edit.after}`,
          `tim ${edit.before} mijenja naziv u ${edit.after}`,
        )
      : text(en`${who} [is|are] renamed`, hr`${who} [mijenja|mijenjaju] naziv`),
  'team.dissolved': ({ en, hr, who }) =>
    text(en`${who} [dissolves|dissolve]`, hr`${who} [prestaje|prestaju] postojati`),
  'team.member_added': ({ en, hr, who, state }, { teamId }) => {
    const { team } = teamIn(state, teamId);
    return text(en`${who} [joins|join] ${team}`, hr`${who} [ulazi|ulaze] u ${team}`);
  },
  'team.member_removed': ({ en, hr, who, state }, { teamId, lineId, effectiveAt }) => {
    const [{ ofTeam }, tariff] = [teamIn(state, teamId), ownTariffFrom(state, lineId, Date.parse(effectiveAt))];
    const closing = placementAt(state, lineId, Date.parse(effectiveAt))?.closed
      ? text(en` and [closes|close] for good`, hr` i trajno se [zatvara|zatvaraju]`)
      : '';
    const onto = tariff
      ? text(en` and [moves|move] to ${tariff}`, hr` i [prelazi|prelaze] na tarifu ${tariff}`)
      : closing;
    return text(en`${who} [leaves|leave] ${ofTeam}${onto}`, hr`${who} [izlazi|izlaze] iz ${ofTeam}${onto}`);
  },
  'team.holder_changed': ({ en, hr, who, state, edits: [edit] }, { teamId }) => {
    const [{ ofTeam }, former] = [teamIn(state, teamId), edit?.before && groupedNumber(edit.before)];
    const instead = former ? text(` in place of ${former}`, ` umjesto priključka ${former}`) : '';
    return text(
      en`${who} [becomes|become] the holder of ${ofTeam}${instead}`,
      hr`${who} [postaje|postaju] nositelj ${ofTeam}${instead}`,
    );
  },
  'contract.tariff_changed': ({ en, hr, who, state, edits: [edit] }, { tariffCode }) => {
    const [former, to] = [edit?.before && tariffName(state, edit.before), tariffName(state, tariffCode)];
    const from = former ? text(` from ${former}`, ` s tarife ${former}`) : '';
    return text(en`${who} [moves|move]${from} to ${to}`, hr`${who} [prelazi|prelaze]${from} na tarifu ${to}`);
  },
  'contract.suspended': ({ en, hr, who }) =>
    text(en`${who} [is|are] suspended`, hr`privremeno se [isključuje|isključuju] ${who}`),
  'contract.resumed': ({ en, hr, who }) =>
    text(en`${who} [returns|return] to service`, hr`ponovno se [uključuje|uključuju] ${who}`),
  'contract.terminated': ({ en, hr, who }) =>
    text(en`the [contract|contracts] of ${who} [ends|end]`, hr`ugovor za ${who} prestaje`),
  'contract.transferred': ({ en, hr, who, state }, { toAccountId }) =>
    toAccountId === state.accountId
      ? text(en`${who} [comes|come] over from another payer`, hr`od drugog se platitelja [preuzima|preuzimaju] ${who}`)
      : text(en`${who} [passes|pass] to another payer`, hr`${who} [prelazi|prelaze] drugom platitelju`),
  'change.cancelled': (telling, data) => {
    const { en, hr, who, state, before } = telling;
    const [change, day] = [changeOf(telling, data), writtenDay(state.calendar.dayOf(Date.parse(data.effectiveAt)))];
    const { gross } = totalTogether(before?.book.charges.of(data.changeId) ?? []);
    const fees = sumText(gross, state.account.currency);
    const spared = gross.isZero()
      ? ''
      : text(en`, and ${fees}< each> will not be charged`, hr`, pa se neće naplatiti <po >${fees}`);
    const planned = data.kind === 'REPLACEMENT' ? 'zakazana' : 'zakazan';
    return text(
      en`for ${who}, ${change} planned for ${day} is cancelled${spared}`,
      hr`za ${who} otkazuje se ${change} ${planned} za ${day}${spared}`,
    );
  },
  'change.applied': (telling, data) => {
    const [{ en, hr, who }, change] = [telling, changeOf(telling, data)];
    return text(en`for ${who}, ${change} takes effect`, hr`za ${who} stupa na snagu ${change}`);
  },
  'commitment.signed': ({ en, hr, who }, data) =>
    text(
      en`${who} [takes|take] on a commitment of ${termOf(data)}`,
      hr`${who} [preuzima|preuzimaju] ugovornu obvezu na ${termOf(data)}`,
    ),
  'commitment.renewed_with_hop': ({ en, hr, who }, data) =>
    text(
      en`${who} [renews its commitment|renew their commitments] with HOP for ${termOf(data)}`,
      hr`${who} uz HOP [obnavlja|obnavljaju] ugovornu obvezu na ${termOf(data)}`,
    ),
  'commitment.extended': ({ en, hr, who }, data) =>
    text(
      en`${who} [extends its commitment|extend their commitments] to ${termOf(data)}`,
      hr`${who} [produljuje|produljuju] ugovornu obvezu na ${termOf(data)}`,
    ),
  'commitment.ended': ({ en, hr, who }) =>
    text(en`the [commitment|commitments] of ${who} [ends|end]`, hr`za ${who} prestaje ugovorna obveza`),
  'device.sold': (telling, sale) => {
    const { en, hr, who, state } = telling;
    const { deviceCode, price } = sale;
    const device = state.prices.devices.get(deviceCode);
    const [name, vat] = [
      device?.name ?? deviceCode,
      device?.price.includesVat === false ? text(' before VAT', ' bez PDV-a') : '',
    ];
    const paid = instalmentsOf(telling, sale, name);
    return text(
      en`${who} [gets|get] the device ${name} for ${shown(price)}< each>${vat}${paid}`,
      hr`${who} [dobiva|dobivaju] uređaj ${name} po cijeni od ${shown(price)}${vat}${paid}`,
    );
  },
  'allowance.exhausted': ({ en, hr, who }, { kind, period }) =>
    text(
      en`${who} [uses|use] up the ${ALLOWANCES[kind]} for ${writtenMonth(period)}`,
      hr`${who} do kraja [iskorištava|iskorištavaju] ${ALLOWANCES[kind]} za ${writtenMonth(period)}`,
    ),
};

function tariffName(state: AccountState, code: string): string {
  return state.prices.tariffs.get(code)?.name ?? code;
}

/** The event does not say how a device is paid, so only a request can tell: by the plan that it made. */
function instalmentsOf({ state, before }: Telling, sale: EventData<'device.sold'>, name: string): Phrase {
  const plan = state.book.commitments
    .of(sale.contractId)
    .flatMap(({ id }) => state.book.instalmentPlans.of(id))
    .find(({ id, deviceName }) => deviceName === name && !before?.book.instalmentPlans.get(id));
  if (!before || !plan || (sale.lineId ?? plan.lineId) !== plan.lineId) return '';
  // Two events would then read alike, and only one of them is the plan's.
  const isAlsoBoughtOutright = state.book.charges
    .all()
    .some(
      ({ id, lineId, description }) =>
        lineId === sale.lineId && description.en === name && !before.book.charges.get(id),
    );
  if (isAlsoBoughtOutright) return '';
  const amountIn = (period: Period): Text => sumText(instalmentIn(plan, period), state.account.currency);
  const [each, last] = [amountIn(plan.firstPeriod), amountIn(addPeriods(plan.firstPeriod, plan.months - 1))];
  const count = countText(plan.months, ['instalment', 'instalments'], ['obroku', 'obroka', 'obroka']);
  const odd = last.en === each.en ? text('', '') : text(` (the last is ${last.en})`, ` (posljednji je ${last.hr})`);
  return text(`, in ${count.en} of ${each.en}${odd.en}`, `, u ${count.hr} po ${each.hr}${odd.hr}`);
}

/** `ofTeam` is the Croatian genitive. */
function teamIn(state: AccountState, teamId: string): { team: Text; ofTeam: Text } {
  const name = nameOfContract(state, teamId);
  return name === null
    ? { team: text('a former team', 'nekadašnji tim'), ofTeam: text('a former team', 'nekadašnjeg tima') }
    : { team: text(`the team ${name}`, `tim ${name}`), ofTeam: text(`the team ${name}`, `tima ${name}`) };
}

function termOf({ months, firstDay, lastDay }: EventData<'commitment.signed'>): Text {
  const length = countText(months, ['month', 'months'], ['mjesec', 'mjeseca', 'mjeseci']);
  const [from, to] = [writtenDay(firstDay), writtenDay(lastDay)];
  return text(`${length.en}, from ${from.en} to ${to.en}`, `${length.hr}, od ${from.hr} do ${to.hr}`);
}

/** The event has only its kind. Its tariff or its line is known while the book still holds it. */
function changeOf({ state, before, at }: Telling, { changeId, contractId, kind }: EventData<'change.applied'>): Text {
  const code = before?.book.tariffs.of(changeId).find((entry) => entry.contractId === contractId)?.tariffCode;
  const moved = before?.book.placements
    .of(changeId)
    .find(({ teamId }) => (teamId === contractId) === (kind === 'JOIN'));
  const name = moved && nameOf(lineSubject(state, moved.lineId, at));
  const line = name ? text(`the line ${name}`, `priključka ${name}`) : text('a line', 'priključka');
  const tariff = code && tariffName(state, code);
  const changes: Record<ChangeKind, Text> = {
    TARIFF_CHANGE: tariff
      ? text(`the move to ${tariff}`, `prelazak na tarifu ${tariff}`)
      : text('the change of tariff', 'prelazak na drugu tarifu'),
    JOIN: text(`the addition of ${line.en}`, `ulazak ${line.hr}`),
    REMOVAL: text(`the removal of ${line.en}`, `izlazak ${line.hr}`),
    REPLACEMENT: text(`the replacement of ${line.en}`, `zamjena ${line.hr}`),
    MOVE: text(`the move of ${line.en} to another team`, `prelazak ${line.hr} u drugi tim`),
    DISSOLUTION: text('the dissolution', 'prestanak'),
    TERMINATION: text('the termination of the contract', 'raskid ugovora'),
    TRANSFER: text('the transfer to another payer', 'prijenos na drugog platitelja'),
  };
  return changes[kind as ChangeKind];
}
