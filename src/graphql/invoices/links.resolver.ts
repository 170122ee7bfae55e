import { Ctx, Resolver, Root } from 'type-graphql';
import { judgeEInvoice } from '../../files/invoice/document-file';
import { LINK, linkTo } from '../answers/links';
import type { Context } from '../context';
import { Adds } from '../toolkit/fields';
import { CreditNoteView, InvoiceView } from './invoice.type';

const AS_PDF = `The document as a PDF. ${LINK}`;
const AS_XML = `The document as a UBL 2.1 e-invoice (e-račun). Null where there can be none, as in kuna. ${LINK}`;

@Resolver(() => InvoiceView)
export class InvoiceLinksResolver {
  @Adds(() => String, AS_PDF)
  pdfUrl(@Root() { id }: InvoiceView, @Ctx() context: Context): Promise<string> {
    return linkTo(context, id, 'pdf');
  }

  @Adds(() => String, `Its items for a spreadsheet. ${LINK}`)
  csvUrl(@Root() { id }: InvoiceView, @Ctx() context: Context): Promise<string> {
    return linkTo(context, id, 'csv');
  }

  @Adds(() => String, AS_XML, 'nullable')
  xmlUrl(@Root() { invoice }: InvoiceView, @Ctx() context: Context): Promise<string> | null {
    return judgeEInvoice(context.core, invoice) ? null : linkTo(context, invoice.id, 'xml');
  }
}

@Resolver(() => CreditNoteView)
export class CreditNoteLinksResolver {
  @Adds(() => String, AS_PDF)
  pdfUrl(@Root() { id }: CreditNoteView, @Ctx() context: Context): Promise<string> {
    return linkTo(context, id, 'pdf');
  }

  @Adds(() => String, `What it takes back, for a spreadsheet. ${LINK}`)
  csvUrl(@Root() { id }: CreditNoteView, @Ctx() context: Context): Promise<string> {
    return linkTo(context, id, 'csv');
  }

  @Adds(() => String, AS_XML, 'nullable')
  xmlUrl(@Root() { note }: CreditNoteView, @Ctx() context: Context): Promise<string> | null {
    return judgeEInvoice(context.core, note) ? null : linkTo(context, note.id, 'xml');
  }
}
