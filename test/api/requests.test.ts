import { sandboxAt } from '../support/timski';

async function topUpScene() {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('HT');
  const team = await company.team('PLAN_ZA_TIM_L', { prepaid: 1 });
  const lineId = team.prepaid[0].id;
  const topUp = (amount) => ({ teamId: team.id, lineId, amount: company.money(amount) });
  const balance = async () => (await timski.read(lineId, 'prepaidBalance { amount }')).prepaidBalance;
  return { timski, company, team, topUp, balance };
}

test('a dry run quotes, returns no object, and writes nothing', async () => {
  const { timski, topUp, balance } = await topUpScene();
  let quote;
  const statements = await timski.statementsOf(async () => (quote = await timski.quote('topUpMember', topUp('20'))));

  expect(quote).toMatchObject({ team: null, outcome: { total: { gross: '20.00' } } });
  expect(statements.filter((text) => /^(INSERT|UPDATE|DELETE)/.test(text))).toEqual([]);
  expect(await balance()).toBe('50.00');
});

test('an idempotency key gets its first answer again, and refuses another request', async () => {
  const { timski, topUp, balance } = await topUpScene();
  const first = await timski.do('topUpMember', topUp('20'), { idempotencyKey: 'k' });
  await timski.advanceTo('2026-03-02');

  expect(await timski.do('topUpMember', topUp('20.00'), { idempotencyKey: 'k' })).toEqual(first);
  expect(await timski.attempt('topUpMember', topUp('21'), { idempotencyKey: 'k' })).toMatchObject({
    userErrors: [{ code: 'IDEMPOTENCY_KEY_REUSED', field: ['options', 'idempotencyKey'] }],
    outcome: null,
  });
  expect(await balance()).toBe('70.00');
});

test("an idempotency key is not used up by a dry run or a refusal, and is its caller's alone", async () => {
  const { timski, company, topUp, balance } = await topUpScene();
  await timski.do('topUpMember', topUp('1'), { idempotencyKey: 'k', dryRun: true });
  expect(await timski.refusals('topUpMember', topUp('999'), { idempotencyKey: 'k' })).toEqual([
    'TOP_UP_CAP_EXCEEDED PLAN_ZA_TIM 5',
  ]);
  await timski.do('topUpMember', topUp('2'), { idempotencyKey: 'k' });
  await timski.do('topUpMember', topUp('4'), { idempotencyKey: 'K' });
  await (
    await timski.as('ACCOUNT_ADMIN', { accountIds: [company.id] })
  ).do('topUpMember', topUp('2'), { idempotencyKey: 'k' });

  expect(await balance()).toBe('58.00');
});

test('a cancellation sent again under its key gets its answer, though the change is gone', async () => {
  const { timski, team } = await topUpScene();
  const { contract } = await timski.do(
    'changeTariff',
    { contractId: team.id, tariffCode: 'PLAN_ZA_TIM_XL_PLUS' },
    undefined,
    'scheduledChanges { id }',
  );
  const cancel = (options) =>
    timski.attempt('cancelScheduledChange', { changeId: contract.scheduledChanges[0].id }, options);

  expect(await cancel({ idempotencyKey: 'k' })).toMatchObject({ codes: [], id: team.id });
  expect(await cancel({ idempotencyKey: 'k' })).toMatchObject({ codes: [], id: team.id });
  expect(await cancel()).toMatchObject({ codes: ['NOT_FOUND'] });
});

test('maxCharge lets through what it covers to the cent, and no more', async () => {
  const { timski, company, topUp, balance } = await topUpScene();

  expect(await timski.refusals('topUpMember', topUp('20'), { maxCharge: company.money('19.99') })).toEqual([
    'CHARGE_ABOVE_LIMIT',
  ]);
  expect(await timski.refusals('topUpMember', topUp('20'), { maxCharge: { amount: '20', currency: 'EUR' } })).toEqual([
    'INVALID_INPUT',
  ]);
  expect(await timski.refusals('topUpMember', topUp('20'), { maxCharge: company.money('20') })).toEqual([]);
  expect(await balance()).toBe('70.00');
});

test('PZT-7, PZT-8, PZT-11: a refusal lists every reason, each with its field and its article', async () => {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('HT');
  const lines = [
    ...(await company.lines(2)),
    await company.line('SOLO_200', { commitment: { months: 12 } }),
    await company.line('BONOVI'),
  ];
  const { userErrors } = await timski.attempt('createTeam', {
    accountId: company.id,
    tariffCode: 'PLAN_ZA_TIM_L',
    name: ' ',
    lineIds: lines.map(({ id }) => id),
  });

  expect(userErrors.map(({ code, field, clause }) => [code, field.join('.'), clause])).toEqual([
    ['INVALID_INPUT', 'input.name', null],
    ['LINE_UNDER_COMMITMENT', 'input.lineIds.2', 'PLAN_ZA_TIM 11'],
    ['PREPAID_NOT_REGISTERED', 'input.lineIds.3', 'PLAN_ZA_TIM 7'],
    ['TOO_MANY_MEMBERS', 'input.lineIds', 'PLAN_ZA_TIM 8'],
    ['HOLDER_REQUIRED', 'input.holderId', 'PLAN_ZA_TIM 10'],
  ]);
});

