import type { Draft } from '../../book/draft';
import { checkOptionalName } from '../../book/input-checks';
import type { Tariff } from '../../book/price-list';
import type { Clause } from '../../values/clause';
import { objection } from '../../values/refusal';
import * as say from './wording';

/** The article that asks for an annex to a move between two tariffs, if either's terms have one. */
export function annexFor(from: Tariff, to: Tariff): Clause | null {
  return to.terms.annex ?? from.terms.annex ?? null;
}

/** TIM-4e, SUP-6c: a dry run goes through without an annex, and notes that one is needed. Returns the reference. */
export function checkAnnex(
  draft: Draft,
  requiredBy: Clause | null,
  reference: string | null | undefined,
): string | null {
  // One annex covers every line of a request, so what is wrong with it is said once.
  if (draft.refusals.some(({ field }) => field?.at(-1) === 'annexReference')) return null;
  const annex = checkOptionalName(draft, reference, 'annexReference') ?? (requiredBy && draft.annexReference);
  if (annex !== null || !requiredBy) return annex;
  if (!draft.dryRun) draft.refuse(objection(say.annexRequired, requiredBy), 'annexReference');
  else if (!draft.outcome.notes.some(({ code }) => code === 'ANNEX_NEEDED'))
    draft.note('ANNEX_NEEDED', say.annexRequired.message, requiredBy);
  return null;
}
