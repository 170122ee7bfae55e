import type { ContractTerms, TermsSet } from '../../book/contract-terms';
import { allOf, remainingFees } from '../../rules/commitments/exit-fees';
import { article, DODATNI } from './articles';
import { loseData, restack, spendData } from './buckets';

/** The prepaid tariffs that the options ride on. They have no fee and no allowance, and take no commitment. */
const hejTerms: ContractTerms = {
  family: 'hej',
  publishedAs: null,
  needs: [],
  timing: 'IMMEDIATE',
  monthlyIs: 'FEE',
  articles: { options: article(1) },
  judgeTariffChange: () => ({}),
  exitFee: (state, inForce) => allOf(remainingFees(state, inForce), null),
  allowances: () => ({}),
  tiers: () => [],
};

export const dodatni: TermsSet = {
  publication: DODATNI,
  families: [hejTerms],
  features: { prepaid: { dataUsed: spendData, dataReturned: restack, lineChanged: loseData } },
};
