import fc from 'fast-check';
import { cleanUp } from '../support/database';

export const RUNS = Number(process.env.SEQUENCE_RUNS ?? 2);
const SEED = Number(process.env.SEQUENCE_SEED ?? 20_261_221);

/** Gives `check` the picks for so many moves, once for each run. */
export async function forRandomPicks(moves, check) {
  const picks = fc.noBias(fc.array(fc.nat(1_000_000), { minLength: 53, maxLength: 53 }));
  const property = fc.asyncProperty(fc.array(picks, { minLength: moves, maxLength: moves }), async (sequence) => {
    await check(sequence);
    await cleanUp();
  });
  const { failed, errorInstance, numRuns } = await fc.check(property, {
    seed: SEED,
    numRuns: RUNS,
    endOnFailure: true,
  });
  if (failed) throw new Error(`Run ${numRuns} of the seed ${SEED} failed.`, { cause: errorInstance });
}
