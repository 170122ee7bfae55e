import fc from 'fast-check';
import { isLiveAt, ownContracts, tariffAt } from '../../../src/book/contracts';
import { ownLines, placementAt } from '../../../src/book/lines';
import { holderAt, linesAt, membersAt, prepaidMembersAt } from '../../../src/book/roster';
import { runningCommitment } from '../../../src/rules/commitments/term';
import { finish } from '../../../src/values/work';
import { given, L, onInstalments, to, when, XL_PLUS, XXL_PLUS } from '../../support/rules';
import { world } from '../../support/rules/when';

const RUNS = Number(process.env.SEQUENCE_RUNS ?? 2) * 10;
const SEED = Number(process.env.SEQUENCE_SEED ?? 20_261_221);

/** PZT-8. */
const MOST_LINES = { [L]: 2, [XL_PLUS]: 3, [XXL_PLUS]: 10 };

/** Three teams in one period, so that nearly every request meets others that are pending. */
function crowdedAccount() {
  const company = given.businessAt('2026-01-01', { operatorCode: 'HT' });
  const teams = [
    company.team(XL_PLUS, { size: 3, prepaid: 4 }),
    company.team(L, { prepaid: 1 }),
    company.team(XXL_PLUS, { size: 3, prepaid: 1 }),
  ];
  const commitment = onInstalments(24, 'PHONE_S', teams[0].lines[2].id);
  when.done('signCommitment', { contractId: teams[0].id, commitment });
  const others = [
    ...company.lines(2),
    ...company.lines(2, 'SOLO_200'),
    ...company.lines(2, 'BONOVI', { registered: true }),
  ];
  when.clockReaches('2026-07-10');
  return { company, buyer: given.company('HT'), teams, others };
}

function requestOf({ company, buyer, teams, others }, pick) {
  const state = world.stateOf(company.id);
  const [{ id: teamId }, { id: toTeamId }, other] = [pick(teams), pick(teams), pick(others)];
  const [present, coming] = [state.now, state.periodEnd].map((at) => linesAt(state, teamId, at));
  const lineId = pick([...present, ...present, pick(prepaidMembersAt(state, teamId)) ?? present[0]]);
  const destinationsOf = (ids) => ids.map((id) => to({ id }, pick(['SOLO_800', 'SOLO_800', 'CLOSE'])));
  const own = present.includes(lineId) ? [lineId] : [];
  const rest = pick([coming, present]).filter((id) => own.length > 0 && coming.length <= 2 && id !== lineId);
  const successor = holderAt(state, teamId, state.periodEnd) === lineId ? pick([...coming, other.id]) : undefined;
  const leaving = { teamId, lineId, newHolderId: successor };
  const prepaid = pick([...others, ...teams.flatMap((team) => team.prepaid)].filter(({ contractId }) => contractId));
  const move = ['moveTeamMember', { ...leaving, toTeamId, destinations: destinationsOf(rest) }];
  const replacement = ['replaceTeamMember', { ...leaving, withLineId: other.id, destinations: destinationsOf(own) }];
  const change = pick(state.book.changes.all());
  const cancellation = change ? ['cancelScheduledChange', { changeId: change.id }] : move;
  const tariffCode = pick([L, XL_PLUS, XXL_PLUS]);
  return pick([
    ...[move, move, move, replacement, replacement, cancellation, cancellation, cancellation],
    ['removeTeamMember', { ...leaving, destinations: destinationsOf([...own, ...rest]) }],
    ['addTeamMember', { teamId, lineId: other.id }],
    ['terminateContract', { contractId: teamId, destinations: destinationsOf(present.slice(pick([0, 1, 9]))) }],
    pick([
      ['terminateContract', { contractId: prepaid.contractId }],
      ['changeTariff', { contractId: prepaid.contractId, tariffCode: 'SOLO_200' }],
      ['transferContract', { contractId: pick([teamId, prepaid.contractId]), toAccountId: buyer.id }],
      ['reassignHolder', { teamId, lineId }],
    ]),
    pick([
      ['changeTariff', { contractId: teamId, tariffCode, commitment: pick([{ months: 12 }, undefined]) }],
      ['renewWithHop', { teamId, commitment: onInstalments(24, 'PHONE_S') }],
    ]),
  ]);
}

function expectSoundAt(state, at) {
  for (const { id } of finish(ownContracts(state)).filter(({ lineId }) => lineId === null)) {
    if (!isLiveAt(state, id, at)) {
      expect(membersAt(state, id, at)).toEqual([]);
      continue;
    }
    const lineIds = linesAt(state, id, at);
    expect(lineIds.length).toBeGreaterThanOrEqual(2);
    expect(lineIds.length).toBeLessThanOrEqual(MOST_LINES[tariffAt(state, id, at).code]);
    expect(prepaidMembersAt(state, id, at).length).toBeLessThanOrEqual(4);
    expect(lineIds).toContain(holderAt(state, id, at));
    expect(
      new Set([id, ...membersAt(state, id, at).map(({ lineId }) => lineId)].map((each) => state.owns(each, at))).size,
    ).toBe(1);
  }
  for (const line of finish(ownLines(state))) {
    const { contractId } = placementAt(state, line.id, at);
    if (contractId) expect(isLiveAt(state, contractId, at)).toBe(true);
  }
}

/** The commitment goes on somewhere, or its team is terminated, which pays for it. */
function expectCommitmentHonoured(state, teamId) {
  const goesOn = ({ id }) =>
    [id, runningCommitment(state, id, state.periodEnd)?.formerContractId].includes(teamId) &&
    isLiveAt(state, id, state.periodEnd);
  const isTerminated = state.book.changes.of(teamId).some(({ kind }) => kind === 'TERMINATION');
  expect(isTerminated || state.book.contracts.all().some(goesOn)).toBe(true);
}

test('BILL-17, BILL-18, BILL-19, PZT-8, PZT-10b, PZT-17: whatever is scheduled, dropped and cancelled, each team of the 1st is sound', () => {
  const picks = fc.noBias(fc.array(fc.nat(1_000_000), { minLength: 29, maxLength: 29 }));
  const accepted = new Set();
  const property = fc.property(fc.array(picks, { minLength: 40, maxLength: 40 }), (sequence) => {
    const scene = crowdedAccount();
    for (const numbers of sequence) {
      let turn = 0;
      const [name, input] = requestOf(scene, (choices) => choices[numbers[turn++ % numbers.length] % choices.length]);
      if (!when.tried(name, input).outcome) continue;
      accepted.add(name);
      const state = world.stateOf(scene.company.id);
      for (const at of [state.now, state.periodEnd]) expectSoundAt(state, at);
      expectCommitmentHonoured(state, scene.teams[0].id);
    }
    when.clockReaches('2026-09-01');
  });
  fc.assert(property, { seed: SEED, numRuns: RUNS, endOnFailure: true });
  expect([...accepted]).toEqual(expect.arrayContaining(['moveTeamMember', 'replaceTeamMember', 'terminateContract']));
});
