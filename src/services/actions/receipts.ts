import type { Draft } from '../../book/draft';
import { dismissedReceipt, unmatchedReceipt } from '../../rules/insights/money-wording';
import { decideReversal } from '../../rules/invoicing/reversal';
import { type BankReversal, originalOf } from '../../rules/receipts/bank-reversal';
import {
  decideAssignment,
  decideDismissal,
  judgeReceipt,
  NOT_WAITING,
  type Receipt,
  type ReceiptRequest,
  tidyReceipt,
  WHY_UNMATCHED,
} from '../../rules/receipts/receipt';
import { ownersOf } from '../../store/owners';
import {
  addReceipts,
  changeReceipt,
  isReversalTaken,
  receiptSeenBy,
  receiptsLike,
  receiptWithId,
} from '../../store/receipts';
import type { Sql } from '../../store/sql';
import { notFound } from '../../values/input';
import { type Reason, refusal } from '../../values/refusal';
import { type Action, by, refused } from '../changes/action';
import { matchAll, newAmong, payAll, sift } from '../receipts/taking';
import { onAccount, type OnAccount } from './accounts';
import { recordOfPayment } from './billing';

interface OnOperator {
  readonly operatorCode: string;
}

interface OnReceipt {
  readonly receiptId: string;
}

const NO_SUCH_RECEIPT = refused([refusal(notFound('receipt'), 'receiptId')]);
const onOperator = by('operator', 'operatorCode');
const ofBilling = { needs: 'MANAGE_BILLING', alone: true } as const;

/** BILL-28. An invoice that is out of the caller's reach is, here too, one that does not exist. */
export const receivePayment: Action<OnOperator & ReceiptRequest, string | null> = {
  name: 'receivePayment',
  ...ofBilling,
  async about(input, { core, caller }) {
    const [operator, request, now] = [core.catalog.get(input.operatorCode), tidyReceipt(input), await core.clock.now()];
    if (!operator) return onOperator(input);
    const refusals = judgeReceipt(request, operator.calendar.dayOf(now));
    if (refusals.length > 0) return refused(refusals);
    const [arrival] = await matchAll(core.database, operator, [{ request }]);
    const id = typeof arrival?.match === 'object' ? arrival.match.id : '';
    const isInReach = (await ownersOf(core.database, caller, [id], now)).has(id);
    return isInReach ? [{ thing: 'invoice', id, field: 'reference' }] : onOperator(input);
  },
  async decide(draft, input, { db, caller, subjectId }) {
    const arrivals = (await matchAll(db, draft.operator, [{ request: tidyReceipt(input) }])).map((arrival) =>
      typeof arrival.match === 'object' && arrival.match.id !== subjectId
        ? { ...arrival, match: 'NO_INVOICE' as const }
        : arrival,
    );
    const taken = await sift({ db, operatorCode: input.operatorCode, author: caller }, arrivals);
    draft.passOn(taken.filter((each) => 'code' in each));
    const receipts = await payAll(db, newAmong(taken), () => draft);
    if (!draft.dryRun) await addReceipts(db, receipts);
    for (const { unmatchedReason: why, amount, currency, receivedOn } of receipts) {
      if (!why) continue;
      // Any other reason tells of invoices, which may be anyone's.
      draft.note('RECEIPT_UNMATCHED', WHY_UNMATCHED[caller.listedOnly ? 'NO_INVOICE' : why], null);
      draft.answerWith({ ...draft.outcome, changes: [unmatchedReceipt(amount, currency, receivedOn)] });
    }
    return taken.find((each) => 'receipt' in each)?.receipt.id ?? null;
  },
};

export const assignReceipt: Action<OnAccount & OnReceipt, string> = {
  name: 'assignReceipt',
  ...ofBilling,
  about: async (input, { core, caller }) =>
    (await receiptSeenBy(core.database, caller, input.receiptId)) ? onAccount(input) : NO_SUCH_RECEIPT,
  async decide(draft, { receiptId }, { db }) {
    const receipt = await receiptWithId(db, receiptId);
    if (receipt.operatorCode !== draft.operator.code) draft.refuse(notFound('account'), 'accountId');
    await keep(db, draft, receipt, decideAssignment(draft, receipt));
    return receiptId;
  },
};

export const dismissReceipt: Action<OnReceipt, string> = {
  name: 'dismissReceipt',
  ...ofBilling,
  async about({ receiptId }, { core, caller }) {
    const receipt = await receiptSeenBy(core.database, caller, receiptId);
    return receipt ? onOperator(receipt) : NO_SUCH_RECEIPT;
  },
  async decide(draft, { receiptId }, { db }) {
    const receipt = await receiptWithId(db, receiptId);
    await keep(db, draft, receipt, decideDismissal(draft, receipt));
    const { amount, currency, receivedOn } = receipt;
    draft.answerWith({ ...draft.outcome, changes: [dismissedReceipt(amount, currency, receivedOn)] });
    return receiptId;
  },
};

/** Stores what was decided, or refuses where another request changed the receipt first. */
async function keep(db: Sql, draft: Draft, before: Receipt, after: Receipt | null): Promise<void> {
  if (!after || draft.dryRun || (await changeReceipt(db, before, after))) return;
  const { status } = await receiptWithId(db, before.id);
  draft.refuse(NOT_WAITING[status === 'UNMATCHED' ? 'MATCHED' : status], 'receiptId');
}

/** `MOVED` where the receipt was assigned or reversed before its account could be locked, and it has to be asked again. */
export const takeBankReversal: Action<OnOperator & BankReversal, 'REVERSED' | 'DUPLICATE' | 'MOVED'> = {
  name: 'takeBankReversal',
  ...ofBilling,
  async about(input, { core }) {
    const original = await findOriginal(core.database, input);
    return original && 'id' in original && original.accountId
      ? onAccount({ accountId: original.accountId })
      : onOperator(input);
  },
  async decide(draft, input, { db }) {
    const original = await findOriginal(db, input);
    if (original && 'code' in original) draft.refuse(original);
    if (!original || 'code' in original) return 'DUPLICATE';
    const reversed: Receipt = { ...original, status: 'REVERSED', reversalId: input.externalId };
    if (!isOnAccountOf(draft, original) || !(draft.dryRun || (await changeReceipt(db, original, reversed))))
      return 'MOVED';
    if (original.status === 'REVERSED') return 'DUPLICATE';
    // The entry's reason is stored as it is, and this word serves both languages.
    const reason = `Storno ${input.externalId}`;
    if (original.paymentId) decideReversal(draft, { reason }, await recordOfPayment(db, original.paymentId));
    return 'REVERSED';
  },
};

/** Null where this reversal has been taken. That is asked last, as another replica may take it between the two reads. */
async function findOriginal(db: Sql, reversal: OnOperator & BankReversal): Promise<Receipt | Reason | null> {
  const original = originalOf(reversal, await receiptsLike(db, reversal.operatorCode, reversal));
  return (await isReversalTaken(db, reversal.operatorCode, reversal.externalId)) ? null : original;
}

function isOnAccountOf(draft: Draft, { accountId }: Receipt): boolean {
  return accountId === (draft.hasAccount ? draft.accountId : null);
}
