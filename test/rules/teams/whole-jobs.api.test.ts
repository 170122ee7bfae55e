import { verifyDatabase } from '../../../src/services/verification/verify-database';
import { businessAt } from '../../support/eronet';
import { billed, teamOn } from '../../support/plan-za-tim';
import { L, stated, upfront, XL_PLUS } from '../../support/requests';

const MEMBERS = 'members { status isHolder line { id } } scheduledChanges { id kind description }';
const rosterOf = ({ members }) => members.map(({ line, status }) => [line.id, status]);

test('BILL-17: a full team replaces its holder with a new line, which takes the role over on the 1st', async () => {
  const { timski, company, team, read, removal } = await teamOn('2026-03-10', L);
  const [holder, second] = team.lines;
  const newcomer = await company.line();
  const input = { ...removal([[holder, 'SOLO_400']], newcomer), withLineId: newcomer.id };
  const answer = await timski.do('replaceTeamMember', input, undefined, MEMBERS);
  expect(rosterOf(answer.team)).toEqual([
    [holder.id, 'LEAVING'],
    [second.id, 'ACTIVE'],
    [newcomer.id, 'JOINING'],
  ]);
  expect(answer.team.scheduledChanges).toMatchObject([
    { kind: 'REPLACEMENT', description: `${newcomer.phoneNumber} replaces ${holder.phoneNumber} in the team` },
  ]);

  await timski.advanceTo('2026-05-01');
  expect(await read('holder { id }')).toEqual({ holder: { id: newcomer.id } });
  expect((await billed(company, '2026-04', 'MONTHLY_FEE')).sort()).toEqual(['300.00', '400.00']);
  const types = ['team.member_removed', 'team.member_added', 'team.holder_changed', 'change.applied'];
  expect((await company.events(types)).slice(-4)).toEqual(types);
  expect(await verifyDatabase(timski.core)).toEqual([]);
});

test('BILL-18, BILL-14: a move is listed by both teams, is cancelled from either, and follows a transfer', async () => {
  const { timski, company, team, read } = await teamOn('2026-03-10', XL_PLUS, { size: 3, name: 'Prodaja' });
  const [other, buyer] = [await company.team(XL_PLUS, { name: 'Uprava' }), await timski.company('HT')];
  const mover = team.lines[2];
  await timski.do('transferContract', { contractId: other.id, toAccountId: buyer.id });
  const move = () => timski.do('moveTeamMember', { lineId: mover.id, toTeamId: other.id }, undefined, MEMBERS);

  const answer = await move();
  expect([answer.id, rosterOf(answer.team).at(-1)]).toEqual([other.id, [mover.id, 'JOINING']]);
  const [, change] = answer.team.scheduledChanges;
  expect(change).toMatchObject({
    kind: 'MOVE',
    description: `${mover.phoneNumber} moves from the team Prodaja to the team Uprava`,
  });
  expect((await read(MEMBERS)).scheduledChanges).toEqual([change]);
  await timski.do('cancelScheduledChange', { changeId: change.id });
  expect(rosterOf(await read(MEMBERS)).at(-1)).toEqual([mover.id, 'ACTIVE']);

  await move();
  await timski.advanceTo('2026-05-01');
  // 450 and 15 for each line.
  expect((await company.invoice('2026-04')).total.gross).toBe('480.00');
  expect((await buyer.invoice('2026-04')).total.gross).toBe('495.00');
  expect(await verifyDatabase(timski.core)).toEqual([]);
});

test("BILL-18: a line does not move to another account's team", async () => {
  const { timski, company } = await businessAt('2026-03-10');
  const [team, other] = [await company.team('XS80'), await (await timski.company('ERONET')).team('XS80')];
  const input = { lineId: team.lines[0].id, toTeamId: other.id, annexReference: 'A-1' };
  expect((await timski.attempt('moveTeamMember', input)).userErrors).toMatchObject([
    { code: 'NOT_FOUND', field: ['input', 'toTeamId'] },
  ]);
});

test('BILL-19: a team ends for its exit fee, and the line named keeps its number', async () => {
  const { timski, company, team, contract } = await teamOn('2026-03-10', L, { commitment: upfront(12, 'PHONE_S') });
  const destinations = [{ lineId: team.lines[1].id, tariffCode: 'SOLO_100' }];
  const { outcome } = await timski.do('terminateContract', { ...contract, destinations });
  expect(stated(outcome.charges)).toEqual([['EARLY_TERMINATION_FEE', '600.00']]);
  await timski.advanceTo('2026-05-01');
  expect((await company.read('lines { nodes { phoneNumber status } }')).lines).toEqual([
    { phoneNumber: team.lines[0].phoneNumber, status: 'CLOSED' },
    { phoneNumber: team.lines[1].phoneNumber, status: 'ACTIVE' },
  ]);
  expect((await company.invoice('2026-04')).total.gross).toBe('115.00');
  expect(await verifyDatabase(timski.core)).toEqual([]);
});

test("BILL-20, TIM-7: a device sold outright is on its line's row, and does not meet the minimum spend", async () => {
  const { timski, company } = await businessAt('2026-03-01');
  const [line] = (await company.team('XXS30', { size: 1 })).lines;
  const answer = await timski.do('sellDevice', { lineId: line.id, deviceCode: 'PHONE_S' });
  expect(answer).toMatchObject({ id: line.id, outcome: { total: { gross: '250.00' } } });
  expect(await company.events(['device.sold'])).toHaveLength(1);
  await timski.advanceTo('2026-04-01');
  const { items, total } = await company.invoice('2026-03');
  expect(items.find(({ kind }) => kind === 'DEVICE').phoneNumber).toBe(line.phoneNumber);
  // The device, and the minimum of 30 and the connection fee of 5 with VAT.
  expect(total.gross).toBe('290.95');
});
