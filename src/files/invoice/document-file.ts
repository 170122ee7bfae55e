import type { BillingDocument, CreditNote, Invoice } from '../../book/ledger-rows';
import { operatorOf } from '../../book/operator';
import { titleOf } from '../../catalog/terms';
import type { Core } from '../../services/core';
import { type IssuedDocument, itemsOf, recapOf } from '../../services/documents/documents';
import { itemsOfCreditNote, settledAtIssue } from '../../store/invoices';
import type { Reason } from '../../values/refusal';
import type { Language } from '../../values/text';
import type { DocumentFormat } from '../shelves';
import { creditNoteCsv, invoiceCsv } from './csv';
import type { DocumentFile, Presentation, WholeCreditNote } from './document';
import { noVatGroundOf } from './item-particulars';
import { creditNotePdf, invoicePdf } from './pdf/pdf';
import { judgeDocument, profileOf } from './ubl/profile';
import { creditNoteUbl, invoiceUbl } from './ubl/ubl';

/** Why a document cannot be had as an e-invoice, if it cannot. */
export function judgeEInvoice(core: Core, document: BillingDocument): Reason | null {
  return judgeDocument(document, profileOf(document, presentationOf(core, document, 'en')));
}

export async function documentFile(
  core: Core,
  { invoice, creditNote }: IssuedDocument,
  format: DocumentFormat,
  language: Language,
): Promise<DocumentFile> {
  const presentation = presentationOf(core, invoice, language);
  if (creditNote) {
    const note = await wholeCreditNote(core, creditNote, invoice);
    if (format === 'xml') return creditNoteUbl(note, presentation);
    return { content: (format === 'csv' ? creditNoteCsv : creditNotePdf)(note, presentation) };
  }
  if (format === 'xml') {
    const refusal = judgeEInvoice(core, invoice);
    if (refusal) return { refusal };
    return invoiceUbl(
      { invoice, items: await itemsOf(core, invoice) },
      presentation,
      await settledAtIssue(core.database, invoice),
    );
  }
  const write = format === 'csv' ? invoiceCsv : invoicePdf;
  const whole = { invoice, items: await itemsOf(core, invoice), recap: await recapOf(core, invoice) };
  return { content: write(whole, presentation) };
}

async function wholeCreditNote(core: Core, creditNote: CreditNote, invoice: Invoice): Promise<WholeCreditNote> {
  const items = await itemsOfCreditNote(core.database, creditNote);
  if (items.length > 0) {
    const recap = await recapOf(core, invoice);
    return { creditNote, invoice, items, recap, noVatGround: noVatGroundOf(items, invoice.seller) };
  }
  const all = creditNote.vatLines.some(({ vatRate }) => vatRate.isZero()) ? await itemsOf(core, invoice) : [];
  return { creditNote, invoice, noVatGround: noVatGroundOf(all, invoice.seller) };
}

function presentationOf({ catalog }: Core, { operatorCode }: BillingDocument, language: Language): Presentation {
  return { country: operatorOf(catalog, operatorCode).country, language, titleOf };
}
