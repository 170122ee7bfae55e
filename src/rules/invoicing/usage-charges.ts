import type { AccountState } from '../book/account-state';
import { billedDays, prorateDays } from '../book/billed-days';
import { chargeOf } from '../book/charges';
import { tariffsDuring } from '../book/contracts';
import type { Tally, TallyItem } from '../book/usage-rows';
import type { Period } from '../calendar';
import { atLeastZero, type Money, sum, ZERO } from '../money';
import type { Charge } from '../outcome';
import { countsTowardMinimum } from '../rating/pricing';
import { itemKey, statedOf } from '../rating/tally';
import { articleOn, termsOf } from '../terms-registry';
import { joinText } from '../text';
import { grossOf, priceOf, restate, type Stated } from '../vat';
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

/** BILL-7: what a closed period comes to with its late records, less what it was billed. */
export function lateCharges(state: AccountState, { contractId, period, items, billedItems }: Tally): Charge[] {
  if (!billedItems) return [];
  const [now, billed] = [
    chargesByKey(state, contractId, period, items),
    chargesByKey(state, contractId, period, billedItems),
  ];
  const tariff = tariffsDuring(state, contractId, period).at(-1);
  return [...new Map([...billed, ...now])].map(([key, charge]) => {
    const [due, paid] = [now.get(key)?.amount ?? ZERO, billed.get(key)?.amount ?? ZERO];
    const clause = (tariff && articleOn('lateUsage', tariff)) ?? charge.clause;
    return {
      ...charge,
      amount: due.minus(paid),
      clause,
      explanation: say.difference(state.show(due), state.show(paid)),
    };
  });
}

function chargesByKey(
  state: AccountState,
  contractId: string,
  period: Period,
  items: readonly TallyItem[],
): Map<string, Charge> {
  const tariff =
    items.length > 0
      ? tariffsDuring(state, contractId, period).findLast(({ lineKind }) => lineKind === 'POSTPAID')
      : undefined;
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
    const fee = { ...statedOf(item), clause: tariff && articleOn('usage', tariff), explanation };
    charges.set(
      itemKey(item),
      chargeOf(state, fee, {
        kind: isThirdParty ? 'THIRD_PARTY' : 'USAGE',
        description: say.usage(kind, usageClass),
        contractId,
        lineId,
        period,
      }),
    );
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
  const parts = prorateDays(billedDays(state, contractId, period), period, ({ tariff }) =>
    termsOf(tariff).monthlyIs === 'MINIMUM_SPEND' ? tariff.monthly : undefined,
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
    ...restate(last, missing),
    clause: articleOn('monthlyAmount', last.tariff),
    explanation: say.shortOf(minimum, state.show(spent), state.show(missing)),
  };
  return chargeOf(state, fee, { kind: 'MINIMUM_SPEND_SHORTFALL', description: say.shortfall, contractId, period });
}
