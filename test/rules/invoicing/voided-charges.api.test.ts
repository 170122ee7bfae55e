import { verifyDatabase } from '../../../src/services/verification/verify-database';
import { stated } from '../../support/client';
import { billed, businessAt, subscriberAt, withPhone } from '../../support/eronet';

const reason = 'Pogrešan korisnik';
const itemsOf = async (account) =>
  (await account.read('currentBill { items { nodes { id kind } } }')).currentBill.items;
const voidable = async (account) => (await itemsOf(account)).filter(({ id }) => id !== null);
const voiding = (account, { id }) => ({ accountId: account.id, chargeId: id, reason });
const posting = (account, line) => ({
  accountId: account.id,
  lineId: line.id,
  kind: 'SERVICE_FEE',
  description: 'Servis',
  amount: account.money('117'),
});

test('BILL-24: a posted charge and a device sold outright can be voided, and nothing else on the bill', async () => {
  const { timski, person, line } = await subscriberAt('2026-03-01', 'SUPER_50', withPhone(24));
  const before = await person.read(
    'currentBill { total { gross { amount } } recap { nodes { total { gross { amount } } } } }',
  );
  await timski.do('postCharge', posting(person, line));
  await timski.do('sellDevice', { lineId: line.id, deviceCode: 'PHONE_S' });
  const [posted, device, ...others] = await voidable(person);
  expect([posted.kind, device.kind, others]).toEqual(['SERVICE_FEE', 'DEVICE', []]);

  await timski.quote('voidCharge', voiding(person, posted));
  const { outcome } = await timski.do('voidCharge', voiding(person, posted));
  await timski.do('voidCharge', voiding(person, device));

  expect(stated(outcome.charges)).toEqual([['SERVICE_FEE', '-117.00']]);
  expect(
    await person.read('currentBill { total { gross { amount } } recap { nodes { total { gross { amount } } } } }'),
  ).toEqual(before);
  expect(await timski.refusals('voidCharge', voiding(person, posted))).toEqual(['NOT_FOUND']);
  const { events } = await person.read(`events(types: ["charge.voided"]) {
    nodes { actor { role } data { ... on VoidedChargeEventData { chargeId description reason amount { amount } } } } }`);
  expect(events[0]).toEqual({
    actor: { role: 'OPERATOR_ADMIN' },
    data: { chargeId: posted.id, description: 'Servis', reason, amount: '117.00' },
  });
});

test("BILL-24: a charge is voided on its own account, with a reason, until it is invoiced; then its id is the item's", async () => {
  const { timski, person, line } = await subscriberAt('2026-03-01', 'SUPER_50');
  await timski.do('postCharge', posting(person, line));
  const [posted] = await voidable(person);

  expect(await timski.refusals('voidCharge', voiding(await timski.person('ERONET'), posted))).toEqual(['NOT_FOUND']);
  expect(await timski.refusals('voidCharge', { ...voiding(person, posted), reason: ' ' })).toEqual(['INVALID_INPUT']);
  await timski.advanceTo('2026-04-01');

  expect(await timski.refusals('voidCharge', voiding(person, posted))).toEqual(['NOT_FOUND']);
  const invoiceId = (await person.invoice('2026-03')).id;
  const { creditNote } = await timski.do(
    'issueCreditNote',
    { invoiceId, items: [{ chargeId: posted.id }], reason },
    undefined,
    'total { gross { amount } }',
  );
  expect(creditNote.total.gross).toBe('117.00');
});

test('BILL-24: an alert that a voided charge had set off fires again when the spend really reaches it', async () => {
  const { timski, person, line } = await subscriberAt('2026-03-01', 'SUPER_15');
  await timski.do('setLineSpendAlert', { lineId: line.id, threshold: person.money('100') });
  await timski.do('postCharge', posting(person, line));

  await timski.do('voidCharge', voiding(person, (await voidable(person))[0]));
  expect(await person.events(['spend_alert.fired'])).toHaveLength(1);
  await timski.do('postCharge', posting(person, line));

  expect(await person.events(['spend_alert.fired'])).toHaveLength(2);
});

/** Worked example 4: of 1200, the first phone takes 899.00 and the second the other 301.00. */
async function teamWithTwoPhones() {
  const { timski, company } = await businessAt('2026-03-01');
  const team = await company.team('S140', { commitment: { months: 24 } });
  for (const deviceCode of ['PHONE_M', 'PHONE_M']) await timski.do('buyDevice', { teamId: team.id, deviceCode });
  return { timski, company, team, phones: await voidable(company) };
}

test('BILL-24: the timski budžet gets back what it gave for that very device', async () => {
  const { timski, company, team, phones } = await teamWithTwoPhones();
  const budget = async () => (await timski.read(team.id, 'budget { used { amount } available { amount } }')).budget;

  await timski.do('voidCharge', voiding(company, phones[0]));

  expect(await budget()).toEqual({ used: '301.00', available: '899.00' });
  await timski.advanceTo('2026-04-01');
  expect((await billed(company, '2026-03')).filter(([kind]) => kind === 'DEVICE')).toEqual([['DEVICE', '599.00']]);
});

test('BILL-24, TIM-4d: what goes back to a budget whose commitment has ended lapses', async () => {
  const { timski, company, team, phones } = await teamWithTwoPhones();
  await timski.do('terminateContract', { contractId: team.id, annexReference: 'A-1' });

  await timski.do('voidCharge', voiding(company, phones[1]));

  const { budgetEntries } = await timski.read(team.id, 'budgetEntries { nodes { kind amount { amount } } }');
  expect(budgetEntries.slice(-2)).toEqual([
    { kind: 'DEVICE', amount: '301.00' },
    { kind: 'LAPSE', amount: '-301.00' },
  ]);
  expect(await verifyDatabase(timski.core)).toEqual([]);
});
