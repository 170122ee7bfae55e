import type { RequestHandler } from 'express';
import { ACCOUNT_DATA_PATH, accountData } from '../../files/exports/account-data';
import { type ExportName, exportPath, EXPORTS, signedPart } from '../../files/exports/exports';
import type { SheetFormat } from '../../files/sheets/table';
import { requireOperatorAdmin } from '../../services/errors';
import { Reader } from '../../services/reading/reader';
import { wholeAccount } from '../../services/reading/whole-account';
import { admit, type FileContext, languageAsked, send, withinShare } from './downloads';
import { parameter } from './parameters';

/** They do not say which data is meant, so the signature does not cover them as it covers all others. */
const OF_THE_LINK = ['language', 'expires', 'signature'];

export function serveExport(context: FileContext, name: ExportName, format: SheetFormat): RequestHandler {
  return async (request, response) => {
    const names = Object.keys(request.query).filter((each) => !OF_THE_LINK.includes(each));
    const given = Object.fromEntries(names.map((each) => [each, parameter(request, each) ?? '']));
    const caller = await admit(context, request, signedPart(exportPath(name, format), given));
    const language = languageAsked(request);
    const { account, ...selection } = given;
    await withinShare(context, { caller, subjectId: account ?? '' }, response, async (core) => {
      const state = await wholeAccount(new Reader(core, caller), account);
      const file = EXPORTS[name]({ core, state, language }, selection);
      await send(request, response, { name: file.name, format, language, open: () => file.open(format) }, core.pace);
    });
  };
}

/** It has what no one scope shows: receipts, keys, webhook endpoints and what the operator's staff did. */
export function serveAccountData(context: FileContext): RequestHandler {
  return async (request, response) => {
    const account = parameter(request, 'account') ?? '';
    const caller = await admit(context, request, signedPart(ACCOUNT_DATA_PATH, { account }));
    requireOperatorAdmin(caller);
    await withinShare(context, { caller, subjectId: account }, response, async (core) => {
      const state = await wholeAccount(new Reader(core, caller), account);
      const name = `${state.accountId}_${state.today}`;
      await send(
        request,
        response,
        { name, format: 'json', language: 'en', open: () => accountData(core, state) },
        core.pace,
      );
    });
  };
}
