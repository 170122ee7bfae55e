import { applySteps } from '../support/jobs';
import { freshNumber, freshTaxId } from '../support/requests';
import { sandboxAt, startTimski } from '../support/timski';

const byExternalId = async (client, kind, operatorCode, externalId) =>
  (
    await client.query(
      `query ($id: String!) { found: ${kind}ByExternalId(operatorCode: "${operatorCode}", externalId: $id) { id } }`,
      { id: externalId },
    )
  ).found?.id;

test("a partner's id finds its account or line, is exact in case, and is unique within the operator and the kind", async () => {
  const timski = await sandboxAt('2026-03-01');
  const companies = [
    await timski.company('HT', { externalId: 'crm-č1' }),
    await timski.company('HT', { externalId: 'CRM-Č1' }),
    await timski.company('ERONET', { externalId: 'crm-č1' }),
  ];
  const line = await companies[1].line(undefined, { externalId: 'crm-č1' });

  const asked = [
    ['account', 'HT', 'crm-č1'],
    ['account', 'HT', 'CRM-Č1'],
    ['account', 'ERONET', 'crm-č1'],
    ['line', 'HT', 'crm-č1'],
    ['account', 'HT', 'crm-c1'],
  ];
  expect(await Promise.all(asked.map((each) => byExternalId(timski, ...each)))).toEqual([
    ...companies.map(({ id }) => id),
    line.id,
    undefined,
  ]);
  const again = [
    ['createAccount', { operatorCode: 'HT', name: 'Drugi', taxId: freshTaxId('HT'), externalId: 'crm-č1 ' }],
    ['updateAccount', { accountId: companies[1].id, externalId: 'crm-č1' }],
    ['addLine', { accountId: companies[0].id, phoneNumber: freshNumber('HT'), externalId: 'crm-č1' }],
  ];
  for (const [name, input] of again)
    expect((await timski.attempt(name, input)).userErrors).toMatchObject([
      { code: 'ALREADY_EXISTS', field: ['input', 'externalId'] },
    ]);
});

test("a partner's id can be given up and passed on, within one job too, and only by a seller", async () => {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('HT');
  const [one, other] = [
    await company.line(undefined, { externalId: 'a' }),
    await company.line(undefined, { externalId: 'b' }),
  ];
  const set = ({ id }, externalId) => ({ updateLine: { lineId: id, externalId } });

  expect((await applySteps(timski, [set(one, 'c'), set(other, 'c')])).userErrors).toMatchObject([
    { code: 'ALREADY_EXISTS' },
  ]);
  expect((await applySteps(timski, [set(one, null), set(other, 'a'), set(one, 'b')])).userErrors).toEqual([]);

  expect([await byExternalId(timski, 'line', 'HT', 'a'), await byExternalId(timski, 'line', 'HT', 'b')]).toEqual([
    other.id,
    one.id,
  ]);
  const admin = await timski.as('ACCOUNT_ADMIN', { accountIds: [company.id] });
  await expect(admin.do('updateLine', set(one, 'z').updateLine)).rejects.toThrow('FORBIDDEN');
});

test("of six accounts that ask for one partner's id at once, on two replicas, one gets it", async () => {
  const timski = await sandboxAt('2026-03-01');
  const replicas = [timski, await startTimski({ env: { DATABASE_URL: timski.databaseUrl } })];
  const companies = await Promise.all(Array.from({ length: 6 }, () => timski.company('HT')));

  const answers = await Promise.all(
    companies.map(({ id }, index) =>
      replicas[index % 2].refusals('updateAccount', { accountId: id, externalId: 'one' }),
    ),
  );

  expect(answers.sort()).toEqual([[], ...Array(5).fill(['ALREADY_EXISTS'])]);
});

test('invoices are listed across accounts, are overdue from the day after their last, and are found by number', async () => {
  const timski = await sandboxAt('2026-03-01');
  const [paying, late, stranger] = [
    await timski.company('HT'),
    await timski.company('ERONET'),
    await timski.company('HT'),
  ];
  await Promise.all([paying.line('SOLO_200'), late.line('SUPER_25'), stranger.line('SOLO_200')]);
  const partner = await timski.as('PARTNER', { accountIds: [paying.id, late.id], scopes: ['READ'] });
  await timski.advanceTo('2026-05-16 23:59');
  await paying.pay(1);
  const listed = async (args) =>
    (await partner.query(`{ invoices(${args}) { nodes { period overdue account { id } } } }`)).invoices.map(
      ({ period, overdue, account }) => `${period} ${account.id === late.id ? 'late' : 'paying'}${overdue ? '!' : ''}`,
    );

  expect((await listed('first: 9')).map((each) => each.slice(0, 7))).toEqual([
    '2026-04',
    '2026-04',
    '2026-03',
    '2026-03',
  ]);
  expect(await listed('overdue: true')).toEqual(['2026-03 late!']);
  expect(await listed('overdue: false, period: "2026-03"')).toEqual(['2026-03 paying']);
  expect(await listed('unpaid: false')).toEqual(['2026-03 paying']);
  await timski.advanceTo('2026-05-17 00:00');
  expect((await listed('overdue: true')).sort()).toEqual(['2026-03 late!', '2026-04 late!', '2026-04 paying!']);

  const [own, others] = [await paying.invoice('2026-03'), await stranger.invoice('2026-03')];
  const find = async (number, year) =>
    (
      await partner.query(
        'query ($number: String!, $year: Int) { invoiceByNumber(number: $number, year: $year) { id } }',
        { number, year },
      )
    ).invoiceByNumber?.id;
  expect([
    await find(` ${own.number}`),
    await find(own.number, 2026),
    await find(own.number, 2025),
    await find(others.number),
  ]).toEqual([own.id, own.id, undefined, undefined]);
});

test.each(['account', 'line'])('an unknown operator is an error, and not a missing %s', async (kind) => {
  const timski = await sandboxAt('2026-03-01');
  const ofHt = await timski.as('PARTNER', { operatorCode: 'HT', scopes: ['READ'] });

  await expect(byExternalId(timski, kind, 'ht', 'a')).rejects.toThrow(/must be one of: (HT, ERONET|ERONET, HT)\./);
  await expect(byExternalId(ofHt, kind, 'ht', 'a')).rejects.toThrow('must be one of: HT.');
  expect(await byExternalId(ofHt, kind, 'ERONET', 'a')).toBeUndefined();
});
