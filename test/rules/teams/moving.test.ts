import {
  billedAs,
  commitmentOf,
  given,
  holderOf,
  idsOf,
  L,
  membersOf,
  notesOf,
  onInstalments,
  payerOf,
  placeOf,
  scheduledOf,
  to,
  upfront,
  verdictOf,
  when,
  XL_PLUS,
  XXL_PLUS,
} from '../../support/rules';

const moving = (line, team, details) => ({ lineId: line.id, toTeamId: team.id, ...details });
const move = (...request) => when.done('moveTeamMember', moving(...request));
const refusalsOf = (...request) => when.quoted('moveTeamMember', moving(...request)).refusals;

describe('on Plan za tim', () => {
  /** `team` has three postpaid lines unless told, and `other` two. */
  function twoTeams(tariffCode = XL_PLUS, otherTariffCode = XL_PLUS, details = {}) {
    const scene = given.teamOn('2026-03-01', tariffCode, { size: 3, ...details });
    return { ...scene, other: scene.company.team(otherTariffCode) };
  }

  test("BILL-18, PZT-20d: a line changes teams at the period's end, with its instalments and no contract in between", () => {
    const { company, team, other, contract } = twoTeams();
    const mover = team.lines[2];
    when.done('signCommitment', { ...contract, commitment: onInstalments(12, 'PHONE_S', mover.id) });
    const answer = move(mover, other);
    expect([answer.id, verdictOf(answer)]).toEqual([other.id, []]);
    expect([team, other].map(scheduledOf)).toEqual([['MOVE'], ['MOVE']]);
    when.clockReaches('2026-03-31 23:59');
    expect(membersOf(team)).toEqual(idsOf(team.lines));
    when.clockReaches('2026-05-01');
    expect(membersOf(other)).toEqual(idsOf([...other.lines, mover]));
    // 450 − 50 + 2 × 15, and 450 + 100 + 3 × 15.
    const totals = company.invoices('2026-04').map(({ total }) => total.gross);
    expect(totals.sort()).toEqual(['430.00', '595.00']);
  });

  test('BILL-18, PZT-8: the other team needs a seat on the 1st, and then counts on the line', () => {
    const { team, other, cancellation } = twoTeams(XL_PLUS, L);
    expect(refusalsOf(team.lines[2], other)).toEqual(['TOO_MANY_MEMBERS PLAN_ZA_TIM 8']);
    when.done('changeTariff', { contractId: other.id, tariffCode: XL_PLUS });
    move(team.lines[2], other);
    const leaver = other.lines[1];
    when.done('removeTeamMember', { teamId: other.id, lineId: leaver.id, destinations: [to(leaver, 'CLOSE')] });
    expect(when.tried('cancelScheduledChange', cancellation('MOVE')).refusals).toEqual([
      'TOO_FEW_MEMBERS PLAN_ZA_TIM 8',
    ]);
  });

  test('BILL-18, PZT-17: it is cancelled whole while the seat that it left is free', () => {
    const { company, team, other, member, cancellation } = twoTeams();
    move(team.lines[0], other, { newHolderId: team.lines[1].id });
    when.done('addTeamMember', member(company.line('SOLO_100')));
    const cancel = (kind) => when.tried('cancelScheduledChange', cancellation(kind)).refusals;
    expect(['MOVE', 'JOIN', 'MOVE'].map(cancel)).toEqual([['TOO_MANY_MEMBERS PLAN_ZA_TIM 8'], [], []]);
    when.clockReaches('2026-04-01');
    expect([team, other].map(membersOf)).toEqual([idsOf(team.lines), idsOf(other.lines)]);
    expect(holderOf(team)).toBe(team.lines[0].id);
  });

  test("BILL-18, PZT-10a, PZT-10c: a holder takes the other team's tariff, one step down only after twelve paid invoices", () => {
    const { company, team, other } = twoTeams(XXL_PLUS, XL_PLUS);
    const [holder, second] = team.lines;
    const [equal, low] = [company.team(XXL_PLUS), company.team(L)];
    const successor = { newHolderId: second.id };
    expect(refusalsOf(holder, equal)).toEqual(['HOLDER_REQUIRED PLAN_ZA_TIM 10']);
    expect(refusalsOf(holder, equal, successor)).toEqual([]);
    expect(refusalsOf(second, other)).toEqual([]);
    for (const [day, refusals] of [
      ['2027-02-01', ['DOWNGRADE_TOO_EARLY PLAN_ZA_TIM 10']],
      ['2027-03-01', []],
    ]) {
      when.clockReaches(day);
      company.pay();
      expect(refusalsOf(holder, other, successor)).toEqual(refusals);
    }
    expect(refusalsOf(holder, low, successor)).toContain('DOWNGRADE_TOO_FAR PLAN_ZA_TIM 10');
    when.done('changeTariff', { contractId: low.id, tariffCode: XL_PLUS });
    move(holder, low, successor);
    when.clockReaches('2027-04-01');
    expect([team, low].map(holderOf)).toEqual([second.id, low.lines[0].id]);
  });

  test("BILL-18, PZT-10b: a team left with one line dissolves, and its commitment goes on with the holder's line", () => {
    const { team, other } = twoTeams(L, XL_PLUS, { size: 2, prepaid: 1, commitment: upfront(24, 'PHONE_M') });
    const [holder, mover] = team.lines;
    expect(refusalsOf(mover, other)).toEqual(['DESTINATION_REQUIRED PLAN_ZA_TIM 10']);
    const destinations = [to(holder, 'SOLO_400')];
    expect(refusalsOf(mover, other, { destinations: [...destinations, to(mover, 'CLOSE')] })).toEqual([
      'INVALID_INPUT',
    ]);
    const answer = move(mover, other, { destinations });
    expect([verdictOf(answer), notesOf(answer)]).toEqual([
      [],
      ['TEAM_DISSOLVED PLAN_ZA_TIM 10', 'COMMITMENT_CHANGED PLAN_ZA_TIM 10'],
    ]);
    when.clockReaches('2026-04-01');
    expect([holder, mover, team.prepaid[0]].map(placeOf)).toEqual(['SOLO_400', XL_PLUS, 'BONOVI']);
    expect(membersOf(team)).toEqual([]);
  });

  test('BILL-18, PZT-11: the holder of a team that dissolves cannot take its commitment into another team', () => {
    const { team, other } = twoTeams(L, XL_PLUS, { size: 2, commitment: { months: 12 } });
    const request = [team.lines[0], other, { destinations: [to(team.lines[1], 'SOLO_100')] }];
    when.clockReaches('2027-01-31');
    expect(refusalsOf(...request)).toEqual(['LINE_UNDER_COMMITMENT PLAN_ZA_TIM 11']);
    when.clockReaches('2027-02-01');
    expect(commitmentOf(team.id).lastDay).toBe('2027-02-28');
    expect(refusalsOf(...request)).toEqual([]);
  });

  test('BILL-18, PZT-10b: cancelling a move that dissolves a team keeps the team', () => {
    const { team, other, cancellation } = twoTeams(L, XL_PLUS, { size: 2 });
    move(team.lines[1], other, { destinations: [to(team.lines[0], 'SOLO_400')] });
    when.done('cancelScheduledChange', cancellation('MOVE'));
    when.clockReaches('2026-04-01');
    expect([team, other].map(membersOf)).toEqual([idsOf(team.lines), idsOf(other.lines)]);
  });

  test('BILL-18, PZT-5a, PZT-8: a prepaid member needs a prepaid seat, and gets one mandatory top-up a period', () => {
    const { company, team, other } = twoTeams(L, L, { size: 2, prepaid: 1 });
    const [mover] = team.prepaid;
    expect(refusalsOf(mover, company.team(L, { prepaid: 4 }))).toEqual(['TOO_MANY_PREPAID_MEMBERS PLAN_ZA_TIM 8']);
    expect(verdictOf(move(mover, other))).toEqual([
      'MANDATORY_TOP_UP 50.00 PLAN_ZA_TIM 5',
      'TOP_UP_SURCHARGE 5.00 PLAN_ZA_TIM 5',
    ]);
    when.clockReaches('2026-05-01');
    expect(membersOf(other)).toContain(mover.id);
    for (const period of ['2026-03', '2026-04']) expect(billedAs(company, period, 'MANDATORY_TOP_UP')).toHaveLength(5);
  });

  test('BILL-18: a line that is in no team, is yet to join, is leaving or is there already is told so', () => {
    const { company, team, other, member, removal } = twoTeams(XXL_PLUS, XXL_PLUS, { size: 5 });
    const [single, joiner] = company.lines(2, 'SOLO_100');
    const [, stayer, leaver, mover] = team.lines;
    when.done('addTeamMember', member(joiner));
    when.done('removeTeamMember', removal([[leaver, 'SOLO_100']]));
    move(mover, other);
    const answerTo = (line, toTeam = other) =>
      when.tried('moveTeamMember', moving(line, toTeam)).userErrors.map(({ code, message }) => `${code} ${message}`);
    expect(answerTo(single)).toEqual([expect.stringMatching(/^NOT_A_MEMBER .* is in no team/)]);
    expect(answerTo(joiner)).toEqual([expect.stringMatching(/^NOT_A_MEMBER .* join that is still to come/)]);
    for (const line of [leaver, mover])
      expect(answerTo(line)).toEqual([expect.stringMatching(/^NOT_A_MEMBER .* Cancel that change first/)]);
    expect(answerTo(stayer, team)).toEqual([expect.stringMatching(/^ALREADY_IN_TEAM/)]);
    expect(refusalsOf(stayer, given.company('HT').team(XL_PLUS))).toEqual(['NOT_FOUND']);
    expect(refusalsOf(stayer, other, { destinations: [to(stayer, 'SOLO_100')] })).toEqual(['INVALID_INPUT']);
  });

  test.each(['suspendContract', 'terminateContract'])(
    'BILL-18: after %s a team gives no line and takes none',
    (name) => {
      const { team, other, contract } = twoTeams(XXL_PLUS, XXL_PLUS, { prepaid: 1 });
      when.done(name, contract);
      expect(refusalsOf(team.prepaid[0], other)).toEqual(['CONTRACT_NOT_ACTIVE']);
      expect(refusalsOf(other.lines[1], team)).toEqual(['CONTRACT_NOT_ACTIVE']);
    },
  );

  test('BILL-18, BILL-12: a move outlasts the termination of the team that it leaves', () => {
    const { team, other, contract, cancellation } = twoTeams();
    move(team.lines[2], other);
    expect(notesOf(when.done('terminateContract', contract))).toEqual([]);
    expect(when.tried('cancelScheduledChange', cancellation('MOVE')).refusals).toEqual([
      'CHANGE_NOT_CANCELLABLE PLAN_ZA_TIM 17',
    ]);
    expect(when.tried('terminateContract', { contractId: other.id }).refusals).toEqual([
      'CHANGE_PENDING PLAN_ZA_TIM 17',
    ]);
    when.clockReaches('2026-04-01');
    expect(team.lines.map(placeOf)).toEqual(['CLOSED', 'CLOSED', XL_PLUS]);
  });

  test('BILL-18, PZT-17: cancelling that termination drops a move that counted on a dropped join', () => {
    const { company, team, other, contract, member, cancellation } = twoTeams(XL_PLUS, XL_PLUS, { size: 2 });
    when.done('addTeamMember', member(company.line('SOLO_100')));
    move(team.lines[1], other);
    when.done('terminateContract', contract);
    expect(notesOf(when.done('cancelScheduledChange', cancellation('TERMINATION')))).toEqual(['CHANGE_DROPPED']);
    expect([team, other].map(scheduledOf)).toEqual([[], []]);
  });

  test('BILL-18, BILL-12: ending the team that it goes to drops it, unless the seat that it left has been given away', () => {
    const { company, team, other, member, cancellation } = twoTeams();
    move(team.lines[2], other);
    when.done('addTeamMember', member(company.line('SOLO_100')));
    const dissolution = {
      teamId: other.id,
      lineId: other.lines[0].id,
      destinations: [to(other.lines[0], 'SOLO_500')],
    };
    const second = other.lines[1];
    when.done('removeTeamMember', { teamId: other.id, lineId: second.id, destinations: [to(second, 'SOLO_100')] });
    expect(when.tried('terminateContract', { contractId: other.id }).refusals).toEqual([
      'CHANGE_PENDING PLAN_ZA_TIM 8',
    ]);
    expect(when.tried('removeTeamMember', dissolution).refusals).toEqual(['CHANGE_PENDING PLAN_ZA_TIM 8']);
    when.done('cancelScheduledChange', cancellation('JOIN'));
    expect(notesOf(when.done('removeTeamMember', dissolution))).toContain('CHANGE_DROPPED');
    when.clockReaches('2026-04-01');
    expect(membersOf(team)).toEqual(idsOf(team.lines));
  });

  test('BILL-18, PZT-10b: ending the team that two lines go to revives the team that they had dissolved', () => {
    const { team, other } = twoTeams(XL_PLUS, XXL_PLUS);
    const [holder, second, third] = team.lines;
    move(third, other);
    move(second, other, { destinations: [to(holder, 'SOLO_500')] });
    const answer = when.done('terminateContract', { contractId: other.id });
    expect(notesOf(answer)).toEqual(['CHANGE_DROPPED', 'CHANGE_DROPPED']);
    when.clockReaches('2026-04-01');
    expect(membersOf(team)).toEqual(idsOf(team.lines));
  });

  test('BILL-18: ending a prepaid line that was to move drops the move', () => {
    const { team, other } = twoTeams(L, L, { size: 2, prepaid: 1 });
    move(team.prepaid[0], other);
    when.done('terminateContract', { contractId: team.prepaid[0].contractId });
    expect([team, other].map(scheduledOf)).toEqual([[], []]);
  });

  test.each([
    ['leaves', 0, [3, 2]],
    ['goes to', 1, [2, 3]],
  ])(
    'BILL-18, BILL-14: where the team that a line %s changes hands, the line has the payer of its new team',
    (_, index, counts) => {
      const { company, team, other } = twoTeams();
      const buyer = given.company('HT');
      when.done('transferContract', { contractId: [team, other][index].id, toAccountId: buyer.id });
      move(team.lines[2], other);
      when.clockReaches('2026-05-01');
      expect([company, buyer].map((payer) => billedAs(payer, '2026-04', 'NETWORK_ACCESS_FEE').length)).toEqual(counts);
      expect(payerOf(team.lines[2])).toBe([company, buyer][index].id);
    },
  );
});

