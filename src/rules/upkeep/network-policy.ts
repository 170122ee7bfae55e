import type { AccountState } from '../../book/account-state';
import { tariffAt } from '../../book/contracts';
import type { Line, NetworkPolicy } from '../../book/line-rows';
import { contractOfLine, lineStatusAt } from '../../book/lines';
import { extraMembersAt } from '../../book/roster';
import { isExhausted } from '../rating/allowances';
import { tallyOf } from '../rating/tally';
import { ownDataKey } from '../../book/tiers';
import { longestCall } from '../lines/call-limit';
import { isBarredByTerms } from '../lines/details';

const OFF_THE_NETWORK: NetworkPolicy = {
  outgoingBarred: true,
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
  return {
    outgoingBarred:
      lineStatusAt(state, line.id) !== 'ACTIVE' || line.barred || line.overdrawn || isBarredByTerms(state, line),
    speedLimitKbps: (isThrottled ? tariff.throttleKbps : tariff.speedKbps) ?? null,
    maxCallSeconds: longestCall(state, line.id, tariff),
    safeSurfing: isExtra && ownData >= (tariff.extraMembers?.freeData ?? 0),
  };
}
