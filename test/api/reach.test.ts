import { sandboxAt, startTimski } from '../support/timski';
import { scene } from './scene';

const LINE =
  'phoneNumber label costCentre contract { id } prepaidBalance { amount } networkPolicy { outgoingBarred } allowances { used } usage { totalCount }';

test("a line's user sees its own line and its team's roster, and nothing of the money or of another's usage", async () => {
  const { timski, team, ids } = await scene();
  const user = await timski.as('LINE_USER', { lineId: team.lines[1].id });
  const line = await user.read(
    team.lines[1].id,
    `usage { totalCount }
    account { name taxId address { city } balanceDue { amount } currentBill { period } invoices { totalCount } payments { totalCount } events { totalCount } lines { nodes { id } } contracts { nodes { id } } }
    team { allowances { kind used } commitment { months } hop { eligible } scheduledChanges { id } tariffOptions { allowed } history { totalCount } usage { totalCount }
      members { topUps { period } line { ${LINE} } } }`,
  );

  const none = { totalCount: 0 };
  expect(line.usage).toEqual({ totalCount: 1 });
  expect(line.account).toEqual({
    name: 'Tajna d.o.o.',
    ...{
      taxId: null,
      address: null,
      balanceDue: null,
      currentBill: null,
      invoices: none,
      payments: none,
      events: none,
    },
    lines: [{ id: team.lines[1].id }],
    contracts: [{ id: team.id }],
  });
  expect(line.team).toMatchObject({
    commitment: null,
    hop: null,
    scheduledChanges: [],
    tariffOptions: [],
    history: none,
    usage: none,
  });
  expect(line.team.allowances).toContainEqual({ kind: 'SECONDS', used: 180 });
  const hidden = {
    label: null,
    costCentre: null,
    contract: null,
    prepaidBalance: null,
    networkPolicy: null,
    allowances: null,
    usage: none,
  };
  expect([line.team.members[0], line.team.members[3]]).toEqual(
    [team.lines[0], team.prepaid[0]].map(({ phoneNumber }) => ({ topUps: null, line: { phoneNumber, ...hidden } })),
  );
  for (const id of Object.values(ids).filter((other) => other !== team.id))
    expect(await user.query('query ($id: ID!) { node(id: $id) { id } }', { id })).toEqual({ node: null });
});

test("PZT-13: a line's user switches its own options, and only the holder blocks another's", async () => {
  const { timski, team, solo } = await scene();
  const [holder, member] = [
    await timski.as('LINE_USER', { lineId: team.lines[0].id }),
    await timski.as('LINE_USER', { lineId: team.lines[1].id }),
  ];

  expect(await member.refusals('activateOption', { lineId: team.lines[1].id, optionCode: 'EXTRA_1GB' })).toEqual([]);
  expect(await member.refusals('activateOption', { lineId: team.lines[2].id, optionCode: 'EXTRA_1GB' })).toEqual([
    'NOT_FOUND',
  ]);
  expect(await holder.refusals('setOptionsBlocked', { lineId: team.lines[1].id, blocked: true })).toEqual([]);
  expect(await holder.refusals('setOptionsBlocked', { lineId: solo.id, blocked: true })).toEqual(['NOT_FOUND']);
  await expect(member.attempt('setOptionsBlocked', { lineId: team.lines[1].id, blocked: false })).rejects.toThrow(
    'FORBIDDEN',
  );
});

test("an account's administrator may quote a sale, but not make one or take a termination back", async () => {
  const { timski, company, solo, team } = await scene();
  const admin = await timski.as('ACCOUNT_ADMIN', { accountIds: [company.id] });
  const lineIds = (await company.lines(2)).map(({ id }) => id);
  const committed = {
    accountId: company.id,
    tariffCode: 'PLAN_ZA_TIM_L',
    name: 'Novi',
    lineIds,
    holderId: lineIds[0],
    commitment: { months: 12 },
  };

  expect((await admin.quote('createTeam', committed)).codes).toEqual([]);
  await expect(admin.attempt('createTeam', committed)).rejects.toThrow('FORBIDDEN');
  await expect(
    admin.attempt('changeTariff', { contractId: solo.contractId, tariffCode: 'SOLO_400', commitment: { months: 12 } }),
  ).rejects.toThrow('FORBIDDEN');
  const { contract } = await timski.do(
    'terminateContract',
    { contractId: team.id },
    undefined,
    'scheduledChanges { id }',
  );
  await expect(admin.attempt('cancelScheduledChange', { changeId: contract.scheduledChanges[0].id })).rejects.toThrow(
    'FORBIDDEN',
  );
});

