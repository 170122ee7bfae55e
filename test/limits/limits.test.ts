import { gzipSync } from 'node:zlib';
import { usage } from '../support/company';
import { sandboxAt } from '../support/timski';

const cleanups = [];
let timski, company, line;

beforeAll(async () => {
  timski = await sandboxAt('2026-03-02', { onDone: (cleanup) => cleanups.push(cleanup) });
  company = await timski.company('HT');
  line = await company.line('SOLO_100');
});

afterEach(() => expect(timski.logged.splice(0)).toEqual([]));

afterAll(async () => {
  for (const cleanup of cleanups.reverse()) await cleanup();
});

const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join(' ');

async function post(body, headers = {}) {
  const response = await timski.fetch('/graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body,
  });
  return { status: response.status, ...(await response.json()) };
}

/** A refusal is short, whatever the size of what it refuses. */
function expectRefusal({ status, errors }, expectedStatus, code, message) {
  expect({ status, code: errors?.[0].extensions.code, message: errors?.[0].message.slice(0, 500) }).toEqual({
    status: expectedStatus,
    code,
    message: expect.stringMatching(message),
  });
  expect(JSON.stringify(errors).length).toBeLessThan(50_000);
}

function expectAnswer({ status, errors }) {
  expect([status, errors]).toEqual([200, undefined]);
}

test('a body may have 4 MB, and no byte more', async () => {
  const ofSize = (bytes) => JSON.stringify({ query: '{ clock { now } }' }).padEnd(bytes);
  expectAnswer(await post(ofSize(4 * 2 ** 20)));
  expectRefusal(await post(ofSize(4 * 2 ** 20 + 1)), 413, 'BODY_TOO_LARGE', /4 MB/);
});

test('the limit of a body is on its unpacked size', async () => {
  const packed = gzipSync(Buffer.alloc(40 * 2 ** 20, ' '));
  expectRefusal(await post(packed, { 'content-encoding': 'gzip' }), 413, 'BODY_TOO_LARGE', /4 MB/);
});

test('a query may have a depth of 12, and no more, with fragments or without', async () => {
  const round = (inner) => `lines(first: 1) { nodes { account { ${inner} } } }`;
  const around = (inner) => `account(id: "${company.id}") { ${round(round(round(inner)))} }`;
  expectAnswer(await timski.request(`{ ${around('address { city }')} }`));
  const deeper = 'lines(first: 1) { nodes { id } }';
  for (const query of [`{ ${around(deeper)} }`, `{ ${around('...Deeper')} } fragment Deeper on Account { ${deeper} }`])
    expectRefusal(await timski.request(query), 400, 'QUERY_TOO_COMPLEX', /depth of 13, and the limit is 12/);
});

test('a query may have 500 aliases, and no more', async () => {
  const aliased = (count) => timski.request(`{ clock { ${repeat(count, (index) => `a${index}: now`)} } }`);
  expectAnswer(await aliased(500));
  expectRefusal(await aliased(501), 400, 'QUERY_TOO_COMPLEX', /501 aliases.* limit is 500/);
});

test('a query may have 1500 fields, and no more', async () => {
  const query = `{ clock { ${repeat(1500, () => 'now')} } }`;
  expectRefusal(await timski.request(query), 400, 'QUERY_TOO_COMPLEX', /1501 fields, and the limit is 1500/);
});

test('the cost counts page sizes, given as variables too, and every alias', async () => {
  const lines = 'lines(first: $first) { nodes { id } }';
  const query = (aliases) =>
    `query ($first: Int) { accounts(first: $first) { nodes { ${repeat(aliases, (index) => `a${index}: ${lines}`)} } } }`;
  expectAnswer(await timski.request(query(1), { first: 250 }));
  expectAnswer(await timski.request(query(20), { first: 10 }));
  expectRefusal(await timski.request(query(20), { first: 250 }), 400, 'QUERY_TOO_COMPLEX', /cost limit is 1000000/);
});

