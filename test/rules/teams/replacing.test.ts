import {
  billedAs,
  budgetOf,
  commitmentOf,
  given,
  holderOf,
  idsOf,
  L,
  membersOf,
  notesOf,
  onInstalments,
  placeOf,
  scheduledOf,
  to,
  upfront,
  verdictOf,
  when,
  withPhone,
  XL_PLUS,
  XXL_PLUS,
} from '../../support/rules';

const replacement = (team, line, withLine, destination, details) => ({
  teamId: team.id,
  lineId: line.id,
  withLineId: withLine.id,
  destinations: destination ? [to(line, destination)] : [],
  ...details,
});
const replace = (...request) => when.done('replaceTeamMember', replacement(...request));
const refusalsOf = (...request) => when.tried('replaceTeamMember', replacement(...request)).refusals;

describe('on Plan za tim', () => {
  test.each([undefined, 'SOLO_200'])(
    "BILL-17: a team that is both full and at its minimum swaps a line for one on %s at the period's end",
    (tariffCode) => {
      const { company, team } = given.teamOn('2026-03-01', L);
      const [holder, leaver] = team.lines;
      const newcomer = company.line(tariffCode);
      const answer = replace(team, leaver, newcomer, 'SOLO_100');
      expect([verdictOf(answer), notesOf(answer)]).toEqual([[], []]);
      expect(answer.outcome.effectiveAt).toBe('2026-03-31T22:00:00.000Z');
      expect(scheduledOf(team)).toEqual(['REPLACEMENT']);

      when.clockReaches('2026-03-31 23:59');
      expect(membersOf(team)).toEqual(idsOf([holder, leaver]));
      when.clockReaches('2026-04-01');
      expect(membersOf(team)).toEqual(idsOf([holder, newcomer]));
      expect(placeOf(leaver)).toBe('SOLO_100');
      when.clockReaches('2026-05-01');
      expect(billedAs(company, '2026-04', 'MONTHLY_FEE').sort()).toEqual(['100.00', '300.00']);
    },
  );

  test('BILL-17: cancelling it takes back both lines, the successor and the charge', () => {
    const { company, team, cancellation, removal } = given.teamOn('2026-03-01', XL_PLUS, { size: 3 });
    const [holder, second, third] = team.lines;
    when.done('signCommitment', { contractId: team.id, commitment: onInstalments(12, 'PHONE_S', third.id) });
    const [one, other] = company.lines(2, 'SOLO_200');
    expect(verdictOf(replace(team, third, one, 'CLOSE'))).toEqual(['INSTALMENT_PAYOFF 1200.00']);
    replace(team, holder, other, 'SOLO_500', { newHolderId: other.id });
    expect(when.tried('removeTeamMember', removal([[third, 'SOLO_100']])).refusals).toEqual(['NOT_A_MEMBER']);
    when.done('cancelScheduledChange', cancellation('REPLACEMENT'));
    when.done('cancelScheduledChange', cancellation('REPLACEMENT'));

    when.clockReaches('2026-04-01');
    expect([membersOf(team), holderOf(team)]).toEqual([idsOf([holder, second, third]), holder.id]);
    expect([one, other].map(placeOf)).toEqual(['SOLO_200', 'SOLO_200']);
    expect(billedAs(company, '2026-03', 'INSTALMENT_PAYOFF')).toEqual([]);
  });

  test('BILL-17, PZT-10a: the holder needs a successor, which may be the line that replaces it but no other joiner', () => {
    const { company, team, member } = given.teamOn('2026-03-01', XL_PLUS);
    const [holder, second] = team.lines;
    const [newcomer, joiner] = company.lines(2, 'SOLO_200');
    when.done('addTeamMember', member(joiner));
    const naming = (line) => refusalsOf(team, holder, newcomer, 'SOLO_500', { newHolderId: line?.id });
    expect(naming(undefined)).toEqual(['HOLDER_REQUIRED PLAN_ZA_TIM 10']);
    expect(naming(joiner)).toEqual(['HOLDER_NOT_ELIGIBLE PLAN_ZA_TIM 10']);
    expect(naming(holder)).toEqual(['HOLDER_NOT_ELIGIBLE PLAN_ZA_TIM 10']);
    expect(refusalsOf(team, second, newcomer, 'SOLO_100', { newHolderId: newcomer.id })).toEqual(['INVALID_INPUT']);
    expect(naming(newcomer)).toEqual([]);
    expect(when.tried('reassignHolder', member(newcomer)).refusals).toEqual(['HOLDER_NOT_ELIGIBLE PLAN_ZA_TIM 10']);
    expect(holderOf(team)).toBe(holder.id);
    when.clockReaches('2026-04-01');
    expect(holderOf(team)).toBe(newcomer.id);
  });

  test('BILL-17, PZT-10c, PZT-11: each line is judged as in a removal and a join, and every reason is given', () => {
    const { company, team } = given.teamOn('2026-03-01', XL_PLUS);
    const [holder, second] = team.lines;
    const committed = company.line('SOLO_200', { commitment: upfront(12, 'PHONE_S') });
    const { userErrors } = when.tried(
      'replaceTeamMember',
      replacement(team, holder, committed, 'SOLO_400', { newHolderId: second.id }),
    );
    expect(userErrors.map(({ code, clause, field }) => [code, clause, field.join('.')])).toEqual([
      ['DOWNGRADE_TOO_EARLY', 'PLAN_ZA_TIM 10', 'input.destinations.0.tariffCode'],
      ['LINE_UNDER_COMMITMENT', 'PLAN_ZA_TIM 11', 'input.withLineId'],
    ]);
    expect(refusalsOf(team, second, company.line())).toEqual(['DESTINATION_REQUIRED PLAN_ZA_TIM 10']);
    expect(refusalsOf(team, second, holder, 'SOLO_100')).toEqual(['ALREADY_IN_TEAM']);
    expect(refusalsOf(team, committed, second, 'SOLO_100')).toEqual(['NOT_A_MEMBER', 'ALREADY_IN_TEAM']);
    when.done('suspendContract', { contractId: team.id });
    expect(refusalsOf(team, second, company.line(), 'SOLO_100')).toEqual(['CONTRACT_NOT_ACTIVE']);
  });

  test('BILL-17, PZT-8: where the two lines differ in kind, the result has to fit, and never dissolves the team', () => {
    const { company, team } = given.teamOn('2026-03-01', L, { prepaid: 4 });
    const prepaid = company.line('BONOVI', { registered: true });
    expect(refusalsOf(team, team.lines[1], prepaid, 'SOLO_100')).toEqual([
      'TOO_FEW_MEMBERS PLAN_ZA_TIM 8',
      'TOO_MANY_PREPAID_MEMBERS PLAN_ZA_TIM 8',
    ]);
    expect(refusalsOf(team, team.prepaid[0], company.line())).toEqual(['TOO_MANY_MEMBERS PLAN_ZA_TIM 8']);
    when.done('changeTariff', { contractId: team.id, tariffCode: XL_PLUS });
    expect(refusalsOf(team, team.prepaid[0], company.line())).toEqual([]);
  });

  test('BILL-17, PZT-5a, PZT-5b, PZT-7: a prepaid member hands its top-ups to a registered line on the 1st', () => {
    const { company, team, topUp } = given.teamOn('2026-03-01', L, { prepaid: 4 });
    const [leaver] = team.prepaid;
    expect(refusalsOf(team, leaver, company.line('BONOVI'))).toEqual(['PREPAID_NOT_REGISTERED PLAN_ZA_TIM 7']);
    const newcomer = company.line('BONOVI', { registered: true });
    expect(verdictOf(replace(team, leaver, newcomer))).toEqual([
      'MANDATORY_TOP_UP 50.00 PLAN_ZA_TIM 5',
      'TOP_UP_SURCHARGE 5.00 PLAN_ZA_TIM 5',
    ]);
    const topUps = (amount) =>
      [leaver, newcomer].map((line) => when.quoted('topUpMember', topUp(line, amount)).refusals);
    expect(topUps('300')).toEqual([[], ['NOT_A_PREPAID_MEMBER PLAN_ZA_TIM 5']]);
    when.clockReaches('2026-04-01');
    expect(topUps('300')).toEqual([['NOT_A_PREPAID_MEMBER PLAN_ZA_TIM 5'], []]);
    expect(topUps('300.01')[1]).toEqual(['TOP_UP_CAP_EXCEEDED PLAN_ZA_TIM 5']);
    when.clockReaches('2026-05-01');
    expect(billedAs(company, '2026-04', 'MANDATORY_TOP_UP')).toEqual(Array(4).fill('50.00'));
  });

  test('BILL-17, BILL-12: a termination or a dissolution drops it whole, and the newcomer keeps its contract', () => {
    for (const ending of ['terminateContract', 'removeTeamMember']) {
      const { company, team, contract, removal } = given.teamOn('2026-03-01', L);
      const [holder, leaver] = team.lines;
      const newcomer = company.line('SOLO_200');
      replace(team, leaver, newcomer, 'SOLO_100');
      const { destinations, ...removed } = removal([
        [holder, 'SOLO_400'],
        [leaver, 'SOLO_800'],
      ]);
      expect(notesOf(when.done(ending, { ...contract, ...removed, destinations }))).toContain('CHANGE_DROPPED');
      when.clockReaches('2026-04-01');
      expect([holder, leaver, newcomer].map(placeOf)).toEqual(['SOLO_400', 'SOLO_800', 'SOLO_200']);
    }
  });

  test('BILL-17, BILL-4: one that makes room for a signed tariff outlasts a termination, which can so be cancelled', () => {
    const { company, team, contract, change, cancellation } = given.teamOn('2026-03-01', XL_PLUS, { size: 3 });
    replace(team, team.lines[2], company.line('BONOVI', { registered: true }), 'SOLO_100');
    when.done('changeTariff', { ...change(L), commitment: { months: 12 } });
    when.done('terminateContract', contract);
    expect(when.tried('cancelScheduledChange', cancellation('TERMINATION')).refusals).toEqual([]);
    expect(scheduledOf(team)).toEqual(['REPLACEMENT', 'TARIFF_CHANGE']);
  });

  test('BILL-17: ending the prepaid line that was to come in drops it whole, unless the seat has been given away', () => {
    const { company, team, member, cancellation } = given.teamOn('2026-03-01', XL_PLUS, { size: 3 });
    const newcomer = company.line('BONOVI', { registered: true });
    replace(team, team.lines[2], newcomer, 'SOLO_100');
    when.done('addTeamMember', member(company.line('SOLO_200')));
    const terminate = () => when.tried('terminateContract', { contractId: newcomer.contractId });
    expect(terminate().refusals).toEqual(['CHANGE_PENDING PLAN_ZA_TIM 8']);
    expect(when.tried('cancelScheduledChange', cancellation('REPLACEMENT')).refusals).toEqual([
      'TOO_MANY_MEMBERS PLAN_ZA_TIM 8',
    ]);
    when.done('cancelScheduledChange', cancellation('JOIN'));
    expect(notesOf(terminate())).toEqual(['CHANGE_DROPPED']);
    when.clockReaches('2026-04-01');
    expect([membersOf(team), placeOf(newcomer)]).toEqual([idsOf(team.lines), 'CLOSED']);
  });

  test('BILL-17, BILL-14, PZT-20d: with a transfer pending, the newcomer changes hands and the leaver stays with its instalments', () => {
    const { company, team, contract } = given.teamOn('2026-03-01', XXL_PLUS);
    const buyer = given.company('HT');
    when.done('signCommitment', { ...contract, commitment: onInstalments(12, 'PHONE_S', team.lines[1].id) });
    when.done('transferContract', { ...contract, toAccountId: buyer.id });
    replace(team, team.lines[1], company.line(), 'SOLO_100');
    when.clockReaches('2026-05-01');
    expect(billedAs(buyer, '2026-04', 'NETWORK_ACCESS_FEE')).toEqual(['10.00', '10.00']);
    expect([company, buyer].map((payer) => billedAs(payer, '2026-04', 'DEVICE_INSTALMENT'))).toEqual([['100.00'], []]);
  });
});

