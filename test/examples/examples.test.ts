import { runInNewContext } from 'node:vm';
import { Kind, parse, print, separateOperations, validate } from 'graphql';
import { mintDemoKeys } from '../../src/cli/demo/keys';
import { schema } from '../../src/graphql/schema';
import { readExamples } from '../../src/server/explorer/examples';
import { fillPlaceholders, PLACEHOLDERS } from '../../src/server/explorer/page/placeholders';
import { startTimski } from '../support/timski';
import { seededDemo } from './demo';
import { examplesIn, examplesOf, PAGES, textOf } from './pages';

const startDemo = seededDemo();

const explorer = readExamples().flatMap(({ title, examples }) =>
  examples.map((example) => ({ ...example, place: `the explorer, ${title}, ${example.name}` })),
);

function fill(api, variables) {
  return fillPlaceholders(variables, (query) => api.query(query));
}

/** The data of the example's last operation. A fault is thrown with the example's place. */
async function run(api, { place, query, variables = {}, answer }) {
  try {
    const document = parse(query);
    const [invalid] = validate(schema, document);
    if (invalid) throw invalid;
    const filled = await fill(api, variables);
    let data = {};
    for (const single of Object.values(separateOperations(document))) {
      const { operation } = single.definitions.find(({ kind }) => kind === Kind.OPERATION_DEFINITION);
      if (operation === 'subscription') continue;
      const response = await api.request(print(single), filled);
      if (response.errors) throw new Error(JSON.stringify(response.errors));
      data = response.data;
      if (Object.values(data).includes(null) || refusalsIn(data).includes('NOT_FOUND'))
        throw new Error(`It names something that the demo lacks: ${JSON.stringify(data)}`);
    }
    // A page may leave out of an answer what differs from run to run.
    if (answer) expect(data).toMatchObject(answer);
    // An example's address is made up, so nothing may be sent to it.
    const webhookEndpointId = data.createWebhookEndpoint?.webhookEndpoint.id;
    if (webhookEndpointId) await api.do('deleteWebhookEndpoint', { webhookEndpointId });
    return data;
  } catch (error) {
    throw new Error(`${place}: ${error.message}`, { cause: error });
  }
}

function refusalsIn(data) {
  return Object.values(data).flatMap((payload) => (payload?.userErrors ?? []).map(({ code }) => code));
}

async function faultsOf(api, examples) {
  const faults = [];
  for (const example of examples) await run(api, example).catch(({ message }) => faults.push(message));
  return faults;
}

const OPERATORS_TOUR = 'docs/tour-operator.md';
const PARTNERS_TOUR = 'docs/tour-partner.md';
const ROLE_OF = {
  'docs/tour-dashboard.md': 'ACCOUNT_ADMIN',
  'docs/tour-sales.md': 'SALES_REP',
};

