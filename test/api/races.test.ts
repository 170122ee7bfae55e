import { freshNumber, freshTaxId } from '../support/company';
import { sandboxAt, startTimski } from '../support/timski';

/** Two replicas on one database, and a way to spread requests over them at once. */
async function replicasAt(when) {
  const first = await sandboxAt(when);
  const replicas = [first, await startTimski({ env: { DATABASE_URL: first.databaseUrl } })];
  const race = (name, inputs, options) =>
    Promise.all(inputs.map((input, index) => replicas[index % 2].attempt(name, input, options)));
  return { timski: first, race };
}

const accepted = (answers) => answers.filter(({ codes }) => codes.length === 0);
const refusedWith = (answers) => [...new Set(answers.flatMap(({ codes }) => codes))];

test.each([
  ['PZT-8', 'HT', 'PLAN_ZA_TIM_XL_PLUS'],
  ['TIM-13', 'ERONET', 'XS80'],
])('%s: of 30 joins racing for one seat, one gets it', async (_rule, operatorCode, tariffCode) => {
  const { timski, race } = await replicasAt('2026-03-01');
  const company = await timski.company(operatorCode);
  const team = await company.team(tariffCode);
  const answers = await race(
    'addTeamMember',
    (await company.lines(30)).map(({ id }) => ({ teamId: team.id, lineId: id })),
  );

  expect(accepted(answers)).toHaveLength(1);
  expect(refusedWith(answers)).toEqual(['TOO_MANY_MEMBERS']);
  expect((await timski.read(team.id, 'members { status }')).members).toHaveLength(3);
});

test('PZT-5b: 30 top-ups of 40 racing for the 300 left of the cap stop at seven', async () => {
  const { timski, race } = await replicasAt('2026-03-01');
  const company = await timski.company('HT');
  const { id: teamId, prepaid } = await company.team('PLAN_ZA_TIM_L', { prepaid: 1 });
  const answers = await race(
    'topUpMember',
    Array(30).fill({ teamId, lineId: prepaid[0].id, amount: company.money('40') }),
  );

  expect(accepted(answers)).toHaveLength(7);
  expect(refusedWith(answers)).toEqual(['TOP_UP_CAP_EXCEEDED']);
  expect(await timski.read(prepaid[0].id, 'prepaidBalance { amount }')).toEqual({ prepaidBalance: '330.00' });
});

test('TIM-4c: 30 purchases racing for a budget of 1200 draw exactly that', async () => {
  const { timski, race } = await replicasAt('2026-03-01');
  const team = await (await timski.company('ERONET')).team('S140', { commitment: { months: 24 } });
  const answers = await race('buyDevice', Array(30).fill({ teamId: team.id, deviceCode: 'PHONE_S' }));

  // Four phones of 250 take 249 each, and the fifth the 204 that is left.
  const prices = answers.map(({ outcome }) => Number(outcome.total.gross)).sort((one, other) => one - other);
  expect(prices).toEqual([1, 1, 1, 1, 46, ...Array(25).fill(250)]);
  expect(await timski.read(team.id, 'budget { used { amount } available { amount } }')).toEqual({
    budget: { used: '1200.00', available: '0.00' },
  });
});

test('BILL-12: a number that ten accounts ask for at once is opened on one line', async () => {
  const { timski, race } = await replicasAt('2026-03-01');
  const companies = await Promise.all(Array.from({ length: 10 }, () => timski.company('HT')));
  const phoneNumber = freshNumber('HT');
  const answers = await race(
    'addLine',
    companies.map(({ id }) => ({ accountId: id, phoneNumber })),
  );

  expect(accepted(answers)).toHaveLength(1);
  expect(refusedWith(answers)).toEqual(['ALREADY_EXISTS']);
});

test('a top-up sent ten times at once under one idempotency key is credited once', async () => {
  const { timski, race } = await replicasAt('2026-03-01');
  const company = await timski.company('HT');
  const { id: teamId, prepaid } = await company.team('PLAN_ZA_TIM_L', { prepaid: 1 });
  const answers = await race(
    'topUpMember',
    Array(10).fill({ teamId, lineId: prepaid[0].id, amount: company.money('5') }),
    { idempotencyKey: 'once' },
  );

  expect(answers).toEqual(Array(10).fill({ ...answers[0], codes: [] }));
  expect(await timski.read(prepaid[0].id, 'prepaidBalance { amount }')).toEqual({ prepaidBalance: '55.00' });
});

test.each([
  ['a business', { taxId: freshTaxId('HT') }],
  ['a person with no tax id', { kind: 'PRIVATE' }],
])('%s, opened ten times at once under one idempotency key, is one account', async (_who, details) => {
  const { timski, race } = await replicasAt('2026-03-01');
  const answers = await race('createAccount', Array(10).fill({ operatorCode: 'HT', name: 'Jedan', ...details }), {
    idempotencyKey: 'once',
  });

  const { accounts } = await timski.query('{ accounts { nodes { id } } }');
  expect(accounts).toHaveLength(1);
  expect(answers.map(({ id }) => id)).toEqual(Array(10).fill(accounts[0].id));
});

test('a team that is renamed while a member is added keeps both', async () => {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('ERONET');
  const [team, line] = [await company.team('S140'), await company.line()];
  await Promise.all([
    timski.do('renameTeam', { teamId: team.id, name: 'Teren' }),
    timski.do('addTeamMember', { teamId: team.id, lineId: line.id }),
  ]);

  expect(await timski.read(team.id, 'name capacity { postpaid { taken } }')).toEqual({
    name: 'Teren',
    capacity: { postpaid: { taken: 3 } },
  });
});

test('ten mutations at once all finish on a pool of two connections, with a month to close first', async () => {
  const timski = await sandboxAt('2026-03-01', { env: { DATABASE_POOL_SIZE: '2' } });
  const company = await timski.company('ERONET');
  await company.team('S140');
  const [, ...lines] = await Promise.all([
    timski.advanceTo('2026-04-01'),
    ...Array.from({ length: 10 }, () => company.line('SUPER_15')),
  ]);

  expect(new Set(lines.map(({ id }) => id)).size).toBe(10);
});

test('transfers that cross, between two accounts at once, all go through', async () => {
  const { timski, race } = await replicasAt('2026-03-01');
  const companies = [await timski.company('ERONET'), await timski.company('ERONET')];
  const inputs = [];
  for (const index of [0, 1, 0, 1, 1, 0, 1, 0])
    inputs.push({
      contractId: (await companies[index].line('SUPER_15')).contractId,
      toAccountId: companies[1 - index].id,
    });

  expect(accepted(await race('transferContract', inputs))).toHaveLength(8);
});
