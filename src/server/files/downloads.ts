import type { Request, Response } from 'express';
import type { Readable } from 'node:stream';
import type { Core } from '../../services/core';
import { judgeLink } from '../../services/documents/links';
import { requireScope } from '../../services/errors';
import type { Pace } from '../../services/pace';
import { Reader } from '../../services/reading/reader';
import { administrator, type Caller } from '../../values/access';
import { type Language, LANGUAGES, text } from '../../values/text';
import { exchangeOf } from '../exchange';
import { HttpFault } from '../faults';
import { sendParts } from '../sending';
import type { Shares } from '../shares';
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

export interface FileContext {
  readonly core: Core;
  readonly signIn: SignIn;
  readonly shares: Shares;
}

export interface Download {
  readonly name: string;
  readonly format: string;
  readonly language: Language;
  readonly open: () => Readable;
}

/** By a key, or by a link whose signature covers `signed`. */
export async function admit({ core, signIn }: FileContext, request: Request, signed: string): Promise<Caller> {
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

/** Runs a download within its caller's share. Links name no caller, so those to one account's files share one. */
export async function withinShare(
  { core, shares }: FileContext,
  { caller, subjectId }: { caller: Caller; subjectId: string },
  response: Response,
  download: (core: Core) => Promise<void>,
): Promise<void> {
  const ownerId =
    caller === LINK_HOLDER ? ((await new Reader(core, caller).ownerIdOf(subjectId)) ?? subjectId) : caller.id;
  await shares.serve(ownerId, response, (own) => {
    own.pace.liftDeadline();
    return download(own);
  });
}

export function languageAsked(request: Request): Language {
  return choice(request, 'language', LANGUAGES) ?? exchangeOf(request).language;
}

export async function send(
  request: Request,
  response: Response,
  { name, format, language, open }: Download,
  pace: Pace,
): Promise<void> {
  response.type(format).set({
    'Content-Disposition': `${format === 'pdf' ? 'inline' : 'attachment'}; filename="${name.replace(/[^\w-]/g, '_')}.${format}"`,
    'Content-Language': language,
    'Cache-Control': 'no-store',
    'Referrer-Policy': 'no-referrer',
  });
  if (request.method === 'HEAD') return void response.end();
  await sendParts(response, open(), pace);
}
