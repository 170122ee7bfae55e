import type { Draft } from '../book/draft';
import type { Clause } from '../clause';
import { checkOptionalName } from '../input';
import type { Tariff } from '../price-list';
import { objection } from '../refusal';
import { termsOf } from '../terms-registry';
import * as say from './wording';

/** The article that asks for an annex to a move between two tariffs, if either's terms have one. */
export function annexFor(from: Tariff, to: Tariff): Clause | null {
  return termsOf(to).annex ?? termsOf(from).annex ?? null;
}

/** TIM-4e, SUP-6c: a dry run goes through without an annex, and notes that one is needed. Returns the reference. */
export function checkAnnex(
  draft: Draft,
  requiredBy: Clause | null,
  reference: string | null | undefined,
): string | null {
  const annex = checkOptionalName(draft, reference, 'annexReference');
  if (annex !== null || !requiredBy) return annex;
  if (!draft.dryRun) draft.refuse(objection(say.annexRequired, requiredBy), 'annexReference');
  else if (!draft.outcome.notes.some(({ code }) => code === 'ANNEX_NEEDED'))
    draft.note('ANNEX_NEEDED', say.annexRequired.message, requiredBy);
  return null;
}
