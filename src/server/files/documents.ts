import type { Request, RequestHandler } from 'express';
import { pipeline } from 'node:stream/promises';
import { findFile } from '../../files/documents';
import { formatAt } from '../../files/shelves';
import type { Core } from '../../services/core';
import { judgeLink } from '../../services/documents/links';
import { requireScope } from '../../services/errors';
import { Reader } from '../../services/reading/reader';
import { administrator, type Caller } from '../../values/access';
import { LANGUAGES, text } from '../../values/text';
import { exchangeOf } from '../exchange';
import { HttpFault } from '../faults';
import type { SignIn } from '../sign-in';
import { choice, parameter } from './parameters';

/** Reach was checked when the link was made, and its signature holds it to that one file. */
const LINK_HOLDER: Caller = { ...administrator('signed_link', 'Signed link'), scopes: ['READ'] };

const NO_SUCH_DOCUMENT = text('There is no such document.', 'Takav dokument ne postoji.');
const BAD_LINKS = {
  EXPIRED: text('The link has expired. Ask for a new one.', 'Poveznica je istekla. Zatražite novu.'),
  INVALID: text(
    'The link is incomplete or has been changed. Ask for a new one.',
    'Poveznica je nepotpuna ili izmijenjena. Zatražite novu.',
  ),
};

export function serveDocument(core: Core, signIn: SignIn): RequestHandler {
  return async (request, response) => {
    const caller = await admit(core, signIn, request);
    requireScope(caller, 'READ');
    const language = choice(request, 'language', LANGUAGES) ?? exchangeOf(request).language;
    const id = String(request.params.id);
    const format = formatAt(request.path, id);
    const file = format && (await findFile(new Reader(core, caller), id, format, language));
    if (!file) throw new HttpFault(404, 'NOT_FOUND', NO_SUCH_DOCUMENT);

    const { content, refusal } = file;
    if (refusal) throw new HttpFault(422, 'E_INVOICE_NOT_AVAILABLE', refusal.message);
    const name = `${file.name.replace(/[^\w-]/g, '_')}.${format}`;
    response.type(format).set({
      'Content-Disposition': `${format === 'pdf' ? 'inline' : 'attachment'}; filename="${name}"`,
      'Content-Language': language,
      'Cache-Control': 'no-store',
      'Referrer-Policy': 'no-referrer',
    });
    if (request.method === 'HEAD') return void response.end();
    await pipeline(content, response).catch((error: unknown) => {
      if (!hasHungUp(error)) throw error;
    });
  };
}

async function admit(core: Core, signIn: SignIn, request: Request): Promise<Caller> {
  const signature = parameter(request, 'signature');
  if (signature === undefined) return signIn(request.headers.authorization);
  const verdict = await judgeLink(core, request.path, { signature, expires: parameter(request, 'expires') ?? '' });
  if (verdict === 'VALID') return LINK_HOLDER;
  throw new HttpFault(403, `LINK_${verdict}`, BAD_LINKS[verdict]);
}

function hasHungUp(error: unknown): boolean {
  const code = typeof error === 'object' && error !== null && 'code' in error ? error.code : null;
  return code === 'ERR_STREAM_PREMATURE_CLOSE' || code === 'ERR_STREAM_UNABLE_TO_PIPE';
}
