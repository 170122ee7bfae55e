import { sql } from '../../../src/store/sql';
import { eventTable } from '../../../src/store/tables/events';
import { usage } from '../../support/company';
import { sandboxAt } from '../../support/timski';

/** A Plan za tim L with a prepaid member: 300 + 2 × 15 + 20 + 55 = 405 a month, 15 of it on each postpaid line. */
async function story() {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('HT');
  const team = await company.team('PLAN_ZA_TIM_L', { prepaid: 1 });
  await timski.advanceTo('2026-03-10');
  const set = (on, amount, options) =>
    timski.attempt(
      on.teamId ? 'setTeamSpendAlert' : 'setLineSpendAlert',
      { ...on, threshold: company.money(amount) },
      options,
    );
  const fired = async () => {
    const where = sql`WHERE account_id = ${company.id} AND type = 'spend_alert.fired' ORDER BY position`;
    const events = await eventTable.select(timski.core.database, where);
    return events.map(({ data }) => [data.alertId, data.period, data.spent.amount]);
  };
  const topUp = (amount, options) =>
    timski.do('topUpMember', { teamId: team.id, lineId: team.prepaid[0].id, amount: company.money(amount) }, options);
  const roam = (line, minutes, day) => timski.record(usage(line, 'VOICE', day, minutes * 60, { roamingCountry: 'DE' }));
  return { timski, company, team, set, fired, topUp, roam };
}

test("usage fires a line's alert at the threshold, once a period, and again in the next", async () => {
  const { timski, team, set, fired, roam } = await story();
  const [line, other] = team.lines;
  const { id } = await set({ lineId: line.id }, '65.00');
  await roam(line, 9, '2026-03-05');
  await roam(other, 50, '2026-03-05');
  expect(await fired()).toEqual([]);
  await roam(line, 1, '2026-03-06');
  await roam(line, 30, '2026-03-07');
  expect((await set({ lineId: line.id }, '65.00')).id).toBe(id);
  expect(await fired()).toEqual([[id, '2026-03', '65.00']]);
  const fields = 'spendAlerts { fired lastFiredIn spent { amount } }';
  expect(await timski.read(line.id, fields)).toEqual({
    spendAlerts: [{ fired: true, lastFiredIn: '2026-03', spent: '215.00' }],
  });

  await timski.advanceTo('2026-04-10');
  expect(await timski.read(line.id, fields)).toEqual({
    spendAlerts: [{ fired: false, lastFiredIn: '2026-03', spent: '15.00' }],
  });
  // Late usage counts toward the bill that it goes on.
  await roam(line, 10, '2026-03-20');
  expect((await fired()).slice(1)).toEqual([[id, '2026-04', '65.00']]);
});

test('a top-up, an option and a posted charge fire alerts too, and a dry run does not', async () => {
  const { timski, company, team, set, fired, topUp } = await story();
  const onMember = await set({ lineId: team.prepaid[0].id }, '100.00');
  const [low, high] = [await set({ teamId: team.id }, '460.00'), await set({ teamId: team.id }, '500.00')];
  await topUp('200.00', { dryRun: true });
  await topUp('24.99');
  expect(await fired()).toEqual([]);
  await topUp('0.01');
  await timski.do('activateOption', { lineId: team.lines[0].id, optionCode: 'EXTRA_1GB' });
  const charge = { kind: 'SERVICE_FEE', description: 'Nova SIM kartica', amount: company.money('40.00') };
  await timski.do('postCharge', { accountId: company.id, contractId: team.id, ...charge });
  expect(await fired()).toEqual([
    [onMember.id, '2026-03', '100.00'],
    [low.id, '2026-03', '460.00'],
    [high.id, '2026-03', '500.00'],
  ]);
});

test('an alert that the fees alone reach fires as it is set, and as each period opens', async () => {
  const { timski, team, set, fired } = await story();
  const { id } = await set({ teamId: team.id }, '400.00');
  await timski.advanceTo('2026-05-02');
  expect(await fired()).toEqual(['2026-03', '2026-04', '2026-05'].map((period) => [id, period, '405.00']));
});

test('racing requests fire an alert once', async () => {
  const { team, set, fired, topUp } = await story();
  await set({ teamId: team.id }, '410.00');
  await Promise.all(Array.from({ length: 6 }, () => topUp('10.00')));
  expect(await fired()).toEqual([[expect.any(String), '2026-03', '415.00']]);
});

