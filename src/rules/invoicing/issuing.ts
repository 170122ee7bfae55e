import type { AccountState } from '../../book/account-state';
import type { Draft } from '../../book/draft';
import type { BillingDocument, InvoiceItem, UnnumberedInvoice } from '../../book/ledger-rows';
import { addDays, addPeriods, firstDayOf } from '../../values/calendar';
import { atLeastZero, lesser, ZERO } from '../../values/money';
import { summingVat } from '../../values/vat';
import { runThrough, type Work } from '../../values/work';
import { type Bill, billsOf } from './bills';
import { invoiceEvent, markPaid, payableOf } from './payments';

/** BILL-1, 6: invoices the open period, as of the first instant after it. */
export function* closePeriod(draft: Draft): Work {
  const period = draft.account.openPeriod;
  for (const bill of yield* billsOf(draft, period)) yield* issue(draft, bill);
  for (const charge of draft.book.charges.all()) {
    if (charge.accountId === draft.accountId && charge.period <= period) draft.book.charges.remove(charge.id);
    yield;
  }
  for (const tally of draft.book.tallies.all()) {
    if (tally.accountId === draft.accountId && tally.billedItems)
      draft.book.tallies.update(tally.id, { billedItems: null });
    yield;
  }
  draft.updateAccount({ openPeriod: addPeriods(period, 1) });
}

/** What an invoice or a credit note says of the two parties. */
export function parties({
  account,
  operator,
}: AccountState): Pick<BillingDocument, 'accountId' | 'operatorCode' | 'currency' | 'seller' | 'buyer'> {
  const { id, currency, name, address, taxId, vatNumber } = account;
  return {
    accountId: id,
    operatorCode: operator.code,
    currency,
    seller: operator.seller,
    buyer: { name, address, taxId, vatNumber },
  };
}

function* issue(draft: Draft, { subjectId, consolidated, teams, items, recap, total }: Bill): Work {
  const { openPeriod: period, credit, debt } = draft.account;
  const issuedOn = firstDayOf(addPeriods(period, 1));
  const { paymentDays, paymentModel = null } = draft.pricesOn(issuedOn);
  // BILL-9: credit settles the invoice, and an invoice below zero adds to the credit.
  const fromCredit = lesser(credit, total.gross);
  const invoice: UnnumberedInvoice = {
    id: draft.newId('invoice'),
    ...parties(draft),
    ...total,
    subjectId,
    period,
    consolidated,
    teams,
    issuedOn,
    dueOn: addDays(issuedOn, paymentDays),
    paymentModel,
    vatLines: yield* summingVat(items),
    itemCount: items.length,
    recapCount: recap.length,
    amountDue: total.gross.minus(fromCredit),
  };
  const { journal } = draft;
  const invoiceId = invoice.id;
  const costCentres = new Map(recap.map((row) => [row.lineId, row.costCentre]));
  journal.invoices.push(invoice);
  yield* runThrough(items, (item, index) =>
    journal.invoiceItems.push(invoiceItemOf(item, invoiceId, index + 1, costCentres.get(item.lineId) ?? null)),
  );
  yield* runThrough(recap, (row, index) => journal.recapRows.push({ invoiceId, position: index + 1, ...row }));
  if (!fromCredit.isZero()) {
    const kind = fromCredit.isNegative() ? 'NEGATIVE_INVOICE' : 'CREDIT_APPLIED';
    draft.enterPayment({ invoiceId, kind, settled: atLeastZero(fromCredit), credited: ZERO.minus(fromCredit) });
  }

  draft.updateAccount({ hasBeenInvoiced: true, credit: credit.minus(fromCredit), debt: debt.plus(invoice.amountDue) });
  draft.emit('invoice.issued', invoiceEvent(draft, invoice, total.gross));
  if (invoice.amountDue.isZero()) markPaid(draft, payableOf(invoice, items));
}

/** Field by field, which on Node 20 is several times as fast as a spread. */
function invoiceItemOf(
  item: Bill['items'][number],
  invoiceId: string,
  position: number,
  costCentre: string | null,
): InvoiceItem {
  return {
    invoiceId,
    position,
    kind: item.kind,
    description: item.description,
    amount: item.amount,
    vatRate: item.vatRate,
    includesVat: item.includesVat,
    clause: item.clause,
    explanation: item.explanation,
    contractId: item.contractId,
    lineId: item.lineId,
    phoneNumber: item.phoneNumber,
    period: item.period,
    net: item.price.net,
    vat: item.price.vat,
    gross: item.price.gross,
    usageClass: item.usageClass ?? null,
    costCentre,
    chargeId: item.chargeId ?? null,
  };
}
