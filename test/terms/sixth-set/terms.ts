import { chargeOf } from '../../../src/book/charges';
import type { ContractTerms, TermsSet } from '../../../src/book/contract-terms';
import { includedTiers } from '../../../src/book/tiers';
import { allOf, remainingFees } from '../../../src/rules/commitments/exit-fees';
import { money } from '../../../src/values/money';
import { text } from '../../../src/values/text';
import { article, POSADA } from './articles';

const posadaTerms: ContractTerms = {
  family: 'posada',
  publishedAs: 'POSADA',
  needs: ['seats', 'included', 'extraMembers'],
  timing: 'IMMEDIATE',
  monthlyIs: 'FEE',
  articles: {
    monthlyAmount: article(1),
    usage: article(1),
    seats: article(2),
    extraMembers: article(3),
    commitment: article(5),
  },
  team: { dissolvesBelowMinimum: false, judgeJoining: () => ({}) },
  judgeTariffChange: () => ({}),
  exitFee: (state, inForce) => allOf(remainingFees(state, inForce), article(5)),
  allowances: (_state, { tariffs }) => ({ SECONDS: (tariffs.at(-1)?.included?.minutes ?? 0) * 60 }),
  tiers: (_state, usage, tariff) => (usage.kind === 'VOICE' ? includedTiers(usage, tariff) : []),

  lineJoined(draft, { teamId, lineId, when }) {
    const fee = { amount: money('7'), vatRate: draft.prices.vatRate, includesVat: false, clause: article(4) };
    const description = text('SIM card', 'SIM kartica');
    draft.charge(chargeOf(draft, fee, { kind: 'SERVICE_FEE', description, contractId: teamId, lineId }), when.changeId);
  },
};

export const posada: TermsSet = { publication: POSADA, families: [posadaTerms] };
