import fc from 'fast-check';
import { verifyDatabase } from '../../src/services/verification/verify-database';
import { usage } from '../support/company';
import { sandboxAt } from '../support/timski';
import { anyText, mangled, seeded, wordOf } from './arbitraries';

const RUNS = 30;

test('any cursor gives a page or is refused as a cursor, on every kind of list', async () => {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('HT');
  const [line] = await company.lines(2, 'SOLO_100');
  await timski.record(usage(line, 'SMS', '2026-03-01', 1));
  await timski.advanceTo('2026-04-01');
  const page = '(after: $after) { pageInfo { endCursor } }';
  const lists = [
    `accounts${page}`,
    ...['lines', 'invoices', 'events'].map((list) => `account(id: "${company.id}") { ${list}${page} }`),
    `node(id: "${line.id}") { ... on Line { usage${page} } }`,
  ];
  const query = `query ($after: String) { ${lists.map((list, index) => `list${index}: ${list}`).join(' ')} }`;
  const given = [...JSON.stringify(await timski.query(query)).matchAll(/"endCursor":"([^"]+)"/g)].map(
    ([, cursor]) => cursor,
  );
  expect(given).toHaveLength(lists.length);

  const parts = fc.oneof(anyText, fc.maxSafeInteger(), fc.double());
  const keys = fc.oneof(fc.array(parts, { maxLength: 3 }), fc.jsonValue());
  const cursors = fc.oneof(
    anyText,
    mangled(fc.constantFrom(...given), 'AQgw059_-='),
    keys.map((key) => Buffer.from(JSON.stringify(key)).toString('base64url')),
  );
  const property = fc.asyncProperty(cursors, fc.constantFrom(...lists), async (after, list) => {
    const { errors = [] } = await timski.request(`query ($after: String) { ${list} }`, { after });
    for (const { message } of errors) expect(message).toBe('`after` is not a cursor of this list.');
  });
  await fc.assert(property, seeded(3 * RUNS));
  expect(timski.logged).toEqual([]);
});

test('DOD-6, OPT-8: any USSD code or SMS gets a reply that fits, and only a keyword or a code costs anything', async () => {
  const timski = await sandboxAt('2026-03-02');
  const person = await timski.person('ERONET');
  const { id, phoneNumber } = await person.line('HEJ_FULL');
  await timski.do('rechargeLine', { lineId: id, amount: person.money('100000') });
  const options = [...timski.core.catalog.get('ERONET').priceLists.get('BAM').at(-1).options.values()];
  const codes = options.map(({ bucket }) => bucket.activationCode);
  const keywords = options.flatMap(({ bucket }) => bucket.keywords);

  const near = (sound) => {
    const exact = fc.constantFrom(...sound);
    return fc.oneof(exact, mangled(exact, '0149*# gGbB\n\0ß'), anyText);
  };
  const among = (words, text) => words.some((word) => tidy(word) === tidy(text));
  const tidy = (text) => text.replace(/\s/g, '').toUpperCase();
  const dialling = fc
    .record({
      code: near(['*111#', ...codes]),
      choices: fc.array(fc.oneof(wordOf('01234 ', 2), anyText), { maxLength: 2 }),
    })
    .map((input) => ({
      name: 'dialUssd',
      input,
      buys:
        among(codes, input.code) || (among(['*111#'], input.code) && ['1', '2'].includes(input.choices.at(-1)?.trim())),
    }));
  const texting = fc
    .record({
      to: fc.constantFrom('063 7790', '063 7790', '063 7700', '', 'x'),
      text: near([...keywords, 'Stanje', 'SUPER 063123456', 'SUPER STOP']),
    })
    .map((input) => ({ name: 'receiveSms', input, buys: input.to === '063 7790' && among(keywords, input.text) }));

  let [balance, purchases] = ['100000.00', 0];
  const property = fc.asyncProperty(fc.oneof(dialling, texting), async ({ name, input, buys }) => {
    const { reply } = await timski.attempt(name, { phoneNumber, ...input });
    expect(reply).toMatch(/^[\n -~]{1,160}$/);
    const before = balance;
    ({ balance } = await timski.read(id, 'balance: prepaidBalance { amount }'));
    expect(balance !== before).toBe(buys);
    purchases += Number(buys);
  });
  await fc.assert(property, seeded(2 * RUNS));
  expect(purchases).toBeGreaterThan(0);
  expect([timski.logged, await verifyDatabase(timski.core)]).toEqual([[], []]);
});
