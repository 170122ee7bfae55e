import type { AccountState } from '../../book/account-state';
import type { Commitment } from '../../book/contract-rows';
import type { Draft } from '../../book/draft';
import { checkName } from '../../book/input-checks';
import type { Outcome } from '../../book/outcome';
import { changesOf } from '../../rules/insights/changes';
import { parties } from '../../rules/invoicing/issuing';
import {
  checkValidity,
  giversTo,
  type Offer,
  OFFERED_TO_GIVER,
  offerEvent,
  type OfferQuote,
  pricesOf,
} from '../../rules/offers/offer';
import { commitmentsOf, describeCommitments, monthsToShow } from '../../rules/offers/particulars';
import { addOffer } from '../../store/offers';
import { addDays, type Day, periodsBetween } from '../../values/calendar';
import type { Money } from '../../values/money';
import { totalTogether } from '../../values/vat';
import type { Action, ActionContext } from '../changes/action';
import { forecastOf } from '../time/forecast';
import { type ChangesRequest, withSteps } from './apply-changes';
import { decideSteps } from './deciding-steps';
import { scopesOfSteps, type StepActions, stepsOf } from './steps';

/** Leaving is quoted for today, and then after every so many months. */
const MONTHS_BETWEEN_EXITS = 6;

export interface CreateOfferRequest extends ChangesRequest {
  readonly title: string;
  readonly validThrough?: Day | null;
}

/** BILL-23: the steps are a dry run, so it changes nothing and reserves nothing. */
export function createOffer(actions: StepActions): Action<CreateOfferRequest, string | null> {
  return {
    name: 'createOffer',
    ...withSteps(actions),
    onlyQuotes: true,
    // A large account's forecast takes many seconds.
    async prepare(trial, request, context) {
      const { draft } = await tryOut(actions, trial, request, context);
      const prepared = trial.refused ? null : await quoteOf(context, draft);
      return (job, _request, locked) => makeOffer(actions, job, request, locked, prepared);
    },
    decide: (job, request, context) => makeOffer(actions, job, request, context, null),
  };
}

async function makeOffer(
  actions: StepActions,
  job: Draft,
  request: CreateOfferRequest,
  context: ActionContext,
  prepared: OfferQuote | null,
): Promise<string | null> {
  const { core, caller, db } = context;
  const { draft, title, validThrough, scopes, giverIds } = await tryOut(actions, job, request, context);
  job.answerWith(draft.outcome);
  if (job.refused || job.dryRun) return null;

  const forProspect = !job.hasAccount;
  const quote = prepared && stands(prepared, draft) ? prepared : await quoteOf(context, draft);
  const offer: Offer = {
    id: job.newId('offer'),
    operatorCode: job.operator.code,
    accountId: forProspect ? null : draft.accountId,
    forProspect,
    title,
    customerName: draft.account.name,
    currency: draft.account.currency,
    prices: pricesOf(quote),
    authorId: caller.id,
    authorName: caller.name,
    authorScopes: caller.scopes,
    scopes,
    giverIds,
    madeAt: job.now,
    createdAt: core.wallTime(),
    validThrough,
    expiresAt: job.calendar.startOf(addDays(validThrough, 1)),
    status: 'OPEN',
    closedAt: null,
  };
  await addOffer(db, offer, { id: offer.id, steps: request.steps, quote });
  if (offer.accountId) job.emit('offer.created', offerEvent(offer), offer.accountId);
  return offer.id;
}

/** Decides the steps on a fork of the job, which hears of any refusal. */
async function tryOut(
  actions: StepActions,
  job: Draft,
  request: CreateOfferRequest,
  context: ActionContext,
): Promise<{ draft: Draft } & Pick<Offer, 'title' | 'validThrough' | 'scopes' | 'giverIds'>> {
  const title = checkName(job, request.title, 'title');
  const validThrough = checkValidity(job, request.validThrough);
  const steps = stepsOf(actions, request.steps);
  const { taker: draft, alsoNeeded } = await decideSteps(job.fork({ dryRun: true }), steps, {
    ...context,
    ignoresOthers: !job.hasAccount,
  });
  job.passOn(draft.refusals);
  const giverIds = giversTo(draft);
  if (giverIds.includes(draft.accountId)) job.refuse(OFFERED_TO_GIVER, 'steps');
  return { draft, title, validThrough, scopes: [...new Set([...scopesOfSteps(steps), ...alsoNeeded])], giverIds };
}

/**
 * The account may have changed since a quote was prepared, as it may until the offer is accepted. It stands unless
 * it would then differ from what the request answers, or begin with a period that has closed.
 */
function stands({ outcome, forecast }: OfferQuote, draft: Draft): boolean {
  const oneOff = ({ charges }: Outcome): Money => totalTogether(charges).gross;
  return forecast[0]?.period === draft.period && oneOff(outcome).equals(oneOff(draft.outcome));
}

async function quoteOf({ db, core }: ActionContext, draft: Draft): Promise<OfferQuote> {
  const means = { db, pace: core.pace };
  const { before, after } = draft.effect;
  const commitments = commitmentsOf(draft);
  const states = new Map([[0, after]]);
  const forecast = await forecastOf(means, { before, after }, monthsToShow(draft, commitments.flat()), ({ next }) => {
    const months = periodsBetween(draft.period, next.period);
    if (months === 1 || months % MONTHS_BETWEEN_EXITS === 0) states.set(months, next);
  });
  // What is taken over can be left only from the next month on.
  const statesFor = (alike: readonly Commitment[]): AccountState[] => {
    const skipped = alike.every(({ contractId }) => draft.owns(contractId)) ? 1 : 0;
    return [...states].flatMap(([months, state]) => (months === skipped ? [] : state));
  };
  const { seller, buyer } = parties(draft);
  const { effectiveAt, currency, charges, notes } = draft.outcome;
  return {
    seller,
    buyer,
    outcome: { effectiveAt, currency, charges, notes },
    changes: await means.pace.run(changesOf(draft.outcome)),
    commitments: commitments.flatMap((alike) => describeCommitments(draft, alike, statesFor(alike))),
    forecast,
  };
}
