import { getNamedType, isInputObjectType } from 'graphql';
import { schema } from '../../src/graphql/schema';
import { kindWanted } from '../../src/services/jobs/references';
import { MONEY_FIELDS } from '../../src/values/money';
import { applySteps, newCustomerSteps } from '../support/jobs';
import { freshNumber, L, upfront } from '../support/requests';
import { sandboxAt } from '../support/timski';

const where = ({ userErrors }) => userErrors.map(({ code, field }) => `${code} ${field.slice(1).join('.')}`);
const accountsOf = async (timski) => (await timski.query('{ accounts { nodes { name } } }')).accounts;

test('BILL-21: steps open an account, its lines and a team, and a dry run of them answers the same and keeps nothing', async () => {
  const timski = await sandboxAt('2026-03-01');
  const steps = newCustomerSteps({ commitment: upfront(24, 'PHONE_M') });

  const quote = await applySteps(timski, steps, { dryRun: true });
  expect(await accountsOf(timski)).toEqual([]);
  const done = await applySteps(timski, steps);

  // 3600 less the subsidy of 1200.
  expect(done.outcome.total.gross).toBe('2400.00');
  expect(quote).toEqual({ ...done, steps: done.steps.map((step) => ({ ...step, node: null })) });
  const [, first, second, team] = done.steps.map(({ node }) => node);
  expect(await timski.read(team.id, 'holder { id } members { line { id } }')).toEqual({
    holder: first,
    members: [{ line: first }, { line: second }],
  });
});

test('BILL-21: every step that depends on no refused one is judged, and nothing is stored', async () => {
  const timski = await sandboxAt('2026-03-01');
  const [firm, first, second, team] = newCustomerSteps({ phoneNumber: 'not a number' });
  const again = { addLine: second.addLine };
  const unknown = { changeTariff: { contractId: 'contract_0', tariffCode: L } };

  expect(where(await applySteps(timski, [firm, first, second, team, again, unknown]))).toEqual([
    'INVALID_INPUT steps.1.addLine.phoneNumber',
    'ALREADY_EXISTS steps.4.addLine.phoneNumber',
    'NOT_FOUND steps.5.changeTariff.contractId',
  ]);
  expect(await accountsOf(timski)).toEqual([]);
});

test('BILL-21: a malformed list is refused with its step and field', async () => {
  const timski = await sandboxAt('2026-03-01');
  const [company, other] = [await timski.company('HT'), await timski.company('HT')];
  const line = (as, accountId = company.id) => ({ as, addLine: { accountId, phoneNumber: freshNumber('HT') } });
  const close = (lineId) => ({ closeLine: { lineId } });
  const suspend = (contractId) => ({ suspendContract: { contractId } });
  const cases = [
    [[], 'steps', 'from 1 to 500 steps, and there are 0'],
    [Array(501).fill(close('@a')), 'steps', 'there are 501'],
    [[line('a'), { as: 'b' }], 'steps.1', 'this has none'],
    [[{ ...line('a'), ...close('@a') }], 'steps.0', 'this has addLine, closeLine'],
    [[line('a'), line('a')], 'steps.1.as', 'steps[0] is called a already'],
    [[line('@a')], 'steps.0.as', 'no @'],
    [[line('a'), close('@b')], 'steps.1.closeLine.lineId', '@b names no step'],
    [[line('a'), close('@b'), line('b')], 'steps.1.closeLine.lineId', 'steps[2], which does not come before'],
    [[line('a'), close('@a.team')], 'steps.1.closeLine.lineId', 'neither @a nor @a.contract'],
    [[line('a'), suspend('@a')], 'steps.1.suspendContract.contractId', 'Write @a.contract'],
    [[line('a'), suspend('@a.contract')], 'steps.1.suspendContract.contractId', 'not a line with a contract'],
    [[line('a'), line('b', '@a')], 'steps.1.addLine.accountId', 'is a line, and this field takes an account'],
    [[line('a'), line('b', other.id)], 'steps.1.addLine', 'about another account'],
    [[line('a'), newCustomerSteps()[0]], 'steps.1.createAccount', 'Only the first step'],
    [[newCustomerSteps()[0], line('a')], 'steps.1.addLine', 'about another account'],
  ];

  for (const [steps, field, words] of cases) {
    const answer = await applySteps(timski, steps);
    expect([where(answer), answer.userErrors[0].message]).toEqual([
      [`INVALID_INPUT ${field}`],
      expect.stringContaining(words),
    ]);
  }
  expect([await company.events(), await other.events()]).toEqual([['account.opened'], ['account.opened']]);
  expect(await accountsOf(timski)).toHaveLength(2);
});

