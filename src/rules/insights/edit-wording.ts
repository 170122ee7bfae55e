import type { AccountState } from '../../book/account-state';
import type { Edit, EditedField } from '../../book/events';
import { money } from '../../values/money';
import { groupedNumber } from '../../values/spelling';
import { en, hr, type Phrase, text, type Text } from '../../values/text';
import { listOf, quoted, sumText, type Telling } from './telling';

const FIELDS: Record<EditedField, Text> = {
  name: text('the name', 'naziv'),
  vatNumber: text('the VAT number', 'PDV broj'),
  address: text('the address', 'adresa'),
  externalId: text('the external id', 'vanjska oznaka'),
  label: text('the label', 'oznaka'),
  costCentre: text('the cost centre', 'mjesto troška'),
  phoneNumber: text('the number', 'broj'),
  superNumber: text('the Super broj', 'Super broj'),
  spendLimit: text('the spending limit', 'limit potrošnje'),
  tariffCode: text('the tariff', 'tarifa'),
  holder: text('the holder', 'nositelj'),
  barOutgoing: text('outgoing use', 'odlazni promet'),
  barRoaming: text('roaming', 'roaming'),
  barInternational: text('international use', 'međunarodni promet'),
  barValueAdded: text('the use of value-added services', 'korištenje usluga s dodanom vrijednošću'),
  usageLimit: text('the usage limit', 'granica potrošnje'),
};

/** Tells each detail with its values. An event that has no edits, as none of release 1.0 has, is told in general. */
export function editing(english: string, croatian: string): (telling: Telling) => Text {
  return ({ who, edits, state }) => {
    const what = edits.length > 0 ? listOf(edits.map((edit) => clauseOf(state, edit))) : text(english, croatian);
    return text(en`for ${who}, ${what}`, hr`za ${who} ${what}`);
  };
}

function clauseOf(state: AccountState, { field, before, after }: Edit): Text {
  const name = FIELDS[field];
  if (field.startsWith('bar')) {
    return after === 'true'
      ? text(en`${name} is barred`, hr`zabranjuje se ${name}`)
      : text(en`${name} is allowed again`, hr`ponovno se dopušta ${name}`);
  }
  const isAmount = field.endsWith('Limit');
  const written = (value: string | null): Phrase => {
    if (value === null) return '';
    if (isAmount) return sumText(money(value), state.account.currency);
    return field === 'superNumber' ? groupedNumber(value) : quoted(value);
  };
  const [from, to] = [written(before), written(after)];
  const of = isAmount ? text(' of', ' od') : '';
  if (after === null) return text(en`${name}${of} ${from} is removed`, hr`uklanja se ${name}${of} ${from}`);
  if (before === null) return text(en`${name} is set to ${to}`, hr`postavlja se ${name}${of} ${to}`);
  return text(
    en`${name} changes from ${from} to ${to}`,
    isAmount ? hr`mijenja se ${name} s iznosa ${from} na ${to}` : hr`mijenja se ${name} iz ${from} u ${to}`,
  );
}
