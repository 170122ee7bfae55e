import { ObjectType } from 'type-graphql';
import type { Clause, Terms } from '../../rules/clause';
import { summaryOf, titleOf } from '../../rules/terms-registry';
import type { Language } from '../../rules/text';
import { enumOf, Required } from '../toolkit/fields';

export const TermsEnum = enumOf<Terms>('Terms', "A set of an operator's published terms (uvjeti korištenja).", {
  PLAN_ZA_TIM: 'Plan za tim L, XL(+) and XXL(+), of Hrvatski Telekom.',
  TEAM_TARIFFS: 'XXS30, XS80, S140, M220 and L420, of HT Eronet.',
  SUPER: 'Super 15 to Super Vip, of HT Eronet.',
  OPTIMUM: 'Optimum 25, of HT Eronet.',
  DODATNI: 'The options Dodatni 10 GB and Dodatni 4 GB, of HT Eronet.',
});

@ObjectType('Clause', { description: "An article of an operator's published terms." })
export class ClauseView {
  @Required(() => TermsEnum, 'The set of terms.') readonly terms: Terms;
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
