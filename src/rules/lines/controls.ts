import type { Draft } from '../../book/draft';
import { editsOf } from '../../book/events';
import { checkAmount } from '../../book/input-checks';
import type { Controls, Line } from '../../book/line-rows';
import type { Amount } from '../../values/input';
import { lineEvent, openLine } from './finding';

export const BARS = ['barOutgoing', 'barRoaming', 'barInternational', 'barValueAdded'] as const;
export type Bar = (typeof BARS)[number];

const NO_CONTROLS: Controls = {
  barOutgoing: false,
  barRoaming: false,
  barInternational: false,
  barValueAdded: false,
  usageLimit: null,
};

/** What is left out stays as it is. A null limit removes it. */
export interface ControlsRequest extends Partial<Record<Bar, boolean | null>> {
  readonly lineId: string;
  readonly usageLimit?: Amount | null;
}

export function controlsOf({ controls }: Line): Controls {
  return controls ?? NO_CONTROLS;
}

/** BILL-29: the customer's own bars, which neither lift the operator's nor are lifted with it. */
export function decideControls(draft: Draft, request: ControlsRequest): void {
  const { lineId, usageLimit } = request;
  const line = openLine(draft, lineId, 'lineId');
  const limit = usageLimit && checkAmount(draft, usageLimit, 'usageLimit');
  if (!line) return;
  const before = controlsOf(line);
  const controls: Controls = {
    barOutgoing: request.barOutgoing ?? before.barOutgoing,
    barRoaming: request.barRoaming ?? before.barRoaming,
    barInternational: request.barInternational ?? before.barInternational,
    barValueAdded: request.barValueAdded ?? before.barValueAdded,
    usageLimit: limit === undefined ? before.usageLimit : limit,
  };
  if (editsOf(before, controls).length === 0) return;
  draft.book.lines.update(lineId, { controls: Object.values(controls).some(Boolean) ? controls : null });
  draft.emitEdit('line.controls_set', lineEvent(draft, lineId), before, controls);
}
