import { stated } from '../../support/client';
import { usage } from '../../support/company';
import { catalogWith } from '../../support/edited-catalog';
import { billed, currentItems, L, teamOn, XXL_PLUS } from '../../support/plan-za-tim';

const MB = 1024 * 1024;
const GB = 1024 * MB;

const allowance = async (read, kind) =>
  (await read('allowances { kind included used remaining }')).allowances.find((each) => each.kind === kind);
const policy = async (timski, line) =>
  (await timski.read(line.id, 'networkPolicy { speedLimitKbps maxCallSeconds safeSurfing }')).networkPolicy;

test('PZT-2: postpaid lines share a pool, calls within the team are free, and a prepaid member pays for the rest', async () => {
  const { timski, company, team, read } = await teamOn('2026-03-01', L, { prepaid: 1 });
  const [one, other, prepaid] = [...team.lines, ...team.prepaid];
  await timski.advanceTo('2026-03-10');
  await timski.record(
    usage(one, 'VOICE', '2026-03-02', 600),
    usage(other, 'VOICE', '2026-03-02', 61),
    usage(one, 'VOICE', '2026-03-03', 3000, { destination: other.phoneNumber }),
    usage(one, 'VOICE', '2026-03-04', 3000, { destination: prepaid.phoneNumber }),
    usage(prepaid, 'VOICE', '2026-03-05', 3000, { destination: one.phoneNumber }),
    usage(prepaid, 'VOICE', '2026-03-06', 180),
    usage(prepaid, 'SMS', '2026-03-06', 1, { destination: one.phoneNumber }),
  );
  expect(await allowance(read, 'SECONDS')).toMatchObject({ included: 60_000, used: 720 });
  expect(await allowance(read, 'MESSAGES')).toMatchObject({ used: 0 });
  expect(await timski.read(prepaid.id, 'prepaidBalance { amount }')).toEqual({ prepaidBalance: '46.50' });
  await timski.advanceTo('2026-04-01');
  expect(await billed(company, '2026-03', 'USAGE')).toEqual([]);
});

test('PZT-4, PZT-14: a short first period has whole allowances, each runs out with one event, and none carries over', async () => {
  const { timski, company, team, read } = await teamOn('2026-03-28', L);
  const [line] = team.lines;
  const told = async () => (await company.events(['allowance.exhausted'])).length;
  await timski.advanceTo('2026-03-31');
  await timski.record(usage(line, 'SMS', '2026-03-29', 999));
  expect(await told()).toBe(0);
  await timski.record(usage(line, 'SMS', '2026-03-30', 1));
  await timski.record(usage(line, 'SMS', '2026-03-30 10:00', 4));
  expect(await told()).toBe(1);
  await timski.record(...Array.from({ length: 12 }, () => usage(line, 'VOICE', '2026-03-30', 5400)));
  expect(await told()).toBe(2);

  await timski.advanceTo('2026-04-02');
  expect((await billed(company, '2026-03', 'USAGE')).sort()).toEqual(['2.00', '80.00']);
  expect(await allowance(read, 'BYTES')).toMatchObject({ included: 2 * GB, remaining: 2 * GB });
  await timski.record(usage(line, 'SMS', '2026-04-01', 1000));
  expect(await told()).toBe(3);
});

test('PZT-9: an extra member shares minutes but not data, and gets Sigurno Surfanje after 1 MB', async () => {
  const { timski, company, team, read } = await teamOn('2026-03-01', XXL_PLUS, { size: 5 });
  const extra = team.lines[4];
  await timski.advanceTo('2026-03-10');
  await timski.record(usage(extra, 'VOICE', '2026-03-02', 60), usage(extra, 'DATA', '2026-03-02', 1000 * 1024));
  expect(await policy(timski, extra)).toMatchObject({ safeSurfing: false });
  await timski.record(usage(extra, 'DATA', '2026-03-03', 4120 * 1024));
  expect(await policy(timski, extra)).toMatchObject({ safeSurfing: true, speedLimitKbps: null });
  expect((await allowance(read, 'SECONDS')).used).toBe(60);
  expect((await allowance(read, 'BYTES')).used).toBe(0);
  expect(stated(await currentItems(company))).toContainEqual(['USAGE', '2.00']);
});

test("PZT-12: a member's call ends at 90 minutes, and is not rated for longer", async () => {
  const { timski, company, team } = await teamOn('2026-03-01', L, { prepaid: 1 });
  for (const line of [team.lines[0], team.prepaid[0]]) expect((await policy(timski, line)).maxCallSeconds).toBe(5400);
  await timski.advanceTo('2026-03-10');
  await timski.record(usage(team.lines[0], 'VOICE', '2026-03-02', 7200, { destination: '+4930123456' }));
  expect(stated(await currentItems(company))).toContainEqual(['USAGE', '360.00']);
});

