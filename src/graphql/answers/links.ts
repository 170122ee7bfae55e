import { type DocumentFormat, pathOf } from '../../files/shelves';
import { LINK_MINUTES, signLink } from '../../services/documents/links';
import type { Context } from '../context';

export const LINK = `The link needs no key, lasts ${LINK_MINUTES} minutes, and is in the language of this request.`;

export async function linkTo(context: Context, id: string, format: DocumentFormat): Promise<string> {
  const { core, caller, language, publicUrl } = context;
  const path = pathOf(id, format);
  const query = new URLSearchParams({ language, ...(await signLink(core, caller, path)) });
  return `${publicUrl}${path}?${query.toString()}`;
}
