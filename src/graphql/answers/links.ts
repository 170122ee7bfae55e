import { ACCOUNT_DATA_PATH } from '../../files/exports/account-data';
import { type ExportName, exportPath, signedPart } from '../../files/exports/exports';
import type { Selection } from '../../files/exports/selection';
import type { SheetFormat } from '../../files/sheets/table';
import { type DocumentFormat, pathOf } from '../../files/shelves';
import { LINK_MINUTES, signLink } from '../../services/documents/links';
import type { Context } from '../context';

export const LINK = `The link needs no key, lasts ${LINK_MINUTES} minutes, and is in the language of this request.`;

export function linkTo(context: Context, id: string, format: DocumentFormat): Promise<string> {
  const path = pathOf(id, format);
  return signedLink(context, path, path, {});
}

export function linkToExport(
  context: Context,
  name: ExportName,
  format: SheetFormat,
  selection: Selection,
): Promise<string> {
  const path = exportPath(name, format);
  return signedLink(context, path, signedPart(path, selection), selection);
}

export function linkToAccountData(context: Context, account: string): Promise<string> {
  return signedLink(context, ACCOUNT_DATA_PATH, signedPart(ACCOUNT_DATA_PATH, { account }), { account });
}

async function signedLink(context: Context, path: string, signed: string, selection: Selection): Promise<string> {
  const { core, caller, language, publicUrl } = context;
  const query = new URLSearchParams({ ...selection, language, ...(await signLink(core, caller, signed)) });
  return `${publicUrl}${path}?${query.toString()}`;
}