describe('the manual', () => {
  const onTheDemo = PAGES.filter(
    (page) => ![OPERATORS_TOUR, PARTNERS_TOUR].includes(page) && examplesOf(page).length > 0,
  );
  test.each(onTheDemo)('every example of %s runs against the demo', async (page) => {
    const demo = await startDemo();
    expect(await faultsOf(demo[ROLE_OF[page] ?? 'OPERATOR_ADMIN'], examplesOf(page))).toEqual([]);
  });

  test("the partner's tour runs with the demo's key, and then with the one that it has issued", async () => {
    const demo = await startDemo();
    const examples = examplesOf(PARTNERS_TOUR);
    const [issue, hire, find] = examples.splice(-3);
    expect(await faultsOf(demo.PARTNER, examples)).toEqual([]);

    const api = demo.PARTNER.withKey((await run(demo.OPERATOR_ADMIN, issue)).createApiKey.secret);
    expect([await run(api, hire), await run(api, hire)].flatMap(refusalsIn)).toEqual([]);
    expect((await run(api, find)).lineByExternalId).toMatchObject({ status: 'ACTIVE', costCentre: 'Prodaja' });
  });

  test("the sales tour makes an offer of a proposal's steps", async () => {
    const { SALES_REP: api } = await startDemo();
    const example = examplesOf('docs/tour-sales.md').find(({ query }) => query.includes('standIns'));
    const [, script] = /```js\n(.*?)```/s.exec(textOf('docs/tour-sales.md'));
    const input = runInNewContext(`${script}; input`, await run(api, example));

    expect(JSON.stringify(input)).toContain('"serviceDiscount":true');
    expect(await api.refusals('createOffer', input)).toEqual([]);
  });

  test("the operator's tour goes from an empty database to a paid invoice", async () => {
    const [, SANDBOX_CLOCK] = /SANDBOX_CLOCK=(\S+)/.exec(textOf(OPERATORS_TOUR));
    const api = await startTimski({ env: { SANDBOX_CLOCK } });
    const examples = examplesOf(OPERATORS_TOUR);
    expect(await faultsOf(api, examples)).toEqual([]);
    expect(examples.at(-1).answer.receivePayment.receipt.invoice).toEqual({ paid: true });
  });

  test('an example that is wrong is reported with its page and line', async () => {
    const { OPERATOR_ADMIN: api } = await startDemo();
    const block = (language, text) => `\`\`\`${language}\n${text}\n\`\`\`\n`;
    const byId = block('graphql', 'query ($id: ID!) { team(id: $id) { name } }');
    const page = [
      block('graphql', '{ clock { then } }'),
      byId + block('json', '{ "id": "<nobodyId>" }'),
      byId + block('json', '{ "id": "team_0" }'),
      block('sh', `curl -d '{"query": "{ viewer { age } }"}'`),
      byId + block('json', '{ "id": "<teamId>" }'),
      byId + block('json', '{ "id": "<teamId>" }') + block('json', '{"data": {"team": {"name": "Prodaja"}}}'),
    ].join('');

    const results = [];
    for (const example of examplesIn(page, 'a.md'))
      results.push(await run(api, example).catch(({ message }) => message));
    expect(results).toEqual([
      expect.stringMatching(/^a\.md:1: Cannot query field "then"/),
      expect.stringMatching(/^a\.md:4: <nobodyId> is not a placeholder/),
      expect.stringMatching(/^a\.md:10: It names something that the demo lacks/),
      expect.stringMatching(/^a\.md:16: Cannot query field "age"/),
      { team: { name: 'Uprava' } },
      expect.stringMatching(/^a\.md:25: [^]*Prodaja/),
    ]);
  });
});

describe('the explorer', () => {
  test.each([
    ['from the top, twice', [...explorer, ...explorer]],
    // That one finds what the example above it makes.
    ['from the bottom', explorer.toReversed().filter(({ name }) => name !== 'FindEmployeesLine')],
  ])('its examples run %s, and only the one that says so is refused', async (_order, examples) => {
    const { OPERATOR_ADMIN: api } = await startDemo();
    const refused = new Set();
    for (const example of examples)
      for (const code of refusalsIn(await run(api, example))) refused.add(`${example.name} ${code}`);
    // PZT-22: a journey signs HOP for good, after which another is rightly too early.
    for (const name of ['QuoteHop', 'SignHop']) refused.delete(`${name} HOP_TOO_EARLY`);
    // The offer to a prospect opens its account the first time.
    refused.delete('AcceptOffer ALREADY_EXISTS');
    expect([...refused]).toEqual(['BeRefusedAMember TOO_MANY_MEMBERS']);
  });

  test('its first example answers every role', async () => {
    const names = {};
    for (const [role, api] of Object.entries(await startDemo()))
      names[role] = (await run(api, explorer[0])).accounts.nodes.length;
    expect(names).toEqual({
      OPERATOR_ADMIN: 8,
      SALES_REP: 8,
      ACCOUNT_ADMIN: 1,
      ACCOUNT_VIEWER: 1,
      LINE_USER: 0,
      PARTNER: 8,
      PORTAL_ACCOUNT_ADMIN: 1,
      PORTAL_ACCOUNT_VIEWER: 1,
    });
  });

  test('every placeholder finds something', async () => {
    const { OPERATOR_ADMIN: api } = await startDemo();
    const filled = await fill(api, Object.fromEntries(PLACEHOLDERS.map((name) => [name, `<${name}>`])));
    expect(Object.values(filled).filter((value) => value.startsWith('<'))).toEqual([]);
    expect(filled.spareLineId).not.toBe(filled.otherSpareLineId);
    expect(filled).toMatchObject({
      now: '2026-09-15T08:00:00.000Z',
      nextMonth: '2026-10-01T08:00:00.000Z',
      period: '2026-09',
      lastPeriod: '2026-08',
    });
  });
});

