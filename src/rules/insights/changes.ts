import type { Outcome } from '../../book/outcome';
import { groupBy } from '../../values/grouping';
import { joinText, type Phrase, type Text } from '../../values/text';
import { withEdits } from './audit-trail';
import { wordingOf } from './event-wording';

const SHORTEST_RANGE = 5;

/** What a request does, in sentences. Things that happen alike to several lines are said once. */
export function changesOf({ happened, changes = [] }: Outcome): readonly Text[] {
  if (!happened) return changes;
  const { state, events } = happened();
  const wordings = events.map((event) => {
    const { what, subject } = wordingOf(state, event);
    return { what: withEdits(state, what, event), subject };
  });
  return [...groupBy(wordings, ({ what }) => what.en).values()].flatMap((alike) => {
    const subjects = alike.flatMap(({ subject }) => subject ?? []);
    const parts = alike.slice(0, 1).map(({ what }) => what);
    return joinText(subjects.length > 0 ? [...parts, joinText(inRanges(subjects), ', ')] : parts, ': ');
  });
}

/** An outcome with its sentences and those of its steps worked out, so that they survive storing. */
export function withChangesTold(outcome: Outcome): Outcome {
  return { ...outcome, changes: changesOf(outcome), steps: outcome.steps?.map(withChangesTold) };
}

/** Phone numbers that follow one another are given as the first, the last and how many. */
function inRanges(subjects: readonly Phrase[]): Phrase[] {
  const runs: Phrase[][] = [];
  for (const subject of subjects) {
    const run = runs.at(-1);
    const follows = typeof subject === 'string' && subject === `+${Number(run?.at(-1)) + 1}`;
    if (follows) run?.push(subject);
    else runs.push([subject]);
  }
  return runs.flatMap((run) =>
    run.length < SHORTEST_RANGE ? run : joinText([run[0] ?? '', '–', run.at(-1) ?? '', `(${run.length})`], ' '),
  );
}
