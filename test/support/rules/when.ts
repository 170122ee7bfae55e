import { priceTogether } from '../../../src/values/vat';
import { instantOf } from '../time';
import { DECISIONS, requestOf } from './decisions';
import { World } from './world';
import { writtenCharge, writtenClause } from './writing';

/** The world of the test that is running. Nothing here waits, so tests cannot overlap. */
export let world;

export function beginAt(time) {
  world = new World(Date.parse(instantOf(time)));
}

/** What happens in a test. Requests are named and written as the API's mutations are. */
export const when = {
  /** Periods close, and suspensions and commitments run out, on the way. */
  clockReaches(time) {
    world.advanceTo(Date.parse(instantOf(time)));
  },

  /** A request that is kept unless it is refused. `refusals` reads `['CODE TERMS 8']`. */
  tried: (name, input) => answer(name, input, false),

  /** A dry run. */
  quoted: (name, input) => answer(name, input, true),

  /** A request that has to go through. */
  done(name, input) {
    const done = answer(name, input, false);
    if (done.userErrors.length > 0) throw new Error(`${name} was refused: ${JSON.stringify(done.userErrors)}`);
    return done;
  },

  /** Takes records made by `usage`. */
  used(...records) {
    for (const record of records) world.record(requestOf(record));
  },
};

function answer(name, input, dryRun) {
  const decision = (draft) => DECISIONS[name](draft, requestOf(input));
  const { draft, result } = world.decide(stateFor(input), decision, { dryRun, otherAccountId: input.toAccountId });
  const userErrors = draft.refusals.map(written);
  const { effectiveAt, charges, notes } = draft.outcome;
  const outcome = {
    effectiveAt: new Date(effectiveAt).toISOString(),
    charges: priceTogether(charges).map((charge) => writtenCharge(charge, charge.price)),
    notes: notes.map(written),
  };
  return {
    id: result,
    userErrors,
    refusals: userErrors.map(({ code, clause }) => [code, clause].filter(Boolean).join(' ')),
    outcome: draft.refused ? null : outcome,
  };
}

function stateFor({ operatorCode, accountId, changeId, contractId, teamId, lineId, toAccountId }) {
  if (operatorCode) return world.stateOf(world.newId('account'), operatorCode);
  if (accountId || changeId) return world.stateOf(accountId ?? world.book.changes.require(changeId).accountId);
  return world.ownerOf(contractId ?? (toAccountId ? lineId : (teamId ?? lineId)));
}

function written({ message, clause, ...rest }) {
  return { ...rest, message: message.en, clause: writtenClause(clause) };
}
