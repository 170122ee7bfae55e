import { operatorOf } from '../book/operator';
import { statusOf } from '../rules/offers/offer';
import { findDocument } from '../services/documents/documents';
import type { Reader } from '../services/reading/reader';
import type { Language } from '../values/text';
import type { DocumentFile } from './invoice/document';
import { documentFile } from './invoice/document-file';
import { offerPdf } from './offer/pdf';
import type { DocumentFormat } from './shelves';

/** A document in one of its formats, with what its file is called. Null where there is none in the reader's reach. */
export async function findFile(
  reader: Reader,
  id: string,
  format: DocumentFormat,
  language: Language,
): Promise<(DocumentFile & { readonly name: string }) | null> {
  const { core } = reader;
  const offer = await reader.offer(id);
  if (offer) {
    const standing = { ...offer, status: statusOf(offer, await reader.now()) };
    const operator = operatorOf(core.catalog, offer.operatorCode);
    return { name: id, content: offerPdf(standing, await reader.quoteOf(offer), operator, language) };
  }
  const document = await findDocument(reader, id);
  if (!document) return null;
  const { number } = document.creditNote ?? document.invoice;
  return { name: number, ...(await documentFile(core, document, format, language)) };
}
