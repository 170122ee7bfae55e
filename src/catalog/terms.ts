import type { Clause, Publication } from '../values/clause';
import type { ContractTerms } from '../book/contract-terms';
import { TERMS_SETS } from '../terms';
import type { Text } from '../values/text';

export const FAMILIES: ReadonlyMap<string, ContractTerms> = new Map(
  TERMS_SETS.flatMap(({ families }) => families).map((terms) => [terms.family, terms]),
);

export const PUBLICATIONS: ReadonlyMap<string, Publication> = new Map(
  TERMS_SETS.map(({ publication }) => [publication.terms, publication]),
);

/** A family's rules, with the moments of each feature that one of its tariffs has among its `keys`. */
export function termsWith(family: ContractTerms, keys: Partial<Record<string, unknown>>): ContractTerms {
  const features = TERMS_SETS.flatMap((set) => Object.entries(set.features ?? {}));
  return features.reduce((terms, [key, moments]) => (keys[key] ? { ...moments, ...terms } : terms), family);
}

export function titleOf({ terms }: Clause): string {
  return PUBLICATIONS.get(terms)?.title ?? terms;
}

export function summaryOf({ terms, article }: Clause): Text {
  const summary = PUBLICATIONS.get(terms)?.summaries[Number(article)];
  if (!summary) throw new Error(`Article ${article} of ${terms} has no summary.`);
  return summary;
}
