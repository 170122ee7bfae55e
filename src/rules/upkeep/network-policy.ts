import type { AccountState } from '../../book/account-state';
import { tariffAt } from '../../book/contracts';
import { type Line, type NetworkPolicy, NO_BARS } from '../../book/line-rows';
import { contractOfLine, lineStatusAt } from '../../book/lines';
import type { Tariff } from '../../book/price-list';
import { extraMembersAt } from '../../book/roster';
import { ownDataKey } from '../../book/tiers';
import type { Tally } from '../../book/usage-rows';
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

/** What the lines of one contract have in common. */
interface Pool {
  readonly tariff: Tariff;
  readonly extraMembers: readonly string[];
  readonly uses: Tally['uses'];
  readonly isPastItsData: boolean;
}

export function policyOf(state: AccountState, line: Line): NetworkPolicy {
  return policiesIn(state)(line);
}

/** For many lines, while their contracts and tallies stay as they are. */
export function policiesIn(state: AccountState): (line: Line) => NetworkPolicy {
  const pools = new Map<string, Pool>();
  return (line) => {
    const contractId = contractOfLine(state, line.id);
    if (!contractId) return OFF_THE_NETWORK;
    const pool = pools.get(contractId) ?? poolOf(state, contractId);
    pools.set(contractId, pool);
    return policyIn(state, line, pool);
  };
}

function poolOf(state: AccountState, contractId: string): Pool {
  return {
    tariff: tariffAt(state, contractId),
    extraMembers: extraMembersAt(state, contractId),
    uses: tallyOf(state, contractId, state.period)?.uses ?? {},
    isPastItsData: isExhausted(state, contractId, 'BYTES'),
  };
}

function policyIn(state: AccountState, line: Line, { tariff, extraMembers, uses, isPastItsData }: Pool): NetworkPolicy {
  // PZT-9: an extra member has a little data of its own, and is not slowed down with the pool.
  const isExtra = extraMembers.includes(line.id);
  // PZT-19, SUP-3: past the included data, the line is slowed down.
  const isThrottled = !isExtra && tariff.throttleKbps !== undefined && isPastItsData;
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
    safeSurfing: isExtra && (uses[ownDataKey(line.id)]?.used ?? 0) >= (tariff.extraMembers?.freeData ?? 0),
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