test("a spend report's months cost what they did in release 1.0, and not what a forecast's do", async () => {
  const spend = 'lines(first: 200) { nodes { account { spend { months { period } } } } }';
  expectAnswer(await timski.request(`{ accounts(first: 200) { nodes { ${spend} } } }`));
});

test('fragments that double at every step are refused before they are spread out', async () => {
  const doubling = repeat(40, (index) => `fragment F${index} on Clock { ...F${index + 1} ...F${index + 1} }`);
  const query = `{ clock { ...F0 } } ${doubling} fragment F40 on Clock { now }`;
  expectRefusal(await timski.request(query), 400, 'QUERY_TOO_COMPLEX', /limit/);
});

test.each([
  [`{ clock { ${'now '.repeat(200_000)} } }`, /more fields than the limit of 1500/],
  [`{ node(id: [${'1 '.repeat(250_000)}]) { id } }`, /more tokens than the limit of 250000/],
])('a query of absurd length is refused before it is parsed: %#', async (query, message) => {
  expectRefusal(await timski.request(query), 400, 'QUERY_TOO_COMPLEX', message);
});

test.each([
  ['selections', `{ ${'a { '.repeat(50_000)} a ${'} '.repeat(50_000)} }`],
  ['lists', `{ node(id: ${'['.repeat(100_000)}${']'.repeat(100_000)}) { id } }`],
  ['objects', `{ node(id: ${'{a:'.repeat(50_000)}1${'}'.repeat(50_000)}) { id } }`],
  ['types', `query ($a: ${'['.repeat(100_000)}ID${']'.repeat(100_000)}) { clock { now } }`],
  ['lists that only just parse', `{ node(id: ${'['.repeat(1500)}${']'.repeat(1500)}) { id } }`],
])('absurd nesting of %s in a query is refused as such', async (_what, query) => {
  expectRefusal(await timski.request(query), 400, 'QUERY_TOO_COMPLEX', /nest.* limit/);
});

test('absurd nesting in the variables is refused as bad input', async () => {
  const body = `{"query": "query ($id: ID!) { node(id: $id) { id } }", "variables": {"id": ${'['.repeat(49_000)}${']'.repeat(49_000)}}}`;
  expectRefusal(await post(body), 400, 'BAD_USER_INPUT', /\$id/);
});

test('a huge value of the wrong type is not sent back whole', async () => {
  const query = 'query ($first: Int) { accounts(first: $first) { totalCount } }';
  expectRefusal(await timski.request(query, { first: 'x'.repeat(1_000_000) }), 400, 'BAD_USER_INPUT', /\$first/);
});

test('variables with very many faults are refused for the first fifty', async () => {
  const mutation = 'mutation ($records: [UsageInput!]!) { recordUsage(input: { records: $records }) { accepted } }';
  const answer = await timski.request(mutation, { records: Array(49_999).fill({}) });
  expectRefusal(answer, 400, 'BAD_USER_INPUT', /records\[0\].*externalId/);
  expect(answer.errors.slice(50)).toMatchObject([{ message: expect.stringMatching(/^Too many errors.* 50\b/) }]);
});

test('a query with very many faults is refused for the first hundred, and the limit is named', async () => {
  const answer = await timski.request(`{ ${repeat(300, (index) => `unknown${index}`)} }`);
  expectRefusal(answer, 400, 'GRAPHQL_VALIDATION_FAILED', /unknown0/);
  expect(answer.errors.slice(100)).toMatchObject([{ message: expect.stringMatching(/limit is 100\b/) }]);
});

test('a query whose fields are too many to compare gets its other faults, and the name of that limit', async () => {
  const repeated = repeat(1400, () => 'now');
  const faulty = await timski.request(`{ clock { ${repeat(1400, () => 'unknown')} } }`);
  expectRefusal(faulty, 400, 'GRAPHQL_VALIDATION_FAILED', /Cannot query field "unknown"/);
  expect(faulty.errors.at(-1).message).toMatch(/limit is 100\b/);
  expectRefusal(await timski.request(`{ clock { ${repeated} } }`), 400, 'GRAPHQL_VALIDATION_FAILED', /limit of 500000/);
});