test("BILL-21: a user's text that starts with @ is no reference, and @name.contract is the line's contract", async () => {
  const timski = await sandboxAt('2026-03-01');
  const { id: accountId } = await timski.company('HT');

  const { steps } = await applySteps(timski, [
    { as: 'a', addLine: { accountId, phoneNumber: freshNumber('HT'), tariffCode: 'SOLO_200', label: '@a' } },
    { suspendContract: { contractId: '@a.contract' } },
  ]);

  expect(await timski.read(steps[0].node.id, 'label status')).toEqual({ label: '@a', status: 'SUSPENDED' });
});

test('BILL-21: maxCharge is on the total, and an idempotency key repeats the answer with its ids', async () => {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('HT');
  const { id: lineId } = await company.line('SOLO_200');
  const steps = Array(2).fill({ sellDevice: { lineId, deviceCode: 'PHONE_S' } });
  const options = (most) => ({ maxCharge: company.money(most), idempotencyKey: 'order-1' });

  expect(where(await applySteps(timski, steps, options('2399.99')))).toEqual(['CHARGE_ABOVE_LIMIT maxCharge']);
  const done = await applySteps(timski, steps, options('2400'));
  expect(await applySteps(timski, steps, options('2400'))).toEqual(done);
  expect(await company.events(['device.sold'])).toHaveLength(2);
});

test('BILL-21: a step can do nothing that its caller could not do alone', async () => {
  const timski = await sandboxAt('2026-03-01');
  const [company, stranger] = [await timski.company('HT'), await timski.company('HT')];
  const [team, theirs] = [await company.team(L), await stranger.line()];
  await timski.do('terminateContract', { contractId: team.id });
  const { scheduledChanges } = await timski.read(team.id, 'scheduledChanges { id }');
  const admin = await timski.as('ACCOUNT_ADMIN', { accountIds: [company.id] });
  const user = await timski.as('LINE_USER', { lineId: team.lines[0].id });
  const rep = await timski.as('SALES_REP', { accountIds: [company.id] });
  const rename = { renameTeam: { teamId: team.id, name: 'Novi' } };
  const sale = { sellDevice: { lineId: team.lines[0].id, deviceCode: 'PHONE_S' } };
  const cancel = { cancelScheduledChange: { changeId: scheduledChanges[0].id } };
  const block = { setOptionsBlocked: { lineId: team.lines[1].id, blocked: true } };
  const { id: lineId } = await company.line();
  const before = await company.events();

  for (const [client, steps] of [
    [admin, [rename, sale]],
    [admin, [rename, cancel]],
    [user, [block, rename]],
  ])
    await expect(applySteps(client, steps)).rejects.toThrow('FORBIDDEN');
  expect((await applySteps(admin, [rename, sale], { dryRun: true })).userErrors).toEqual([]);
  expect(where(await applySteps(admin, [rename, { updateLine: { lineId: theirs.id, label: 'Moj' } }]))).toEqual([
    'NOT_FOUND steps.1.updateLine.lineId',
  ]);
  expect(where(await applySteps(rep, [{ transferLine: { lineId, toAccountId: stranger.id } }]))).toEqual([
    'NOT_FOUND steps.0.transferLine.toAccountId',
  ]);
  expect(await company.events()).toEqual(before);
});

test('BILL-21: every id in a step can be a reference, and every amount survives being kept in an offer', () => {
  const types = new Set([schema.getType('StepInput')]);
  const missed = [];
  for (const type of types) {
    for (const { name, type: fieldType } of Object.values(type.getFields())) {
      const named = getNamedType(fieldType);
      if (isInputObjectType(named)) types.add(named);
      if ((named.name === 'ID') !== (kindWanted(name) !== null)) missed.push(`${type.name}.${name}`);
      if (named.name === 'Decimal' && !MONEY_FIELDS.has(name)) missed.push(`${type.name}.${name}`);
    }
  }
  expect([types.size > 40, missed]).toEqual([true, []]);
});