test('alerts go when they are removed, and when their team or line ends or changes hands', async () => {
  const { timski, company, team, set, fired, topUp } = await story();
  const buyer = await timski.company('HT');
  const [solo, spare] = [await company.line('SOLO_100'), await company.line()];
  const removed = await set({ teamId: team.id }, '410.00');
  await timski.do('removeSpendAlert', { alertId: removed.id });
  expect(await timski.refusals('removeSpendAlert', { alertId: removed.id })).toEqual(['NOT_FOUND']);
  await topUp('10.00');
  for (const on of [{ teamId: team.id }, { lineId: team.lines[0].id }, { lineId: solo.id }]) await set(on, '900.00');
  const kept = await set({ lineId: spare.id }, '900.00');
  await timski.do('transferContract', { contractId: team.id, toAccountId: buyer.id });
  await timski.do('terminateContract', { contractId: solo.contractId });
  await timski.advanceTo('2026-04-02');

  expect(await fired()).toEqual([]);
  expect(await company.events(['spend_alert.removed'])).toHaveLength(4);
  expect(await company.read('spendAlerts { nodes { id } }')).toEqual({ spendAlerts: [{ id: kept.id }] });
  expect(await timski.read(team.id, 'spendAlerts { id }')).toEqual({ spendAlerts: [] });
});

test('bad thresholds, a sixth alert and callers without the right are refused', async () => {
  const { timski, company, team, set } = await story();
  const on = { lineId: team.lines[0].id };
  for (const amount of ['0', '-5', '1.005']) expect((await set(on, amount)).codes).toEqual(['INVALID_INPUT']);
  const alerts = [];
  for (const amount of ['101', '102', '103', '104', '105', '106']) alerts.push(await set(on, amount));
  expect(alerts.map(({ codes }) => codes.join())).toEqual(['', '', '', '', '', 'INVALID_INPUT']);

  const input = { ...on, threshold: company.money('50.00') };
  const stranger = await timski.as('ACCOUNT_ADMIN', { accountIds: [(await timski.company('HT')).id] });
  expect(await stranger.refusals('setLineSpendAlert', input)).toEqual(['NOT_FOUND']);
  expect(await stranger.refusals('removeSpendAlert', { alertId: alerts[0].id })).toEqual(['NOT_FOUND']);
  const user = await timski.as('LINE_USER', on);
  await expect(user.attempt('setLineSpendAlert', input)).rejects.toThrow('FORBIDDEN');
  expect(
    await user.read(on.lineId, 'spendAlerts { id } team { spendAlerts { id } } account { spendAlerts { totalCount } }'),
  ).toEqual({ spendAlerts: null, team: { spendAlerts: null }, account: { spendAlerts: { totalCount: 0 } } });
});

test('top-ups and usage read and write neither alerts nor the portfolio', async () => {
  const { timski, team, topUp, roam } = await story();
  // The alerts come with the account's other rows, which the first change leaves in memory.
  await topUp('10.00');
  const statements = await timski.statementsOf(async () => {
    await topUp('10.00');
    await roam(team.lines[0], 1, '2026-03-05');
    await roam(team.prepaid[0], 1, '2026-03-05');
  });
  expect(statements.filter((text) => text.includes('INSERT INTO usage_record'))).toHaveLength(2);
  expect(statements.filter((text) => /spend_alert\.\*|INTO spend_alert|portfolio_entry/.test(text))).toEqual([]);
});

test("an account's alerts can be listed by whether they have fired in this period", async () => {
  const { timski, company, team, set, roam } = await story();
  const [line] = team.lines;
  const [low, high] = [await set({ lineId: line.id }, '65.00'), await set({ lineId: line.id }, '500.00')];
  await roam(line, 10, '2026-03-05');
  const listed = async (fired) =>
    (await company.read(`spendAlerts(fired: ${fired}) { nodes { id } }`)).spendAlerts.map(({ id }) => id);

  expect([await listed(true), await listed(false), await listed(null)]).toEqual([
    [low.id],
    [high.id],
    [low.id, high.id],
  ]);
  await timski.advanceTo('2026-04-10');
  expect(await listed(true)).toEqual([]);
});