test.each([
  ['hr-HR,hr;q=0.9,en;q=0.8', '300,00 kn'],
  ['bs', '300,00 kn'],
  ['de, en;q=0.5, hr;q=0.4', '300.00 kn'],
  ['fr', '300.00 kn'],
])('Accept-Language: %s gets amounts written as %s', async (language, written) => {
  const { timski, topUp } = await topUpScene();
  const { userErrors } = await timski.speaking(language).attempt('topUpMember', topUp('301'));

  expect(userErrors[0].message).toContain(written);
});

test('the second of two top-ups in one request shows both', async () => {
  const { timski, topUp } = await topUpScene();
  const selection = '{ team { members { line { prepaidBalance { amount } } } } }';
  const { one, two } = await timski.query(
    `mutation ($input: TopUpMemberInput!) { one: topUpMember(input: $input) ${selection} two: topUpMember(input: $input) ${selection} }`,
    { input: topUp('5') },
  );

  expect([one, two].map(({ team }) => team.members[2].line.prepaidBalance)).toEqual(['55.00', '60.00']);
});

test('an event says who did what, and what time did has no actor', async () => {
  const { timski, company, topUp } = await topUpScene();
  const admin = await timski.as('ACCOUNT_ADMIN', { name: 'Portal', accountIds: [company.id] });
  await admin.do('topUpMember', topUp('5'));
  await timski.advanceTo('2026-04-02');

  const { events } = await company.read(
    'events(types: ["line.topped_up"]) { nodes { occurredAt actor { id name role } } }',
  );
  expect(events.slice(1)).toEqual([
    { occurredAt: '2026-03-01T08:00:00.000Z', actor: { id: admin.keyId, name: 'Portal', role: 'ACCOUNT_ADMIN' } },
    { occurredAt: '2026-03-31T22:00:00.000Z', actor: null },
  ]);
});

test('text that looks like SQL or a pattern stays text, and Čelik is not Celik', async () => {
  const timski = await sandboxAt('2026-03-01');
  const names = ["O'Test\\'); DROP TABLE account; -- ?", '100% _ 📱', 'Čelik', 'Celik'];
  const company = await timski.company('ERONET', { name: names[0] });
  await timski.company('ERONET', { name: names[1] });
  for (const name of names) await company.team('XXS30', { size: 1, name });

  expect((await company.read('teams { nodes { name } }')).teams.map(({ name }) => name)).toEqual(names);
  const found = async (search) =>
    (await timski.query('query ($search: String) { accounts(search: $search) { nodes { name } } }', { search }))
      .accounts;
  expect(await found('%')).toEqual([{ name: names[1] }]);
  expect(await found("\\');")).toEqual([{ name: names[0] }]);
});

test('a list is walked by its cursors without a gap or a repeat, and a foreign cursor is refused', async () => {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('HT');
  const lines = await company.lines(5);
  const page = 'pageInfo { hasNextPage endCursor } totalCount edges { node { id } }';
  const walk = async (field) => {
    const ids = [];
    for (let after = null, more = true; more;) {
      const { list } = await company.read(`list: ${field}(first: 2, after: ${JSON.stringify(after)}) { ${page} }`);
      ids.push(...list.edges.map(({ node }) => node.id));
      ({ hasNextPage: more, endCursor: after } = list.pageInfo);
      if (!more) expect(ids).toHaveLength(list.totalCount);
    }
    return ids;
  };

  expect(await walk('lines')).toEqual(lines.map(({ id }) => id));
  expect(await walk('events')).toEqual((await company.read('events { nodes { id } }')).events.map(({ id }) => id));
  expect((await timski.request('{ accounts(after: "WzFd") { totalCount } }')).errors).toMatchObject([
    { extensions: { code: 'BAD_USER_INPUT' } },
  ]);
});

test('a dashboard takes as many SQL statements for 50 teams as for 1, whether its rows are cached or not', async () => {
  const timski = await sandboxAt('2026-01-01');
  const [small, large] = [await timski.company('HT'), await timski.company('HT')];
  const commitment = { months: 24, device: { code: 'PHONE_M' } };
  for (const company of [small, ...Array(50).fill(large)])
    await company.team('PLAN_ZA_TIM_XL_PLUS', { prepaid: 1, commitment });
  await timski.advanceTo('2026-02-02');
  const dashboard = `name balanceDue { amount } currentBill { total { gross { amount } } }
    teams { nodes { name tariff { name } holder { phoneNumber } budget { available { amount } } hop { eligible eligibleFrom }
      members { isHolder line { phoneNumber prepaidBalance { amount } } topUps { remaining { amount } } } } }
    invoices(first: 1) { nodes { number recap { nodes { line { label } total { gross { amount } } } } } }`;
  const counts = async (company) => {
    timski.core.books.forget(company.id);
    const cold = await timski.statementsOf(() => company.read(dashboard));
    return { cold: cold.length, cached: (await timski.statementsOf(() => company.read(dashboard))).length };
  };

  const few = await counts(small);
  expect(await counts(large)).toEqual(few);
  expect(few.cached).toBeLessThan(few.cold);
  expect((await large.read(dashboard)).teams).toHaveLength(50);
});