test('a call takes 5000 usage records, and none of 5001', async () => {
  const records = Array.from({ length: 5001 }, () => usage(line, 'SMS', '2026-03-02 09:00', 1));
  const mutation = 'mutation ($input: RecordUsageInput!) { recordUsage(input: $input) { accepted duplicates } }';
  expectRefusal(await timski.request(mutation, { input: { records } }), 200, 'BAD_USER_INPUT', /5000 .* 5001/);
  expect(await timski.query(mutation, { input: { records: records.slice(1) } })).toEqual({
    recordUsage: { accepted: 5000, duplicates: 0 },
  });
});

test('a name may have 200 characters, however many bytes they take, and no more', async () => {
  for (const name of ['č'.repeat(200), '📞'.repeat(200), 'ß'.repeat(200), 'ﬃ'.repeat(200)]) {
    await timski.do('updateAccount', { accountId: company.id, name });
    expect(await company.read('name')).toEqual({ name });
  }
  for (const name of ['x'.repeat(201), 'x'.repeat(10_000)]) {
    const { userErrors } = await timski.attempt('updateAccount', { accountId: company.id, name });
    expect(userErrors).toMatchObject([{ code: 'INVALID_INPUT', message: 'This may have 200 characters at most.' }]);
  }
});

test('an amount stays below 10^9', async () => {
  const charge = (amount) =>
    timski.attempt('postCharge', {
      accountId: company.id,
      kind: 'SERVICE_FEE',
      description: 'Fee',
      amount: company.money(amount),
    });
  expect((await charge('999999999.99')).outcome.total.gross).toBe('999999999.99');
  for (const amount of ['1000000000', '9'.repeat(18)])
    expect((await charge(amount)).userErrors).toMatchObject([{ message: 'An amount must be below 1000000000.' }]);
  await expect(charge('9'.repeat(400))).rejects.toThrow(/Decimal takes plain digits/);
});

test('a page holds 250 at most, whatever is asked for', async () => {
  await timski.record(...Array.from({ length: 251 }, () => usage(line, 'SMS', '2026-03-02 09:00', 1)));
  const { usage: page } = await timski.read(line.id, 'usage(first: 2000000000) { nodes { externalId } }');
  expect(page).toHaveLength(250);
});

test('a list of ids that is too long to be a team is refused in a few words', async () => {
  const lineIds = Array.from({ length: 50_000 }, (_, index) => `line_${index}`);
  const input = { accountId: company.id, tariffCode: 'PLAN_ZA_TIM_L', name: 'Tim', lineIds };
  const { userErrors } = await timski.attempt('createTeam', input);
  expect(userErrors.length).toBeGreaterThan(0);
  expect(JSON.stringify(userErrors).length).toBeLessThan(50_000);
});

test('any text may have 10,000 characters and any list 1,000 items, in a query or deep in a step', async () => {
  const search = (length) =>
    timski.request(
      `query ($search: String) { account(id: "${company.id}") { lines(search: $search) { totalCount } } }`,
      { search: 'x'.repeat(length) },
    );
  expectAnswer(await search(10_000));
  expectRefusal(await search(10_001), 200, 'BAD_USER_INPUT', /`search` may have 10000 characters/);

  const team = async (count) => {
    const createTeam = {
      accountId: company.id,
      tariffCode: 'PLAN_ZA_TIM_L',
      name: 'Tim',
      lineIds: Array(count).fill(line.id),
    };
    return (await timski.attempt('applyChanges', { steps: [{ createTeam }] })).userErrors;
  };
  expect(JSON.stringify(await team(1000))).not.toMatch(/1000 items/);
  expect(await team(1001)).toMatchObject([
    {
      code: 'INVALID_INPUT',
      field: ['input', 'steps', '0', 'createTeam', 'lineIds'],
      message: expect.stringMatching(/1000 items/),
    },
  ]);
});

