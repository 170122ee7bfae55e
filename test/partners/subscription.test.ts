import { getNamedType } from 'graphql';
import { schema } from '../../src/graphql/schema';
import { sql } from '../../src/store/sql';
import { instantOf } from '../support/time';
import { sandboxAt, startTimski } from '../support/timski';
import { eventually, movableClock } from './receiver';
import { lastCursor, metric, rename, subscribe } from './subscriber';

const codeOf = async (subscription) => (await subscription.fails())[0].extensions.code;

test('events carry typed payloads, their actor and their account', async () => {
  const api = await sandboxAt('2026-03-01');
  const company = await api.company('HT');
  const team = await company.team('PLAN_ZA_TIM_XL_PLUS', { prepaid: 1 });
  const [member] = team.prepaid;
  await api.do('topUpMember', { teamId: team.id, lineId: member.id, amount: company.money('20.00') });
  await api.advanceTo('2026-04-02');
  const [invoice] = await company.invoices('2026-03');

  const selectionOf = (type, prefix = '') =>
    Object.values(type.getFields())
      .map(({ name, type: own }) => {
        const inner = getNamedType(own).getFields ? `{ ${selectionOf(getNamedType(own))} }` : '';
        return `${prefix && `${prefix}_${name}:`} ${name} ${inner}`;
      })
      .join(' ');
  const shapes = schema.getType('EventData').getTypes();
  const everyField = shapes.map(
    (type) => `... on ${type} { ${selectionOf(type, type.name.replace('EventData', ''))} }`,
  );
  const { events } = await company.read(
    `events(first: 250) { edges { cursor node { type cursor actor { name } account { id } data { ${everyField} } } } }`,
  );
  const nodes = events.edges.map(({ node }) => node);

  expect(nodes.map(({ cursor }) => cursor)).toEqual(events.edges.map(({ cursor }) => cursor));
  expect(
    nodes.find(({ type, actor, data }) => type === 'line.topped_up' && actor && data.Balance_amount.amount === '20.00'),
  ).toMatchObject({
    actor: { name: 'ADMIN_API_KEY' },
    account: { id: company.id },
    // The mandatory 50 kn, and then these 20.
    data: { Balance_lineId: member.id, Balance_balance: { amount: '70.00', currency: 'HRK' } },
  });
  expect(nodes.find(({ data }) => data.Invoice_invoiceId === invoice.id)).toMatchObject({
    type: 'invoice.issued',
    actor: null,
    data: { Invoice_period: '2026-03', Invoice_amount: { amount: invoice.total.gross } },
  });
});

test('a filter of events that is empty or misspelt is refused, as it would find nothing for ever', async () => {
  const api = await sandboxAt('2026-03-01');
  const company = await api.company('HT');

  await expect(company.events(['invoice.isued'])).rejects.toThrow(/is not a type of event.*BAD_USER_INPUT/);
  await expect(company.events([])).rejects.toThrow(/is empty.*BAD_USER_INPUT/);
  expect(await company.events(['account.opened'])).toEqual(['account.opened']);
});

test('a subscription resumes from a cursor, and then follows what another replica writes', async () => {
  const writer = await sandboxAt('2026-03-01');
  const replica = await startTimski({ env: { DATABASE_URL: writer.databaseUrl } });
  const [company, other] = [await writer.company('HT'), await writer.company('HT')];
  const after = await lastCursor(company);
  await rename(company, 'Missed');

  const resumed = subscribe(replica, { accountId: company.id, after, types: ['account.updated'] });
  await resumed.gets(1);
  await company.line();
  await rename(other, 'Of another');
  await rename(company, 'Only quoted', { dryRun: true });
  await rename(company, 'Live');
  const [first, second] = await resumed.gets(2);

  expect(resumed.names()).toEqual(['Missed', 'Live']);
  expect([first, second].map(({ data }) => data.events.account.name)).toEqual(['Missed', 'Live']);
  expect(second.data.events.cursor).toBe(await lastCursor(company));

  const fromNow = subscribe(replica, { accountId: company.id });
  await eventually(async () => (await rename(company, `Later ${Math.random()}`)) && fromNow.results.length > 0);
  expect(fromNow.names()[0]).toMatch(/^Later/);

  expect(await metric(replica, 'timski_subscriptions')).toBe(2);
  resumed.leave();
  await eventually(async () => (await metric(replica, 'timski_subscriptions')) === 1);
  await replica.stop();
  expect(await fromNow.fails()).toMatchObject({ code: 1001 });
  expect(replica.logged).toEqual([]);
});

test('Subscription outlives access: it stops when its key is revoked, and when its key expires', async () => {
  const wallTime = movableClock();
  const api = await sandboxAt('2026-03-01', { wallTime });
  const company = await api.company('HT');
  const variables = { accountId: company.id, after: await lastCursor(company) };
  const accountIds = [company.id];
  const revoked = await api.as('ACCOUNT_VIEWER', { accountIds });
  const expiring = await api.as('ACCOUNT_VIEWER', { accountIds, expiresAt: new Date(wallTime() + 3_600_000) });
  const [first, second] = [subscribe(revoked, variables), subscribe(expiring, variables)];
  await rename(company, 'Before');
  await Promise.all([first.gets(1), second.gets(1)]);

  await api.do('revokeApiKey', { apiKeyId: revoked.keyId });
  await rename(company, 'After');
  expect(await codeOf(first)).toBe('UNAUTHENTICATED');
  await second.gets(2);
  expect(first.names()).toEqual(['Before']);

  wallTime.skip(3_600_000);
  expect(await codeOf(second)).toBe('UNAUTHENTICATED');
  expect(await eventually(() => first.closeCode)).toBe(4403);
  expect(await eventually(() => second.closeCode)).toBe(4403);
});

