import { readdirSync, readFileSync } from 'node:fs';
import { buildSchema, findBreakingChanges, isEnumType, isIntrospectionType, isSpecifiedScalarType } from 'graphql';
import { schema, schemaText } from '../../src/graphql/schema';
import { enforcePermissions } from '../../src/graphql/toolkit/permissions';

test('the committed schema is the one that the code builds: `npm run schema` rewrites it', () => {
  expect(readFileSync('schema/timski.graphql', 'utf8')).toBe(schemaText());
});

const RELEASED = readdirSync('test/released').filter((file) => file.endsWith('.graphql'));

test.each(RELEASED)('nothing that was released in %s has been taken away or narrowed', (file) => {
  const released = buildSchema(readFileSync(`test/released/${file}`, 'utf8'));

  expect(findBreakingChanges(released, schema).map(({ description }) => description)).toEqual([]);
});

test('every type, field, argument and enum value has a description', () => {
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  const types = Object.values(schema.getTypeMap()).filter(
    (type) => !isIntrospectionType(type) && !isSpecifiedScalarType(type),
  );
  const parts = types.flatMap((type) => {
    const members = isEnumType(type) ? type.getValues() : Object.values(type.getFields?.() ?? {});
    const named = members.flatMap((member) =>
      [member, ...(member.args ?? [])].map((part) => [`${type.name}.${member.name} ${part.name}`, part]),
    );
    return roots.includes(type) ? named : [[type.name, type], ...named];
  });

  expect(parts.length).toBeGreaterThan(800);
  expect(parts.filter(([, { description }]) => !description).map(([name]) => name)).toEqual([]);
});

test('a schema with a root field that declares no permission is not built', () => {
  expect(() => enforcePermissions(buildSchema('type Query { everything: String }'))).toThrow(
    'Query.everything declares no permission',
  );
});
