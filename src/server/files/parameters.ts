import type { Request } from 'express';
import { badInput } from '../../services/errors';

export function parameter(request: Request, name: string): string | undefined {
  const value = request.query[name];
  if (value === undefined || typeof value === 'string') return value;
  throw badInput(`The parameter ${name} is given more than once.`, `Parametar ${name} naveden je više puta.`);
}

export function choice<Value extends string>(
  request: Request,
  name: string,
  values: readonly Value[],
): Value | undefined {
  const written = parameter(request, name);
  const value = values.find((each) => each === written);
  if (written === value) return value;
  const list = values.join(', ');
  throw badInput(`The parameter ${name} is one of: ${list}.`, `Parametar ${name} može biti: ${list}.`);
}

/** For a route that writes: a misspelt `dryRun` must not be passed over. */
export function allowOnly(request: Request, names: readonly string[]): void {
  if (Object.keys(request.query).every((name) => names.includes(name))) return;
  const list = names.join(', ');
  throw badInput(`This route takes only the parameters ${list}.`, `Ova putanja prima samo parametre ${list}.`);
}
