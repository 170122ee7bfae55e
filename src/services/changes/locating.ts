import { type Caller, reachesOperator } from '../../values/access';
import type { Instant } from '../../values/calendar';
import { notFound } from '../../values/input';
import type { Catalog, Operator } from '../../book/operator';
import { readLineNumber } from '../../values/phone-number';
import { type Refusal, refusal } from '../../values/refusal';
import { typeOfId } from '../../store/ids';
import { claimOn, ownersOf } from '../../store/owners';
import type { Core } from '../core';
import type { Subject } from './action';

/** The accounts that a request is about, the first subject's first; or the operator with which it opens one. */
export interface Location {
  readonly subjectId: string;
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
  subjects: readonly [Subject, ...Subject[]],
  now: Instant,
): Promise<Location | Refusal[]> {
  const [first] = subjects;
  if (first.thing === 'operator') {
    const operator = reachesOperator(caller, first.id) && core.catalog.get(first.id);
    return operator ? { subjectId: first.id, accountIds: [], operator } : [missing(first)];
  }
  const subjectId = first.thing === 'number' ? ((await lineOfNumber(core, first.id, now)) ?? '') : first.id;
  const named = subjects.map((subject) => ({ ...subject, id: subject === first ? subjectId : subject.id }));
  const owners = await ownersOf(
    core.database,
    caller,
    named.map(({ id }) => id),
    now,
  );
  const ownerOf = ({ thing, id }: Subject): string | undefined =>
    (ID_TYPES[thing] ?? [thing]).includes(typeOfId(id) ?? '') ? owners.get(id) : undefined;
  const refusals = named.filter((subject) => !ownerOf(subject)).map(missing);
  return refusals.length > 0
    ? refusals
    : { subjectId, accountIds: [...new Set(named.flatMap((subject) => ownerOf(subject) ?? []))] };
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

function missing({ thing, field }: Subject): Refusal {
  return refusal(notFound(thing === 'number' ? 'line' : thing), field);
}
