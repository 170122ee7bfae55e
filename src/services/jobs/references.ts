import type { AccountState } from '../../book/account-state';
import { contractOfLine } from '../../book/lines';
import { typeOfId } from '../../store/ids';
import { isMoney } from '../../values/money';
import { type Refusal, refusal } from '../../values/refusal';
import { en, hr, type Text, text } from '../../values/text';

/** An input's field holds ids where its name ends so, as in `toTeamId` and `lineIds`. */
const ID_FIELD = /(account|line|holder|team|contract|change|alert|charge)Ids?$/i;

const KINDS: Readonly<Partial<Record<string, Text>>> = {
  account: text('an account', 'korisnički račun'),
  line: text('a line', 'priključak'),
  team: text('a team', 'tim'),
  contract: text('a contract', 'ugovor'),
  change: text('a scheduled change', 'zakazana promjena'),
  alert: text('a spend alert', 'upozorenje o potrošnji'),
  charge: text('a charge', 'naknada'),
};

/** An input, and where the request has it. */
interface PlacedInput {
  readonly input: unknown;
  readonly field: string;
}

/** `@name` or `@name.contract`, where an id goes. */
interface Reference {
  readonly written: string;
  readonly name: string;
  readonly part: string | undefined;
  /** The kind of thing that the field takes. */
  readonly wanted: string;
  readonly field: string;
}

export function isReference(id: string): boolean {
  return id.startsWith('@');
}

/** Null for a field that holds no id. */
export function kindWanted(fieldName: string): string | null {
  const kind = ID_FIELD.exec(fieldName)?.[1]?.toLowerCase() ?? null;
  return kind === 'holder' ? 'line' : kind;
}

/** `names` has every step's, and `index` is this one's place among them. */
export function judgeReferences(step: PlacedInput, names: readonly unknown[], index: number): Refusal[] {
  const refusals: Refusal[] = [];
  mapReferences(step, ({ written, name, part, field }) => {
    const [place, shown] = [names.indexOf(name), written.slice(0, 80)];
    const why =
      (place < 0 && text(`${shown} names no step.`, `${shown} ne imenuje nijedan korak.`)) ||
      (place >= index &&
        text(
          `${shown} names steps[${place}], which does not come before this one.`,
          `${shown} imenuje steps[${place}], koji ne dolazi prije ovoga.`,
        )) ||
      (part !== undefined &&
        part !== 'contract' &&
        text(`${shown} is neither @${name} nor @${name}.contract.`, `${shown} nije ni @${name} ni @${name}.contract.`));
    if (why) refusals.push(refusal({ code: 'INVALID_INPUT', message: why }, field));
    return written;
  });
  return refusals;
}

/**
 * A step's input with ids in place of its references. `objects` has the id of each earlier step's object, by the
 * step's name. Null where the step depends on one that was refused.
 */
export function resolveReferences(
  step: PlacedInput,
  objects: ReadonlyMap<string, string>,
  state: AccountState,
): { input: never; refusals: Refusal[] } | null {
  const [refusals, lost]: [Refusal[], string[]] = [[], []];
  const input = mapReferences(step, (reference) => {
    const object = objects.get(reference.name);
    const id = object === undefined ? reference.written : idOf(reference, object, state);
    if (object === undefined) lost.push(reference.name);
    if (typeof id === 'string') return id;
    refusals.push(refusal({ code: 'INVALID_INPUT', message: id }, reference.field));
    return reference.written;
  });
  return lost.length > 0 ? null : { input, refusals };
}

/** Or why it has none. */
function idOf({ written, name, part, wanted }: Reference, object: string, state: AccountState): string | Text {
  const id = part ? (contractOfLine(state, object) ?? contractOfLine(state, object, state.periodEnd)) : object;
  if (id === null || (part && typeOfId(object) !== 'line'))
    return text(`@${name} is not a line with a contract.`, `@${name} nije priključak s ugovorom.`);
  const kind = typeOfId(id) ?? '';
  if (kind === wanted || (kind === 'team' && wanted === 'contract')) return id;
  const [is, takes] = [KINDS[kind] ?? kind, KINDS[wanted] ?? wanted];
  const hint =
    kind === 'line' && wanted === 'contract' ? text(` Write @${name}.contract.`, ` Napišite @${name}.contract.`) : '';
  return text(
    en`${written} is ${is}, and this field takes ${takes}.${hint}`,
    hr`${written} je ${is}, a ovdje ide ${takes}.${hint}`,
  );
}

function mapReferences(step: PlacedInput, replace: (reference: Reference) => string): never {
  const map = (value: unknown, fieldName: string, field: string): unknown => {
    if (Array.isArray(value)) return value.map((item, index) => map(item, fieldName, `${field}.${index}`));
    if (typeof value === 'object' && value !== null && !isMoney(value))
      return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, map(part, key, `${field}.${key}`)]));
    const wanted = typeof value === 'string' && isReference(value) && kindWanted(fieldName);
    if (!wanted) return value;
    const [name = '', ...parts] = value.slice(1).split('.');
    return replace({ written: value, name, part: parts.length > 0 ? parts.join('.') : undefined, wanted, field });
  };
  return map(step.input, '', step.field) as never;
}
