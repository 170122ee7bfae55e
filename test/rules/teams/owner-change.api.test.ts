import { stated } from '../../support/client';
import { freshNumber, usage } from '../../support/company';
import { billed, businessAt, commitmentOf, move, prepaidAt, subscriberAt, withPhone } from '../../support/eronet';

test("TIM-4j: a line comes from another owner, and the new owner settles the line's commitment", async () => {
  const { timski, person, line } = await subscriberAt('2026-03-01', 'SUPER_50', withPhone(24));
  const company = await timski.company('ERONET');
  await timski.advanceTo('2026-04-01');
  const team = await company.team('XS80', { size: 1, commitment: { months: 12 } });
  await timski.advanceTo('2026-04-16');
  const handover = { lineId: line.id, toAccountId: company.id, teamId: team.id, annexReference: 'A-1' };

  expect(await timski.refusals('transferLine', { ...handover, annexReference: null, settlement: 'BUDGET' })).toEqual([
    'ANNEX_REQUIRED TEAM_TARIFFS 4',
    'BUDGET_TOO_SMALL TEAM_TARIFFS 4',
  ]);
  const quoted = await timski.quote('transferLine', handover);
  const done = await timski.do('transferLine', handover, undefined, 'account { id } team { id }');
  expect(done.outcome).toEqual(quoted.outcome);
  expect(done.line).toMatchObject({ account: { id: company.id }, team: { id: team.id } });

  await timski.advanceTo('2026-04-20');
  await timski.record(
    usage(line, 'SMS', '2026-04-16 08:59', 1, { roamingCountry: 'HR' }),
    usage(line, 'VOICE', '2026-04-16 09:00', 600),
  );
  await timski.advanceTo('2026-05-01');
  expect(await billed(person, '2026-04')).toEqual([
    ['MONTHLY_FEE', '25.00'],
    ['USAGE', '0.30'],
  ]);
  expect(await billed(company, '2026-04')).toEqual([
    ['MINIMUM_SPEND_SHORTFALL', '78.20'],
    ['CONNECTION_FEE', '5.00'],
    ['EARLY_TERMINATION_FEE', '500.00'],
    ['USAGE', '1.80'],
  ]);
});

test("TIM-4k: a line leaves for a private owner and an offer, and the team's commitment is unchanged", async () => {
  const { timski, company } = await businessAt('2026-03-01');
  const team = await company.team('XS80', withPhone(24));
  const person = await timski.person('ERONET');
  const before = await commitmentOf(timski, team.id);
  await timski.advanceTo('2026-04-16');
  const leave = (line, details) => ({ lineId: line.id, toAccountId: person.id, annexReference: 'A-1', ...details });

  expect(await timski.refusals('transferLine', leave(team.lines[0]))).toEqual(['DESTINATION_REQUIRED TEAM_TARIFFS 4']);
  const offer = { tariffCode: 'SUPER_50', ...withPhone(24) };
  expect(stated((await timski.do('transferLine', leave(team.lines[0], offer))).outcome.charges)).toEqual([
    ['DEVICE', '400.00'],
  ]);
  expect(await timski.refusals('transferLine', leave(team.lines[1], offer))).toEqual([
    'TOO_FEW_MEMBERS TEAM_TARIFFS 13',
  ]);
  expect(await commitmentOf(timski, team.id)).toEqual(before);

  await timski.advanceTo('2026-05-01');
  expect(await billed(company, '2026-04')).toEqual([['MINIMUM_SPEND_SHORTFALL', '80.00']]);
  expect(await billed(person, '2026-04')).toEqual([
    ['MONTHLY_FEE', '25.00'],
    ['DEVICE', '400.00'],
  ]);
});

test('TIM-4k, TIM-14: a line that leaves while its team is being transferred stays with its own new owner', async () => {
  const { timski, company } = await businessAt('2026-03-01');
  const { id, lines } = await company.team('XS80');
  const [heir, person] = [await timski.company('ERONET'), await timski.person('ERONET')];
  await timski.do('transferContract', { contractId: id, toAccountId: heir.id });
  await timski.advanceTo('2026-03-10');
  const departure = { lineId: lines[0].id, toAccountId: person.id, tariffCode: 'HEJ_FULL', annexReference: 'A-1' };
  await timski.do('transferLine', departure);
  await timski.advanceTo('2026-04-02');

  expect(await timski.read(lines[0].id, 'account { id } kind')).toEqual({
    account: { id: person.id },
    kind: 'PREPAID',
  });
  expect(await timski.read(lines[1].id, 'account { id }')).toEqual({ account: { id: heir.id } });
});

test("SUP-10: a change of owner does not shed a line's commitment", async () => {
  const { timski, line } = await subscriberAt('2026-03-01', 'SUPER_50', withPhone(24));
  const friend = await timski.person('ERONET');
  const handover = { lineId: line.id, toAccountId: friend.id, tariffCode: 'SUPER_15', annexReference: 'A-1' };

  expect(await timski.refusals('transferLine', handover)).toEqual(['LINE_UNDER_COMMITMENT SUPER 10']);
});