describe('on the team tariffs', () => {
  test('BILL-18, TIM-4e, TIM-4k: a line moves at once with an annex, for no fee, and both commitments stay', () => {
    const company = given.businessAt('2026-03-10');
    const [team, other] = [company.team('S140', { commitment: { months: 24 } }), company.team('XS80')];
    const mover = team.lines[1];
    expect(when.tried('moveTeamMember', moving(mover, other)).refusals).toEqual(['ANNEX_REQUIRED TEAM_TARIFFS 4']);
    expect(notesOf(when.quoted('moveTeamMember', moving(mover, other)))).toEqual(['ANNEX_NEEDED TEAM_TARIFFS 4']);
    expect(verdictOf(move(mover, other, { annexReference: 'A-1' }))).toEqual([]);
    expect([team, other].map(membersOf)).toEqual([[team.lines[0].id], idsOf([...other.lines, mover])]);
    expect([team, other].map(({ id }) => commitmentOf(id).months)).toEqual([24, 3]);
  });

  test('BILL-18, TIM-13: a team keeps its last line, and takes none past its cap', () => {
    const company = given.businessAt('2026-03-10');
    const [one, two, three] = [1, 2, 3].map((size) => company.team('XS80', { size }));
    expect(refusalsOf(one.lines[0], two)).toEqual(['TOO_FEW_MEMBERS TEAM_TARIFFS 13']);
    expect(refusalsOf(two.lines[0], three)).toEqual(['TOO_MANY_MEMBERS TEAM_TARIFFS 13']);
    expect(refusalsOf(three.lines[0], two)).toEqual([]);
  });
});
