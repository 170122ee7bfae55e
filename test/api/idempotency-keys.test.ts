import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { buildSchema, getNamedType, isInputObjectType } from 'graphql';
import { createApiKey } from '../../src/services/keys/api-keys';
import { HASHED_DEFAULTS } from '../../src/services/keys/input-defaults';
import { verbatim } from '../../src/store/sql';
import { administrator } from '../../src/values/access';
import { teamOn } from '../support/plan-za-tim';
import { XL_PLUS } from '../support/requests';
import { sandboxAt } from '../support/timski';

test('a request of release 1.0 has the hash that it had then, though its input has gained a default', async () => {
  const { timski, company, team, contract, member } = await teamOn('2026-03-10', XL_PLUS);
  const line = await company.line();
  await timski.do('addTeamMember', member(line), { idempotencyKey: 'join' });
  const first = await timski.do('terminateContract', contract, { idempotencyKey: 'end' });

  const stored = await timski.core.database.rows(verbatim('SELECT request_hash FROM idempotency_record'));
  const asReleased = [
    `["addTeamMember",{"lineId":"${line.id}","settlement":"INVOICE","teamId":"${team.id}"}]`,
    `["terminateContract",{"contractId":"${team.id}"}]`,
  ];
  expect(stored.map((row) => row.request_hash).sort()).toEqual(
    asReleased.map((request) => createHash('sha256').update(request).digest('hex')).sort(),
  );

  const repeat = (destinations) =>
    timski.attempt('terminateContract', { ...contract, destinations }, { idempotencyKey: 'end' });
  expect(await repeat([])).toEqual(first);
  expect((await repeat([{ lineId: line.id, tariffCode: 'SOLO_100' }])).codes).toEqual(['IDEMPOTENCY_KEY_REUSED']);
});

test('the defaults that are hashed are those of release 1.0', () => {
  const defaultsOf = (type) =>
    isInputObjectType(type)
      ? Object.values(type.getFields()).flatMap((field) => [
          ...(field.defaultValue === undefined ? [] : [`${type.name}.${field.name}`]),
          ...defaultsOf(getNamedType(field.type)),
        ])
      : [];
  const mutations = buildSchema(readFileSync('test/released/schema.graphql', 'utf8')).getMutationType().getFields();
  const inputs = Object.values(mutations)
    .filter(({ args }) => args.some(({ name }) => name === 'options'))
    .map(({ args }) => getNamedType(args.find(({ name }) => name === 'input').type));
  expect(HASHED_DEFAULTS).toEqual(new Set(inputs.flatMap(defaultsOf)));
});

test.each([
  ['createApiKey', 'apiKeys', { name: 'Web shop', role: 'OPERATOR_ADMIN' }, { name: 'Till' }],
  [
    'createWebhookEndpoint',
    'webhookEndpoints',
    { url: 'https://partner.example/a' },
    { url: 'https://partner.example/b' },
  ],
])('%s makes one for a caller and a key, and tells a repeat which', async (name, list, input, other) => {
  const timski = await sandboxAt('2026-03-10');
  const send = (client, more) => client.attempt(name, { ...input, idempotencyKey: 'once', ...more });

  const answers = await Promise.all([1, 2, 3].map(() => send(timski)));
  const [made, ...repeats] = answers.sort((one, another) => one.codes.length - another.codes.length);

  expect(made.secret).toEqual(expect.any(String));
  for (const repeat of [...repeats, await send(timski)]) {
    expect(repeat).toMatchObject({
      secret: null,
      userErrors: [
        { code: 'ALREADY_EXISTS', field: ['input', 'idempotencyKey'], message: expect.stringContaining(made.id) },
      ],
    });
  }
  expect((await send(timski, other)).codes).toEqual(['IDEMPOTENCY_KEY_REUSED']);
  expect((await send(timski, { idempotencyKey: ' ' })).codes).toEqual(['INVALID_INPUT']);
  expect((await timski.query(`{ ${list} { nodes { id } } }`))[list]).toEqual([{ id: made.id }]);
  expect((await send(await timski.as('OPERATOR_ADMIN'))).codes).toEqual([]);
});

// Past HTTP, so that each looks for the key before any has stored it.
test('of requests for a key that race, one issues it', async () => {
  const { core } = await sandboxAt('2026-03-10');
  const request = { name: 'Web shop', role: 'OPERATOR_ADMIN', idempotencyKey: 'once' };

  const answers = await Promise.all([1, 2, 3].map(() => createApiKey(core, administrator('test', 'Test'), request)));

  expect(answers.map((answer) => answer[0]?.code ?? 'ISSUED').sort()).toEqual([
    'ALREADY_EXISTS',
    'ALREADY_EXISTS',
    'ISSUED',
  ]);
});