test("TIM-4j: a line that changes hands leaves its last owner's label and cost centre behind", async () => {
  const { timski, company } = await businessAt('2026-03-01');
  const line = await company.line('SUPER_15', { label: 'Ana, uprava', costCentre: 'MT-7' });
  const person = await timski.person('ERONET');
  const handover = { lineId: line.id, toAccountId: person.id, tariffCode: 'SUPER_15', annexReference: 'A-1' };

  expect((await timski.do('transferLine', handover, undefined, 'label costCentre')).line).toMatchObject({
    label: null,
    costCentre: null,
  });
});

test('TIM-4e, BILL-7: a line goes from Super into a team and out, and each call is priced where it happened', async () => {
  const { timski, company } = await businessAt('2026-03-01');
  const team = await company.team('XS80', { size: 1 });
  const line = await company.line('SUPER_15');
  await timski.advanceTo('2026-04-11');
  await timski.do('addTeamMember', { teamId: team.id, lineId: line.id, annexReference: 'A-1' });
  await timski.advanceTo('2026-04-21');
  const removal = { teamId: team.id, lineId: line.id, destinations: [{ lineId: line.id, tariffCode: 'SUPER_25' }] };
  expect(await timski.refusals('removeTeamMember', removal)).toEqual(['ANNEX_REQUIRED SUPER 6']);
  await timski.do('removeTeamMember', { ...removal, annexReference: 'A-2' });

  await timski.advanceTo('2026-04-30');
  const toTeam = { destination: team.lines[0].phoneNumber };
  await timski.record(...['05', '15', '25'].map((day) => usage(line, 'VOICE', `2026-04-${day}`, 70 * 60, toTeam)));
  await timski.advanceTo('2026-05-01');
  expect((await company.invoices('2026-04')).reverse().map(({ items }) => stated(items))).toEqual([
    [
      ['MINIMUM_SPEND_SHORTFALL', '77.90'],
      ['USAGE', '2.10'],
    ],
    // A third of 100 minutes is 34, and a third of 200 is 67.
    [
      ['MONTHLY_FEE', '5.00'],
      ['USAGE', '6.48'],
    ],
    [
      ['MONTHLY_FEE', '8.33'],
      ['USAGE', '0.54'],
    ],
  ]);
});

test('SUP-6b, BILL-9: prepaid to Super adds no commitment, and a late prepaid call is not paid from the allowance', async () => {
  const { timski, person, line } = await prepaidAt('2026-04-01', '10');
  await timski.advanceTo('2026-04-16');
  expect(await timski.refusals('changeTariff', { contractId: line.contractId, tariffCode: 'SUPER_25' })).toEqual([
    'ANNEX_REQUIRED SUPER 6',
  ]);
  await timski.do('changeTariff', move(line.contractId, 'SUPER_25'));
  expect(await commitmentOf(timski, line.contractId)).toBeNull();
  expect(await person.read('credit { amount }')).toEqual({ credit: '10.00' });

  await timski.advanceTo('2026-04-20');
  await timski.record(usage(line, 'VOICE', '2026-04-10', 600), usage(line, 'VOICE', '2026-04-17', 6000));
  await timski.advanceTo('2026-05-01');
  const invoice = await person.invoice('2026-04');
  expect(stated(invoice.items)).toEqual([
    ['MONTHLY_FEE', '12.50'],
    ['USAGE', '2.11'],
  ]);
  expect(invoice).toMatchObject({ total: { gross: '16.74' }, amountDue: '6.74' });
});

test('BILL-7, BILL-9c: a prepaid balance goes with the line to its new owner, and the old one pays for its late call', async () => {
  const { timski, person, line, balance } = await prepaidAt('2026-04-01', '10');
  const friend = await timski.person('ERONET');
  await timski.advanceTo('2026-04-16');
  await timski.do('transferLine', { lineId: line.id, toAccountId: friend.id, tariffCode: 'HEJ_FULL' });
  await timski.do('rechargeLine', { lineId: line.id, amount: friend.money('5') });
  await timski.advanceTo('2026-04-17');

  await timski.record(usage(line, 'VOICE', '2026-04-10', 600), usage(line, 'VOICE', '2026-04-16 12:00', 600));
  // Each call costs 1.80 and VAT, 2.106.
  expect(await balance()).toBe('12.89');
  await timski.advanceTo('2026-05-01');
  expect(await billed(person, '2026-04')).toEqual([['USAGE', '2.11']]);
});

test('BILL-7, BILL-12: a record goes to the line that had the number when it started', async () => {
  const { timski, person, line } = await subscriberAt('2026-04-01', 'SUPER_15');
  const next = await timski.person('ERONET');
  await timski.advanceTo('2026-04-10');
  await timski.do('changeLineNumber', { lineId: line.id, phoneNumber: freshNumber('ERONET') });
  await timski.advanceTo('2026-04-16');
  await next.line('SUPER_15', { phoneNumber: line.phoneNumber });
  await timski.advanceTo('2026-04-20');

  const records = ['05', '12', '18'].map((day, index) =>
    usage(line, 'SMS', `2026-04-${day}`, index + 1, { roamingCountry: 'HR' }),
  );
  expect(await timski.attempt('recordUsage', { records })).toMatchObject({
    accepted: 2,
    rejected: [{ index: 1, error: { code: 'NOT_FOUND' } }],
  });
  await timski.advanceTo('2026-05-01');
  expect(await billed(person, '2026-04')).toContainEqual(['USAGE', '0.30']);
  expect(await billed(next, '2026-04')).toContainEqual(['USAGE', '0.90']);
});
