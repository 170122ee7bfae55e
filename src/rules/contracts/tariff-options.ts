import type { AccountState } from '../book/account-state';
import { tariffAt } from '../book/contracts';
import { Draft } from '../book/draft';
import { touchedBy } from '../book/touched';
import type { Outcome } from '../outcome';
import type { Tariff } from '../price-list';
import type { Refusal } from '../refusal';
import { settle } from '../upkeep/settling';
import { decideTariffChange } from './tariff-change';

export interface TariffOption {
  readonly tariff: Tariff;
  readonly reasons: readonly Refusal[];
  readonly outcome: Outcome | null;
}

/** Every other tariff of the price list, as a dry run of the change would answer. */
export function tariffOptions(state: AccountState, contractId: string): TariffOption[] {
  const present = tariffAt(state, contractId);
  return [...state.prices.tariffs.values()]
    .filter((tariff) => tariff.code !== present.code)
    .map((tariff) => {
      const quote = Draft.quoteOn(state);
      decideTariffChange(quote, { contractId, tariffCode: tariff.code });
      if (quote.refused) return { tariff, reasons: quote.refusals, outcome: null };
      settle(quote, touchedBy(quote));
      return { tariff, reasons: [], outcome: quote.outcome };
    });
}
