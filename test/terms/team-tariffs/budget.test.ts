import {
  billed,
  budgetOf,
  commitmentOf,
  given,
  ledgerOf,
  move,
  notesOf,
  stated,
  verdictOf,
  when,
  withPhone,
} from '../../support/rules';

test('TIM-4b: each tariff and term has its budget, and a device needs such a commitment', () => {
  const company = given.businessAt('2026-01-01');
  const budgets = { XXS30: [100, 250], XS80: [300, 700], S140: [500, 1200], M220: [800, 1900], L420: [1500, 3600] };
  for (const [tariffCode, [short, long]] of Object.entries(budgets)) {
    for (const [months, amount] of [
      [12, `${short}.00`],
      [24, `${long}.00`],
    ]) {
      const team = company.team(tariffCode, { size: 1, commitment: { months } });
      expect(budgetOf(team)).toEqual([amount, '0.00', amount]);
    }
  }

  const uncommitted = company.team('S140');
  expect(when.tried('buyDevice', { teamId: uncommitted.id, deviceCode: 'PHONE_S' }).refusals).toEqual([
    'BUDGET_NOT_AVAILABLE TEAM_TARIFFS 4',
  ]);
});

test('TIM-4f: a team without a budget cannot settle from one, and a team being formed settles from its first', () => {
  const company = given.businessAt('2026-01-01');
  const line = company.line('SUPER_25', withPhone(24));
  const input = {
    accountId: company.id,
    tariffCode: 'XS80',
    name: 'Tim',
    lineIds: [line.id],
    settlement: 'BUDGET',
    annexReference: 'A-1',
  };

  expect(when.tried('createTeam', input).refusals).toEqual(['BUDGET_NOT_AVAILABLE TEAM_TARIFFS 4']);
  const team = when.done('createTeam', { ...input, ...withPhone(12, 'PHONE_S') });
  expect(stated(team.outcome.charges)).toEqual([['DEVICE', '200.00']]);
  expect(budgetOf(team)).toEqual(['300.00', '300.00', '0.00']);
});

test("TIM-4g: with nothing drawn, moving down is free, the commitment goes on, and the budget is the new tariff's", () => {
  const company = given.businessAt('2026-01-01');
  const team = company.team('M220', { commitment: { months: 24 } });
  when.clockReaches('2026-02-10');

  const change = when.done('changeTariff', move(team.id, 'XS80'));
  expect(change.outcome.charges).toEqual([]);
  expect(notesOf(change)).toEqual(['BUDGET_CHANGED TEAM_TARIFFS 4']);
  expect(budgetOf(team)).toEqual(['700.00', '0.00', '700.00']);
  expect(commitmentOf(team.id)).toMatchObject({ lastDay: '2027-12-31' });
});

test('TIM-4g, TIM-4h: moving up brings the whole larger budget however late, and after the term any move is free', () => {
  const company = given.businessAt('2026-01-01');
  const team = company.team('XS80', withPhone(12, 'PHONE_S'));
  when.clockReaches('2026-12-31');

  expect(when.done('changeTariff', move(team.id, 'L420')).outcome.charges).toEqual([]);
  expect(budgetOf(team)).toEqual(['1500.00', '249.00', '1251.00']);

  when.clockReaches('2027-01-01');
  expect(when.done('changeTariff', move(team.id, 'XS80')).outcome.charges).toEqual([]);
});

test("TIM-4i: moving down with the budget used pays off the present tariff's remaining fees, and ends the budget", () => {
  const company = given.businessAt('2026-01-01');
  const team = company.team('XS80', withPhone(12, 'PHONE_S'));
  when.done('changeTariff', move(team.id, 'S140'));
  when.clockReaches('2026-09-16');

  const { outcome } = when.done('changeTariff', move(team.id, 'XS80'));
  expect(outcome.charges[0].explanation).toMatch(/70\.00 KM.*3 × 140\.00 KM = 490\.00 KM.*573\.30 KM/);
  expect(commitmentOf(team.id)).toBeNull();
  expect(ledgerOf(team).at(-1)).toEqual(['LAPSE', '-251.00']);

  when.clockReaches('2026-10-01');
  expect(billed(company, '2026-09')).toEqual([
    ['MINIMUM_SPEND_SHORTFALL', '110.00'],
    ['DOWNGRADE_FEE', '490.00'],
  ]);
});

test.each([
  ['just covers', 'SUPER_50', [], ['500.00', '500.00', '0.00']],
  ['more than covers', 'SUPER_35', [], ['500.00', '350.00', '150.00']],
  ['falls short of', 'SUPER_80', ['BUDGET_TOO_SMALL TEAM_TARIFFS 4'], ['500.00', '0.00', '500.00']],
])(
  'TIM-4f: a budget that %s the subsidy of a joining %s is used whole or not at all',
  (_how, tariffCode, verdict, budget) => {
    const company = given.businessAt('2026-01-01');
    const team = company.team('S140', { commitment: { months: 12 } });
    const line = company.line(tariffCode, withPhone(24));

    const answer = when.tried('addTeamMember', {
      teamId: team.id,
      lineId: line.id,
      settlement: 'BUDGET',
      annexReference: 'A-1',
    });

    expect(verdictOf(answer)).toEqual(verdict);
    expect(budgetOf(team)).toEqual(budget);
  },
);

test('TIM-4f: a budget that is cents short of the settlement is refused', () => {
  const company = given.businessAt('2026-01-01');
  // 1200, less 899 for the phone, less the subsidies of 60 and 140, leaves 101. A subsidy of 100 then leaves 1.
  const team = company.team('S140', { size: 1, ...withPhone(24) });
  const join = ({ id }) =>
    when.tried('addTeamMember', { teamId: team.id, lineId: id, settlement: 'BUDGET', annexReference: 'A-1' });
  for (const tariffCode of ['SUPER_15', 'SUPER_35', 'SUPER_25']) join(company.line(tariffCode, withPhone(12)));
  const line = company.line('SUPER_15', withPhone(12));

  // 2 of December's 31 days at 15.00 are 0.97, with VAT 1.13. One is 0.48, with VAT 0.56.
  when.clockReaches('2026-12-30');
  expect(join(line).refusals).toEqual(['BUDGET_TOO_SMALL TEAM_TARIFFS 4']);
  when.clockReaches('2026-12-31');
  expect(join(line).refusals).toEqual([]);
  expect(budgetOf(team)).toEqual(['1200.00', '1199.56', '0.44']);
});

test.each([
  ['2026-12-31 23:59', true, ['DOWNGRADE_FEE 5.29 TEAM_TARIFFS 4']],
  ['2026-12-31 23:59', false, []],
  ['2027-01-01 00:00', true, []],
])('TIM-4g, TIM-4i: moving down from S140 at %s, with budget used %s, costs %j', (time, used, verdict) => {
  const team = given.businessAt('2026-01-01').team('S140', used ? withPhone(12) : { commitment: { months: 12 } });

  when.clockReaches(time);

  // The commitment's last day is 140 ÷ 31 = 4.52, and VAT.
  expect(verdictOf(when.quoted('changeTariff', move(team.id, 'XS80')))).toEqual(verdict);
});

test("TIM-4h: what was used stays used, even where the higher tariff's budget is smaller", () => {
  const team = given.businessAt('2026-01-01').team('S140', withPhone(12, 'PHONE_S'));
  given.catalogWith('eronet.yaml', '12: 800 sample, 24: 1900', '12: 200 sample, 24: 1900');

  when.done('changeTariff', move(team.id, 'M220'));

  expect(budgetOf(team)).toEqual(['249.00', '249.00', '0.00']);
});
