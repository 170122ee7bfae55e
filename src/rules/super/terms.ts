import { billedDays } from '../book/billed-days';
import { daysIn } from '../calendar';
import { allOf, discountsReceived, lesserOf, remainingFees, subsidyReceived } from '../commitments/exit-fees';
import type { ContractTerms } from '../contract-terms';
import { FREE_IN_GROUP, includedTiers } from '../rating/tiers';
import { isLower } from '../tariff-value';
import { article } from './articles';

export const superTerms: ContractTerms = {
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
    consolidatedBilling: article(6),
    transfer: article(10),
    suspension: article(11),
    payoff: article(13),
  },
  annex: article(6),
  oneChangePerPeriod: article(6),
  businessGroup: article(5),

  /** SUP-6d: only a lower fee costs anything, and only after a benefit. */
  judgeTariffChange(state, standing, to) {
    if (!isLower(to, standing.tariff)) return {};
    const remaining = remainingFees(state, standing);
    if (standing.commitment.benefit === 'SERVICE_DISCOUNT') return { fee: allOf(remaining, article(6)) };
    return { fee: lesserOf(state, subsidyReceived(state, standing), remaining, article(6)) };
  },

  /** SUP-12. */
  exitFee: (state, standing) =>
    lesserOf(state, remainingFees(state, standing), discountsReceived(state, standing), article(12)),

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
