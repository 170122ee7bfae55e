import type { Account } from '../../book/account-rows';
import type { AccountState } from '../../book/account-state';
import { tariffAt } from '../../book/contracts';
import { contractOfLine, lineStatusAt } from '../../book/lines';
import type { Instant } from '../../values/calendar';

/** SUP-5: a business's lines form a group by tax id or VAT number. A tax id is one account's; a VAT number may be shared. */
export function businessGroupKey(account: Account): string | null {
  return account.kind === 'BUSINESS' ? `${account.operatorCode} ${account.vatNumber ?? account.id}` : null;
}

/** SUP-5: a suspended line is outside the group until it resumes. */
export function businessGroupOf(state: AccountState, lineId: string, at: Instant = state.now): string | null {
  const contractId = contractOfLine(state, lineId, at);
  const inGroup =
    contractId && tariffAt(state, contractId, at).terms.businessGroup && lineStatusAt(state, lineId, at) === 'ACTIVE';
  return inGroup ? businessGroupKey(state.account) : null;
}
