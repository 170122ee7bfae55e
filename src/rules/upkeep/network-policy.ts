import type { AccountState } from '../../book/account-state';
import { tariffAt } from '../../book/contracts';
import { type Line, type NetworkPolicy, NO_BARS } from '../../book/line-rows';
import { contractOfLine, lineStatusAt } from '../../book/lines';
import { extraMembersAt } from '../../book/roster';
import { ownDataKey } from '../../book/tiers';
import { ZERO } from '../../values/money';
import { totalTogether } from '../../values/vat';
import { longestCall } from '../lines/call-limit';
import { controlsOf } from '../lines/controls';
import { isBarredByTerms } from '../lines/details';
import { isExhausted } from '../rating/allowances';
import { statedOf, tallyOf } from '../rating/tally';

const OFF_THE_NETWORK: NetworkPolicy = {
  outgoingBarred: true,
  ...NO_BARS,
  speedLimitKbps: null,
  maxCallSeconds: null,
  safeSurfing: false,
};

export function policyOf(state: AccountState, line: Line): NetworkPolicy {
  const contractId = contractOfLine(state, line.id);
  if (!contractId) return OFF_THE_NETWORK;
  const tariff = tariffAt(state, contractId);
  // PZT-9: an extra member has a little data of its own, and is not slowed down with the pool.
  const isExtra = extraMembersAt(state, contractId).includes(line.id);
  const ownData = tallyOf(state, contractId, state.period)?.uses[ownDataKey(line.id)]?.used ?? 0;
  // PZT-19, SUP-3: past the included data, the line is slowed down.
  const isThrottled = !isExtra && tariff.throttleKbps !== undefined && isExhausted(state, contractId, 'BYTES');
  const controls = controlsOf(line);
  const isOwnBar = controls.barOutgoing || hasReachedUsageLimit(state, line);
  return {
    outgoingBarred:
      lineStatusAt(state, line.id) !== 'ACTIVE' ||
      line.barred ||
      line.overdrawn ||
      isOwnBar ||
      isBarredByTerms(state, line),
    roamingBarred: controls.barRoaming,
    internationalBarred: controls.barInternational,
    valueAddedBarred: controls.barValueAdded,
    speedLimitKbps: (isThrottled ? tariff.throttleKbps : tariff.speedKbps) ?? null,
    maxCallSeconds: longestCall(state, line.id, tariff),
    safeSurfing: isExtra && ownData >= (tariff.extraMembers?.freeData ?? 0),
  };
}

/** BILL-29: the period's usage with VAT, on every contract that the line has had in it under this owner. */
function hasReachedUsageLimit(state: AccountState, { id, controls, prepaidUsage }: Line): boolean {
  if (!controls?.usageLimit) return false;
  const contractIds = new Set(state.book.placements.of(id).flatMap(({ contractId }) => contractId ?? []));
  const tallies = [...contractIds].flatMap((contractId) => tallyOf(state, contractId, state.period) ?? []);
  const items = tallies.flatMap((tally) => (tally.accountId === state.accountId ? tally.items : []));
  const billed = totalTogether(items.filter(({ lineId }) => lineId === id).map(statedOf)).gross;
  const prepaid = prepaidUsage?.period === state.period ? prepaidUsage.amount : ZERO;
  return billed.plus(prepaid).greaterThanOrEqualTo(controls.usageLimit);
}
