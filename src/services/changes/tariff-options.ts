import type { AccountState } from '../../book/account-state';
import { tariffAt } from '../../book/contracts';
import { Draft } from '../../book/draft';
import { decideTariffChange, type TariffOption } from '../../rules/contracts/tariff-change';
import type { Core } from '../core';
import { conclude } from '../transactions/concluding';

/** Every other tariff of the price list, as a dry run of the change would answer. */
export async function tariffOptions(
  { database, pace }: Core,
  state: AccountState,
  contractId: string,
): Promise<TariffOption[]> {
  const present = tariffAt(state, contractId);
  const options: TariffOption[] = [];
  for (const tariff of state.prices.tariffs.values()) {
    if (tariff.code === present.code) continue;
    await pace.giveWay();
    const quote = Draft.quoteOn(state);
    decideTariffChange(quote, { contractId, tariffCode: tariff.code });
    if (!quote.refused) await conclude(database, [quote]);
    options.push({ tariff, reasons: quote.refusals, outcome: quote.refused ? null : quote.outcome });
  }
  return options;
}
