import type { AccountState } from '../../book/account-state';
import { accountsWithVatNumbers } from '../../store/owners';
import type { Reader } from './reader';
import type { CurrentAccount } from '../time/current-accounts';

/** SUP-5: the accounts in the caller's reach whose lines are in one business group with this account's. */
export async function accountsOfGroup(reader: Reader, { account }: AccountState): Promise<CurrentAccount[]> {
  const sharing = account.vatNumber
    ? await accountsWithVatNumbers(reader.core.database, account.operatorCode, [account.vatNumber])
    : [account];
  const accounts = await Promise.all(sharing.map(({ id }) => reader.account(id)));
  return accounts.filter((found) => found !== null);
}
