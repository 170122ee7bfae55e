import { type Amount, judgeAmount, judgeName } from '../values/input';
import type { Money } from '../values/money';
import type { Draft } from './draft';

export function checkName(draft: Draft, name: string, field: string): string {
  draft.refuseAll([judgeName(name)], field);
  return name.trim();
}

/** Blank text is no text. */
export function checkOptionalName(draft: Draft, name: string | null | undefined, field: string): string | null {
  return name?.trim() ? checkName(draft, name, field) : null;
}

/** Null where it was refused. */
export function checkAmount(draft: Draft, amount: Amount, field: string): Money | null {
  const why = judgeAmount(amount, draft.account.currency);
  draft.refuseAll([why], field);
  return why ? null : amount.amount;
}
