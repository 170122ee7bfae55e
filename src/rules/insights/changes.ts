import type { AccountState } from '../../book/account-state';
import type { AccountEvent, EventData, EventType } from '../../book/events';
import type { Outcome } from '../../book/outcome';
import { writtenDay } from '../../values/spelling';
import { en, hr, joinText, text, type Text } from '../../values/text';
import { flatMapEach, groupEach, mapEach, type Work } from '../../values/work';
import { CONTRACT_WORDINGS } from './contract-wording';
import { LINE_WORDINGS } from './line-wording';
import { MONEY_WORDINGS } from './money-wording';
import { mentionOf, namesOf, subjectOf } from './subjects';
import { agreeingWith, asSentence, type Telling, type Wordings } from './telling';

const WORDINGS: Wordings<EventType> = { ...LINE_WORDINGS, ...CONTRACT_WORDINGS, ...MONEY_WORDINGS };

/** Each only repeats what another event of the same request says. */
const ECHOES: readonly EventType[] = ['line.network_policy_changed', 'receipt.matched'];

const ANYONE = text('\0', '\0');

/** An event in one sentence. `state` is its account, at that time or later. */
export function sentenceOf(state: AccountState, event: AccountEvent): Text {
  return asSentence(clauseOf(state, null, event, mentionOf(subjectOf(state, event), 1), 1));
}

/** What a request does, in sentences. What it does alike to several lines or teams is said once. */
export function* changesOf({ happened, changes = [] }: Outcome): Work<readonly Text[]> {
  if (!happened) return changes;
  const { before, state, events } = happened();
  const times = new Map<string, number>();
  const told = yield* mapEach(
    events.filter(({ type }) => !ECHOES.includes(type)),
    (event) => {
      const [subject, what] = [subjectOf(state, event), clauseOf(state, before, event, ANYONE, 1).en];
      // What happens twice to one subject is said twice, and a clause that does not mention its subject is not shared.
      const name = what.includes(ANYONE.en) ? subject.name : '';
      const own = [what, subject.kind, name].join();
      times.set(own, (times.get(own) ?? 0) + 1);
      return { event, subject, key: [what, subject.kind, times.get(own)].join() };
    },
  );
  return yield* flatMapEach((yield* groupEach(told, ({ key }) => key)).values(), (alike) =>
    alike.slice(0, 1).map(({ event, subject }) => {
      const clause = clauseOf(state, before, event, mentionOf(subject, alike.length), alike.length);
      return asSentence(
        alike.length > 1 ? joinText([clause, namesOf(alike.map((each) => each.subject))], ': ') : clause,
      );
    }),
  );
}

/** An outcome with its sentences and those of its steps worked out, so that they survive storing. */
export function* withChangesTold(outcome: Outcome): Work<Outcome> {
  const steps: Outcome[] = [];
  for (const step of outcome.steps ?? []) steps.push(yield* withChangesTold(step));
  return { ...outcome, changes: yield* changesOf(outcome), steps: outcome.steps && steps };
}

function clauseOf(
  state: AccountState,
  before: AccountState | null,
  event: AccountEvent,
  who: Text,
  count: number,
): Text {
  const { type, data, edits, occurredAt: at } = event;
  const wording = WORDINGS[type] as (telling: Telling, data: EventData) => Text;
  const what = wording({ ...agreeingWith(count), state, before, at, edits: edits ?? [], who }, data);
  const from = 'effectiveAt' in data && type !== 'change.cancelled' ? Date.parse(data.effectiveAt) : at;
  if (from <= at) return what;
  const day = writtenDay(state.calendar.dayOf(from));
  return text(en`${what} on ${day}`, hr`${what} od ${day}`);
}
