import type { BankReversal } from '../../rules/receipts/bank-reversal';
import type { ReceiptRequest } from '../../rules/receipts/receipt';
import { type Amount, LONGEST_NAME } from '../../values/input';
import { CURRENCIES, money, sum } from '../../values/money';
import { amountText, en, hr } from '../../values/text';
import { cellProblem, Problem } from '../table/problem';
import { dayCell } from '../table/time-cells';

/** Where an entry (`Ntry`) has each field. Version 07 moved the status, and a party's name, a level down. */
export const ENTRY_FIELDS = {
  amount: ['Amt'],
  direction: ['CdtDbtInd'],
  reversal: ['RvslInd'],
  status: ['Sts', 'Sts/Cd', 'Sts/Prtry'],
  bookedOn: ['BookgDt/Dt', 'BookgDt/DtTm'],
  valueOn: ['ValDt/Dt', 'ValDt/DtTm'],
  id: ['AcctSvcrRef'],
  batchSize: ['NtryDtls/Btch/NbOfTxs'],
};

/** The same for each of its transfers (`TxDtls`), which have had an amount of their own since version 03. */
export const TRANSFER_FIELDS = {
  amount: ['Amt'],
  bookedAmount: ['AmtDtls/TxAmt/Amt'],
  orderedAmount: ['AmtDtls/InstdAmt/Amt'],
  direction: ['CdtDbtInd'],
  id: ['Refs/AcctSvcrRef'],
  payer: ['RltdPties/Dbtr/Nm', 'RltdPties/Dbtr/Pty/Nm'],
  reference: ['RmtInf/Strd/CdtrRefInf/Ref'],
  description: ['RmtInf/Ustrd', 'RmtInf/Strd/AddtlRmtInf'],
};

export type Fields<Name extends string> = Partial<Record<Name, string>>;
type Transfer = Fields<keyof typeof TRANSFER_FIELDS>;

export interface WrittenEntry {
  readonly row: number;
  readonly iban: string;
  readonly fields: Fields<keyof typeof ENTRY_FIELDS>;
  readonly transfers: Transfer[];
}

export type Movement = ReceiptRequest | BankReversal | 'SKIPPED' | Problem;

interface Part {
  readonly transfer: Transfer;
  readonly amount: Amount;
  readonly isCredit: boolean;
}

const AMOUNT = /^([A-Z]{3}) \+?(\d{1,18}\.?\d{0,18}|\.\d{1,18})$/;
const NO_REFERENCE = /^(HR ?99)?$/i;
const ANSWERS = new Map(Object.entries({ true: true, 1: true, false: false, 0: false }));

/** What an entry means to us: booked money in, or the reversal of some. A batch has a movement for each transfer. */
export function* movementsOf(entry: WrittenEntry, id: string): Generator<Movement, void, undefined> {
  const { fields, iban } = entry;
  const { status = '', direction = '', reversal = 'false' } = fields;
  const isReversal = ANSWERS.get(reversal);
  if (status === '') return yield unknown(status, 'BOOK, PDNG, INFO', 'Sts');
  if (status !== 'BOOK') return yield 'SKIPPED';
  if (direction !== 'CRDT' && direction !== 'DBIT') return yield unknown(direction, 'CRDT, DBIT', 'CdtDbtInd');
  if (isReversal === undefined) return yield unknown(reversal, 'true, false', 'RvslInd');
  // A reversal is booked the other way round, so a credit that is one undoes a payment of the operator's own.
  const concernsUs = (isCredit: boolean): boolean => isCredit !== isReversal;
  const directions = [direction, ...entry.transfers.flatMap((transfer) => transfer.direction ?? [])];
  if (!directions.some((each) => concernsUs(each === 'CRDT'))) return yield 'SKIPPED';

  const receivedOn = dayCell((fields.bookedOn ?? fields.valueOn ?? '').slice(0, 10));
  if (receivedOn instanceof Problem) return yield receivedOn.in('BookgDt');
  const parts = partsOf(entry, direction === 'CRDT');
  if (parts instanceof Problem) return yield parts;
  for (const [index, { transfer, amount, isCredit }] of parts.entries()) {
    if (!concernsUs(isCredit) || amount.amount.isZero()) {
      yield 'SKIPPED';
      continue;
    }
    const externalId = `${iban}/${id}${parts.length > 1 ? `#${index + 1}` : ''}`;
    const transferId = transfer.id ? fitted(`${iban}/${transfer.id}`) : null;
    const receipt = { externalId, transferId, amount, receivedOn, ...wordsOf(transfer) };
    // A place in a batch says nothing of which transfer is taken back.
    const cites = [parts.length > 1 ? null : externalId, transferId].filter((each) => each !== null);
    yield isReversal ? { ...receipt, cites } : receipt;
  }
}

/** A lone transfer has the entry's amount, which is what was booked. Those of a batch must add up to it. */
function partsOf({ fields, transfers }: WrittenEntry, isCredit: boolean): Part[] | Problem {
  const total = amountIn(fields.amount ?? '');
  if (total instanceof Problem) return total;
  const [first = {}, second] = transfers;
  if (!second && !(transfers.length === 1 && (fields.batchSize ?? '1') !== '1'))
    return [{ transfer: first, amount: total, isCredit }];

  const parts: Part[] = [];
  for (const transfer of transfers) {
    const written = [transfer.amount, transfer.bookedAmount, transfer.orderedAmount];
    const amount = amountIn(written.find((each) => each?.startsWith(total.currency)) ?? '');
    if (amount instanceof Problem) return amount.in('TxDtls/Amt');
    parts.push({ transfer, amount, isCredit: transfer.direction ? transfer.direction === 'CRDT' : isCredit });
  }
  const added = sum(parts.map((part) => part.amount.amount.times(part.isCredit === isCredit ? 1 : -1)));
  if (added.equals(total.amount)) return parts;
  const [whole, found] = [amountText(total.amount, total.currency), amountText(added, total.currency)];
  return new Problem(
    en`The entry is of ${whole}, and its transfers add up to ${found}. Send them in a CSV.`,
    hr`Stavka iznosi ${whole}, a zbroj njezinih transakcija ${found}. Pošaljite ih u CSV-u.`,
    'Amt',
  );
}

function amountIn(written: string): Amount | Problem {
  const [, code, figure] = AMOUNT.exec(written) ?? [];
  const currency = CURRENCIES.find((each) => each === code);
  if (currency && figure) return { amount: money(figure), currency };
  const list = CURRENCIES.join(', ');
  return cellProblem(written, `is not an amount in one of ${list}.`, `nije iznos u jednoj od valuta ${list}.`).in(
    'Amt',
  );
}

/** The model HR99 says that there is no reference, and then the description may name the invoice. */
function wordsOf({ reference = '', description, payer }: Transfer): Pick<ReceiptRequest, 'reference' | 'payerName'> {
  const given = NO_REFERENCE.test(reference) ? description : reference;
  return { reference: given ? fitted(given) : null, payerName: payer ? fitted(payer) : null };
}

/** The ellipsis keeps a number that was cut from passing for a shorter one. */
function fitted(written: string): string {
  return written.length > LONGEST_NAME ? `${written.slice(0, LONGEST_NAME - 1).toWellFormed()}…` : written;
}

function unknown(written: string, list: string, element: string): Problem {
  return cellProblem(written, `is not one of ${list}.`, `nije nijedno od: ${list}.`).in(element);
}
