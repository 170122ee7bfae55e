import { idempotencyTable } from '../../src/store/tables/access';
import { forecastOf, newCustomerSteps } from '../support/jobs';
import { grouped, L, onInstalments, upfront, XL_PLUS } from '../support/requests';
import { sandboxAt } from '../support/timski';

const sides = (months) => months.map(({ before, after }) => [before.gross, after.gross]);
const MONTHS = 'months { before { gross { amount } } after { gross { amount } } }';

test("BILL-22: a month's items cite their articles, and show when a discount and an instalment end", async () => {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('HT');
  const team = await company.team(L);
  const input = { contractId: team.id, commitment: onInstalments(12, 'PHONE_S') };

  const { months, before, after } = await forecastOf(timski, 'signCommitment', input, 14, { dryRun: true });

  // 300 and 2 × 15, then 100 more for the phone and 25 less for a year.
  expect(sides(months)).toEqual([['330.00', '330.00'], ...Array(12).fill(['330.00', '405.00']), ['330.00', '330.00']]);
  expect([before.gross, after.gross]).toEqual(['4620.00', '5520.00']);
  const added = ({ items }) =>
    items.filter((item) => item.before.gross === '0.00').map((item) => [item.kind, item.after.gross, item.clause]);
  expect(added(months[12])).toEqual([
    ['FEE_DISCOUNT', '-25.00', 'PLAN_ZA_TIM 20'],
    ['DEVICE_INSTALMENT', '100.00', null],
  ]);
  expect(added(months[13])).toEqual([]);
});

test('BILL-22: hop and tariffOptions have forecasts, and so has each step of a job', async () => {
  const timski = await sandboxAt('2026-01-01');
  const team = await (await timski.company('HT')).team(XL_PLUS, { commitment: upfront(24, 'PHONE_M') });
  await timski.advanceTo('2026-07-01');

  const { hop, tariffOptions } = await timski.read(
    team.id,
    `hop { outcome { forecast(months: 2) { ${MONTHS} } } } tariffOptions { tariff { code } outcome { forecast(months: 2) { ${MONTHS} } } }`,
  );
  expect(sides(hop.outcome.forecast.months)).toEqual([
    ['480.00', '2280.00'],
    ['480.00', '480.00'],
  ]);
  const larger = tariffOptions.find(({ tariff }) => tariff.code === 'PLAN_ZA_TIM_XXL_PLUS');
  expect(sides(larger.outcome.forecast.months)).toEqual([
    ['480.00', '480.00'],
    ['480.00', '780.00'],
  ]);

  const query = `mutation ($steps: [StepInput!]!) {
    applyChanges(input: { steps: $steps }) { steps { outcome { forecast(months: 1) { ${MONTHS} } } } } }`;
  const third = { addLine: { accountId: '@firm', phoneNumber: '098 000 0999', tariffCode: 'SOLO_100' } };
  const { steps } = (await timski.query(query, { steps: [...newCustomerSteps(), third] })).applyChanges;
  expect(steps.flatMap(({ outcome }) => sides(outcome.forecast.months))).toEqual([
    ...Array(3).fill(['0.00', '0.00']),
    ['0.00', '330.00'],
    ['330.00', '445.00'],
  ]);
});

test("BILL-22: it is null on a repeated answer, for a line's user and without READ, and has 1 to 36 months", async () => {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('HT');
  const [{ id: lineId }] = (await company.team(L)).lines;
  const ask = (client, months, options) =>
    forecastOf(client, 'setOptionsBlocked', { lineId, blocked: true }, months, options);

  expect((await ask(timski, 36, { idempotencyKey: 'once' })).months).toHaveLength(36);
  expect(await ask(timski, 36, { idempotencyKey: 'once' })).toBeNull();
  expect(await ask(await timski.as('LINE_USER', { lineId }), 1)).toBeNull();
  expect(await ask(await timski.as('PARTNER', { accountIds: [company.id], scopes: ['MANAGE_TEAMS'] }), 1)).toBeNull();
  for (const months of [0, 37]) await expect(ask(timski, months, { dryRun: true })).rejects.toThrow(/1 to 36/);
});

