// All that the older schema lets a caller ask, and where two sets of answers differ.
import { older } from './releases.mjs';

const { getNamedType, isAbstractType, isLeafType, isRequiredArgument } = older('node_modules/graphql');
const { schema } = older('dist/src/graphql/schema');

const isNode = (type) => type.getInterfaces?.().some(({ name }) => name === 'Node');
/** They hold the server's address or the real time, or say nothing to a client. */
const UNSTEADY = /Url$|^(edges|endCursor|startCursor|deliveries)$/;

/** Every field of every object that the caller reaches, as `{'Type id': {field: answer}}`. */
export async function everything(api, period) {
  const samples = { YearMonth: JSON.stringify(period) };
  const answers = {};
  const waiting = new Map([['', 'Query']]);
  for (const [id, typeName] of waiting) {
    const own = (answers[`${typeName} ${id}`] = {});
    const fields = fieldsOf(schema.getType(typeName), samples, []);
    while (fields.length > 0) {
      let selection = '';
      while (fields.length > 0 && selection.length < 4000) selection += ` ${fields.shift()}`;
      const query = id ? `{ node(id: "${id}") { ... on ${typeName} { ${selection} } } }` : `{ ${selection} }`;
      const { data, errors = [] } = await api.request(query);
      if (data === undefined) throw new Error(`${JSON.stringify(errors)}\nin ${query}`);
      Object.assign(own, id ? data?.node : data);
      for (const { path, extensions } of errors) own[`error at ${path.join('.')}`] = extensions.code;
    }
    JSON.stringify(own, (_key, value) => {
      if (value?.nodeId && !waiting.has(value.nodeId)) waiting.set(value.nodeId, value.__typename);
      return value;
    });
  }
  return answers;
}

export function selectionOf(typeName) {
  return fieldsOf(schema.getType(typeName), {}, []).join(' ');
}

function fieldsOf(type, samples, above) {
  return Object.values(type.getFields()).flatMap(({ name, args, type: wrapped }) => {
    const given = args.filter(isRequiredArgument).map((arg) => [arg.name, samples[getNamedType(arg.type).name]]);
    if (args.some((arg) => arg.name === 'first')) given.push(['first', above.length === 0 ? 250 : 20]);
    const inner = getNamedType(wrapped);
    if (UNSTEADY.test(name) || given.some(([, value]) => !value) || above.includes(inner) || above.length > 7)
      return [];
    const call = given.length > 0 ? `${name}(${given.map((pair) => pair.join(': '))})` : name;
    return isLeafType(inner) ? call : `${call} { ${within(inner, samples, [...above, inner])} }`;
  });
}

/** An object with an id is only named, and asked about by itself. Events are too many for that. */
function within(type, samples, above) {
  if (isNode(type) && type.name !== 'Event') return '__typename nodeId: id';
  if (!isAbstractType(type)) return ['__typename', ...fieldsOf(type, samples, above)].join(' ');
  // The aliases keep fields of one name and different types apart.
  const apart = (each) => fieldsOf(each, samples, above).map((field) => `${each.name}_${/\w+/.exec(field)}: ${field}`);
  return schema
    .getPossibleTypes(type)
    .map((each) => `... on ${each.name} { ${apart(each).join(' ')} }`)
    .join(' ');
}

/** Each value that differs, as `{path, before, after}`. */
export function* differences(before, after, path = '') {
  const comparable = [before, after].every((value) => typeof value === 'object' && value !== null);
  if (comparable && before.length === after.length) {
    for (const key of new Set([...Object.keys(before), ...Object.keys(after)]))
      yield* differences(before[key], after[key], `${path}/${key}`);
  } else if (before !== after) yield { path, before, after };
}

export function countValues(value) {
  if (typeof value !== 'object' || value === null) return 1;
  return Object.values(value).reduce((sum, part) => sum + countValues(part), 0);
}
