import type { Draft } from '../../book/draft';
import { type NetworkPolicy, NO_BARS } from '../../book/line-rows';
import type { Touched } from '../../book/touched';
import { ALLOWANCE_KINDS } from '../../book/usage-rows';
import { forEach, type Work } from '../../values/work';
import { fireAlerts } from '../insights/alerts';
import { lineEvent } from '../lines/finding';
import { isExhausted } from '../rating/allowances';
import { tallyOf } from '../rating/tally';
import { policiesIn } from './network-policy';

/** Tells of what no request asked for, but that others have to follow. */
export function* announce(draft: Draft, touched: Touched): Work {
  yield* fireAlerts(draft, touched);
  yield* forEach(touched.contractIds, (contractId) => announceAllowances(draft, contractId));
  const policyOf = policiesIn(draft);
  for (const lineId of touched.lineIds) {
    yield;
    const line = draft.book.lines.require(lineId);
    const policy = policyOf(line);
    if (isSame(policy, line.announcedPolicy)) continue;
    draft.book.lines.put({ ...line, announcedPolicy: policy });
    draft.emit('line.network_policy_changed', Object.assign(lineEvent(draft, lineId), { policy }));
  }
}

/** PZT-4: once per allowance and period. */
function announceAllowances(draft: Draft, contractId: string): void {
  const tally = tallyOf(draft, contractId, draft.period);
  const kinds = tally
    ? ALLOWANCE_KINDS.filter((kind) => !tally.announced.includes(kind) && isExhausted(draft, contractId, kind))
    : [];
  if (!tally || kinds.length === 0) return;
  draft.book.tallies.put({ ...tally, announced: [...tally.announced, ...kinds] });
  for (const kind of kinds) draft.emit('allowance.exhausted', { contractId, period: draft.period, kind });
}

/** One that release 1.0 announced lacks the bars. */
function isSame(policy: NetworkPolicy, other: Partial<NetworkPolicy> | null): boolean {
  if (!other) return false;
  const lacking: Partial<NetworkPolicy> = NO_BARS;
  let part: keyof NetworkPolicy;
  for (part in policy) if (policy[part] !== (part in other ? other[part] : lacking[part])) return false;
  return true;
}
