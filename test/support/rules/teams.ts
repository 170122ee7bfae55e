import { tariffAt } from '../../../src/book/contracts';
import { contractOfLine, lineStatusAt } from '../../../src/book/lines';
import { holderAt, membersAt } from '../../../src/book/roster';
import { changesConcerning } from '../../../src/rules/contracts/scheduling';
import { world } from './when';

export const idsOf = (lines) => lines.map(({ id }) => id);

/** A destination: a tariff's code, or `'CLOSE'`. */
export const to = ({ id }, where) =>
  where === 'CLOSE' ? { lineId: id, close: true } : { lineId: id, tariffCode: where };

/** The ids of its lines, in order of joining. */
export const membersOf = ({ id }) => membersAt(world.ownerOf(id), id).map(({ lineId }) => lineId);

export const holderOf = ({ id }) => holderAt(world.ownerOf(id), id);

/** The kinds of a team's `scheduledChanges`. */
export const scheduledOf = ({ id }) => changesConcerning(world.ownerOf(id), id).map(({ kind }) => kind);

export const payerOf = ({ id }) => world.ownerOf(id).accountId;

export const contractOf = ({ id }) => contractOfLine(world.ownerOf(id), id);

/** The code of a line's tariff or, where it has none, its status. */
export function placeOf(line) {
  const [state, contractId] = [world.ownerOf(line.id), contractOf(line)];
  return contractId ? tariffAt(state, contractId).code : lineStatusAt(state, line.id);
}
