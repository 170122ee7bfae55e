import type { Draft } from '../../book/draft';
import type { Operator } from '../../book/operator';
import { keysIn, type Match, matchAmong } from '../../rules/receipts/matching';
import { judgeRepeat, payInvoice, type Receipt, type ReceiptRequest, requestOf } from '../../rules/receipts/receipt';
import { newId } from '../../store/ids';
import { payableInvoices } from '../../store/invoices';
import { invoicesWithKeys, receiptsWithIds } from '../../store/receipts';
import type { Sql } from '../../store/sql';
import type { Actor } from '../../values/access';
import { groupBy } from '../../values/grouping';
import type { Refusal } from '../../values/refusal';

/** A receipt with the invoice that it names, or with why it names none. */
export interface Arrival {
  readonly request: ReceiptRequest;
  readonly match: Match;
}

export type Taken = { readonly receipt: Receipt; readonly isNew: boolean } | Refusal;

export interface Taking {
  readonly db: Sql;
  readonly operatorCode: string;
  readonly author: Actor;
}

/** Each entry with its match, by two statements however many they are. */
export async function matchAll<Entry extends { readonly request: ReceiptRequest }>(
  db: Sql,
  { code, seller }: Operator,
  entries: readonly Entry[],
): Promise<(Entry & Arrival)[]> {
  const keyed = entries.map((entry) => ({ entry, ...keysIn(entry.request.reference ?? '', seller) }));
  const found = await invoicesWithKeys(db, code, {
    serials: [...new Set(keyed.flatMap(({ serials }) => serials))],
    numbers: [...new Set(keyed.flatMap(({ numbers }) => numbers))],
  });
  const [bySerial, byNumber] = [groupBy(found, ({ serial }) => serial), groupBy(found, ({ number }) => number)];
  return keyed.map(({ entry, serials, numbers }) => {
    const own = [...serials.map((serial) => bySerial.get(serial)), ...numbers.map((number) => byNumber.get(number))];
    return {
      ...entry,
      match: matchAmong(
        own.flatMap((invoices) => invoices ?? []),
        entry.request,
      ),
    };
  });
}

/** BILL-28: tells what is new from what came before, and makes the receipts of the new. It only reads. */
export async function sift({ db, operatorCode, author }: Taking, arrivals: readonly Arrival[]): Promise<Taken[]> {
  const externalIds = arrivals.map(({ request }) => request.externalId);
  const known = new Map((await receiptsWithIds(db, operatorCode, externalIds)).map((each) => [each.externalId, each]));
  return arrivals.map(({ request, match }) => {
    const { externalId, amount, receivedOn, reference = null, payerName = null, transferId = null } = request;
    const first = known.get(externalId);
    if (first) return judgeRepeat(requestOf(first), request) ?? { receipt: first, isNew: false };
    const isMatched = typeof match !== 'string';
    const receipt: Receipt = {
      id: newId('receipt'),
      operatorCode,
      externalId,
      amount: amount.amount,
      currency: amount.currency,
      receivedOn,
      reference,
      payerName,
      transferId,
      authorId: author.id,
      authorName: author.name,
      status: isMatched ? 'MATCHED' : 'UNMATCHED',
      unmatchedReason: isMatched ? null : match,
      accountId: isMatched ? match.accountId : null,
      invoiceId: isMatched ? match.id : null,
      paymentId: null,
      reversalId: null,
    };
    known.set(externalId, receipt);
    return { receipt, isNew: true };
  });
}

export function newAmong(taken: readonly Taken[]): Receipt[] {
  return taken.flatMap((each) => ('receipt' in each && each.isNew ? each.receipt : []));
}

/** Pays the invoices of new receipts, on the drafts of their locked accounts. Answers with the receipts to store. */
export async function payAll(
  db: Sql,
  receipts: readonly Receipt[],
  draftOf: (accountId: string) => Draft,
): Promise<Receipt[]> {
  const invoiceIds = [...new Set(receipts.flatMap(({ invoiceId }) => invoiceId ?? []))];
  const invoices = new Map((await payableInvoices(db, invoiceIds)).map((invoice) => [invoice.id, invoice]));
  return receipts.map((receipt) => {
    const invoice = invoices.get(receipt.invoiceId ?? '');
    return invoice ? payInvoice(draftOf(invoice.accountId), receipt, invoice) : receipt;
  });
}