test('the demo has eight invoiced months, the last unpaid, with HOP open and a timski budžet in use', async () => {
  const { OPERATOR_ADMIN: api } = await startDemo();
  const ids = await fill(api, {
    team: '<teamId>',
    budget: '<budgetTeamId>',
    euro: '<euroAccountId>',
    bakery: '<superAccountId>',
  });

  expect(await api.read(ids.team, 'hop { eligible }')).toEqual({ hop: { eligible: true } });
  // 1200.00 granted, less all but 1.00 of a device of 250.00.
  expect(await api.read(ids.budget, 'budget { available { amount } }')).toEqual({ budget: { available: '951.00' } });
  expect(await api.read(ids.euro, 'currency')).toEqual({ currency: 'EUR' });
  expect((await api.read(ids.bakery, 'invoices { nodes { paid consolidated } }')).invoices).toEqual(
    [false, ...Array(7).fill(true)].map((paid) => ({ paid, consolidated: true })),
  );
});

test("the demo's fleet has something for every screen", async () => {
  const demo = await startDemo();
  const { accounts, offers } = await demo.PORTAL_ACCOUNT_ADMIN.query(`{
    offers(status: OPEN) { nodes { id canAccept } }
    accounts { nodes {
      name currency lines { totalCount } scheduledChanges { totalCount } spendAlerts(fired: true) { totalCount }
      invoices { nodes { consolidated paid overdue amountDue { amount } } }
      teams { nodes { allowances { included used } } }
      spend { series(by: USAGE_CLASS, filter: { usageClass: ROAMING }) { nodes { points { period total { gross { amount } } } } } }
    } } }`);
  const [{ invoices, teams, spend, ...fleet }] = accounts;

  expect(fleet).toEqual({
    name: 'Ogledna logistika d.o.o.',
    currency: 'EUR',
    lines: { totalCount: 200 },
    scheduledChanges: { totalCount: 2 },
    spendAlerts: { totalCount: 1 },
  });
  expect(invoices).toMatchObject([
    { consolidated: true, paid: false, overdue: false },
    { consolidated: true, paid: false, overdue: true },
    ...Array(10).fill({ consolidated: true, paid: true }),
  ]);
  const shares = teams.flatMap(({ allowances }) => allowances.map(({ used, included }) => used / included));
  expect(shares.filter((share) => share >= 0.3 && share <= 0.95)).toHaveLength(19 * 3);
  const roaming = spend.series[0].points.toSorted((one, other) => other.total.gross - one.total.gross);
  expect(
    roaming
      .slice(0, 2)
      .map(({ period }) => period)
      .sort(),
  ).toEqual(['2026-07', '2026-08']);
  expect(offers.map(({ canAccept }) => canAccept)).toEqual([true, true]);
  for (const { id } of offers) await demo.PORTAL_ACCOUNT_ADMIN.do('acceptOffer', { offerId: id });

  const { receipts } = await demo.OPERATOR_ADMIN.query(
    '{ receipts(status: UNMATCHED) { nodes { payerName amount { amount } } } }',
  );
  expect(receipts).toEqual([{ payerName: fleet.name, amount: invoices[1].amountDue }]);
});

test("the demo's seller has a portfolio to call on, and keeps its prospect from one start to the next", async () => {
  const { SALES_REP: first, OPERATOR_ADMIN: api } = await startDemo();
  const count = (filter) => `portfolio(filter: { ${filter} }) { totalCount }`;
  const query = `{ offers(status: OPEN) { nodes { customerName } }
    ending: ${count('commitmentEndsWithinDays: 60')} lapsing: ${count('budgetLapsesWithinDays: 90')} }`;
  const expected = {
    // The newest is the placeholder `offerId`.
    offers: ['Ogledni studio', 'Ogledna logistika', 'Ogledna logistika', 'Pokusna tiskara'].map((name) => ({
      customerName: `${name} d.o.o.`,
    })),
    ending: { totalCount: 1 },
    lapsing: { totalCount: 1 },
  };

  expect(await first.query(query)).toEqual(expected);
  const { secret } = (await mintDemoKeys(api.core)).find(({ role }) => role === 'SALES_REP');
  expect(await api.withKey(secret).query(query)).toEqual(expected);
});
