import type { AccountState } from '../../book/account-state';
import { tariffsDuring } from '../../book/contracts';
import { extraMembersAt } from '../../book/roster';
import { ALLOWANCE_KINDS, type AllowanceKind, type AllowanceSizes } from '../../book/usage-rows';
import type { Period } from '../../values/calendar';
import { groupBy } from '../../values/grouping';
import { tallyOf } from './tally';

export interface Allowance {
  readonly kind: AllowanceKind;
  readonly included: number;
  readonly used: number;
  readonly remaining: number;
}

/** Nothing carries over (PZT-14, SUP-4, OPT-8): a period's allowances come from that period alone. */
export function allowanceSizes(state: AccountState, contractId: string, period: Period): AllowanceSizes {
  const tariffs = tariffsDuring(state, contractId, period);
  const sizes: AllowanceSizes = {};
  for (const own of groupBy(tariffs, ({ family }) => family).values())
    Object.assign(sizes, own[0]?.terms.allowances(state, { contractId, period, tariffs: own }));
  return sizes;
}

/** This period's. For one line, `used` is its own share, while `remaining` is what the pool has left for all. */
export function allowancesOf(state: AccountState, contractId: string, lineId?: string): Allowance[] {
  const sizes = allowanceSizes(state, contractId, state.period);
  const uses = tallyOf(state, contractId, state.period)?.uses ?? {};
  return ALLOWANCE_KINDS.flatMap((kind) => {
    const [included, use] = [sizes[kind], uses[kind]];
    // PZT-9: an extra member does not share the data.
    const isShared = kind !== 'BYTES' || !lineId || !extraMembersAt(state, contractId).includes(lineId);
    if (included === undefined || !isShared) return [];
    return {
      kind,
      included,
      used: (lineId ? use?.byLine[lineId] : use?.used) ?? 0,
      remaining: Math.max(0, included - (use?.used ?? 0)),
    };
  });
}

export function isExhausted(state: AccountState, contractId: string, kind: AllowanceKind): boolean {
  const tally = tallyOf(state, contractId, state.period);
  const used = tally?.uses[kind]?.used;
  return used !== undefined && used >= (tally?.sizes[kind] ?? 0);
}
