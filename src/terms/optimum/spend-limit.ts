import type { AccountState } from '../../book/account-state';
import { tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import { checkAmount } from '../../book/input-checks';
import type { Line } from '../../book/line-rows';
import { contractOfLine } from '../../book/lines';
import { lineEvent, openLine } from '../../rules/lines/finding';
import { statedOf, tallyOf } from '../../rules/rating/tally';
import type { Amount } from '../../values/input';
import { type Money, sum } from '../../values/money';
import { objection, reason } from '../../values/refusal';
import { en, hr, joinText } from '../../values/text';
import { priceOf } from '../../values/vat';
import { article } from './articles';

export interface SpendLimitRequest {
  readonly lineId: string;
  readonly limit: Amount;
}

/** OPT-9: without VAT. Null once enough invoices are paid, and on a tariff without a limit. */
export function spendLimitOf(state: AccountState, line: Line): Money | null {
  const contractId = contractOfLine(state, line.id);
  const terms = contractId && tariffAt(state, contractId).spendLimit;
  if (!terms || state.book.contracts.require(contractId).paidInvoices >= terms.untilPaidInvoices) return null;
  return line.spendLimit ?? terms.amounts[0] ?? null;
}

/** OPT-9: the bar is automatic, and lifts when the period ends or the operator lifts it. */
export function isBarredByLimit(state: AccountState, line: Line): boolean {
  const limit = spendLimitOf(state, line);
  const contractId = contractOfLine(state, line.id);
  if (!limit || !contractId || line.limitLiftedIn === state.period) return false;
  const items = tallyOf(state, contractId, state.period)?.items ?? [];
  return sum(items.map((item) => priceOf(statedOf(item)).net)).greaterThan(limit);
}

export function decideSpendLimit(draft: Draft, { lineId, limit }: SpendLimitRequest): void {
  const line = openLine(draft, lineId, 'lineId');
  const amount = checkAmount(draft, limit, 'limit');
  if (!line || !amount) return;
  const contractId = contractOfLine(draft, lineId);
  const amounts = contractId && tariffAt(draft, contractId).spendLimit?.amounts;
  if (!amounts)
    return draft.refuse(
      reason(
        'OPTION_NOT_AVAILABLE',
        "The line's tariff has no spending limit.",
        'Tarifa priključka nema limit potrošnje.',
      ),
      'lineId',
    );
  if (!amounts.some((allowed) => allowed.equals(amount))) {
    const choices = joinText(
      amounts.map((allowed) => draft.show(allowed)),
      ', ',
    );
    return draft.refuse(
      objection(
        reason('INVALID_INPUT', en`The limit is one of: ${choices}.`, hr`Limit može biti: ${choices}.`),
        article(9),
      ),
      'limit',
    );
  }
  draft.book.lines.update(lineId, { spendLimit: amount });
  draft.emitEdit(
    'line.spend_limit_set',
    lineEvent(draft, lineId),
    { spendLimit: line.spendLimit ?? amounts[0] },
    { spendLimit: amount },
  );
}
