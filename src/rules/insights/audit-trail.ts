import type { AccountState } from '../../book/account-state';
import type { AccountEvent, EditedField } from '../../book/events';
import { money } from '../../values/money';
import { joinText, type Phrase, text, type Text } from '../../values/text';
import { wordingOf } from './event-wording';

const FIELDS: Record<EditedField, Text> = {
  name: text('name', 'naziv'),
  vatNumber: text('VAT number', 'PDV broj'),
  address: text('address', 'adresa'),
  externalId: text('external id', 'vanjska oznaka'),
  label: text('label', 'oznaka'),
  costCentre: text('cost centre', 'mjesto troška'),
  phoneNumber: text('number', 'broj'),
  superNumber: text('Super broj', 'Super broj'),
  spendLimit: text('spending limit', 'limit potrošnje'),
  tariffCode: text('tariff', 'tarifa'),
  holder: text('holder', 'nositelj'),
  barOutgoing: text('outgoing use', 'odlazni promet'),
  barRoaming: text('roaming', 'roaming'),
  barInternational: text('international use', 'međunarodni promet'),
  barValueAdded: text('value-added services', 'usluge s dodanom vrijednošću'),
  usageLimit: text('usage limit', 'granica potrošnje'),
};

const NONE = text('none', 'ništa');
const [BARRED, ALLOWED] = [text('barred', 'zabranjeno'), text('allowed', 'dopušteno')];

/** An event in one sentence: what happened, to what, and each detail from its old value to its new. */
export function sentenceOf(state: AccountState, event: AccountEvent): Text {
  const { what, subject } = wordingOf(state, event);
  const whole = withEdits(state, subject === null ? what : joinText([what, subject], ': '), event);
  // A Croatian date, and a firm's name, may end in a full stop already.
  return text(whole.en.replace(/\.?$/, '.'), whole.hr.replace(/\.?$/, '.'));
}

export function withEdits(state: AccountState, told: Text, event: AccountEvent): Text {
  const edits = (event.edits ?? []).map(({ field, before, after }) =>
    joinText([FIELDS[field], ': ', valueOf(state, field, before), ' → ', valueOf(state, field, after)], ''),
  );
  return edits.length > 0 ? joinText([told, ' (', joinText(edits, '; '), ')'], '') : told;
}

/** The ids that an event names when it is about something. A line's own contracts count as the line. */
export function idsAbout({ book }: AccountState, id: string): string[] {
  const contractIds = book.lines.get(id) ? book.placements.of(id).flatMap(({ contractId }) => contractId ?? []) : [];
  return [id, ...new Set(contractIds.filter((contractId) => book.contracts.get(contractId)?.lineId === id))];
}

function valueOf(state: AccountState, field: EditedField, value: string | null): Phrase {
  if (value === null) return NONE;
  if (field.startsWith('bar')) return value === 'true' ? BARRED : ALLOWED;
  if (field.endsWith('Limit')) return state.show(money(value));
  return field === 'tariffCode' ? (state.prices.tariffs.get(value)?.name ?? value) : value;
}
