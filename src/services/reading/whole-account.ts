import type { AccountState } from '../../book/account-state';
import { notFound } from '../../values/input';
import { badInput, Rejection } from '../errors';
import type { Reader } from './reader';

/** For a file of all its lines. Files go past the API's table of what a line's user may see, so that user has none. */
export async function wholeAccount(reader: Reader, id: string | undefined): Promise<AccountState> {
  if (!id) throw badInput("Give the account's id, as `account`.", 'Navedite id korisničkog računa, kao `account`.');
  const account = reader.caller.lineId === null ? await reader.account(id) : null;
  if (!account) throw new Rejection('NOT_FOUND', notFound('account').message);
  return account.state;
}
