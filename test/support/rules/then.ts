import { budgetOf as budgetUnder } from '../../../src/book/budget';
import { contractOfLine } from '../../../src/book/lines';
import { lastDayOfCommitment, runningCommitment } from '../../../src/rules/commitments/term';
import { allowancesOf as allowancesIn } from '../../../src/rules/rating/allowances';
import { policyOf as policyIn } from '../../../src/rules/upkeep/network-policy';
import { budgetCommitment } from '../../../src/terms/team-tariffs/budget';
import { stated } from '../requests';
import { world } from './when';

/** An answer as a person would sum it up: its refusals, or else its charges as `'KIND 1.00 TERMS 8'`, with VAT. */
export function verdictOf({ refusals, outcome }) {
  const line = ({ kind, price, clause }) => [kind, price.gross, clause].filter(Boolean).join(' ');
  return outcome ? outcome.charges.map(line) : refusals;
}

/** The items of a period's one invoice, as `[kind, stated figure]`. */
export const billed = (customer, period) => stated(customer.invoice(period).items);

/** The stated figures of one kind on an account's invoices for a period, the earliest invoice first. */
export function billedAs(customer, period, kind) {
  const items = customer
    .invoices(period)
    .reverse()
    .flatMap((invoice) => invoice.items);
  return stated(items.filter((item) => item.kind === kind)).map(([, amount]) => amount);
}

export function commitmentOf(contractId) {
  const state = world.ownerOf(contractId);
  const commitment = runningCommitment(state, contractId);
  if (!commitment) return null;
  const { months, firstDay, benefit } = commitment;
  return { months, firstDay, lastDay: lastDayOfCommitment(state, commitment), benefit };
}

/** `[granted, used, available]`. */
export function budgetOf(team) {
  const state = world.ownerOf(team.id);
  const commitment = budgetCommitment(state, team.id);
  return commitment ? Object.values(budgetUnder(state, commitment)).map((amount) => amount.toFixed(2)) : null;
}

/** The budget's entries, as `[kind, amount]`. */
export function ledgerOf(team) {
  return world.book.budgetEntries.of(team.id).map(({ kind, amount }) => [kind, amount.toFixed(2)]);
}

/** A line's or a contract's, by kind, as `[included, used, remaining]`. */
export function allowancesOf(id) {
  const state = world.ownerOf(id);
  const allowances = world.book.lines.get(id)
    ? allowancesIn(state, contractOfLine(state, id), id)
    : allowancesIn(state, id);
  return Object.fromEntries(
    allowances.map(({ kind, included, used, remaining }) => [kind, [included, used, remaining]]),
  );
}

/** A line's usage, oldest first, as `[class, covered, cost with VAT]`. */
export function ratedOf(lineId) {
  return world.usageOf(lineId).map(({ usageClass, covered, cost }) => [usageClass, covered, cost.toNumber()]);
}

export function policyOf({ id }) {
  return policyIn(world.ownerOf(id), world.book.lines.require(id));
}
