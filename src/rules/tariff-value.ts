import type { AccountState } from './book/account-state';
import type { Money } from './money';
import { isOnSale, type Tariff } from './price-list';
import { grossOf } from './vat';

/** BILL-12. */
export function valueOf(tariff: Tariff): Money {
  return grossOf(tariff.monthly);
}

export function isLower(tariff: Tariff, than: Tariff): boolean {
  return valueOf(tariff).lessThan(valueOf(than));
}

/** A family's tariffs on sale today, the cheapest first. */
export function onSaleIn(state: AccountState, family: string): Tariff[] {
  return [...state.prices.tariffs.values()]
    .filter((tariff) => tariff.family === family && isOnSale(tariff, state.today))
    .sort((one, other) => valueOf(one).comparedTo(valueOf(other)));
}

export function directlyBelow(state: AccountState, tariff: Tariff, family: string): Tariff | undefined {
  return onSaleIn(state, family).findLast((other) => isLower(other, tariff));
}
