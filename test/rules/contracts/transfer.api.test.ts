import { L, teamOn } from '../../support/plan-za-tim';

/** A team that has gone to a buyer, with keys that were issued before it went. */
async function transferredTeam() {
  const { timski, company, team, contract } = await teamOn('2026-03-01', L);
  const [kept, buyer] = [await company.line('SOLO_100'), await timski.company('HT')];
  const admin = await timski.as('ACCOUNT_ADMIN', { accountIds: [company.id] });
  const user = await timski.as('LINE_USER', { lineId: team.lines[1].id });
  await timski.do('transferContract', { ...contract, toAccountId: buyer.id });
  await timski.advanceTo('2026-04-01 00:00');
  return { company, team, kept, admin, user };
}

test('BILL-14: the former payer hears of a transferred team just what it hears of one that never existed', async () => {
  const { company, team, kept, admin } = await transferredTeam();
  const topUp = async (teamId) =>
    (await admin.attempt('topUpMember', { teamId, lineId: kept.id, amount: company.money('0') })).userErrors;

  const neverExisted = await topUp(team.id.replace(/.$/, (last) => (last === 'a' ? 'b' : 'a')));
  expect(neverExisted).toMatchObject([{ code: 'NOT_FOUND', field: ['input', 'teamId'] }]);
  expect(await topUp(team.id)).toEqual(neverExisted);
});

test("BILL-14: a transferred line's user finds none of the former payer's lines", async () => {
  const { kept, user } = await transferredTeam();

  expect(await user.refusals('setOptionsBlocked', { lineId: kept.id, blocked: true })).toEqual(['NOT_FOUND']);
});
