import type { Request, Response } from 'express';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Core } from '../../services/core';
import { judgeLink } from '../../services/documents/links';
import { requireScope } from '../../services/errors';
import { administrator, type Caller } from '../../values/access';
import { type Language, LANGUAGES, text } from '../../values/text';
import { exchangeOf } from '../exchange';
import { HttpFault } from '../faults';
import type { SignIn } from '../sign-in';
import { choice, parameter } from './parameters';

/** Reach was checked when the link was made, and its signature holds it to that one file. */
const LINK_HOLDER: Caller = { ...administrator('signed_link', 'Signed link'), scopes: ['READ'] };

const BAD_LINKS = {
  EXPIRED: text('The link has expired. Ask for a new one.', 'Poveznica je istekla. Zatražite novu.'),
  INVALID: text(
    'The link is incomplete or has been changed. Ask for a new one.',
    'Poveznica je nepotpuna ili izmijenjena. Zatražite novu.',
  ),
};

export interface Download {
  readonly name: string;
  readonly format: string;
  readonly language: Language;
  readonly open: () => Readable;
}

/** By a key, or by a link whose signature covers `signed`. */
export async function admit(core: Core, signIn: SignIn, request: Request, signed: string): Promise<Caller> {
  const signature = parameter(request, 'signature');
  if (signature === undefined) {
    const caller = await signIn(request.headers.authorization);
    requireScope(caller, 'READ');
    return caller;
  }
  const verdict = await judgeLink(core, signed, { signature, expires: parameter(request, 'expires') ?? '' });
  if (verdict === 'VALID') return LINK_HOLDER;
  throw new HttpFault(403, `LINK_${verdict}`, BAD_LINKS[verdict]);
}

export function languageAsked(request: Request): Language {
  return choice(request, 'language', LANGUAGES) ?? exchangeOf(request).language;
}

export async function send(
  request: Request,
  response: Response,
  { name, format, language, open }: Download,
): Promise<void> {
  response.type(format).set({
    'Content-Disposition': `${format === 'pdf' ? 'inline' : 'attachment'}; filename="${name.replace(/[^\w-]/g, '_')}.${format}"`,
    'Content-Language': language,
    'Cache-Control': 'no-store',
    'Referrer-Policy': 'no-referrer',
  });
  if (request.method === 'HEAD') return void response.end();
  await pipeline(open(), response).catch((error: unknown) => {
    if (!hasHungUp(error)) throw error;
  });
}

function hasHungUp(error: unknown): boolean {
  const code = typeof error === 'object' && error !== null && 'code' in error ? error.code : null;
  return code === 'ERR_STREAM_PREMATURE_CLOSE' || code === 'ERR_STREAM_UNABLE_TO_PIPE';
}