test('BILL-22: a difference is after less before, for the whole, a month and an item', async () => {
  const timski = await sandboxAt('2026-03-01');
  const team = await (await timski.company('HT')).team(XL_PLUS);
  const difference = 'difference { net { amount } vat { amount } gross { amount } }';
  const query = `mutation ($id: ID!) { changeTariff(input: { contractId: $id, tariffCode: "${L}" }, options: { dryRun: true }) {
    outcome { forecast(months: 3) { ${difference} months { ${difference} items { kind ${difference} } } } } } }`;

  const { forecast } = (await timski.query(query, { id: team.id })).changeTariff.outcome;

  // From 450 to 300 with VAT of 25 %, from April on.
  expect(forecast.difference).toEqual({ net: '-240.00', vat: '-60.00', gross: '-300.00' });
  expect(forecast.months.map((month) => month.difference.gross)).toEqual(['0.00', '-150.00', '-150.00']);
  const fees = forecast.months[1].items.filter(({ kind }) => kind === 'MONTHLY_FEE');
  expect(fees.map((item) => item.difference.gross).sort()).toEqual(['-450.00', '300.00']);
});

test("an outcome tells its changes, on a dry run and on a repeat too, and each step's only its own", async () => {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('HT');
  const team = await company.team(L, { name: 'Ured' });
  const [{ id: lineId, phoneNumber }] = team.lines;
  const steps = [
    { changeTariff: { contractId: team.id, tariffCode: XL_PLUS } },
    { setOptionsBlocked: { lineId, blocked: true } },
  ];
  const query = `mutation ($steps: [StepInput!]!, $options: RequestOptions) {
    applyChanges(input: { steps: $steps }, options: $options) { outcome { changes } steps { outcome { changes } } } }`;
  const ask = async (client, options) => (await client.query(query, { steps, options })).applyChanges;
  const changes = [
    'The team Ured moves from Plan za tim L to Plan za tim XL+ on 1 April 2026.',
    `The line ${grouped(phoneNumber)} can no longer switch on options.`,
  ];
  const told = { outcome: { changes }, steps: changes.map((change) => ({ outcome: { changes: [change] } })) };
  const blind = await timski.as('PARTNER', { accountIds: [company.id], scopes: ['MANAGE_TEAMS'] });

  expect(await ask(timski, { dryRun: true })).toEqual(told);
  expect((await ask(blind, { dryRun: true })).outcome.changes).toEqual([]);
  expect(await ask(timski, { idempotencyKey: 'once' })).toEqual(told);
  expect(await ask(timski, { idempotencyKey: 'once' })).toEqual(told);
  expect((await ask(timski.speaking('hr'), { idempotencyKey: 'once' })).outcome.changes[1]).toBe(
    `Priključak ${grouped(phoneNumber)} više ne može uključivati opcije.`,
  );

  // Release 1.0 stored answers without them.
  const records = idempotencyTable.in(timski.core.database);
  const [{ keyHash, answer }] = await records.find();
  await records.update({ keyHash }, { answer: { ...answer, outcome: { ...answer.outcome, changes: undefined } } });
  expect((await ask(timski, { idempotencyKey: 'once' })).outcome.changes).toEqual([]);
});

test("an account lists all its contracts' scheduled changes once each, until they happen", async () => {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('HT');
  const [from, to] = [await company.team(XL_PLUS, { size: 3 }), await company.team(XL_PLUS)];
  const small = await company.team(L);
  await timski.do('changeTariff', { contractId: small.id, tariffCode: XL_PLUS });
  await timski.do('moveTeamMember', { toTeamId: to.id, lineId: from.lines[2].id });
  const listed = async () =>
    (await company.read('scheduledChanges { nodes { kind contract { id } } }')).scheduledChanges;

  expect(await listed()).toEqual([
    { kind: 'TARIFF_CHANGE', contract: { id: small.id } },
    { kind: 'MOVE', contract: { id: from.id } },
  ]);
  await timski.advanceTo('2026-04-01');
  expect(await listed()).toEqual([]);
});