describe('on the team tariffs', () => {
  const ANNEX = { annexReference: 'A-1' };

  test('BILL-17, TIM-13: a team of one swaps its line at once, and a new line pays the connection fee', () => {
    const company = given.businessAt('2026-03-10');
    const team = company.team('XXS30', { size: 1 });
    const newcomer = company.line();
    expect(verdictOf(replace(team, team.lines[0], newcomer, 'CLOSE'))).toEqual(['CONNECTION_FEE 5.85']);
    expect([membersOf(team), scheduledOf(team), placeOf(team.lines[0])]).toEqual([[newcomer.id], [], 'CLOSED']);
    expect(commitmentOf(team.id)).toMatchObject({ months: 3, lastDay: '2026-06-09' });
  });

  test('BILL-17, TIM-4e: one annex covers both lines, and either line may be the one that needs it', () => {
    const company = given.businessAt('2026-03-10');
    const team = company.team('XS80');
    const [reserved, onSuper] = [company.line(), company.line('SUPER_15')];
    expect(refusalsOf(team, team.lines[0], reserved, 'SUPER_15')).toEqual(['ANNEX_REQUIRED SUPER 6']);
    expect(refusalsOf(team, team.lines[0], onSuper, 'CLOSE')).toEqual(['ANNEX_REQUIRED TEAM_TARIFFS 4']);
    const both = [team, team.lines[0], onSuper, 'SUPER_15'];
    expect(notesOf(when.quoted('replaceTeamMember', replacement(...both)))).toEqual(['ANNEX_NEEDED SUPER 6']);
    expect(refusalsOf(...both)).toEqual(['ANNEX_REQUIRED SUPER 6']);
    expect(refusalsOf(...both, { annexReference: 'A'.repeat(201) })).toEqual(['INVALID_INPUT']);
    expect(refusalsOf(...both, ANNEX)).toEqual([]);
  });

  test("BILL-17, TIM-4f: the newcomer's commitment is settled on the invoice, or from a budget that covers it", () => {
    const company = given.businessAt('2026-03-01');
    const team = company.team('XXS30', { size: 1, commitment: { months: 24 } });
    const [owing250, owing350] = ['SUPER_25', 'SUPER_35'].map((tariff) => company.line(tariff, withPhone(24)));
    const fromBudget = ['CLOSE', { ...ANNEX, settlement: 'BUDGET' }];
    expect(refusalsOf(team, team.lines[0], owing350, ...fromBudget)).toEqual(['BUDGET_TOO_SMALL TEAM_TARIFFS 4']);
    expect(verdictOf(replace(team, team.lines[0], owing250, ...fromBudget))).toEqual([]);
    expect(budgetOf(team)).toEqual(['250.00', '250.00', '0.00']);
    expect(verdictOf(replace(team, owing250, owing350, 'CLOSE', ANNEX))).toEqual([
      'EARLY_TERMINATION_FEE 350.00 TEAM_TARIFFS 4',
    ]);
  });
});
