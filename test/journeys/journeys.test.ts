import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { gql } from '@apollo/client';
import { print } from 'graphql';
import { createClient } from 'graphql-ws';
import { Webhook } from 'standardwebhooks';
import { WebSocket } from 'ws';
import { eventually } from '../partners/receiver';
import { usage } from '../support/company';
import { afterTest } from '../support/database';
import { sandboxAt } from '../support/timski';
import { generateOperations, typeErrors } from './code-generation';

beforeAll(generateOperations);

function apiOf(client) {
  const dataOf = ({ data, errors }) => {
    if (errors) throw new Error(JSON.stringify(errors));
    return data;
  };
  return {
    run: async (operation, variables) => dataOf(await client.request(print(operation), variables)),
    async *follow(operation, variables) {
      const socket = createClient({
        url: `${client.url.replace('http', 'ws')}/graphql`,
        webSocketImpl: WebSocket,
        connectionParams: { authorization: `Bearer ${client.key}` },
        retryAttempts: 0,
      });
      afterTest(() => socket.dispose());
      for await (const result of socket.iterate({ query: print(operation), variables })) yield dataOf(result);
    },
  };
}

test('the journeys compile against the types generated from the schema, and mistakes do not', () => {
  const mistakes = `import type { Api } from './api';
    import { DashboardHomeDocument } from './dist/operations';
    export const wrongVariable = (api: Api) => api.run(DashboardHomeDocument, { accountId: 7 });
    export const notSelected = async (api: Api) => (await api.run(DashboardHomeDocument, { accountId: '' })).account?.taxId;`;
  expect(typeErrors(mistakes)).toEqual([
    ['extra.ts', "Type 'number' is not assignable to type 'string'."],
    ['extra.ts', expect.stringContaining("Property 'taxId' does not exist")],
  ]);
});

test("a company's dashboard", async () => {
  const timski = await sandboxAt('2026-02-01');
  const company = await timski.company('HT');
  const team = await company.team('PLAN_ZA_TIM_L', { prepaid: 1 });
  await timski.do('updateLine', { lineId: team.lines[0].id, costCentre: 'Prodaja' });
  await timski.advanceTo('2026-03-10');
  await timski.record(usage(team.lines[0], 'SMS', '2026-03-05', 1080, { roamingCountry: 'DE' }));
  const admin = await timski.as('ACCOUNT_ADMIN', { accountIds: [company.id] });

  // A month is 300, 15 for each postpaid line and 75 for the prepaid member. A message in roaming is 1.00.
  const { dashboardJourney, fleetJourney } = await import('./client/dashboard');
  expect(await dashboardJourney(apiOf(admin), company.id)).toEqual({
    due: '405.00',
    currentBill: '1485.00',
    months: ['0.00', '0.00', '0.00', '0.00', '405.00', '1485.00'],
    costCentres: [
      ['Prodaja', '877.00'],
      ['No cost centre', '313.00'],
    ],
    firedBeforeTopUp: false,
    alertsAfterTopUp: [[true, '1505.00']],
    recap: ['15.00', '15.00', '75.00', '300.00'],
  });
  expect(await fleetJourney(apiOf(admin), company.id)).toEqual({
    dearest: [
      ['1095.00', 1080],
      ['95.00', 0],
      ['15.00', 0],
    ],
    roaming: '1080.00',
    barred: true,
    trail: ['ACCOUNT_ADMIN', expect.stringMatching(/^For the line \+385 .*, outgoing use is barred\.$/)],
  });
});

test('BILL-22, BILL-23, worked example 9: an offer to a prospect is accepted, and its forecast is the next 26 invoices', async () => {
  const timski = await sandboxAt('2027-03-10');
  const rep = await timski.as('SALES_REP', { operatorCode: 'HT', accountIds: [(await timski.company('HT')).id] });

  const { offerJourney } = await import('./client/sales');
  const { forecast, invoices, ...seen } = await offerJourney(apiOf(rep), () => timski.advanceTo('2029-05-01'));

  expect(seen).toEqual({ cheapest: ['Plan za tim XL+', 'Bonovi'], monthly: '670.00' });
  expect(forecast.map(([, total]) => total)).toEqual(['420.49', ...Array(24).fill('670.00'), '570.00']);
  expect([forecast[0][0], forecast.at(-1)[0]]).toEqual(['2027-03', '2029-04']);
  expect(invoices).toEqual(forecast);
});

