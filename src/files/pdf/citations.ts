import type { Clause } from '../../values/clause';
import { FULL_WIDTH, type Sheet } from './sheet';
import { SMALL } from './style';
import { PAGE_WORDS } from './words';

/** The articles that a table cites: each title is given once, and a row has only `6`, or `B 6` among several terms. */
export class Citations {
  private readonly titles = new Map<string, string>();

  constructor(cited: readonly { readonly clause: Clause | null }[], titleOf: (clause: Clause) => string) {
    for (const { clause } of cited) {
      if (clause && !this.titles.has(clause.terms)) this.titles.set(clause.terms, titleOf(clause));
    }
  }

  markOf(clause: Clause | null): string {
    return clause ? [...this.letterOf(clause.terms), clause.article].join(' ') : '';
  }

  drawKey(sheet: Sheet): void {
    if (this.titles.size === 0) return;
    const titles = [...this.titles].map(([terms, title]) => [...this.letterOf(terms), title].join(' = '));
    const key = `${PAGE_WORDS.articlesOf[sheet.language]}: ${titles.join('; ')}.`;
    sheet.y = sheet.paragraph(key, FULL_WIDTH, sheet.y - 2, SMALL) + 2;
  }

  private letterOf(terms: string): string[] {
    return this.titles.size > 1
      ? [String.fromCharCode('A'.charCodeAt(0) + [...this.titles.keys()].indexOf(terms))]
      : [];
  }
}
