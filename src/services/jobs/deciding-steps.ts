import { ownerAt } from '../../book/account-state';
import type { Draft } from '../../book/draft';
import type { Scope } from '../../values/access';
import type { Refusal } from '../../values/refusal';
import { type ActionContext, type Lookup, objectOf, refused, type Subject } from '../changes/action';
import { isWellNamed, missing } from '../changes/locating';
import { requireScopes } from '../changes/scopes';
import { conclude, draftsOn } from '../transactions/concluding';
import { resolveReferences } from './references';
import { invalidStep, type Step, subjectsOfStep, within } from './steps';

export interface StepResult {
  readonly as: string | null;
  /** The id of what the step made, or of what it was about. */
  readonly objectId: string;
}

export interface StepsDecided {
  /** The draft, on the account that every step is about. Where that is both sides of a handover, on the one that gives. */
  readonly draft: Draft;
  /** The same, but on the side that takes. */
  readonly taker: Draft;
  /** What the steps needed that only the account's state could tell. */
  readonly alsoNeeded: readonly Scope[];
  readonly results: readonly StepResult[];
}

/**
 * BILL-21: each step is decided on a fork of the draft as if it had been sent alone, and adopted unless it is refused.
 * A step that depends on a refused one is not judged.
 */
export async function decideSteps(job: Draft, steps: readonly Step[], context: ActionContext): Promise<StepsDecided> {
  const owners = new Map(context.owners);
  const objects = new Map<string, string>();
  const results: StepResult[] = [];
  const alsoNeeded: Scope[] = [];
  // A step that hands something over is about two accounts, and the job may go on with either.
  let shared: readonly string[] | null = null;
  for (const step of steps) {
    await context.core.pace.giveWay();
    const located = await locateStep(job, step, objects, owners, context);
    if (!located) continue;
    const { input, subjectId, accountIds } = located;
    const still: string[] = (shared ?? accountIds).filter((id) => accountIds.includes(id));
    if (still.length === 0 || isOfOtherOperator(job, accountIds[0] ?? '')) {
      job.passOn([unrelated(step)]);
      continue;
    }
    shared = still;

    const fork = job.as(accountIds[0] ?? job.accountId).fork();
    alsoNeeded.push(...(step.action.alsoNeeds?.(fork, input) ?? []));
    requireScopes(context.caller, alsoNeeded, fork.dryRun);
    const result = await step.action.decide(fork, input, { ...context, subjectId });
    if (!fork.refused) await conclude(context.db, draftsOn(fork, accountIds), context.ignoresOthers);
    job.passOn(within(step, fork.refusals));
    if (fork.refused) continue;
    job.adopt(fork);
    const objectId = objectOf({ result, subjectId });
    owners.set(objectId, fork.accountId);
    if (step.as !== null) objects.set(step.as, objectId);
    results.push({ as: step.as, objectId });
  }
  return {
    draft: job.as(shared?.[0] ?? job.accountId),
    taker: job.as(shared?.at(-1) ?? job.accountId),
    results,
    alsoNeeded,
  };
}

/** Null where it cannot be judged. The job has been told why, unless an earlier step's refusal says it. */
async function locateStep(
  job: Draft,
  step: Step,
  objects: ReadonlyMap<string, string>,
  owners: ReadonlyMap<string, string>,
  lookup: Lookup,
): Promise<{ input: never; subjectId: string; accountIds: string[] } | null> {
  const resolved = resolveReferences(step, objects, job);
  if (!resolved) return null;
  const { input, refusals } = resolved;
  const subjects = refusals.length > 0 ? refused(refusals) : await subjectsOfStep(step, input, lookup);
  const ownerOf = (subject: Subject): string | undefined => {
    if (subject.thing === 'operator') return job.accountId;
    // An earlier step may have handed it over. The book has only accounts that the caller reaches.
    const owner = ownerAt(job.book, subject.id, job.now) ?? owners.get(subject.id);
    return isWellNamed(subject) ? job.book.accounts.get(owner ?? '')?.id : undefined;
  };
  const lost = 'refusals' in subjects ? subjects.refusals : subjects.filter((each) => !ownerOf(each)).map(missing);
  job.passOn(lost);
  if ('refusals' in subjects || lost.length > 0) return null;
  const accountIds = [...new Set(subjects.flatMap((subject) => ownerOf(subject) ?? []))];
  return { input, subjectId: subjects[0]?.id ?? '', accountIds };
}

function isOfOtherOperator(job: Draft, accountId: string): boolean {
  return (job.book.accounts.get(accountId)?.operatorCode ?? job.operator.code) !== job.operator.code;
}

function unrelated(step: Step): Refusal {
  return invalidStep(
    step.field,
    'This step is about another account than the steps before it. Send it in a request of its own.',
    'Ovaj se korak odnosi na drugi korisnički račun nego koraci prije njega. Pošaljite ga u zasebnom zahtjevu.',
  );
}
