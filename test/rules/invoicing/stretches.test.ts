import { billedStretches } from '../../../src/rules/invoicing/stretches';
import { given, instantOf, L, when } from '../../support/rules';
import { world } from '../../support/rules/when';

/** How many days each stretch of April stands for. */
function aprilOf(company, team) {
  return billedStretches(world.stateOf(company.id), team.id, '2026-04').map(({ count }) => count);
}

const AROUND_THE_TENTH = [9, 1, 20];

function teamOnTheTenth(details) {
  const story = given.teamOn('2026-03-01', L, details);
  when.clockReaches('2026-04-10');
  return story;
}

test('BILL-2: a month without a change is one stretch', () => {
  const { company, team } = teamOnTheTenth();

  expect(aprilOf(company, team)).toEqual([30]);
});

test('BILL-2: the days that a suspension begins and ends on count, and those between do not', () => {
  const { company, team, contract } = teamOnTheTenth();

  when.done('suspendContract', contract);
  when.clockReaches('2026-04-20');
  when.done('resumeContract', contract);

  expect(aprilOf(company, team)).toEqual([9, 1, 1, 10]);
});

test('BILL-2: the day that a member joins stands alone', () => {
  const { company, team, member } = teamOnTheTenth();

  when.done('addTeamMember', member(company.line('BONOVI', { registered: true })));

  expect(aprilOf(company, team)).toEqual(AROUND_THE_TENTH);
});

test('BILL-2: the first day of a price list stands alone', () => {
  const { company, team } = teamOnTheTenth();

  given.catalogWith('ht.yaml', /\n$/, '\n  - from: 2026-04-10\n    paymentDays: 20 sample\n');

  expect(aprilOf(company, team)).toEqual(AROUND_THE_TENTH);
});

test('BILL-2: the day that a discount ends stands alone', () => {
  const { company, team } = teamOnTheTenth({ commitment: { months: 24, serviceDiscount: true } });
  const [{ id }] = world.book.commitments.of(team.id);

  world.book.commitments.update(id, { discountEndedAt: Date.parse(instantOf('2026-04-10')) });

  expect(aprilOf(company, team)).toEqual(AROUND_THE_TENTH);
});

test('BILL-2: the day that a contract changes hands stands alone', () => {
  const { company, team } = teamOnTheTenth();
  const [ownership] = world.book.ownerships.of(team.id);
  const handover = { at: Date.parse(instantOf('2026-04-10')), accountId: given.company('HT').id };

  world.book.ownerships.put({ ...ownership, ...handover, seq: ownership.seq + 1000 });

  expect(aprilOf(company, team)).toEqual(AROUND_THE_TENTH);
});
