import { getNamedType, isLeafType, isNonNullType } from 'graphql';
import { schema } from '../../src/graphql/schema';
import { subscribe } from '../partners/subscriber';
import { sandboxAt } from '../support/timski';

const TRANSPORTS = {
  HTTP: (client, query, variables) => client.request(query, variables),
  'a WebSocket': async (client, query, variables) => (await subscribe(client, variables, query).gets(1))[0],
};

async function teamWithAdministrator() {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('HT');
  const team = await company.team('PLAN_ZA_TIM_XXL_PLUS', { name: 'Old' });
  const admin = await timski.as('ACCOUNT_ADMIN', { accountIds: [company.id] });
  return { timski, company, team, admin, name: async () => (await timski.read(team.id, 'name')).name };
}

const rename = (name, fields = 'name') =>
  `renameTeam(input: { teamId: $id, name: "${name}" }) { userErrors { code } team { ${fields} } }`;
const codesOf = ({ errors }) => errors.map(({ extensions, path }) => [extensions.code, ...(path ?? [])].join(' '));

describe.each(Object.entries(TRANSPORTS))('several mutations in a request over %s', (_transport, send) => {
  test('none runs where the caller may not ask for one of them', async () => {
    const { team, admin, name } = await teamWithAdministrator();
    const suspend = 'suspendContract(input: { contractId: $id }) { userErrors { code } }';
    const clock = 'advanceClock(input: { to: "2026-04-01T00:00:00Z" }) { userErrors { code } }';

    const plain = await send(admin, `mutation ($id: ID!) { ${rename('New')} ${suspend} }`, { id: team.id });
    const spread = await send(
      admin,
      `mutation ($id: ID!) { ...Both } fragment Both on Mutation { ${rename('New')} later: ${clock} }`,
      { id: team.id },
    );

    expect([plain.data, codesOf(plain)]).toEqual([null, ['FORBIDDEN suspendContract']]);
    expect([spread.data, codesOf(spread)]).toEqual([null, ['FORBIDDEN later']]);
    expect(await name()).toBe('Old');
  });

  test('where a later one fails, the answer shows those before it, and the rest do not run', async () => {
    const { company, team, admin, name } = await teamWithAdministrator();
    const wider = 'createApiKey(input: { name: "Wider", role: OPERATOR_ADMIN }) { secret }';
    const narrower = `createApiKey(input: { name: "Narrower", role: ACCOUNT_VIEWER, accountIds: ["${company.id}"] }) { secret }`;

    const answer = await send(
      admin,
      `mutation ($id: ID!) { first: ${rename('New')} key: ${narrower} ${wider} last: ${rename('Never')} }`,
      { id: team.id },
    );

    expect([answer.data, codesOf(answer)]).toEqual([null, ['FORBIDDEN createApiKey', 'PARTLY_COMPLETED']]);
    expect(answer.errors[1].message).toContain('first, key');
    expect(answer.extensions.completed).toEqual({
      first: { userErrors: [], team: { name: 'New' } },
      key: { secret: expect.stringMatching(/^tsk_/) },
    });
    expect(await name()).toBe('New');
  });

  test("they run in order, past a skipped one and past an error in a payload's own fields", async () => {
    const { team, admin, name } = await teamWithAdministrator();
    const skipped = 'suspendContract(input: { contractId: $id }) @skip(if: $skip) { userErrors { code } }';
    const broken = rename('One', 'account { lines(first: -1) { totalCount } }');

    const answer = await send(
      admin,
      `mutation ($id: ID!, $skip: Boolean = true) { __typename one: ${broken} ${skipped} two: ${rename('Two')} }`,
      { id: team.id },
    );

    expect(answer.data).toEqual({
      __typename: 'Mutation',
      one: { userErrors: [], team: null },
      two: { userErrors: [], team: { name: 'Two' } },
    });
    expect(codesOf(answer)).toEqual(['BAD_USER_INPUT one team account lines']);
    expect(await name()).toBe('Two');
  });
});

test('whatever a payload has to look up is nullable, so that an error in it cannot take the whole answer away', () => {
  const required = Object.values(schema.getMutationType().getFields())
    .flatMap(({ type }) => Object.values(getNamedType(type).getFields()))
    .filter(({ type }) => isNonNullType(type) && !isLeafType(getNamedType(type)));

  expect(new Set(required.map(({ name }) => name))).toEqual(new Set(['userErrors', 'rejected']));
});
