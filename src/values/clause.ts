import type { Text } from './text';

/** An article of an operator's published terms. */
export interface Clause {
  /** The name of a set of terms, as the API gives it. */
  readonly terms: string;
  readonly article: string;
}

/** A published set of terms, with a summary of each article that we cite. */
export interface Publication<Article extends number = number> {
  readonly terms: string;
  /** As the operator publishes them. */
  readonly title: string;
  /** For the API's `Terms` enum. */
  readonly description: string;
  readonly summaries: Readonly<Record<Article, Text>>;
}

/** Makes the function that cites a publication. Only an article that has a summary can be cited. */
export function citing<Article extends number>({ terms }: Publication<Article>): (article: Article) => Clause {
  return (article) => ({ terms, article: String(article) });
}
