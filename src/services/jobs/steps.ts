import type { Scope } from '../../values/access';
import { type Refusal, reason, refusal } from '../../values/refusal';
import { en, hr, text } from '../../values/text';
import { type Action, type Lookup, type Refused, type Subject, type Subjects, refused } from '../changes/action';
import { scopesFor } from '../changes/scopes';
import { isReference, judgeReferences } from './references';

export const MOST_STEPS = 500;
const NAME = /^[\p{L}\p{N}_-]{1,64}$/u;

/** Beside `as`, one field: the input of the action of that name. */
export type StepRequest = Readonly<Record<string, unknown>>;

/** The actions that can be steps, by name. */
export type StepActions = ReadonlyMap<string, Action<never>>;

export interface Step {
  readonly as: string | null;
  readonly action: Action<never>;
  readonly input: never;
  /** Where the request has its input, such as `steps.2.addLine`. */
  readonly field: string;
}

export function invalidStep(field: string, english: string, croatian: string): Refusal {
  return refusal(reason('INVALID_INPUT', english, croatian), field);
}

/** Those with a field too few or too many are left out. */
export function stepsOf(actions: StepActions, requests: readonly StepRequest[]): Step[] {
  return requests.flatMap((request, index) => {
    const [name = '', ...others] = fieldsOf(request);
    const action = others.length === 0 && actions.get(name);
    const as = typeof request.as === 'string' ? request.as : null;
    return action ? { as, action, input: request[name] as never, field: `steps.${index}.${name}` } : [];
  });
}

export function scopesOfSteps(steps: readonly Step[]): Scope[] {
  return [...new Set(steps.flatMap(({ action, input }) => scopesFor(action, input)))];
}

/** What is wrong with a list of steps, whatever the account is like. */
export function judgeSteps(actions: StepActions, requests: readonly StepRequest[]): Refusal[] {
  const count = requests.length;
  if (count === 0 || count > MOST_STEPS) {
    return [
      invalidStep(
        'steps',
        `There may be from 1 to ${MOST_STEPS} steps, and there are ${count}.`,
        `Koraka smije biti od 1 do ${MOST_STEPS}, a ima ih ${count}.`,
      ),
    ];
  }
  const names = requests.map(({ as }) => as);
  const refusals = requests.flatMap((request, index) => [
    ...judgeFields(request, index),
    ...judgeStepName(names, index),
  ]);
  if (refusals.length > 0) return refusals;
  return stepsOf(actions, requests).flatMap((step, index) => judgeReferences(step, names, index));
}

/** BILL-21: what the steps name by id. Only the first may open an account. */
export async function subjectsOfSteps(steps: readonly Step[], lookup: Lookup): Promise<Subjects | Refused> {
  const subjects: Subject[] = [];
  for (const [index, step] of steps.entries()) {
    const own = await subjectsOfStep(step, step.input, lookup);
    if ('refusals' in own) return own;
    if (index > 0 && own[0]?.thing === 'operator') {
      return refused([
        invalidStep(
          step.field,
          'Only the first step may open an account.',
          'Korisnički račun smije otvoriti samo prvi korak.',
        ),
      ]);
    }
    const named = index === 0 ? own : own.filter(({ id }) => !isReference(id));
    subjects.push(...named.map((subject) => ({ ...subject, mayBeMissing: true })));
  }
  const [first, ...others] = subjects;
  if (!first) throw new Error('The steps are about nothing.');
  return [first, ...others];
}

export async function subjectsOfStep(step: Step, input: never, lookup: Lookup): Promise<Subject[] | Refused> {
  const subjects = await step.action.about(input, lookup);
  if ('refusals' in subjects) return refused(within(step, subjects.refusals));
  return subjects.map((subject) => ({ ...subject, field: `${step.field}.${subject.field}` }));
}

/** Leads the fields of a step's own refusals to it. */
export function within(step: Step, refusals: readonly Refusal[]): Refusal[] {
  return refusals.map((why) => ({
    ...why,
    field: ['input', ...step.field.split('.'), ...(why.field?.slice(1) ?? [])],
  }));
}

function fieldsOf(request: StepRequest): string[] {
  return Object.keys(request).filter((name) => name !== 'as' && request[name] != null);
}

function judgeFields(request: StepRequest, index: number): Refusal[] {
  const fields = fieldsOf(request);
  if (fields.length === 1) return [];
  const found = fields.length === 0 ? text('none', 'nijedno') : fields.join(', ');
  return [
    invalidStep(
      `steps.${index}`,
      en`A step has exactly one field beside \`as\`, and this has ${found}.`,
      hr`Korak uz \`as\` ima točno jedno polje, a ovaj ima: ${found}.`,
    ),
  ];
}

function judgeStepName(names: readonly unknown[], index: number): Refusal[] {
  const [name, field] = [names[index], `steps.${index}.as`];
  if (typeof name !== 'string') return [];
  if (!NAME.test(name)) {
    return [
      invalidStep(
        field,
        "A step's name has up to 64 letters, digits, hyphens and underscores, and no @.",
        'Naziv koraka ima do 64 slova, znamenke, crtice i podvlake, bez znaka @.',
      ),
    ];
  }
  const first = names.indexOf(name);
  if (first === index) return [];
  return [invalidStep(field, `steps[${first}] is called ${name} already.`, `steps[${first}] već se zove ${name}.`)];
}