test('variables may hold 150,000 objects and lists, and an alias 200 characters', async () => {
  const unused = (count) => timski.request('{ clock { now } }', { list: Array(count - 1).fill({}) });
  expectAnswer(await unused(150_000));
  expectRefusal(await unused(150_001), 400, 'BAD_USER_INPUT', /limit of 150000/);
  expectAnswer(await timski.request(`{ ${'a'.repeat(200)}: clock { now } }`));
  expectRefusal(await timski.request(`{ ${'a'.repeat(201)}: clock { now } }`), 400, 'QUERY_TOO_COMPLEX', /200 char/);
});

describe('lists within lists', () => {
  let wide;
  const within = (first, inner) => `lines(first: ${first}) { nodes { account { ${inner} } } }`;
  const ask = (fields) => timski.request(`{ account(id: "${wide.id}") { ${fields} } }`);

  beforeAll(async () => {
    wide = await timski.company('HT');
    await wide.lines(37);
  });

  test('an answer may hold 1,000 stored pages, however empty, and no more', async () => {
    const pages = within(25, within(20, 'a: invoices(first: 0) { totalCount } b: payments(first: 0) { totalCount }'));
    expectAnswer(await ask(pages));
    expectRefusal(await ask(`${pages} invoices { totalCount }`), 200, 'BAD_USER_INPUT', /1000 pages of stored lists/);
  });

  test('an answer that is sent in pieces comes whole', async () => {
    const { data } = await ask(within(37, within(37, 'lines(first: 2) { nodes { kind } }')));
    const page = (count, node) => ({ lines: { nodes: Array(count).fill(node) } });
    const expected = page(37, { account: page(37, { account: page(2, { kind: 'POSTPAID' }) }) });
    expect(JSON.stringify(data.account)).toBe(JSON.stringify(expected));
  });

  test('past 3,000,000 values a request stops with one error, and still tells what it stored', async () => {
    const many = within(37, within(37, `lines(first: 9) { nodes { ${repeat(250, () => 'id')} } }`));
    const rename = (name, fields) =>
      `updateAccount(input: { accountId: "${wide.id}", name: "${name}" }) { ${fields} userErrors { code } }`;
    const { errors, extensions } = await timski.request(
      `mutation { one: ${rename('Prvi', `account { ${many} }`)} two: ${rename('Drugi', '')} }`,
    );
    expect(errors.map((error) => error.extensions.code)).toEqual(['QUERY_TOO_COMPLEX', 'PARTLY_COMPLETED']);
    expect(errors[0].message).toMatch(/3000000 values/);
    expect(extensions.completed).toEqual({ one: { account: null, userErrors: [] } });
    expect(await wide.read('name')).toEqual({ name: 'Prvi' });
  });

  test('the first 1,000 errors of fields are told, and then the limit', async () => {
    const { errors } = await ask(within(37, within(28, 'spend(months: 0) { total { gross { amount } } }')));
    expect(errors.filter(({ message }) => message.includes('`months`'))).toHaveLength(1000);
    expect(errors.filter(({ message }) => message.includes('limit is 1000'))).toHaveLength(1);
  });

  test('an answer may hold 50,000 items of lists, and no more', async () => {
    // 37 + 37² + 37² × 35 is 49,321, and one more for each is 50,690.
    const items = (last) => within(37, within(37, `lines(first: ${last}) { nodes { id } }`));
    expectAnswer(await ask(items(35)));
    const { errors } = await ask(items(36));
    expect(errors[0].message).toMatch(/50000 items of lists/);
  });
});

test('an id of a made-up type is not found', async () => {
  for (const type of ['constructor', 'unheard'])
    expect(await timski.refusals('closeLine', { lineId: `${type}_${'0'.repeat(24)}` })).toEqual(['NOT_FOUND']);
});
