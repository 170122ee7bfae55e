import type { Clause, Publication } from './clause';
import type { ContractTerms, Topic } from './contract-terms';
import { DODATNI } from './dodatni/articles';
import { hejTerms } from './dodatni/terms';
import { OPTIMUM } from './optimum/articles';
import { optimumTerms } from './optimum/terms';
import { PLAN_ZA_TIM } from './plan-za-tim/articles';
import { bonoviTerms, individualTerms, planZaTimTerms } from './plan-za-tim/terms';
import type { Tariff } from './price-list';
import { SUPER } from './super/articles';
import { superTerms } from './super/terms';
import { TEAM_TARIFFS } from './team-tariffs/articles';
import { teamTariffTerms } from './team-tariffs/terms';
import type { Text } from './text';

export const FAMILIES: ReadonlyMap<string, ContractTerms> = new Map(
  [planZaTimTerms, individualTerms, bonoviTerms, teamTariffTerms, superTerms, optimumTerms, hejTerms].map((terms) => [
    terms.family,
    terms,
  ]),
);

const PUBLICATIONS: Record<Clause['terms'], Publication> = { PLAN_ZA_TIM, TEAM_TARIFFS, SUPER, OPTIMUM, DODATNI };

export function termsOf(tariff: Tariff): ContractTerms {
  const terms = FAMILIES.get(tariff.family);
  if (!terms) throw new Error(`No terms are known for the family ${tariff.family}.`);
  return terms;
}

export function articleOn(topic: Topic, tariff: Tariff): Clause | null {
  return termsOf(tariff).articles[topic] ?? null;
}

export function titleOf({ terms }: Clause): string {
  return PUBLICATIONS[terms].title;
}

export function summaryOf({ terms, article }: Clause): Text {
  const summary = PUBLICATIONS[terms].summaries[Number(article)];
  if (!summary) throw new Error(`Article ${article} of ${terms} has no summary.`);
  return summary;
}