test("a sales representative's tablet", async () => {
  const timski = await sandboxAt('2026-01-01');
  const [ht, eronet] = [await timski.company('HT', { name: 'Primjer d.o.o.' }), await timski.company('ERONET')];
  await ht.team('PLAN_ZA_TIM_XL_PLUS', { commitment: { months: 24, device: { code: 'PHONE_M' } } });
  await eronet.team('XS80', { size: 3, commitment: { months: 12 } });
  await timski.advanceTo('2026-10-15');
  const rep = await timski.as('SALES_REP', { accountIds: [ht.id, eronet.id] });

  // The HOP fee is the subsidy of 1800, and the new phone costs 3600 less another 1800.
  const { salesJourney } = await import('./client/sales');
  expect(await salesJourney(apiOf(rep))).toEqual({
    calls: [1, 1, 1, 1],
    customer: 'Primjer d.o.o.',
    billed: '1440.00',
    cheapest: ['PLAN_ZA_TIM_L', '150.00'],
    quoted: '3600.00',
    charged: '3600.00',
    nextHop: '2027-04-01',
    hopCallsLeft: 0,
  });
});

test("a partner's integration", async () => {
  const received = [];
  const receiver = createServer(async (request, response) => {
    received.push({ headers: request.headers, body: await text(request) });
    response.writeHead(204, { connection: 'close' }).end();
  }).listen(0, '127.0.0.1');
  afterTest(() => receiver.close());
  await once(receiver, 'listening');
  const timski = await sandboxAt('2026-02-01', { env: { WEBHOOK_ALLOW_PRIVATE: 'true' } });
  const company = await timski.company('HT', { externalId: 'CRM-1042' });
  await company.line('SOLO_100');
  await timski.company('ERONET');
  const api = apiOf(await timski.as('PARTNER', { accountIds: [company.id], scopes: ['READ', 'MANAGE_WEBHOOKS'] }));

  const { deliveryLog, overdueInvoices, partnerJourney } = await import('./client/partner');
  const url = `http://127.0.0.1:${receiver.address().port}/timski`;
  const { secret, eventId, ...seen } = await partnerJourney(api, url, () => timski.advanceTo('2026-03-01'));
  expect(seen).toEqual({
    accounts: 1,
    firstEvent: ['account.opened', 'OPERATOR_ADMIN'],
    invoice: ['2026-02', '115.00'],
  });

  for (let tries = 0; tries < 600 && (await deliveryLog(api))[0]?.[1] !== 'DELIVERED'; tries++) await sleep(100);
  expect(await deliveryLog(api)).toEqual([[eventId, 'DELIVERED', 204]]);
  const [{ body, headers }] = received;
  expect(new Webhook(secret).verify(body, headers)).toMatchObject({ id: eventId, type: 'invoice.issued' });

  await timski.advanceTo('2026-03-17');
  expect(await overdueInvoices(api)).toEqual([[['HT-2026-000001', 'CRM-1042']], false]);
});

test("with the manual's Apollo Client, open screens are right after a mutation, and do not undo each other", async () => {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('HT');
  const team = await company.team('PLAN_ZA_TIM_XL_PLUS');
  const spare = await company.line();
  const warnings = jest.spyOn(console, 'warn');
  const requests = jest.spyOn(globalThis, 'fetch');
  afterTest(() => jest.restoreAllMocks());
  const { connect } = await import('./client/dist/client');
  const client = connect(`${timski.url}/graphql`, timski.key, WebSocket);
  const open = async (fields) => {
    const screen = client.watchQuery({ query: gql(`{ account(id: "${company.id}") { id ${fields} } }`) });
    const watching = screen.subscribe(() => undefined);
    afterTest(() => watching.unsubscribe());
    await eventually(() => !screen.getCurrentResult().loading);
    return () => screen.getCurrentResult().data.account;
  };

  const home = await open(
    'currentBill { total { gross { amount } } } contracts { nodes { ... on Contract { id tariff { code } } ... on Team { members { isHolder } } } }',
  );
  const accounting = await open('currentBill { total { net { amount } } items { nodes { id kind } } }');
  const mutation = gql(
    `mutation { addTeamMember(input: { teamId: "${team.id}", lineId: "${spare.id}" }) { userErrors { code } } }`,
  );
  expect(home().currentBill.total.gross.amount).toBe('480.00');
  await client.mutate({ mutation });

  // A third line adds 15, of which 2 is VAT.
  expect(home()).toMatchObject({
    currentBill: { total: { gross: { amount: '495.00' } } },
    contracts: { nodes: [{ tariff: { code: 'PLAN_ZA_TIM_XL_PLUS' }, members: [{}, {}, {}] }] },
  });
  expect(accounting().currentBill.total.net.amount).toBe('399.00');
  expect([requests.mock.calls.length, warnings.mock.calls]).toEqual([5, []]);

  const events = [];
  const query = gql(
    `subscription { events(after: "${(await timski.query('{ events(first: 1) { pageInfo { endCursor } } }')).events.pageInfo.endCursor}") { type } }`,
  );
  const following = client.subscribe({ query }).subscribe(({ data }) => events.push(data.events.type));
  expect(await eventually(() => events[0])).toBe('line.opened');
  following.unsubscribe();
});
