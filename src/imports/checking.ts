import { Draft } from '../book/draft';
import { fittingTariff, judgeAccountKind, type ContractKind } from '../rules/contracts/taking';
import { notYetSold } from '../rules/contracts/wording';
import { type Amount, judgeAmount } from '../values/input';
import { type Money, ZERO } from '../values/money';
import type { Tariff } from '../book/price-list';
import * as say from './wording';

/** Unlike a sale, an import takes a tariff that is no longer on sale (PZT-2, OPT-1). */
export function heldTariff(draft: Draft, code: string, taker: ContractKind, field: string): Tariff | null {
  const tariff = fittingTariff(draft, code, field, taker);
  if (!tariff) return null;
  draft.refuseAll([draft.today < tariff.soldFrom ? notYetSold(tariff) : null, judgeAccountKind(draft, tariff)], field);
  return tariff;
}

export function isWithin(draft: Draft, count: number, least: number, most: number, field: string): boolean {
  if (least <= count && count <= most) return true;
  draft.refuse(say.outOfRange(count, least, most), field);
  return false;
}

/** Zero where it is left out or refused. */
export function amountOrZero(draft: Draft, amount: Amount | null | undefined, field: string): Money {
  const why = amount && judgeAmount(amount, draft.account.currency, 'ZERO');
  draft.refuseAll([why], field);
  return amount && !why ? amount.amount : ZERO;
}

/** Applies the rule of another request, with its refusals tied to a field of this one. */
export function decideAs(draft: Draft, field: string, decide: (draft: Draft) => void): void {
  const trial = Draft.quoteOn(draft);
  decide(trial);
  if (trial.refused) draft.refuseAll(trial.refusals, field);
  else decide(draft);
}
