import type { Text } from './text';

export const TERMS = ['PLAN_ZA_TIM', 'TEAM_TARIFFS', 'SUPER', 'OPTIMUM', 'DODATNI'] as const;
export type Terms = (typeof TERMS)[number];

/** An article of an operator's published terms. */
export interface Clause {
  readonly terms: Terms;
  readonly article: string;
}

/** A published set of terms, with a summary of each article that we cite. */
export interface Publication<Article extends number = number> {
  readonly terms: Terms;
  readonly title: string;
  readonly summaries: Readonly<Record<Article, Text>>;
}

/** Makes the function that cites a publication. Only an article that has a summary can be cited. */
export function citing<Article extends number>({ terms }: Publication<Article>): (article: Article) => Clause {
  return (article) => ({ terms, article: String(article) });
}
