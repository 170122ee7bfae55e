import type { BillingDocument, Invoice, Numbering } from '../../../book/ledger-rows';
import type { Money } from '../../../values/money';
import { paymentReferenceOf } from '../../../values/payment-reference';
import { batchesOf, streamOf } from '../../stream';
import type { DocumentFile, Presentation, WholeCreditNote, WholeInvoice } from '../document';
import { noVatGroundOf } from '../item-particulars';
import { WORDS } from '../words';
import { creditNoteLineOf, itemLineOf, periodOf } from './lines';
import { partiesOf } from './parties';
import { judgeDocument, type Profile, profileOf } from './profile';
import { croatianExtensionOf, totalsOf } from './taxes';
import { type Element, unlessBlank, xmlOf } from './xml';

const SCHEMAS = 'urn:oasis:names:specification:ubl:schema:xsd';
/** The business processes of EN 16931: periodic invoicing under a contract, and crediting. */
const PROCESSES = { Invoice: 'P2', CreditNote: 'P9' };
const COMMERCIAL_INVOICE = '380';
const CREDIT_NOTE = '381';
const CREDIT_TRANSFER = '30';

type Root = keyof typeof PROCESSES;

/** UBL 2.1 under EN 16931, and under HR CIUS 2025 where that applies. `prepaid` is what credit settled as it was issued. */
export function invoiceUbl(
  { invoice, items }: Omit<WholeInvoice, 'recap'>,
  presentation: Presentation,
  prepaid?: Money,
): DocumentFile {
  const profile = profileOf(invoice, presentation, noVatGroundOf(items, invoice.seller));
  const refusal = judgeDocument(invoice, profile);
  if (refusal) return { refusal };
  const head: Element = {
    ...openingOf('Invoice', invoice, profile),
    'cbc:DueDate': invoice.dueOn,
    'cbc:InvoiceTypeCode': COMMERCIAL_INVOICE,
    'cbc:DocumentCurrencyCode': invoice.currency,
    'cac:InvoicePeriod': periodOf(invoice.period),
    ...partiesOf(invoice, profile),
    'cac:PaymentMeans': paymentMeansOf(invoice, profile),
    ...totalsOf(invoice, profile, prepaid),
  };
  return {
    content: streamOf(
      parts('Invoice', head, items, (item) => itemLineOf(item, 'Invoiced', invoice.seller, profile, presentation)),
    ),
  };
}

export function creditNoteUbl(
  { creditNote, invoice, items = [], noVatGround }: WholeCreditNote,
  presentation: Presentation,
): DocumentFile {
  const profile = profileOf(creditNote, presentation, noVatGround);
  const refusal = judgeDocument(creditNote, profile);
  if (refusal) return { refusal };
  const head: Element = {
    ...openingOf('CreditNote', creditNote, profile),
    'cbc:CreditNoteTypeCode': CREDIT_NOTE,
    'cbc:Note': unlessBlank(creditNote.reason),
    'cbc:DocumentCurrencyCode': creditNote.currency,
    'cac:InvoicePeriod': periodOf(invoice.period),
    'cac:BillingReference': {
      'cac:InvoiceDocumentReference': { 'cbc:ID': invoice.number, 'cbc:IssueDate': invoice.issuedOn },
    },
    ...partiesOf(creditNote, profile),
    ...totalsOf(creditNote, profile),
  };
  const name = `${WORDS.corrects[profile.language]} ${invoice.number}`;
  const lines =
    items.length > 0
      ? items.map((item) => itemLineOf(item, 'Credited', invoice.seller, profile, presentation))
      : creditNote.vatLines.map((line, index) => creditNoteLineOf(line, index + 1, name, profile));
  return { content: streamOf(parts('CreditNote', head, lines, (line) => line)) };
}

function openingOf(root: Root, document: BillingDocument & Numbering, profile: Profile): Element {
  return {
    '@xmlns': `${SCHEMAS}:${root}-2`,
    '@xmlns:cac': `${SCHEMAS}:CommonAggregateComponents-2`,
    '@xmlns:cbc': `${SCHEMAS}:CommonBasicComponents-2`,
    '@xmlns:ext': `${SCHEMAS}:CommonExtensionComponents-2`,
    'ext:UBLExtensions': croatianExtensionOf(document, profile),
    'cbc:CustomizationID': profile.specification,
    'cbc:ProfileID': profile.croatian ? PROCESSES[root] : undefined,
    'cbc:ID': document.number,
    'cbc:IssueDate': document.issuedOn,
    // HR-BR-2 wants a time. A document is dated by its day, and a period closes as that day begins (BILL-1).
    'cbc:IssueTime': profile.croatian ? '00:00:00' : undefined,
  };
}

function paymentMeansOf(invoice: Invoice, { country }: Profile): Element {
  return {
    'cbc:PaymentMeansCode': CREDIT_TRANSFER,
    'cbc:PaymentID': paymentReferenceOf(invoice, country),
    'cac:PayeeFinancialAccount': { 'cbc:ID': invoice.seller.iban.replace(/\s/g, '') },
  };
}

/** The lines come last in the schema, so the root is left open and they follow a batch at a time. */
function* parts<Row>(
  root: Root,
  head: Element,
  rows: readonly Row[],
  lineOf: (row: Row) => Element,
): Generator<string> {
  const closingTag = `</${root}>\n`;
  yield `<?xml version="1.0" encoding="UTF-8"?>\n${xmlOf({ [root]: head }).slice(0, -closingTag.length)}`;
  for (const batch of batchesOf(rows)) yield xmlOf({ [`cac:${root}Line`]: batch.map(lineOf) });
  yield closingTag;
}
