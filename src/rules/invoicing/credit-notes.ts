import type { Draft } from '../../book/draft';
import { checkAmount, checkName } from '../../book/input-checks';
import { idOfItem } from '../../book/ledger-ids';
import type { CreditedItem, CreditNote, Invoice, InvoiceItem } from '../../book/ledger-rows';
import { type Amount, notFound } from '../../values/input';
import { atLeastZero, lesser, type Money, sum } from '../../values/money';
import { type Reason, reason } from '../../values/refusal';
import { en, hr, numberText } from '../../values/text';
import { type Price, priceOf, totalOf, type VatLine } from '../../values/vat';
import { parties } from './issuing';
import { type Payable, receive } from './payments';

/** Each item's VAT may be a cent off its rate, and EN 16931 lets a document's be off by less than one whole unit. */
export const MOST_CREDITED_ITEMS = 100;

export interface CreditedItemRequest {
  readonly chargeId: string;
  /** With VAT. All that is left of the item, unless given. */
  readonly amount?: Amount | null;
}

export interface CreditNoteRequest {
  /** With VAT. All that has not been credited yet, unless given. */
  readonly amount?: Amount | null;
  readonly items?: readonly CreditedItemRequest[] | null;
  readonly reason: string;
}

/** An invoice with what has been credited of it so far. */
export interface Creditable {
  readonly invoice: Invoice & Payable;
  readonly notes: readonly CreditNote[];
  /** At least those that the request names. */
  readonly items: readonly InvoiceItem[];
  readonly creditedItems: readonly CreditedItem[];
}

/** What a note takes back at a rate, and of which item if of one. */
type Part = VatLine & { readonly position?: number };

const AMOUNT_AND_ITEMS = invalid('Give `amount` or `items`, not both.', 'Navedite `amount` ili `items`, a ne oboje.');
const NAMED_TWICE = invalid('This item is named twice.', 'Ova je stavka navedena dvaput.');

/** BILL-6: an issued invoice never changes; a credit note corrects it. Returns the note's id. */
export function decideCreditNote(draft: Draft, request: CreditNoteRequest, creditable: Creditable): string | null {
  const { invoice } = creditable;
  const why = checkName(draft, request.reason, 'reason');
  if (request.items && request.amount) draft.refuse(AMOUNT_AND_ITEMS, 'amount');
  const parts = request.items
    ? partsOfItems(draft, request.items, creditable)
    : partsOfAmount(draft, request.amount, creditable);
  if (draft.refused) return null;

  const id = draft.newId('credit');
  const vatLines = invoice.vatLines
    .map(({ vatRate }) => ({ vatRate, ...totalAt(vatRate, parts) }))
    .filter(({ gross }) => !gross.isZero());
  const total = totalOf(vatLines);
  const { journal, today: issuedOn } = draft;
  // BILL-31: of an erased account, only its invoices still name the buyer.
  const named = draft.account.erasedAt === null ? parties(draft) : { ...parties(draft), buyer: invoice.buyer };
  journal.creditNotes.push({ id, ...named, ...total, vatLines, invoiceId: invoice.id, issuedOn, reason: why });
  for (const { position, net, vat, gross } of parts)
    if (position) journal.creditedItems.push({ creditNoteId: id, invoiceId: invoice.id, position, net, vat, gross });
  receive(draft, invoice, { kind: 'CREDIT_NOTE', amount: total.gross, reference: why, creditNoteId: id });
  return id;
}

/** The highest rate is credited first. */
function partsOfAmount(draft: Draft, asked: Amount | null | undefined, creditable: Creditable): Part[] {
  const { invoice, notes } = creditable;
  const amount = asked ? checkAmount(draft, asked, 'amount') : leftOfInvoice(creditable);
  if (!amount || !fitsInvoice(draft, amount, creditable, 'amount')) return [];
  const earlier = notes.flatMap(({ vatLines }) => vatLines);
  let rest = amount;
  return invoice.vatLines.flatMap((line) => {
    const credited = totalAt(line.vatRate, earlier);
    const taken = lesser(rest, line.gross.minus(credited.gross));
    if (taken.lessThanOrEqualTo(0)) return [];
    rest = rest.minus(taken);
    return partOf(line, credited, taken);
  });
}

