import type { AccountState } from '../../book/account-state';
import { tariffAt } from '../../book/contracts';
import { teamOfLine } from '../../book/lines';
import type { Instant } from '../../values/calendar';
import type { Tariff } from '../../book/price-list';

/** PZT-12: a team's limit holds for its prepaid members too, though each is on a tariff of its `own`. */
export function longestCall(state: AccountState, lineId: string, own: Tariff, at: Instant = state.now): number | null {
  const teamId = own.lineKind === 'PREPAID' ? teamOfLine(state, lineId, at) : null;
  return (teamId ? tariffAt(state, teamId, at).maxCallSeconds : undefined) ?? own.maxCallSeconds ?? null;
}
