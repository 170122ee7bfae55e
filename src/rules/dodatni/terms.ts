import { allOf, remainingFees } from '../commitments/exit-fees';
import type { ContractTerms } from '../contract-terms';
import { article } from './articles';

/** The prepaid tariffs that the options ride on. They have no fee and no allowance, and take no commitment. */
export const hejTerms: ContractTerms = {
  family: 'hej',
  publishedAs: null,
  needs: [],
  timing: 'IMMEDIATE',
  monthlyIs: 'FEE',
  articles: { options: article(1) },
  judgeTariffChange: () => ({}),
  exitFee: (state, standing) => allOf(remainingFees(state, standing), null),
  allowances: () => ({}),
  tiers: () => [],
};