test('a subscription is refused as a query would be, and its faults are masked', async () => {
  const api = await sandboxAt('2026-03-01');
  const [company, other] = [await api.company('HT'), await api.company('HT')];
  const accountId = company.id;
  const lineUser = await api.as('LINE_USER', { lineId: (await other.line()).id });
  const stranger = await api.as('ACCOUNT_VIEWER', { accountIds: [other.id] });
  const blind = await api.as('PARTNER', { accountIds: [accountId], scopes: ['TOP_UP'] });
  const around = (fields) => `subscription { events(accountId: "${accountId}") { ${fields} } }`;
  const heavy = around(
    'account { lines(first: 250) { nodes { account { lines(first: 250) { nodes { account { lines(first: 250) { nodes { id } } } } } } } } }',
  );

  expect(await subscribe(api.withKey(null), { accountId }).fails()).toMatchObject({ code: 4403 });
  expect(await subscribe(api.withKey('tsk_unknown'), { accountId }).fails()).toMatchObject({ code: 4403 });
  expect(await codeOf(subscribe(stranger, { accountId }))).toBe('NOT_FOUND');
  expect(await codeOf(subscribe(lineUser, { accountId }))).toBe('NOT_FOUND');
  expect(await codeOf(subscribe(blind, { accountId }))).toBe('FORBIDDEN');
  expect(await codeOf(subscribe(api, { accountId, after: 'nonsense' }))).toBe('BAD_USER_INPUT');
  expect(await codeOf(subscribe(api, { accountId, types: ['invoice.isued'] }))).toBe('BAD_USER_INPUT');
  expect(await codeOf(subscribe(api, {}))).toBe('BAD_USER_INPUT');
  expect(await codeOf(subscribe(api, {}, 'subscription {'))).toBe('GRAPHQL_PARSE_FAILED');
  expect(await codeOf(subscribe(api, {}, around('nothing')))).toBe('GRAPHQL_VALIDATION_FAILED');
  expect(await codeOf(subscribe(api, {}, heavy))).toBe('QUERY_TOO_COMPLEX');
  expect(await api.request(around('id'))).toMatchObject({
    status: 400,
    errors: [{ message: expect.stringContaining('WebSocket') }],
  });
  expect(await subscribe(api, {}, '{ clock { sandbox } }').gets(1)).toEqual([{ data: { clock: { sandbox: true } } }]);

  const after = await lastCursor(company);
  await api.core.database.run(sql`ALTER TABLE event RENAME TO event_gone`);
  const [fault] = await subscribe(api, { accountId, after }).fails();
  expect(fault).toEqual({
    message: `Something went wrong on our side. Request ${fault.extensions.requestId}.`,
    extensions: { code: 'INTERNAL_SERVER_ERROR', requestId: expect.any(String) },
  });
});

test("a line's user hears only of its own line, and no more of an event than its type and time", async () => {
  const api = await sandboxAt('2026-03-01');
  const company = await api.company('HT');
  const team = await company.team('PLAN_ZA_TIM_L', { prepaid: 2 });
  const [own, fellow] = team.prepaid;
  const user = await api.as('LINE_USER', { lineId: own.id });
  const ofAccount = `(accountId: "${company.id}", after: "${await lastCursor(company)}")`;
  const { endCursor } = (await api.query('{ events(first: 250) { pageInfo { endCursor } } }')).events.pageInfo;
  const follow = (args, fields) => subscribe(user, {}, `subscription { events${args} { ${fields} } }`);
  const fields = 'id type occurredAt actor { name } edits { after }';
  const subscriptions = [follow(ofAccount, fields), follow(`(after: "${endCursor}")`, fields)];
  const topUp = ({ id }) => api.do('topUpMember', { teamId: team.id, lineId: id, amount: company.money('20.00') });

  await topUp(fellow);
  await rename(company, 'Tajna d.o.o.');
  await api.do('setLineSpendAlert', { lineId: own.id, threshold: company.money('1.00') });
  await topUp(own);
  await api.do('updateLine', { lineId: own.id, label: 'Porta' });

  const heard = (type) => ({
    data: { events: { id: expect.any(String), type, occurredAt: instantOf('2026-03-01'), actor: null, edits: [] } },
  });
  for (const subscription of subscriptions)
    expect(await subscription.gets(2)).toEqual([heard('line.topped_up'), heard('line.updated')]);
  const [{ data, errors }] = await follow(ofAccount, 'description').gets(1);
  expect([data, errors[0].extensions.code]).toEqual([null, 'FORBIDDEN']);
  const { id } = subscriptions[0].results[0].data.events;
  expect(await user.query(`{ node(id: "${id}") { id } }`)).toEqual({ node: null });
});
