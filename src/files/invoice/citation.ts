import type { Clause } from '../../values/clause';
import type { Presentation } from './document';
import { WORDS } from './words';

/** In full, for a file whose rows are each read alone. */
export function citation(clause: Clause, { language, titleOf }: Presentation): string {
  return `${titleOf(clause)}, ${WORDS.article[language]} ${clause.article}`;
}
