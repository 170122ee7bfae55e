import { ObjectType } from 'type-graphql';
import { PUBLICATIONS, summaryOf, titleOf } from '../../catalog/terms';
import type { Clause } from '../../values/clause';
import type { Language } from '../../values/text';
import { enumOf, Required } from '../toolkit/fields';

export const TermsEnum = enumOf(
  'Terms',
  "A set of an operator's published terms (uvjeti korištenja).",
  Object.fromEntries([...PUBLICATIONS].map(([terms, { description }]) => [terms, description])),
);

@ObjectType('Clause', { description: "An article of an operator's published terms." })
export class ClauseView {
  @Required(() => TermsEnum, 'The set of terms.') readonly terms: string;
  @Required(() => String, 'The title that the terms are published under.') readonly title: string;
  @Required(() => String, "The article's number.") readonly article: string;
  @Required(() => String, 'What the article says, in a sentence of ours.') readonly summary: string;

  private constructor(clause: Clause, language: Language) {
    this.terms = clause.terms;
    this.title = titleOf(clause);
    this.article = clause.article;
    this.summary = summaryOf(clause)[language];
  }

  static of(clause: Clause | null, language: Language): ClauseView | null {
    return clause && new ClauseView(clause, language);
  }
}
