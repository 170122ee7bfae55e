import { L, notesOf, teamOn, XL_PLUS, XXL_PLUS } from '../../support/plan-za-tim';

const scheduled = async (read) => (await read('scheduledChanges { kind }')).scheduledChanges.map(({ kind }) => kind);
const memberIds = async (read) => (await read('members { line { id } }')).members.map(({ line }) => line.id);
const idsOf = (lines) => lines.map(({ id }) => id);

test('PZT-17, BILL-12: cancelling a termination leaves the team as it is today, without the changes that were dropped', async () => {
  const { timski, team, read, contract, change, removal, cancellation } = await teamOn('2026-03-01', XL_PLUS, {
    size: 3,
  });
  await timski.do('removeTeamMember', removal([[team.lines[2], 'SOLO_100']]));
  await timski.do('changeTariff', change(L));
  expect(notesOf(await timski.do('terminateContract', contract))).toEqual(['CHANGE_DROPPED', 'CHANGE_DROPPED']);
  await timski.do('cancelScheduledChange', await cancellation('TERMINATION'));
  expect(await scheduled(read)).toEqual([]);
  await timski.advanceTo('2026-04-01');
  expect(await read('tariff { code }')).toEqual({ tariff: { code: XL_PLUS } });
  expect(await memberIds(read)).toEqual(idsOf(team.lines));
});

test('PZT-17, BILL-4: a termination keeps the removals that make room for a signed tariff, so it can be cancelled', async () => {
  const { timski, company, team, read, contract, member, change, removal, cancellation } = await teamOn(
    '2026-03-01',
    XXL_PLUS,
    { size: 4, prepaid: 1 },
  );
  const [holder, second, third, fourth] = team.lines;
  for (const line of [fourth, third]) await timski.do('removeTeamMember', removal([[line, 'SOLO_100']]));
  await timski.do('removeTeamMember', member(team.prepaid[0]));
  await timski.do('addTeamMember', member(await company.line('SOLO_100')));
  await timski.do('changeTariff', { ...change(XL_PLUS), commitment: { months: 12 } });
  await timski.do('terminateContract', contract);
  expect(await timski.refusals('cancelScheduledChange', await cancellation('TERMINATION'))).toEqual([]);
  expect(await scheduled(read)).toEqual(['REMOVAL', 'TARIFF_CHANGE']);
  await timski.advanceTo('2026-04-01');
  expect(await memberIds(read)).toEqual(idsOf([holder, second, third, team.prepaid[0]]));
});

test('PZT-10b, PZT-17: cancelling a dissolution takes back the removals that counted on a dropped join', async () => {
  const { timski, company, team, read, member, removal, cancellation } = await teamOn('2026-03-01', XXL_PLUS, {
    size: 3,
    prepaid: 1,
  });
  const [holder, second, third] = team.lines;
  await timski.do('addTeamMember', member(await company.line('SOLO_100')));
  for (const line of [third, second]) await timski.do('removeTeamMember', removal([[line, 'SOLO_100']]));
  await timski.do('removeTeamMember', member(team.prepaid[0]));
  await timski.do('removeTeamMember', removal([[holder, 'SOLO_800']]));

  const cancelled = await timski.attempt('cancelScheduledChange', await cancellation('DISSOLUTION'));
  expect(cancelled.codes).toEqual([]);
  expect(notesOf(cancelled)).toEqual(['CHANGE_DROPPED']);
  await timski.advanceTo('2026-04-01');
  expect(await memberIds(read)).toEqual(idsOf([holder, second]));
});

test('PZT-2, BILL-14: a prepaid member whose termination is cancelled goes to the new payer with its team', async () => {
  const { timski, team, contract } = await teamOn('2026-03-01', L, { prepaid: 1 });
  const buyer = await timski.company('HT');
  const { contractId } = team.prepaid[0];
  await timski.do('transferContract', { ...contract, toAccountId: buyer.id });
  const ended = await timski.do('terminateContract', { contractId }, undefined, 'scheduledChanges { id }');
  await timski.do('cancelScheduledChange', { changeId: ended.contract.scheduledChanges[0].id });
  await timski.advanceTo('2026-04-01');
  expect(idsOf((await buyer.read('lines { nodes { id } }')).lines)).toEqual(idsOf([...team.lines, ...team.prepaid]));
});
