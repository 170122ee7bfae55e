import type { AccountState } from '../../book/account-state';
import { prorateDays } from '../../book/billed-days';
import { chargeOf } from '../../book/charges';
import { articleOn } from '../../book/contract-terms';
import { tariffsDuring } from '../../book/contracts';
import type { Charge } from '../../book/outcome';
import type { Tariff } from '../../book/price-list';
import type { Tally, TallyItem } from '../../book/usage-rows';
import type { Period } from '../../values/calendar';
import type { Clause } from '../../values/clause';
import { atLeastZero, type Money, sum, ZERO } from '../../values/money';
import { joinText, type Text } from '../../values/text';
import { grossOf, priceOf, restate, type Stated, totalTogether } from '../../values/vat';
import { countsTowardMinimum } from '../rating/pricing';
import { itemKey, statedOf, tallyOf } from '../rating/tally';
import { billedStretches } from './stretches';
import * as say from './wording';

const SHORTFALL = 'shortfall';

/** A period's usage, and what it leaves of the minimum spend. */
export function usageCharges(
  state: AccountState,
  contractId: string,
  period: Period,
  items: readonly TallyItem[],
): Charge[] {
  return [...chargesByKey(state, contractId, period, items).values()];
}

/** BILL-7: what a closed period comes to with its late records and without its voided ones, less what it was billed. */
export function lateCharges(state: AccountState, tally: Tally): Charge[] {
  if (!tally.billedItems) return [];
  const { contractId, period, items } = tally;
  const tariff = tariffsDuring(state, contractId, period).at(-1);
  const roaming = new Set(items.filter(({ usageClass }) => usageClass === 'ROAMING').map(itemKey));
  return [...differences(state, tally, tally.billedItems, say.difference)].map(([key, charge]) => ({
    ...charge,
    clause: (roaming.has(key) && tariff ? articleOn('lateRoaming', tariff) : null) ?? charge.clause,
  }));
}

/** BILL-15: what this period's usage now costs beyond what its `former` items did. Nothing where it got cheaper. */
export function dearerUsage(state: AccountState, contractId: string, former: readonly TallyItem[]): Charge[] {
  const tally = tallyOf(state, contractId, state.period);
  const charges = tally ? [...differences(state, tally, former, say.repriced).values()] : [];
  const usage = charges.filter(({ kind }) => kind === 'USAGE');
  return totalTogether(usage).gross.greaterThan(0) ? usage : [];
}

/** BILL-25: what voiding has changed in a period whose tally had the `former` items. */
export function voidedCharges(state: AccountState, tally: Tally, former: readonly TallyItem[]): Charge[] {
  return [...differences(state, tally, former, say.voided).values()];
}

function differences(
  state: AccountState,
  { contractId, period, items }: Tally,
  former: readonly TallyItem[],
  explain: (now: Text, before: Text) => Text,
): Map<string, Charge> {
  const [now, before] = [
    chargesByKey(state, contractId, period, items),
    chargesByKey(state, contractId, period, former),
  ];
  const charges = new Map([...before, ...now]);
  for (const [key, charge] of charges) {
    const [is, was] = [now.get(key)?.amount ?? ZERO, before.get(key)?.amount ?? ZERO];
    charges.set(key, { ...charge, amount: is.minus(was), explanation: explain(state.show(is), state.show(was)) });
  }
  return charges;
}

/** The article of the terms that priced an item. None where that may have been either of two. */
function articleOf({ family }: TallyItem, tariffs: readonly Tariff[]): Clause | null {
  const [tariff, ...others] = tariffs.filter(
    (each) => each.lineKind === 'POSTPAID' && each.family === (family ?? each.family),
  );
  return tariff && others.every((other) => other.family === tariff.family) ? articleOn('usage', tariff) : null;
}

function chargesByKey(
  state: AccountState,
  contractId: string,
  period: Period,
  items: readonly TallyItem[],
): Map<string, Charge> {
  const tariffs = items.length > 0 ? tariffsDuring(state, contractId, period) : [];
  const charges = new Map<string, Charge>();
  for (const item of items) {
    const { kind, usageClass, lineId } = item;
    const isThirdParty = usageClass === 'CONTENT' || usageClass === 'VALUE_ADDED';
    const explanation = joinText(
      [
        joinText(
          item.portions.map((portion) => say.portion(state, portion)),
          ' + ',
        ),
        '.',
      ],
      '',
    );
    const fee = { clause: articleOf(item, tariffs), explanation, ...statedOf(item) };
    const charge = chargeOf(state, fee, {
      kind: isThirdParty ? 'THIRD_PARTY' : 'USAGE',
      description: say.usage(kind, usageClass),
      contractId,
      lineId,
      period,
    });
    charges.set(itemKey(item), { usageClass, ...charge });
  }
  const shortfall = shortfallCharge(state, contractId, period, items);
  return shortfall ? charges.set(SHORTFALL, shortfall) : charges;
}

/** TIM-7 to 12, OPT-10 to 13: the minimum's prorated parts are summed, and set against all the lines' usage. */
function shortfallCharge(
  state: AccountState,
  contractId: string,
  period: Period,
  items: readonly TallyItem[],
): Charge | null {
  const parts = prorateDays(billedStretches(state, contractId, period), period, ({ tariff }) =>
    tariff.terms.monthlyIs === 'MINIMUM_SPEND' ? tariff.monthly : undefined,
  );
  const last = parts.at(-1);
  if (!last) return null;
  const statedAlike = (stated: Stated): Money => (last.includesVat ? grossOf(stated) : priceOf(stated).net);
  const spent = sum(
    items.filter(({ usageClass }) => countsTowardMinimum(usageClass)).map((item) => statedAlike(statedOf(item))),
  );
  const missing = atLeastZero(sum(parts.map(statedAlike)).minus(spent));
  const minimum = joinText(
    parts.map((part) => say.prorated(state, part)),
    '; ',
  );
  const fee = {
    clause: articleOn('monthlyAmount', last.tariff),
    explanation: say.shortOf(minimum, state.show(spent), state.show(missing)),
    ...restate(last, missing),
  };
  return chargeOf(state, fee, { kind: 'MINIMUM_SPEND_SHORTFALL', description: say.shortfall, contractId, period });
}
