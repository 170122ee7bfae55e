import { billedDays } from '../../book/billed-days';
import { daysIn } from '../../values/calendar';
import { allOf, discountsReceived, lesserOf, remainingFees, subsidyReceived } from '../../rules/commitments/exit-fees';
import type { ContractTerms, TermsSet } from '../../book/contract-terms';
import { FREE_IN_GROUP, includedTiers } from '../../book/tiers';
import { isLower } from '../../book/tariff-value';
import { article, SUPER } from './articles';

const superTerms: ContractTerms = {
  family: 'super',
  publishedAs: 'SUPER',
  needs: ['included'],
  timing: 'IMMEDIATE',
  monthlyIs: 'FEE',
  articles: {
    monthlyAmount: article(8),
    usage: article(3),
    commitment: article(6),
    discount: article(6),
    serviceDiscount: article(6),
    consolidatedBilling: article(6),
    transfer: article(10),
    suspension: article(11),
    payoff: article(13),
  },
  annex: article(6),
  oneChangePerPeriod: article(6),
  businessGroup: article(5),

  /** SUP-6d: only a lower fee costs anything, and only after a benefit. */
  judgeTariffChange(state, inForce, to) {
    if (!isLower(to, inForce.tariff)) return {};
    const remaining = remainingFees(state, inForce);
    if (inForce.commitment.benefit === 'SERVICE_DISCOUNT') return { fee: allOf(remaining, article(6)) };
    return { fee: lesserOf(state, subsidyReceived(state, inForce), remaining, article(6)) };
  },

  /** SUP-12: leaving costs the lesser of the remaining fees and the discounts. */
  exitFee: (state, inForce) =>
    lesserOf(state, remainingFees(state, inForce), discountsReceived(state, inForce), article(12)),

  /** SUP-7, 8: minutes and messages are prorated, summed and rounded up. Data is the largest of the period. */
  allowances(state, { contractId, period }) {
    const days = billedDays(state, contractId, period).filter(({ tariff }) => tariff.family === superTerms.family);
    const included = days.flatMap(({ tariff }) => tariff.included ?? []);
    const prorated = (part: 'minutes' | 'messages'): number =>
      Math.ceil(included.reduce((total, day) => total + day[part], 0) / daysIn(period));
    return {
      SECONDS: prorated('minutes') * 60,
      MESSAGES: prorated('messages'),
      BYTES: Math.max(0, ...included.map(({ data }) => data)),
    };
  },

  /** SUP-5: calls and SMS within the business group are free and leave the allowance alone. */
  tiers: (_state, usage, tariff) =>
    usage.inGroup && usage.kind !== 'MMS' ? [FREE_IN_GROUP] : includedTiers(usage, tariff),
};

export const superTariffs: TermsSet = { publication: SUPER, families: [superTerms] };
