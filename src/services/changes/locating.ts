import type { Catalog, Operator } from '../../book/operator';
import { typeOfId } from '../../store/ids';
import { claimOn, ownersOf } from '../../store/owners';
import { type Caller, reachesOperator } from '../../values/access';
import type { Instant } from '../../values/calendar';
import { notFound } from '../../values/input';
import { readLineNumber } from '../../values/phone-number';
import { type Refusal, refusal } from '../../values/refusal';
import type { Core } from '../core';
import { refused, type Refused, type Subject, type Subjects } from './action';

/** The accounts that a request is about, the first subject's first, and the operator with which it may open one. */
export interface Location {
  readonly subjectId: string;
  readonly subjectField: string;
  /** The account of each subject that was found, by its id. */
  readonly owners: ReadonlyMap<string, string>;
  readonly accountIds: readonly string[];
  readonly operator?: Operator;
}

const ID_TYPES: Partial<Record<Subject['thing'], readonly string[]>> = {
  contract: ['contract', 'team'],
  number: ['line'],
};

/** What is out of the caller's reach is not found, the same as what never existed. */
export async function locate(
  core: Core,
  caller: Caller,
  subjects: Subjects,
  now: Instant,
): Promise<Location | Refused> {
  const [first, ...others] = subjects;
  const isOperator = first.thing === 'operator';
  const operator = isOperator && reachesOperator(caller, first.id) ? core.catalog.get(first.id) : undefined;
  if (isOperator && !operator) return refused([missing(first)]);
  const subjectId = first.thing === 'number' ? ((await lineOfNumber(core, first.id, now)) ?? '') : first.id;
  const named = isOperator ? others : [{ ...first, id: subjectId }, ...others];
  const owners = await ownersOf(
    core.database,
    caller,
    [...new Set(named.filter(isWellNamed).map(({ id }) => id))],
    now,
  );
  const accountIds = [...new Set(named.flatMap(({ id }) => owners.get(id) ?? []))];
  const isLost = (subject: Subject): boolean =>
    !(isWellNamed(subject) && owners.has(subject.id)) && !(subject.mayBeMissing && (operator ?? accountIds[0]));
  const refusals = named.filter(isLost).map(missing);
  return refusals.length > 0
    ? refused(refusals)
    : { subjectId, subjectField: first.field, owners, accountIds, operator };
}

/** Its id is of the kind of thing that it should be. */
export function isWellNamed({ thing, id }: Pick<Subject, 'thing' | 'id'>): boolean {
  return (ID_TYPES[thing] ?? [thing]).includes(typeOfId(id) ?? '');
}

/** The numbers in E.164 that something written may be, in any operator's country. */
export function numbersWritten(catalog: Catalog, written: string): string[] {
  return [...new Set([...catalog.values()].flatMap(({ country }) => readLineNumber(written, country) ?? []))];
}

/** The line on which a number is open, in anyone's reach. */
export async function lineOfNumber({ catalog, database }: Core, written: string, now: Instant): Promise<string | null> {
  for (const phoneNumber of numbersWritten(catalog, written)) {
    const { isOpen, lineId } = await claimOn(database, phoneNumber, now);
    if (isOpen) return lineId;
  }
  return null;
}

export function missing({ thing, field }: Subject): Refusal {
  return refusal(notFound(thing === 'number' ? 'line' : thing), field);
}
