import type { RequestHandler } from 'express';
import { findFile } from '../../files/documents';
import { formatAt } from '../../files/shelves';
import { Reader } from '../../services/reading/reader';
import { text } from '../../values/text';
import { HttpFault } from '../faults';
import { admit, type FileContext, languageAsked, send, withinShare } from './downloads';

const NO_SUCH_DOCUMENT = text('There is no such document.', 'Takav dokument ne postoji.');

export function serveDocument(context: FileContext): RequestHandler {
  return async (request, response) => {
    const caller = await admit(context, request, request.path);
    const language = languageAsked(request);
    const id = String(request.params.id);
    const format = formatAt(request.path, id);
    await withinShare(context, { caller, subjectId: id }, response, async (core) => {
      const file = format && (await findFile(new Reader(core, caller), id, format, language));
      if (!file) throw new HttpFault(404, 'NOT_FOUND', NO_SUCH_DOCUMENT);

      const { content, refusal } = file;
      if (refusal) throw new HttpFault(422, 'E_INVOICE_NOT_AVAILABLE', refusal.message);
      await send(request, response, { name: file.name, format, language, open: () => content }, core.pace);
    });
  };
}
