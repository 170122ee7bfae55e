import { isObjectType } from 'graphql';
import { schema } from '../../src/graphql/schema';
import { fileRoutes } from '../../src/server/files/routes';
import { sql } from '../../src/store/sql';
import { scene } from './scene';
import { operationOn, ROOT_FIELDS } from './walk';

const ALL_SCOPES = [
  'READ',
  'MANAGE_TEAMS',
  'TOP_UP',
  'SELL',
  'MANAGE_BILLING',
  'RECORD_USAGE',
  'SELF_SERVICE',
  'MANAGE_WEBHOOKS',
];

/** What each query and mutation needs. One that is not here fails the test. */
const NEEDS = {
  ANYTHING: 'clock operators viewer proposals',
  READ: 'node account accounts line lineByNumber team contract invoice portfolio offer offers events invoices invoiceByNumber accountByExternalId lineByExternalId',
  MANAGE_TEAMS: `applyChanges createOffer acceptOffer withdrawOffer createTeam renameTeam addTeamMember removeTeamMember reassignHolder changeTariff cancelScheduledChange updateLine setLineControls
    replaceTeamMember moveTeamMember setLineSpendAlert setTeamSpendAlert removeSpendAlert`,
  OPTIONS: 'activateOption deactivateOption setOptionsBlocked setSuperNumber',
  TOP_UP: 'topUpMember',
  SELL: `createAccount updateAccount setConsolidatedBilling addLine activateLine closeLine registerLine transferLine changeLineNumber
    buyDevice extendCommitment renewWithHop signCommitment suspendContract resumeContract transferContract terminateContract sellDevice`,
  QUOTE_SALES: 'standIns',
  MANAGE_BILLING: `recordPayment issueCreditNote postCharge rechargeLine grantData setSpendLimit barLine liftLineBar importAccount
    reversePayment refundCredit receivePayment assignReceipt dismissReceipt receipts voidCharge voidUsage`,
  RECORD_USAGE: 'recordUsage',
  SELF_SERVICE: 'dialUssd receiveSms',
  MANAGE_WEBHOOKS:
    'webhookEndpoints createWebhookEndpoint deleteWebhookEndpoint rotateWebhookSecret replayWebhookDeliveries',
  KEYS: 'apiKeys createApiKey revokeApiKey',
  ADMINISTRATOR: 'advanceClock eraseAccount',
};

const needOf = (name) => Object.keys(NEEDS).find((need) => NEEDS[need].split(/\s+/).includes(name));

/** A line's user here is its team's holder. */
const ROLES = {
  OPERATOR_ADMIN: Object.keys(NEEDS),
  SALES_REP: ['READ', 'MANAGE_TEAMS', 'OPTIONS', 'TOP_UP', 'SELL', 'QUOTE_SALES'],
  ACCOUNT_ADMIN: ['READ', 'MANAGE_TEAMS', 'OPTIONS', 'TOP_UP', 'MANAGE_WEBHOOKS', 'KEYS', 'QUOTE_SALES'],
  ACCOUNT_VIEWER: ['READ'],
  LINE_USER: ['READ', 'OPTIONS'],
};

async function stage() {
  const { timski, company, team, ids, paymentId, receiptId } = await scene();
  const values = {
    ids: {
      ...ids,
      node: ids.invoice,
      toAccount: ids.account,
      toTeam: ids.team,
      withLine: ids.line,
      payment: paymentId,
      receipt: receiptId,
      charge: 'chg_none',
    },
    operatorCode: 'HT',
    currency: 'HRK',
    role: 'ACCOUNT_VIEWER',
    number: 'HT-2026-000001',
    externalId: 'Tajna-1',
    step: { renameTeam: { teamId: team.id, name: 'Novi' } },
    phoneNumber: team.lines[0].phoneNumber,
  };
  const walk = async (client) => {
    const answers = {};
    for (const root of ROOT_FIELDS) answers[root.field.name] = await client.request(...operationOn(root, values));
    return answers;
  };
  return { timski, company, ids, walk };
}

const codesOf = (answer) => (answer.errors ?? []).map(({ extensions }) => extensions.code);
const namesWhere = (answers, holds) => Object.keys(answers).filter((name) => holds(answers[name], name));

test('every query and mutation has its place in the table of permissions', () => {
  expect(ROOT_FIELDS.map(({ field }) => field.name).sort()).toEqual(
    Object.values(NEEDS)
      .flatMap((names) => names.split(/\s+/))
      .sort(),
  );
});

test('a stranger gets 401 from every query and mutation', async () => {
  const { timski, walk } = await stage();
  for (const key of [null, 'tsk_made-up']) {
    const answers = await walk(timski.withKey(key));
    expect(
      namesWhere(answers, (answer) => answer.status !== 401 || answer.data || codesOf(answer)[0] !== 'UNAUTHENTICATED'),
    ).toEqual([]);
  }
});

