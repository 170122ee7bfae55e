import { Decimal } from 'decimal.js';
import { verbatim } from '../../src/store/sql';

/** What runs month by month, which a quote leaves to the forecast. */
const MONTHLY = [
  'MONTHLY_FEE',
  'FEE_DISCOUNT',
  'MINIMUM_SPEND_SHORTFALL',
  'EXTRA_MEMBER_FEE',
  'PREPAID_MEMBER_FEE',
  'RADIO_FREQUENCY_FEE',
  'NETWORK_ACCESS_FEE',
  'DEVICE_INSTALMENT',
  'OPTION_FEE',
];
const OPTION_FEES = { 'Dodatni 10 GB': 2, 'Dodatni 4 GB': 4 };

const sum = (amounts) => Decimal.sum(0, ...amounts);
const statedSum = (charges) =>
  sum(charges.map(({ statedWithVat, price }) => (statedWithVat ? price.gross : price.net)));
const runningItems = (accounts) => accounts.flatMap(({ currentBill }) => currentBill.items);

/** BILL-15: beyond monthly amounts, whatever a request adds to the current bills is among its charges. */
export function expectNothingHidden(before, after, charges) {
  for (const kind of new Set(runningItems(after).map((item) => item.kind))) {
    const ofKind = (items) => statedSum(items.filter((item) => item.kind === kind));
    const hidden = ofKind(runningItems(after))
      .minus(ofKind(runningItems(before)))
      .minus(ofKind(charges));
    if (!MONTHLY.includes(kind) && hidden.greaterThan(0)) throw new Error(`The quote hid ${hidden} of ${kind}.`);
  }
}

/** BILL-9b. */
export function expectNoCreditBesideDebt(accounts) {
  for (const { credit, invoices } of accounts) {
    if (credit !== '0.00' && invoices.some(({ amountDue }) => amountDue !== '0.00'))
      throw new Error(`A credit of ${credit} lies beside debt.`);
  }
}

/** BILL-9c: a record costs nothing, on a bill or from a balance, to an account that did not have its number then. */
export function expectRightPayer(world, before, { phoneNumber, startedAt }) {
  const at = Date.parse(startedAt);
  const [from, until] = [
    world.owners.findLastIndex((look) => look.at < at),
    world.owners.findIndex((look) => look.at > at),
  ];
  const owners = world.owners
    .slice(Math.max(0, from), until < 0 ? undefined : until + 1)
    .flatMap(({ numbers }) => numbers.filter((number) => number.phoneNumber === phoneNumber).map(({ id }) => id));
  const moneyOf = ({ currentBill, balanceDue, lines }) =>
    JSON.stringify([currentBill, balanceDue, lines.map((line) => line.prepaidBalance)]);
  world.accounts.forEach((account, index) => {
    if (!owners.includes(account.id) && moneyOf(account) !== moneyOf(before[index]))
      throw new Error(`A record of ${phoneNumber} was billed to an account that did not have the line.`);
  });
}

/** Counts the money that callers brought in, to look for it at the end. */
export class Takings {
  private readonly amounts = [];
  private readonly receipts = new Map();

  add(name, input, { outcome, id }, before) {
    if (!outcome) return;
    if (name === 'recordPayment' || name === 'rechargeLine') this.amounts.push(input.amount.amount);
    if (name === 'receivePayment') this.receipts.set(id, input.amount.amount);
    const isWaiting = name === 'dismissReceipt' || outcome.notes.some(({ code }) => code === 'RECEIPT_UNMATCHED');
    if (this.receipts.has(id) && !isWaiting) this.amounts.push(this.receipts.get(id));
    if (name === 'refundCredit') this.amounts.push(`-${input.amount.amount}`);
    if (name === 'reversePayment') {
      const { settled, credited } = before.flatMap(({ payments }) => payments).find(({ id }) => id === input.paymentId);
      this.amounts.push(sum([settled, credited]).negated());
    }
    for (const { clause, description } of outcome.charges)
      if (clause?.startsWith('DODATNI')) this.amounts.push(-OPTION_FEES[description]);
  }

  /**
   * All that was paid or recharged, and neither reversed nor refunded, has paid for an invoice or for prepaid usage, or is
   * still credit or a balance. Top-ups and overdrafts only move money between an invoice and a balance, and a refund that
   * is claimed back pays for nothing.
   */
  async expectAccountedFor(world, invoices) {
    const { accounts, timski } = world;
    const [{ cost, records }] = await timski.core.database.rows(
      verbatim(
        "SELECT SUM(cost) AS cost, COUNT(*) AS records FROM usage_record WHERE tariff_code IN ('BONOVI', 'HEJ_FULL', 'HEJ_BASIC')",
      ),
    );
    const isTransfer = ({ kind, description }) =>
      /^((MANDATORY|EXTRA)_TOP_UP|RECLAIMED_REFUND)$/.test(kind) || description === 'Usage past the prepaid balance';
    const items = invoices.flatMap((invoice) => invoice.items);
    const open = accounts.flatMap(({ lines }) =>
      lines.filter(({ status, kind }) => status !== 'CLOSED' && kind === 'PREPAID'),
    );
    const found = sum([
      ...items.filter((item) => !isTransfer(item)).map(({ price }) => price.gross),
      ...invoices.flatMap(({ creditNotes }) => creditNotes.map(({ total }) => `-${total.gross}`)),
      ...accounts.map(({ balanceDue }) => Decimal.sub(0, balanceDue)),
      ...open.map(({ prepaidBalance }) => prepaidBalance),
      ...runningItems(accounts)
        .filter(isTransfer)
        .map(({ price }) => `-${price.gross}`),
      Decimal.div(cost ?? 0, 1_000_000),
    ]);
    // A balance has six places, and is shown and handed over in cents.
    const lost = sum(this.amounts).minus(found);
    if (lost.abs().greaterThan(0.005 * records)) throw new Error(`${lost} is nowhere to be found.`);
  }
}