test('a sales representative reaches listed accounts and those it opens, within their operator', async () => {
  const timski = await sandboxAt('2026-01-01');
  const [listed, other] = [await timski.company('HT', { name: 'A' }), await timski.company('HT')];
  const rep = await timski.as('SALES_REP', { accountIds: [listed.id] });
  const opened = await rep.do('createAccount', { operatorCode: 'HT', kind: 'PRIVATE', name: 'B' });

  expect(await rep.query('{ accounts { nodes { id } } }')).toEqual({
    accounts: [{ id: listed.id }, { id: opened.id }],
  });
  expect(await rep.refusals('createAccount', { operatorCode: 'ERONET', kind: 'PRIVATE', name: 'C' })).toEqual([
    'NOT_FOUND',
  ]);
  expect(
    await rep.refusals('transferContract', {
      contractId: (await listed.line('SOLO_100')).contractId,
      toAccountId: other.id,
    }),
  ).toEqual(['NOT_FOUND']);
});

test('a partner without READ gets the outcome of what it may do, and no object', async () => {
  const { timski, company, team } = await scene();
  const partner = await timski.as('PARTNER', { operatorCode: 'HT', scopes: ['TOP_UP'] });

  expect(
    await partner.do('topUpMember', { teamId: team.id, lineId: team.prepaid[0].id, amount: company.money('5') }),
  ).toMatchObject({ team: null, outcome: { total: { gross: '5.00' } } });
});

test('BILL-14: after a transfer each payer sees its own time with the contract, and no more', async () => {
  const { timski, company, team } = await scene();
  const buyer = await timski.company('HT');
  const [old, next] = [
    await timski.as('ACCOUNT_VIEWER', { accountIds: [company.id] }),
    await timski.as('ACCOUNT_VIEWER', { accountIds: [buyer.id] }),
  ];
  const user = await timski.as('LINE_USER', { lineId: team.lines[0].id });
  await timski.do('transferContract', { contractId: team.id, toAccountId: buyer.id });
  expect(await next.read(team.id, 'name')).toBeNull();

  await timski.advanceTo('2026-03-02');
  expect([await old.read(team.id, 'name'), await user.read(team.lines[0].id, 'label')]).toEqual([null, null]);
  const { invoices } = await old.read(
    company.id,
    'invoices(period: "2026-02") { nodes { recap(first: 1) { nodes { phoneNumber line { id } } } } }',
  );
  expect(invoices.flatMap(({ recap }) => recap)).toContainEqual({ phoneNumber: team.lines[0].phoneNumber, line: null });
  expect(
    await next.read(
      team.prepaid[0].id,
      'usage { totalCount } balanceEntries { totalCount } team { usage { totalCount } }',
    ),
  ).toEqual({
    usage: { totalCount: 0 },
    balanceEntries: { totalCount: 1 },
    team: { usage: { totalCount: 0 } },
  });
});

