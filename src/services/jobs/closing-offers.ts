import type { Draft } from '../../book/draft';
import { checkOptionalName } from '../../book/input-checks';
import { withdrawalOf } from '../../rules/insights/money-wording';
import {
  asAcceptor,
  judgeOpen,
  judgePrices,
  type Offer,
  offerEvent,
  type OfferStatus,
  pricesOf,
  statusOf,
} from '../../rules/offers/offer';
import { grantAccounts } from '../../store/keys';
import { closeOffer, contentOfOffer, offerSeenBy, offerWithId, setAccountOfOffer } from '../../store/offers';
import type { Sql } from '../../store/sql';
import { notFound } from '../../values/input';
import { refusal, type Refusal } from '../../values/refusal';
import { en, hr, text } from '../../values/text';
import { type Action, refused, type Subject } from '../changes/action';
import { requireScopes } from '../changes/scopes';
import { forecastOf } from '../time/forecast';
import { decideSteps } from './deciding-steps';
import { type Step, type StepActions, stepsOf, subjectsOfSteps } from './steps';

interface OnOffer {
  readonly offerId: string;
}

export interface AcceptOfferRequest extends OnOffer {
  readonly annexReference?: string | null;
}

const NO_SUCH_OFFER = refused([refusal(notFound('offer'), 'offerId')]);

/** What it needs is told by the offer, and checked once that is found. */
const onOffer = { needs: () => [], alone: true, hasSteps: true };

/** BILL-23: decides the steps anew, once. */
export function acceptOffer(actions: StepActions): Action<AcceptOfferRequest, string> {
  const stepsOfOffer = async (db: Sql, id: string): Promise<Step[]> =>
    stepsOf(actions, (await contentOfOffer(db, id)).steps);
  return {
    name: 'acceptOffer',
    ...onOffer,
    async about({ offerId }, lookup) {
      const { core, caller, dryRun } = lookup;
      const offer = await offerSeenBy(core.database, caller, offerId);
      if (!offer) return NO_SUCH_OFFER;
      requireScopes(asAcceptor(caller, offer), offer.scopes, dryRun);
      const subjects = await subjectsOfSteps(await stepsOfOffer(core.database, offerId), lookup);
      return offer.forProspect || 'refusals' in subjects ? subjects : [subjectOf(offer), ...subjects];
    },
    async decide(job, { offerId, annexReference }, context) {
      const { db } = context;
      const annex = checkOptionalName(job, annexReference, 'annexReference');
      const offer = await close(job, db, offerId, 'ACCEPTED');
      if (job.refused) return offerId;

      const trial = job.fork({ annexReference: annex });
      const caller = asAcceptor(context.caller, offer);
      const { taker: draft } = await decideSteps(trial, await stepsOfOffer(db, offerId), { ...context, caller });
      job.passOn(draft.refusals.map(ofOffer));
      if (draft.refused) return offerId;
      const prices = pricesOf({
        outcome: draft.outcome,
        forecast: await forecastOf({ db, pace: context.core.pace }, draft.effect, 2),
      });
      job.refuseAll(judgePrices(draft, offer.prices, prices), 'offerId');
      job.adopt(trial);
      job.answerWith(job.as(draft.accountId).outcome);
      job.emit('offer.accepted', offerEvent(offer), draft.accountId);
      return offerId;
    },
    async afterWriting({ accountId }, { offerId }, { db, caller }) {
      const { forProspect, authorId, authorScopes } = await offerWithId(db, offerId);
      if (!forProspect) return;
      await setAccountOfOffer(db, offerId, accountId);
      // A seller keeps the customer that it won, whoever takes the signature.
      if (authorId !== caller.id && authorScopes.includes('SELL')) await grantAccounts(db, authorId, [accountId]);
    },
  };
}

/** For its author, and for whoever could have made it. */
export const withdrawOffer: Action<OnOffer, string> = {
  name: 'withdrawOffer',
  ...onOffer,
  async about({ offerId }, { core, caller }) {
    const offer = await offerSeenBy(core.database, caller, offerId);
    if (!offer) return NO_SUCH_OFFER;
    if (offer.authorId !== caller.id) requireScopes(caller, offer.scopes, true);
    return [subjectOf(offer)];
  },
  async decide(job, { offerId }, { db }) {
    const offer = await close(job, db, offerId, 'WITHDRAWN');
    if (job.hasAccount) job.emit('offer.withdrawn', offerEvent(offer));
    else job.answerWith({ ...job.outcome, changes: [withdrawalOf(offer.title)] });
    return offerId;
  },
};

function subjectOf({ forProspect, operatorCode, accountId }: Offer): Subject {
  return {
    thing: forProspect ? 'operator' : 'account',
    id: forProspect ? operatorCode : (accountId ?? ''),
    field: 'offerId',
  };
}

/** Refuses an offer that is not open. A later refusal undoes the closing, as nothing is committed. */
async function close(job: Draft, db: Sql, offerId: string, status: OfferStatus): Promise<Offer> {
  const isOurs = !job.dryRun && (await closeOffer(db, offerId, status, job.now));
  const offer = await offerWithId(db, offerId);
  job.refuseAll([judgeOpen(statusOf(isOurs ? { ...offer, status: 'OPEN' } : offer, job.now))], 'offerId');
  return offer;
}

/** The request has no steps for a field to lead to, so the message names the step. */
function ofOffer(why: Refusal): Refusal {
  const [, , index, name] = why.field ?? [];
  const step = `${Number(index) + 1} (${name ?? ''})`;
  return {
    ...why,
    message: text(en`Step ${step}: ${why.message}`, hr`Korak ${step}: ${why.message}`),
    field: ['input', why.code === 'ANNEX_REQUIRED' ? 'annexReference' : 'offerId'],
  };
}
