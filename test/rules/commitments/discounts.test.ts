import { billedAs, given, L, notesOf, onInstalments, stated, when, XL_PLUS, XXL_PLUS } from '../../support/rules';

const discounts = (company, ...periods) => periods.map((period) => billedAs(company, period, 'FEE_DISCOUNT'));

test('PZT-20a: a business gets as many months of discount as it signs for, from the next period; a person gets none', () => {
  const { company } = given.teamOn('2026-01-15', L, { commitment: onInstalments(12, 'PHONE_S') });
  const person = given.person('HT');
  person.team(L, { commitment: onInstalments(12, 'PHONE_S') });
  when.clockReaches('2027-03-01');
  expect(discounts(company, '2026-01', '2026-02', '2027-01', '2027-02')).toEqual([[], ['-25.00'], ['-25.00'], []]);
  expect(discounts(person, '2026-02')).toEqual([[]]);
  expect(billedAs(person, '2026-02', 'DEVICE_INSTALMENT')).toEqual(['100.00']);
});

test('PZT-20b: a new instalment contract replaces the discount that was running', () => {
  const { company, hop } = given.teamOn('2026-01-01', L, { commitment: { months: 24, serviceDiscount: true } });
  when.clockReaches('2026-07-10');
  when.done('renewWithHop', hop(onInstalments(12, 'PHONE_S')));
  when.clockReaches('2026-09-01');
  expect(discounts(company, '2026-07', '2026-08')).toEqual([['-15.00'], ['-25.00']]);
});

test('PZT-20b: a transfer ends the discount for good, and the instalments go on', () => {
  const { company, team, contract, removal } = given.teamOn('2026-01-15', L, {
    commitment: onInstalments(12, 'PHONE_S'),
  });
  const buyer = given.company('HT');
  when.clockReaches('2026-02-10');
  const transfer = when.done('transferContract', { ...contract, toAccountId: buyer.id });
  expect(notesOf(transfer)).toEqual(['DISCOUNT_CHANGED PLAN_ZA_TIM 20']);
  when.clockReaches('2026-03-10');
  when.done(
    'removeTeamMember',
    removal([
      [team.lines[1], 'CLOSE'],
      [team.lines[0], 'SOLO_400'],
    ]),
  );
  when.clockReaches('2026-05-01');
  expect(discounts(company, '2026-02')).toEqual([['-25.00']]);
  expect(discounts(buyer, '2026-03', '2026-04')).toEqual([[], []]);
  for (const period of ['2026-03', '2026-04']) expect(billedAs(buyer, period, 'DEVICE_INSTALMENT')).toEqual(['100.00']);
});

test("PZT-20c: the discount is the present tariff's, or none, and the instalment never changes", () => {
  const { company, change } = given.teamOn('2014-01-15', L, { commitment: onInstalments(12, 'PHONE_S') });
  for (const [day, code] of [
    ['2014-02-10', 'PLAN_ZA_TIM_XL'],
    ['2014-03-10', XXL_PLUS],
  ]) {
    when.clockReaches(day);
    expect(notesOf(when.done('changeTariff', change(code)))).toEqual(['DISCOUNT_CHANGED PLAN_ZA_TIM 20']);
  }
  when.clockReaches('2014-05-01');
  expect(discounts(company, '2014-02', '2014-03', '2014-04')).toEqual([['-25.00'], [], ['-100.00']]);
  expect(billedAs(company, '2014-04', 'DEVICE_INSTALMENT')).toEqual(['100.00']);
});

test('PZT-20d: a line that leaves takes its instalments along, and the team keeps the discount', () => {
  const { company, team, removal } = given.teamOn('2026-01-15', XL_PLUS, {
    size: 3,
    commitment: onInstalments(12, 'PHONE_S'),
  });
  when.done('removeTeamMember', removal([[team.lines[0], 'SOLO_500']], team.lines[1]));
  when.clockReaches('2026-03-01');
  const [own, teams] = company.invoices('2026-02').map(({ items }) => stated(items));
  const perLine = [
    ['RADIO_FREQUENCY_FEE', '5.00'],
    ['NETWORK_ACCESS_FEE', '10.00'],
  ];
  expect(own).toEqual([['MONTHLY_FEE', '500.00'], ...perLine, ['DEVICE_INSTALMENT', '100.00']]);
  expect(teams).toEqual([['MONTHLY_FEE', '450.00'], ['FEE_DISCOUNT', '-50.00'], ...perLine, ...perLine]);
});

test("PZT-20d: a line that enters a team loses its discount, and its instalment goes on the team's invoice", () => {
  const { company } = given.teamOn('2026-01-01', L);
  const [solo, spare] = [company.line('SOLO_200', { commitment: onInstalments(12, 'PHONE_S') }), company.line()];
  when.clockReaches('2027-01-01');
  const team = {
    accountId: company.id,
    tariffCode: L,
    name: 'Servis',
    lineIds: [solo.id, spare.id],
    holderId: solo.id,
  };
  expect(notesOf(when.done('createTeam', team))).toEqual(['DISCOUNT_CHANGED PLAN_ZA_TIM 20']);
  when.clockReaches('2027-02-01');
  expect(discounts(company, '2026-12', '2027-01')).toEqual([['-10.00'], []]);
  const [newest] = company.invoices('2027-01');
  expect(newest.consolidated).toBe(true);
  expect(stated(newest.items)).toContainEqual(['DEVICE_INSTALMENT', '100.00']);
});

test("BILL-13: a service discount, in place of a device, runs from the signing day to the commitment's last", () => {
  const { company, contract } = given.teamOn('2026-04-01', XL_PLUS);
  const commitment = { months: 12, serviceDiscount: true };
  const solo = company.line('SOLO_100');
  expect(when.tried('signCommitment', { contractId: solo.contractId, commitment }).refusals).toEqual(['INVALID_INPUT']);
  expect(
    when.tried('signCommitment', {
      ...contract,
      commitment: { ...commitment, device: { code: 'PHONE_S' } },
    }).refusals,
  ).toEqual(['INVALID_INPUT']);
  when.clockReaches('2026-04-11');
  when.done('signCommitment', { ...contract, commitment });
  when.clockReaches('2026-05-20');
  expect(stated(when.quoted('terminateContract', contract).outcome.charges)).toEqual([
    ['EARLY_TERMINATION_FEE', '50.00'],
  ]);
  when.clockReaches('2027-06-01');
  const amounts = ['2026-04', '2026-05', '2027-04', '2027-05'].map((period) =>
    billedAs(company, period, 'FEE_DISCOUNT'),
  );
  expect(amounts).toEqual([['-20.00'], ['-30.00'], ['-10.00'], []]);
});