/** BILL-26: each item gives back its own VAT, and no more than is left of it, of its rate or of the invoice. */
function partsOfItems(draft: Draft, requests: readonly CreditedItemRequest[], creditable: Creditable): Part[] {
  const count = requests.length;
  if (count === 0 || count > MOST_CREDITED_ITEMS) {
    const why = invalid(
      `A credit note has from 1 to ${MOST_CREDITED_ITEMS} items, and this has ${count}.`,
      `Odobrenje ima od 1 do ${MOST_CREDITED_ITEMS} stavaka, a ovo ih ima ${count}.`,
    );
    draft.refuse(why, 'items');
    return [];
  }
  const own = requests.flatMap((request, index) => {
    if (requests.findIndex(({ chargeId }) => chargeId === request.chargeId) === index)
      return partOfItem(draft, request, creditable, `items.${index}`) ?? [];
    draft.refuse(NAMED_TWICE, `items.${index}.chargeId`);
    return [];
  });
  if (draft.refused || !fitsInvoice(draft, totalOf(own).gross, creditable, 'items')) return [];
  const earlier = creditable.notes.flatMap(({ vatLines }) => vatLines);
  return creditable.invoice.vatLines.flatMap((line) => {
    const atRate = own.filter(({ vatRate }) => vatRate.equals(line.vatRate));
    return withinRate(draft, atRate, line, totalAt(line.vatRate, earlier));
  });
}

function partOfItem(draft: Draft, request: CreditedItemRequest, creditable: Creditable, field: string): Part | null {
  const item = creditable.items.find((each) => idOfItem(each) === request.chargeId);
  if (!item) {
    draft.refuse(notFound('item'), `${field}.chargeId`);
    return null;
  }
  const credited = totalOf(creditable.creditedItems.filter(({ position }) => position === item.position));
  const left = atLeastZero(item.gross.minus(credited.gross));
  const amount = request.amount ? checkAmount(draft, request.amount, `${field}.amount`) : left;
  if (!amount) return null;
  if (!left.isZero() && !amount.greaterThan(left))
    return { ...partOf(item, credited, amount), position: item.position };
  const [name, shown] = [item.description, draft.show(left)];
  draft.refuse(
    invalid(
      en`Item ${item.position} (${name}) has ${shown} left to credit.`,
      hr`Od stavke ${item.position} (${name}) za odobrenje je preostalo ${shown}.`,
    ),
    `${field}.${request.amount ? 'amount' : 'chargeId'}`,
  );
  return null;
}

/** A discount, or a note on an amount, can leave less at a rate than its items show. No more VAT goes back than was billed. */
function withinRate(draft: Draft, parts: readonly Part[], line: VatLine, credited: Price): Part[] {
  const left = line.gross.minus(credited.gross);
  if (parts.length > 0 && totalOf(parts).gross.greaterThan(left)) {
    const [rate, shown] = [numberText(line.vatRate), draft.show(atLeastZero(left))];
    const why = invalid(
      en`At ${rate}% VAT the invoice has ${shown} left to credit, after its discounts and earlier credit notes.`,
      hr`Po stopi PDV-a od ${rate} % na računu je za odobrenje preostalo ${shown}, nakon popusta i ranijih odobrenja.`,
    );
    draft.refuse(why, 'items');
  }
  let soFar = credited;
  return parts.map((part) => {
    const price = within(part, line, soFar);
    soFar = totalOf([soFar, price]);
    return { ...part, ...price };
  });
}

function fitsInvoice(draft: Draft, amount: Money, creditable: Creditable, field: string): boolean {
  const left = leftOfInvoice(creditable);
  if (!left.isZero() && !amount.greaterThan(left)) return true;
  const shown = draft.show(left);
  draft.refuse(
    invalid(en`The invoice has ${shown} left to credit.`, hr`Na računu je za odobrenje preostalo ${shown}.`),
    field,
  );
  return false;
}

function leftOfInvoice({ invoice, notes }: Creditable): Money {
  return atLeastZero(invoice.gross.minus(sum(notes.map(({ gross }) => gross))));
}

/** VAT is rounded on all that has been credited so far, so that many small notes do not drift. */
function partOf(whole: VatLine, credited: Price, gross: Money): VatLine {
  const { vatRate } = whole;
  const soFar = priceOf({ amount: credited.gross.plus(gross), vatRate, includesVat: true });
  const vat = lesser(atLeastZero(soFar.vat.minus(credited.vat)), gross);
  return { vatRate, ...within({ vat, gross }, whole, credited) };
}

/** Moves odd cents so that neither the VAT nor the net passes what is left. The last part thus takes exactly the rest. */
function within({ vat: wanted, gross }: Pick<Price, 'vat' | 'gross'>, whole: Price, credited: Price): Price {
  const net = lesser(gross.minus(lesser(wanted, whole.vat.minus(credited.vat))), whole.net.minus(credited.net));
  return { net, vat: gross.minus(net), gross };
}

function totalAt(vatRate: Money, lines: readonly VatLine[]): Price {
  return totalOf(lines.filter((line) => line.vatRate.equals(vatRate)));
}

function invalid(english: string, croatian: string): Reason {
  return reason('INVALID_INPUT', english, croatian);
}
