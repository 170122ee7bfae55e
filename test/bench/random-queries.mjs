// Random valid queries on one account, as large as the limits allow. The same seed gives the same queries.
import {
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
  parse,
} from 'graphql';
import { built } from './data.mjs';

const { judgeOperation, MOST_FIELDS } = built('graphql/limits');
const { schema } = built('graphql/schema');
const { finish } = built('values/work');

const MOST_ALIASES = 500;
const MOST_DEPTH = 12;

/** Mulberry32. */
function randomFrom(seed) {
  return () => {
    let mixed = (seed = (seed + 0x6d2b79f5) | 0);
    mixed = Math.imul(mixed ^ (mixed >>> 15), mixed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** `ids` has lists of an `account`, its `line`s and its `team`s. A draft that is past a limit is made again, smaller. */
export function randomQuery(seed, ids) {
  for (let scale = 1; ; scale *= 0.8) {
    const query = draft(randomFrom(seed), ids, scale);
    if (finish(judgeOperation({ document: parse(query) })).errors.length === 0) return query;
  }
}

function draft(random, ids, scale) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const upTo = (most) => 1 + Math.floor(random() * most);
  let aliases = 0;

  function valueOf({ name, type }) {
    const named = getNamedType(type);
    if (name === 'first') return Math.ceil(pick([250, 250, 100, 20, 3]) * scale);
    if (name === 'after' || isListType(getNullableType(type))) return undefined;
    if (isEnumType(named)) return pick(named.getValues()).name;
    if (isInputObjectType(named)) return `{${valuesOf(Object.values(named.getFields()))}}`;
    const values = {
      Int: () => upTo(12),
      Boolean: () => random() < 0.5,
      ID: () => JSON.stringify(pick(name.startsWith('team') ? ids.team : ids.line)),
      String: () => JSON.stringify(pick([`djelatnik ${upTo(999)}`, `098 ${upTo(999)}`, 'dj '.repeat(upTo(60))])),
    };
    return values[named.name]?.();
  }

  function valuesOf(inputs) {
    const isNeeded = (input) => isNonNullType(input.type) && input.defaultValue === undefined;
    const given = inputs.filter((input) => input.name === 'first' || isNeeded(input) || random() < 0.2);
    return given
      .map((input) => [input.name, valueOf(input)])
      .flatMap(([name, value]) => (value === undefined ? [] : `${name}: ${value}`))
      .join(', ');
  }

  /** With about `size` fields in all. A field that comes twice gets an alias, while there are any left. */
  function selectionOf(type, depth, size) {
    const fields = Object.values(type.getFields?.() ?? {}).filter(
      (field) => depth < MOST_DEPTH || isLeafType(getNamedType(field.type)),
    );
    const [parts, used] = [[], new Set()];
    for (let left = size; left > 0 && fields.length > 0; left--) {
      const field = pick(fields);
      if (used.has(field.name) && aliases >= MOST_ALIASES) continue;
      const alias = used.has(field.name) ? `a${++aliases}: ` : '';
      used.add(field.name);
      const [values, named] = [valuesOf(field.args), getNamedType(field.type)];
      const share = isLeafType(named)
        ? 0
        : Math.ceil(
            random() ** 2 * Math.min(left, named.name.match(/Money|Price$|PageInfo|Clause|Address/) ? 4 : left),
          );
      left -= share;
      parts.push(
        `${alias}${field.name}${values && `(${values})`}${share > 0 ? selectionOf(named, depth + 1, share) : ''}`,
      );
    }
    return ` { ${parts.join(' ') || '__typename'} }`;
  }

  const root = pick(['account', 'account', 'account', 'team', 'line', 'portfolio', 'accounts']);
  const { type, args } = schema.getQueryType().getFields()[root];
  const values = ids[root] ? `id: "${pick(ids[root])}"` : valuesOf(args.filter(({ name }) => name === 'first'));
  return `{ ${root}(${values})${selectionOf(getNamedType(type), 2, Math.ceil(MOST_FIELDS * scale))} }`;
}