describe('API keys', () => {
  test('a key stops working when it expires, by the real clock, and when it is revoked', async () => {
    let now = Date.parse('2026-01-01T00:00:00Z');
    const timski = await startTimski({ wallTime: () => now });
    const [expiring, revoked] = [
      await timski.as('OPERATOR_ADMIN', { expiresAt: '2026-01-02T00:00:00Z' }),
      await timski.as('OPERATOR_ADMIN'),
    ];
    const issuedByIt = await expiring.do('createApiKey', {
      name: 'Longer',
      role: 'OPERATOR_ADMIN',
      expiresAt: '2030-01-01T00:00:00Z',
    });
    const statuses = () =>
      Promise.all(
        [expiring, revoked, timski.withKey(issuedByIt.secret)].map(
          async (client) => (await client.request('{ clock { now } }')).status,
        ),
      );
    expect(await statuses()).toEqual([200, 200, 200]);

    await timski.do('revokeApiKey', { apiKeyId: revoked.keyId });
    expect(await statuses()).toEqual([200, 401, 200]);
    now += 86_400_000;
    expect(await statuses()).toEqual([401, 401, 401]);
  });

  test('the database holds no secret', async () => {
    const timski = await sandboxAt('2026-01-01');
    const { key, keyId } = await timski.as('OPERATOR_ADMIN');
    const stored = JSON.stringify(await timski.core.database.source.query('SELECT * FROM api_key'));

    expect(stored).toContain(keyId);
    expect(stored).not.toContain(key.slice(-20));
  });

  test('a key that would be too wide is told which role, scope or reach is at fault', async () => {
    const timski = await sandboxAt('2026-01-01');
    const accountIds = [(await timski.company('HT')).id];
    const admin = await timski.as('ACCOUNT_ADMIN', { accountIds });
    const partner = await timski.as('PARTNER', { accountIds, scopes: ['READ'] });

    for (const [client, input, fault] of [
      [admin, { accountIds, scopes: ['READ', 'SELL', 'RECORD_USAGE'] }, 'The issuer lacks SELL, RECORD_USAGE.'],
      [admin, { scopes: ['READ'] }, 'Without accountIds, it would reach the whole operator.'],
      [admin, { role: 'SALES_REP', accountIds }, 'Only an OPERATOR_ADMIN issues the role SALES_REP.'],
      [admin, { role: 'OPERATOR_ADMIN' }, 'Only an OPERATOR_ADMIN issues the role OPERATOR_ADMIN.'],
      [partner, { accountIds, scopes: ['READ'] }, /OPERATOR_ADMIN.*ACCOUNT_ADMIN/],
    ])
      await expect(client.attempt('createApiKey', { name: 'New', role: 'PARTNER', ...input })).rejects.toThrow(fault);
  });

  test("no key is wider than its issuer's", async () => {
    const timski = await sandboxAt('2026-01-01');
    const [own, other] = [await timski.company('HT'), await timski.company('ERONET')];
    const [admin, ht] = [
      await timski.as('ACCOUNT_ADMIN', { accountIds: [own.id] }),
      await timski.as('OPERATOR_ADMIN', { operatorCode: 'HT' }),
    ];
    const issue = (client, input) =>
      client.refusals('createApiKey', { name: 'New', ...input }).catch(() => 'FORBIDDEN');

    expect(await issue(admin, { role: 'PARTNER', accountIds: [own.id], scopes: ['READ', 'TOP_UP'] })).toEqual([]);
    expect(await issue(admin, { role: 'ACCOUNT_VIEWER', accountIds: [own.id, other.id] })).toEqual(['NOT_FOUND']);
    expect(await issue(admin, { role: 'PARTNER', accountIds: [own.id], scopes: ['SELL'] })).toBe('FORBIDDEN');
    expect(await issue(admin, { role: 'PARTNER', operatorCode: 'HT', scopes: ['READ'] })).toBe('FORBIDDEN');
    expect(await issue(admin, { role: 'SALES_REP', accountIds: [own.id] })).toBe('FORBIDDEN');
    expect(await issue(ht, { role: 'OPERATOR_ADMIN', operatorCode: 'ERONET' })).toEqual(['NOT_FOUND']);
    const { secret } = await ht.do('createApiKey', { name: 'New', role: 'OPERATOR_ADMIN' });
    expect(await timski.withKey(secret).query('{ accounts { nodes { id } } }')).toEqual({ accounts: [{ id: own.id }] });
    expect(await admin.refusals('revokeApiKey', { apiKeyId: ht.keyId })).toEqual(['NOT_FOUND']);
  });
});
