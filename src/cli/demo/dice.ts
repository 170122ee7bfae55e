import { createHash } from 'node:crypto';

/** Gives a number from 0 to one below `sides`. */
export type Roll = (die: number, sides: number) => number;

/** Eight dice, which fall the same for a name at every seeding. */
export function diceFor(name: string): Roll {
  const dice = createHash('sha256').update(name).digest();
  return (die, sides) => dice.readUInt32BE(die * 4) % sides;
}
