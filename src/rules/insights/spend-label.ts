import type { AccountState } from '../../book/account-state';
import { numberAt } from '../../book/lines';
import type { ChargeKind } from '../../book/outcome';
import { ownedUntil } from '../../book/owned';
import type { UsageClass } from '../../book/usage-rows';
import { type Text, text } from '../../values/text';
import type { SpendDimension, SpendSeries } from './spend';
import * as say from './wording';

/** What a series is called in a legend or a table. */
export function labelOf(state: AccountState, by: SpendDimension, { key, isCreditNotes }: SpendSeries): Text {
  const asItIs = (name: string): Text => text(name, name);
  if (key === null) return isCreditNotes ? say.creditNotes : say.rest[by];
  if (by === 'USAGE_CLASS') return say.usageClass(key as UsageClass);
  if (by === 'CHARGE_KIND') return say.chargeKinds[key as ChargeKind];
  if (by === 'COST_CENTRE') return asItIs(key);
  if (by === 'TEAM') return state.owns(key) ? asItIs(state.book.contracts.require(key).name ?? '') : say.formerTeam;
  const label = state.owns(key) ? state.book.lines.require(key).label : null;
  return asItIs(label ?? numberAt(state, key, ownedUntil(state, key)));
}