test('PZT-12: a prepaid line has the limit only while it is in a team, and the network hears of both changes', async () => {
  const { timski, company, member } = await teamOn('2026-03-01', L);
  const line = await company.line('BONOVI', { registered: true });
  await timski.do('rechargeLine', { lineId: line.id, amount: company.money('400') });
  await timski.do('addTeamMember', member(line));
  await timski.advanceTo('2026-04-10');
  await timski.do('removeTeamMember', member(line));
  expect((await policy(timski, line)).maxCallSeconds).toBe(5400);
  await timski.advanceTo('2026-05-10');
  expect((await policy(timski, line)).maxCallSeconds).toBeNull();

  await timski.record(...['2026-03-05', '2026-04-05', '2026-05-05'].map((day) => usage(line, 'VOICE', day, 7200)));
  const calls = (await timski.read(line.id, 'usage { nodes { cost { amount } } }')).usage;
  expect(calls.map(({ cost }) => Number(cost))).toEqual([120, 90, 120]);
  const { events } = await company.read(`events(types: ["line.network_policy_changed"]) {
    nodes { data { ... on PolicyEventData { lineId policy { maxCallSeconds } } } } }`);
  const told = events.filter(({ data }) => data.lineId === line.id).map(({ data }) => data.policy.maxCallSeconds);
  expect(told).toEqual([null, 5400, null]);
});

test("PZT-13: a user switches options, and the holder's block ends them with the period", async () => {
  const { timski, company, team, read } = await teamOn('2026-03-20', L);
  const [holder, user] = await Promise.all(team.lines.map(({ id }) => timski.as('LINE_USER', { lineId: id })));
  const lineId = team.lines[1].id;
  const option = { lineId, optionCode: 'EXTRA_1GB' };
  expect(stated((await user.do('activateOption', option)).outcome.charges)).toEqual([['OPTION_FEE', '30.00']]);
  await user.do('deactivateOption', option);
  await user.do('activateOption', option);

  await timski.advanceTo('2026-04-10');
  await expect(user.attempt('setOptionsBlocked', { lineId, blocked: false })).rejects.toThrow('FORBIDDEN');
  await holder.do('setOptionsBlocked', { lineId, blocked: true });
  expect((await allowance(read, 'BYTES')).included).toBe(3 * GB);
  await timski.advanceTo('2026-06-01');
  expect(await user.refusals('activateOption', option)).toEqual(['OPTIONS_BLOCKED PLAN_ZA_TIM 13']);
  const fees = ['03', '04', '05'].map((month) => billed(company, `2026-${month}`, 'OPTION_FEE'));
  expect(await Promise.all(fees)).toEqual([['30.00'], ['30.00'], []]);
});

test('PZT-16: roaming that comes late goes on the next invoice, under its own period', async () => {
  const { timski, company, team } = await teamOn('2026-03-01', L);
  await timski.advanceTo('2026-04-10');
  const march = await company.invoice('2026-03');
  await timski.record(usage(team.lines[0], 'VOICE', '2026-03-20', 120, { roamingCountry: 'AT' }));
  await timski.advanceTo('2026-05-01');
  expect(await company.invoice('2026-03')).toEqual(march);
  expect((await company.invoice('2026-04')).items.filter(({ kind }) => kind === 'USAGE')).toMatchObject([
    { period: '2026-03', clause: 'PLAN_ZA_TIM 16', price: { gross: '10.00' } },
  ]);
});

test("PZT-19, PZT-25: past the included data the tariff's speed drops to 64 kbit/s, free, until the period ends", async () => {
  const env = catalogWith('ht.yaml', 'name: Plan za tim L\n', 'name: Plan za tim L\n        speedKbps: 21000\n');
  const { timski, company, team } = await teamOn('2026-03-01', L, { env });
  const speed = async () => (await policy(timski, team.lines[1])).speedLimitKbps;
  await timski.advanceTo('2026-03-10');
  expect(await speed()).toBe(21_000);
  await timski.record(usage(team.lines[0], 'DATA', '2026-03-02', 3 * GB));
  expect(await speed()).toBe(64);
  await timski.advanceTo('2026-04-01 00:00');
  expect(await speed()).toBe(21_000);
  expect(await billed(company, '2026-03', 'USAGE')).toEqual([]);
});
