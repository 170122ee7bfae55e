import type { InvoiceItem } from '../../book/ledger-rows';
import type { ChargeKind } from '../../book/outcome';
import { type Text, text } from '../../values/text';
import { type Price, totalling } from '../../values/vat';
import { groupEach, type Work } from '../../values/work';

const MONTHLY = text('Monthly fees', 'Mjesečne naknade');
const DISCOUNTS = text('Discounts', 'Popusti');
const USAGE = text('Usage', 'Potrošnja');
const SHORTFALL = text('Shortfall to the minimum spend', 'Razlika do minimalne mjesečne potrošnje');
const OPTIONS = text('Options and services', 'Opcije i usluge');
const TOP_UPS = text('Top-ups', 'Nadoplate');
const DEVICES = text('Devices', 'Uređaji');
const CONTRACT = text('Contract fees', 'Ugovorne naknade');
const OTHER = text('Other charges', 'Ostali troškovi');

const ORDER = [MONTHLY, DISCOUNTS, USAGE, SHORTFALL, OPTIONS, TOP_UPS, DEVICES, CONTRACT, OTHER];

/** The heading under which a reader expects each kind of charge. */
export const GROUP_OF: Readonly<Record<ChargeKind, Text>> = {
  MONTHLY_FEE: MONTHLY,
  FEE_DISCOUNT: DISCOUNTS,
  MINIMUM_SPEND_SHORTFALL: SHORTFALL,
  EXTRA_MEMBER_FEE: MONTHLY,
  PREPAID_MEMBER_FEE: MONTHLY,
  RADIO_FREQUENCY_FEE: MONTHLY,
  NETWORK_ACCESS_FEE: MONTHLY,
  CONNECTION_FEE: OPTIONS,
  OPTION_FEE: OPTIONS,
  SERVICE_FEE: OPTIONS,
  MANDATORY_TOP_UP: TOP_UPS,
  TOP_UP_SURCHARGE: TOP_UPS,
  EXTRA_TOP_UP: TOP_UPS,
  DEVICE: DEVICES,
  DEVICE_INSTALMENT: DEVICES,
  INSTALMENT_PAYOFF: DEVICES,
  HOP_FEE: CONTRACT,
  DOWNGRADE_FEE: CONTRACT,
  EARLY_TERMINATION_FEE: CONTRACT,
  USAGE,
  THIRD_PARTY: OTHER,
  LATE_INTEREST: OTHER,
  RECLAIMED_REFUND: OTHER,
};

export interface GroupTotal extends Price {
  readonly group: Text;
}

export function* totalsByGroup(items: readonly InvoiceItem[]): Work<GroupTotal[]> {
  const members = yield* groupEach(items, (item) => GROUP_OF[item.kind]);
  const totals: GroupTotal[] = [];
  for (const group of ORDER) {
    const own = members.get(group);
    if (own) totals.push({ group, ...(yield* totalling(own)) });
  }
  return totals;
}
