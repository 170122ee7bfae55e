import type { AccountState } from '../../book/account-state';
import type { Usage } from '../../book/usage-rows';
import { isWeekend } from '../../values/calendar';
import { lesserOf, remainingFees, subsidyReceived } from '../../rules/commitments/exit-fees';
import type { ContractTerms, TermsSet } from '../../book/contract-terms';
import { ZERO } from '../../values/money';
import type { PriceList } from '../../book/price-list';
import type { Tier } from '../../book/tiers';
import { isLower } from '../../book/tariff-value';
import { article, OPTIMUM } from './articles';
import { isBarredByLimit } from './spend-limit';
import { deleteSuperNumber } from './super-number';

const optimumTerms: ContractTerms = {
  family: 'optimum',
  publishedAs: 'OPTIMUM',
  needs: ['superNumber', 'weekend', 'spendLimit'],
  timing: 'IMMEDIATE',
  monthlyIs: 'MINIMUM_SPEND',
  articles: {
    monthlyAmount: article(13),
    usage: article(4),
    sale: article(2),
    commitment: article(2),
    transfer: article(15),
    suspension: article(16),
  },
  onlyFor: { kind: 'PRIVATE', clause: article(2) },
  onlyWithCommitment: article(2),
  staysOpenToItsUsers: true,
  oneChangePerPeriod: article(3),
  penaltyBlocksOffers: article(2),

  /** OPT-2b: only a lower amount costs anything. */
  judgeTariffChange: (state, inForce, to) =>
    isLower(to, inForce.tariff)
      ? { fee: lesserOf(state, subsidyReceived(state, inForce), remainingFees(state, inForce), article(2)) }
      : {},

  /** OPT-17: leaving costs the lesser of the subsidy and the remaining fees. */
  exitFee: (state, inForce) =>
    lesserOf(state, subsidyReceived(state, inForce), remainingFees(state, inForce), article(17)),

  /** OPT-7, 14: neither allowance is prorated. */
  allowances: (_state, { tariffs }) => ({
    SUPER_NUMBER_SECONDS: 60 * Math.max(...tariffs.map(({ superNumber }) => superNumber?.minutes ?? 0)),
    WEEKEND_SECONDS: 60 * Math.max(...tariffs.map(({ weekend }) => weekend?.minutes ?? 0)),
  }),

  /** OPT-14: a call to the Super broj uses the Super broj's minutes first. */
  tiers(state, usage, { superNumber, weekend }, prices) {
    const tiers: Tier[] = [];
    if (usage.kind !== 'VOICE') return tiers;
    if (superNumber && usage.toSuperNumber) {
      tiers.push({ usageClass: 'SUPER_NUMBER', price: superNumber.perMinute, allowance: 'SUPER_NUMBER_SECONDS' });
    }
    if (weekend && usage.onNet && startsOnDayOff(state, usage, prices)) {
      tiers.push({ usageClass: 'WEEKEND', price: ZERO, allowance: 'WEEKEND_SECONDS', setUpFee: weekend.setUpFee });
    }
    return tiers;
  },
};

export const optimum: TermsSet = {
  publication: OPTIMUM,
  families: [optimumTerms],
  features: { superNumber: { numberChanged: deleteSuperNumber }, spendLimit: { barsOutgoing: isBarredByLimit } },
};

function startsOnDayOff(state: AccountState, usage: Usage, { holidays }: PriceList): boolean {
  const day = state.calendar.dayOf(usage.startedAt);
  return isWeekend(day) || holidays.some((holiday) => day.endsWith(holiday));
}
