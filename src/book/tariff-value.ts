import type { AccountState } from './account-state';
import type { Money } from '../values/money';
import { isOnSale, type Tariff } from './price-list';
import { grossOf } from '../values/vat';

/** BILL-12: tariffs rank by their monthly amount with VAT. */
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
