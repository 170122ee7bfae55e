import type { AccountState } from '../../book/account-state';
import type { AccountEvent } from '../../book/events';
import { notesOn, numberAt } from '../../book/lines';
import { ownedUntil } from '../../book/owned';
import type { Instant } from '../../values/calendar';
import { groupedNumber } from '../../values/spelling';
import { countText, type Phrase, text, type Text } from '../../values/text';
import { listOf } from './telling';

const SHORTEST_RANGE = 5;

/** What an event is about. A contract that one line holds goes by that line. */
export type Subject =
  | { readonly kind: 'line'; readonly name: string; readonly label: string | null }
  | { readonly kind: 'team'; readonly name: string }
  | { readonly kind: 'account' | 'formerContract'; readonly name?: never };

export function subjectOf(state: AccountState, { data, edits, occurredAt: at }: AccountEvent): Subject {
  if ('phoneNumber' in data) {
    const number = edits?.find(({ field }) => field === 'phoneNumber')?.before ?? data.phoneNumber;
    // The sentence that changes a label gives it already.
    const givesLabel = edits?.some(({ field }) => field === 'label');
    return { kind: 'line', name: number, label: givesLabel ? null : labelOf(state, data.lineId) };
  }
  if ('lineId' in data && data.lineId && state.book.lines.get(data.lineId)) return lineSubject(state, data.lineId, at);
  const contractId = 'teamId' in data ? data.teamId : 'contractId' in data && data.contractId;
  return contractId ? contractSubject(state, contractId, at) : { kind: 'account' };
}

export function lineSubject(state: AccountState, lineId: string, at: Instant): Subject {
  const name = numberAt(state, lineId, Math.min(at, ownedUntil(state, lineId)));
  return { kind: 'line', name, label: labelOf(state, lineId) };
}

/** A team by its name, and an individual contract by its line's number. What its next owner calls it stays unseen. */
export function nameOfContract(state: AccountState, contractId: string): string | null {
  return contractSubject(state, contractId, state.now).name ?? null;
}

/** `+385 98 000 0901 (Ana)`, or a team's name. */
export function nameOf(subject: Subject): string {
  if (subject.kind !== 'line') return subject.name ?? '';
  return groupedNumber(subject.name) + (subject.label ? ` (${subject.label})` : '');
}

/** One by its name, or several of its kind by their count. The Croatian serves as nominative and as accusative. */
export function mentionOf(subject: Subject, count: number): Text {
  const name = count === 1 ? nameOf(subject) : '';
  switch (subject.kind) {
    case 'line':
      return count === 1
        ? text(`the line ${name}`, `priključak ${name}`)
        : countText(count, ['line', 'lines'], ['priključak', 'priključka', 'priključaka']);
    case 'team':
      return count === 1
        ? text(`the team ${name}`, `tim ${name}`)
        : countText(count, ['team', 'teams'], ['tim', 'tima', 'timova']);
    case 'formerContract':
      return text('a former team', 'nekadašnji tim');
    case 'account':
      return text('the account', 'korisnički račun');
  }
}

/** Numbers that follow one another, and have no label, are given as the first and the last. */
export function namesOf(subjects: readonly Subject[]): Text {
  const isBare = (subject?: Subject): boolean => subject?.kind === 'line' && !subject.label;
  const runs: Subject[][] = [];
  for (const subject of subjects) {
    const previous = runs.at(-1)?.at(-1);
    const follows = isBare(subject) && isBare(previous) && Number(subject.name) === Number(previous?.name) + 1;
    if (follows) runs.at(-1)?.push(subject);
    else runs.push([subject]);
  }
  return listOf(
    runs.flatMap((run): Phrase[] => {
      if (run.length < SHORTEST_RANGE) return run.map(nameOf);
      const [first = '', last = ''] = run.toSpliced(1, run.length - 2).map(nameOf);
      return [text(`${first} to ${last}`, `od ${first} do ${last}`)];
    }),
  );
}

function contractSubject(state: AccountState, contractId: string, at: Instant): Subject {
  const { lineId, name } = state.book.contracts.get(contractId) ?? {};
  if (lineId) return lineSubject(state, lineId, at);
  const isKnown = state.owns(contractId) || state.owns(contractId, state.periodEnd);
  return name && isKnown ? { kind: 'team', name } : { kind: 'formerContract' };
}

function labelOf(state: AccountState, lineId: string): string | null {
  return notesOn(state, lineId)?.label ?? null;
}
