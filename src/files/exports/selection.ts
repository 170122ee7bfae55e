import { z } from 'zod';
import type { AccountState } from '../../book/account-state';
import type { Core } from '../../services/core';
import { badInput } from '../../services/errors';
import { LONGEST_NAME } from '../../values/input';
import type { Language } from '../../values/text';

/** An account that the caller reaches, and the language to write it out in. */
export interface ExportSource {
  readonly core: Core;
  readonly state: AccountState;
  readonly language: Language;
}

/** The parameters of a link that say which data it is for. */
export type Selection = Readonly<Record<string, string>>;

export const name = z.string().max(LONGEST_NAME);
export const flag = z.enum(['true', 'false']).transform((written) => written === 'true');
export const day = z.iso.date().regex(/^(19|2\d)/);
export const period = z.string().regex(/^(19|2\d)\d\d-(0[1-9]|1[0-2])$/);

/** A misspelt parameter is refused, as passing over it would export more than was meant. */
export function readSelection<Shape extends z.ZodObject>(shape: Shape, selection: Selection): z.output<Shape> {
  const { data, error } = shape.safeParse(selection);
  if (!error) return data;
  const [issue] = error.issues;
  const parameter = String(issue?.path[0]);
  if (issue?.code === 'unrecognized_keys') {
    const list = ['account', 'language', ...Object.keys(shape.shape)].join(', ');
    throw badInput(`This export takes only the parameters ${list}.`, `Ovaj izvoz prima samo parametre ${list}.`);
  }
  if (issue?.code === 'invalid_value') {
    const list = issue.values.join(', ');
    throw badInput(`The parameter ${parameter} is one of: ${list}.`, `Parametar ${parameter} može biti: ${list}.`);
  }
  if (issue?.code === 'too_big') {
    throw badInput(
      `The parameter ${parameter} has ${LONGEST_NAME} characters at most.`,
      `Parametar ${parameter} ima najviše ${LONGEST_NAME} znakova.`,
    );
  }
  throw badInput(
    `The parameter ${parameter} cannot be read. Write a day as 2026-03-31, a period as 2026-03, and a count as 12.`,
    `Parametar ${parameter} ne može se pročitati. Dan upišite kao 2026-03-31, razdoblje kao 2026-03, a broj kao 12.`,
  );
}
