import {
  getNamedType,
  getNullableType,
  isAbstractType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
} from 'graphql';
import { schema } from '../../src/graphql/schema';

const SAMPLES = {
  Int: 12,
  SafeInt: 1,
  Decimal: '1',
  Boolean: true,
  DateTime: '2026-02-10T08:00:00Z',
  Date: '2026-02-10',
  YearMonth: '2026-01',
};

export const ROOT_FIELDS = [schema.getQueryType(), schema.getMutationType()].flatMap((type) =>
  Object.values(type.getFields()).map((field) => ({ field, operation: type.name.toLowerCase() })),
);

/** An operation on one root field, with every required value filled in and every id naming something of the scene. */
export function operationOn({ field, operation }, values) {
  const args = field.args.filter(({ type }) => isNonNullType(type));
  const variables = Object.fromEntries(
    args.map(({ name, type }) => [name, sampleOf(type, name === 'id' ? field.name : name, values)]),
  );
  const [declared, passed] = [
    args.map(({ name, type }) => `$${name}: ${type}`),
    args.map(({ name }) => `${name}: $${name}`),
  ];
  const parenthesised = (list) => (list.length > 0 ? `(${list.join(', ')})` : '');
  return [
    `${operation} ${parenthesised(declared)} { ${field.name}${parenthesised(passed)} ${selectionOf(field.type, 2)} }`,
    variables,
  ];
}

function sampleOf(type, name, values) {
  const inner = getNullableType(type);
  if (isListType(inner)) return [sampleOf(inner.ofType, name.replace(/s$/, ''), values)];
  if (name in values) return values[name];
  if (isEnumType(inner)) return inner.getValues()[0].name;
  if (isInputObjectType(inner)) {
    const required = Object.values(inner.getFields()).filter(
      (part) => isNonNullType(part.type) && part.defaultValue === undefined,
    );
    return Object.fromEntries(required.map((part) => [part.name, sampleOf(part.type, part.name, values)]));
  }
  if (inner.name !== 'ID') return SAMPLES[inner.name] ?? 'text';
  const id = values.ids[name.replace(/Id$/, '')];
  if (!id) throw new Error(`The scene has nothing to give for ${name}.`);
  return id;
}

/** Every scalar, and the same of every object down to a depth. */
function selectionOf(type, depth) {
  const named = getNamedType(type);
  if (isLeafType(named)) return '';
  const fields = Object.values(named.getFields?.() ?? {}).filter(
    (field) =>
      !field.args.some((arg) => isNonNullType(arg.type) && arg.defaultValue === undefined) &&
      (depth > 1 || isLeafType(getNamedType(field.type))),
  );
  return `{ ${isAbstractType(named) || fields.length === 0 ? '__typename' : ''} ${fields.map((field) => `${field.name} ${selectionOf(field.type, field.name === 'nodes' ? depth : depth - 1)}`).join(' ')} }`;
}
