import { billed, commitmentOf, given, move, stated, usage, verdictOf, when } from '../../support/rules';

const joining = (team, line, details) => ({ teamId: team.id, lineId: line.id, annexReference: 'A-1', ...details });

test('TIM-4a, TIM-16: a new customer is committed for 3 months, which a longer term replaces', () => {
  const company = given.businessAt('2026-01-10');
  const team = company.team('XS80', { size: 1 });
  expect(commitmentOf(team.id)).toMatchObject({ months: 3, lastDay: '2026-04-09', benefit: 'NONE' });

  when.clockReaches('2026-03-01');
  expect(commitmentOf(company.team('XXS30', { size: 1 }).id)).toBeNull();
  // March and 9 of April's 30 days.
  expect(stated(when.quoted('terminateContract', { contractId: team.id }).outcome.charges)).toEqual([
    ['EARLY_TERMINATION_FEE', '104.00'],
  ]);

  when.done('signCommitment', { contractId: team.id, commitment: { months: 12 } });
  expect(commitmentOf(team.id)).toMatchObject({ months: 12, lastDay: '2027-02-28', benefit: 'BUDGET' });
  expect(when.tried('signCommitment', { contractId: team.id, commitment: { months: 24 } }).refusals).toEqual([
    'COMMITMENT_ALREADY_RUNNING TEAM_TARIFFS 4',
  ]);
});

test("TIM-9, TIM-10, TIM-11: the minimum's parts are summed against the whole period, and nothing carries over", () => {
  const company = given.businessAt('2026-03-01');
  const team = company.team('XS80', { size: 1 });
  when.clockReaches('2026-04-16');
  when.used(usage(team.lines[0], 'VOICE', '2026-04-02', 500 * 60));
  when.done('changeTariff', move(team.id, 'S140'));
  when.clockReaches('2026-05-20');
  when.used(usage(team.lines[0], 'VOICE', '2026-05-02', 1000 * 60));
  when.clockReaches('2026-07-01');

  // 40 + 70, less 90, all of it spent in the first half.
  expect(billed(company, '2026-04')).toEqual([
    ['MINIMUM_SPEND_SHORTFALL', '20.00'],
    ['USAGE', '90.00'],
  ]);
  expect(billed(company, '2026-05')).toEqual([['USAGE', '180.00']]);
  expect(billed(company, '2026-06')).toEqual([['MINIMUM_SPEND_SHORTFALL', '140.00']]);
});

test.each([
  ['XXS30', 1, 'XS80 holds 3'],
  ['XS80', 3, 'S140 holds 5'],
  ['S140', 5, 'M220 holds 8'],
  ['M220', 8, 'L420 holds 15'],
  ['L420', 15, 'other business tariffs'],
])('TIM-13: %s holds %i, and the refusal of one more points on', (tariffCode, size, advice) => {
  const company = given.businessAt('2026-04-01');
  const team = company.team(tariffCode, { size });

  expect(when.tried('addTeamMember', joining(team, company.line())).userErrors).toMatchObject([
    { code: 'TOO_MANY_MEMBERS', clause: 'TEAM_TARIFFS 13', message: expect.stringContaining(advice) },
  ]);
});

test('TIM-13: lines come and go with the minimum unchanged, one stays, and a smaller tariff must hold them', () => {
  const company = given.businessAt('2026-04-01');
  const team = company.team('XS80');
  const closing = ({ id }) => ({ teamId: team.id, lineId: id, destinations: [{ lineId: id, close: true }] });
  expect(when.tried('changeTariff', move(team.id, 'XXS30')).refusals).toEqual(['TOO_MANY_MEMBERS TEAM_TARIFFS 13']);

  when.clockReaches('2026-05-10');
  when.done('removeTeamMember', closing(team.lines[0]));
  expect(when.tried('removeTeamMember', closing(team.lines[1])).refusals).toEqual(['TOO_FEW_MEMBERS TEAM_TARIFFS 13']);
  when.done('addTeamMember', joining(team, company.line()));
  when.clockReaches('2026-06-01');
  expect(billed(company, '2026-05')).toEqual([
    ['MINIMUM_SPEND_SHORTFALL', '80.00'],
    ['CONNECTION_FEE', '5.00'],
  ]);
});

test.each([
  [
    499,
    [
      ['MINIMUM_SPEND_SHORTFALL', '0.06'],
      ['USAGE', '29.94'],
    ],
  ],
  [500, [['USAGE', '30.00']]],
  [501, [['USAGE', '30.06']]],
])('TIM-12: %i messages at 0.06 against a minimum of 30 are billed as %j', (count, items) => {
  const company = given.businessAt('2026-03-01');
  const [line] = company.team('XXS30', { size: 1 }).lines;

  when.clockReaches('2026-04-10');
  when.used(usage(line, 'SMS', '2026-04-10', count));
  when.clockReaches('2026-05-01');

  expect(billed(company, '2026-04')).toEqual(items);
});

test.each([
  // One of April's 30 days at 80 is 2.67, and VAT.
  ['TIM-4a', undefined, '2026-04-09 23:59', ['EARLY_TERMINATION_FEE 3.12 TEAM_TARIFFS 16']],
  ['TIM-4a', undefined, '2026-04-10 00:00', []],
  // 22 of 31 days are 56.77, then 11 × 80, then 9 of 31 days are 23.23: 960.00, and VAT.
  ['TIM-16', { months: 12 }, '2026-01-10', ['EARLY_TERMINATION_FEE 1123.20 TEAM_TARIFFS 16']],
  // One of January's 31 days is 2.58, and VAT.
  ['TIM-16', { months: 12 }, '2027-01-09 23:59', ['EARLY_TERMINATION_FEE 3.02 TEAM_TARIFFS 16']],
  ['TIM-16', { months: 12 }, '2027-01-10 00:00', []],
])(
  '%s: XS80 taken on 2026-01-10 with the commitment %j and ended at %s costs %j',
  (_rule, commitment, time, verdict) => {
    const team = given.businessAt('2026-01-10').team('XS80', { commitment });

    when.clockReaches(time);

    expect(verdictOf(when.quoted('terminateContract', { contractId: team.id }))).toEqual(verdict);
  },
);

test.each([
  ['2026-04-30 23:59', ['TARIFF_ALREADY_CHANGED TEAM_TARIFFS 5']],
  ['2026-05-01 00:00', []],
])("TIM-5: after a change on April's first day, another at %s is refused with %j", (time, refusals) => {
  const team = given.businessAt('2026-04-01 00:00').team('XS80');
  when.done('changeTariff', move(team.id, 'S140'));

  when.clockReaches(time);

  expect(when.tried('changeTariff', move(team.id, 'M220')).refusals).toEqual(refusals);
});
