import type { Draft } from '../../rules/book/draft';
import { touchedBy } from '../../rules/book/touched';
import { type Amount, judgeAmount } from '../../rules/input';
import { reason } from '../../rules/refusal';
import { en, hr } from '../../rules/text';
import { settle } from '../../rules/upkeep/settling';
import { totalTogether } from '../../rules/vat';
import type { Concluded } from './unit';

/** Draws the consequences of what was decided, for each account. */
export function conclude(drafts: readonly Draft[]): Concluded[] {
  return drafts.map((draft) => {
    const touched = touchedBy(draft);
    settle(draft, touched);
    return { draft, touched };
  });
}

/** Refuses charges above what the customer agreed to. */
export function checkMaxCharge(draft: Draft, maxCharge: Amount): void {
  const invalid = judgeAmount(maxCharge, draft.account.currency, 'ZERO');
  if (invalid) return draft.refuse(invalid, 'options.maxCharge');
  const { gross } = totalTogether(draft.outcome.charges);
  if (gross.lessThanOrEqualTo(maxCharge.amount)) return;
  const [total, limit] = [draft.show(gross), draft.show(maxCharge.amount)];
  draft.refuse(
    reason(
      'CHARGE_ABOVE_LIMIT',
      en`The charges come to ${total}, above the limit of ${limit}.`,
      hr`Naknade iznose ${total}, više od granice od ${limit}.`,
    ),
    'options.maxCharge',
  );
}