test('another company, with every scope, and another operator see nothing of an account and change nothing', async () => {
  const { timski, company, ids, walk } = await stage();
  const other = await timski.company('HT');
  const outsiders = [
    await timski.as('PARTNER', { accountIds: [other.id], scopes: ALL_SCOPES }),
    await timski.as('ACCOUNT_ADMIN', { accountIds: [other.id] }),
    await timski.as('LINE_USER', { lineId: (await other.line()).id }),
    await timski.as('OPERATOR_ADMIN', { operatorCode: 'ERONET' }),
  ];
  const secrets = new RegExp(['Tajn', ...Object.values(ids)].join('|'));
  const stored = () =>
    timski.core.database.rows(
      sql`SELECT version FROM account WHERE id = ${company.id} UNION ALL SELECT revoked_at FROM api_key WHERE id = ${ids.apiKey}
        UNION ALL SELECT secret FROM webhook_endpoint WHERE id = ${ids.webhookEndpoint}`,
    );
  const before = await stored();

  for (const outsider of outsiders) {
    const answers = await walk(outsider);
    expect(namesWhere(answers, ({ data }) => secrets.test(JSON.stringify(data)))).toEqual([]);
    expect(namesWhere(answers, (answer) => codesOf(answer).some((code) => code !== 'FORBIDDEN'))).toEqual([]);
  }
  expect(await stored()).toEqual(before);
  // The same walk by one who may see it does turn the secrets up.
  expect(namesWhere(await walk(timski), ({ data }) => secrets.test(JSON.stringify(data)))).toEqual(
    expect.arrayContaining(NEEDS.READ.split(/\s+/)),
  );
});

test.each([
  ...Object.entries(ROLES).map(([role, has]) => [role, undefined, has]),
  ...ALL_SCOPES.map((scope) => ['PARTNER', [scope], [scope, { MANAGE_TEAMS: 'OPTIONS', SELL: 'QUOTE_SALES' }[scope]]]),
])('%s with the scopes %p is forbidden exactly what it lacks', async (role, scopes, has) => {
  const { timski, company, ids, walk } = await stage();
  const reach = { OPERATOR_ADMIN: { operatorCode: 'HT' }, LINE_USER: { lineId: ids.line } }[role] ?? {
    accountIds: [company.id],
  };
  const answers = await walk(await timski.as(role, { ...reach, scopes }));

  const lacked = namesWhere(answers, (_answer, name) => !['ANYTHING', ...has].includes(needOf(name)));
  expect(namesWhere(answers, (answer) => codesOf(answer).includes('FORBIDDEN'))).toEqual(lacked);
  expect(namesWhere(answers, (answer) => codesOf(answer).some((code) => code !== 'FORBIDDEN'))).toEqual([]);
});

test('whatever has an id is a node, which those in reach can fetch and no others', async () => {
  const { timski, ids, paymentId, receiptId } = await scene();
  const typesOf = async (client) => {
    const found = [...Object.values(ids), paymentId, receiptId].map((id) =>
      client.query('query ($id: ID!) { node(id: $id) { id __typename } }', { id }),
    );
    return (await Promise.all(found)).flatMap(({ node }) => node?.__typename ?? []);
  };
  // These two carry the id of a key or of a token's subject.
  const withId = Object.values(schema.getTypeMap())
    .filter((type) => isObjectType(type) && String(type.getFields().id?.type) === 'ID!')
    .map(({ name }) => name)
    .filter((name) => !['Actor', 'Viewer'].includes(name));

  expect([...new Set(await typesOf(timski))].sort()).toEqual(withId.sort());
  const other = await timski.company('HT');
  expect(await typesOf(await timski.as('PARTNER', { accountIds: [other.id], scopes: ALL_SCOPES }))).toEqual([]);
  expect(await typesOf(await timski.as('OPERATOR_ADMIN', { operatorCode: 'ERONET' }))).toEqual([]);
});

test('every route for files serves or takes nothing of an account from those out of its reach', async () => {
  const { timski, company, team, ids } = await scene();
  const other = await timski.company('HT');
  const outsiders = [
    timski.withKey(null),
    await timski.as('PARTNER', { accountIds: [other.id], scopes: ALL_SCOPES }),
    await timski.as('LINE_USER', { lineId: ids.line }),
    await timski.as('OPERATOR_ADMIN', { operatorCode: 'ERONET' }),
  ];
  const documents = { invoices: ids.invoice, 'credit-notes': ids.creditNote, offers: ids.offer };
  const { phoneNumber } = team.lines[0];
  const files = {
    usage: `external_id,phone_number,kind,started_at,quantity\nr1,${phoneNumber},DATA,2026-02-06T10:00:00Z,5`,
    payments: 'external_id,amount,currency,received_on,reference\np1,1.00,HRK,2026-02-10,HT-2026-000001',
    lines: `phone_number,label\n${phoneNumber},Moja`,
  };
  const version = () => timski.core.database.rows(sql`SELECT version FROM account WHERE id = ${company.id}`);
  const gets = async (client, path) => {
    const [, folder, name] = path.split('/');
    const address = `${path.replace(':id.:format', `${documents[folder]}.pdf`)}?${['usage', 'payments'].includes(name) ? 'operator=HT' : `account=${company.id}`}`;
    const before = await version();
    const upload = { method: 'POST', headers: { 'content-type': 'text/csv' }, body: files[name] };
    const response = await client.fetch(address, folder === 'imports' ? upload : {});
    await response.arrayBuffer();
    return folder === 'imports' ? (await version())[0].version > before[0].version : response.ok;
  };
  // An import of customers opens new accounts, and names none that exists.
  const paths = fileRoutes(timski.core, null)
    .stack.flatMap(({ route }) => route.path)
    .filter((path) => path !== '/imports/customers');

  const got = [];
  for (const path of paths) for (const client of [...outsiders, timski]) got.push([path, await gets(client, path)]);

  expect(got).toEqual(paths.flatMap((path) => [...outsiders.map(() => [path, false]), [path, true]]));
});
