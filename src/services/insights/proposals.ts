import { priceListOn } from '../../book/operator';
import type { ChargeKind } from '../../book/outcome';
import { type LineKind, type Tariff, isOnSale } from '../../book/price-list';
import { type ExpectedUse, monthOfUse } from '../../rules/offers/expected-use';
import {
  type Lines,
  type PricedArrangement,
  type Proposal,
  arrangementsOn,
  cheapest,
  ranked,
} from '../../rules/offers/proposals';
import { type Arrangement, type Prospect, trialOf } from '../../rules/offers/trial';
import { totalTogether } from '../../values/vat';
import { finish } from '../../values/work';
import { closingsOf, type Means } from '../time/forecast';

export interface Needs {
  readonly lines: Lines;
  readonly uses: Readonly<Record<LineKind, ExpectedUse>>;
  readonly commitmentMonths: number | null;
  readonly acceptLimitedData: boolean;
}

/** What a month repeats. The rest of what forming a team is quoted is paid once. */
const MONTHLY: readonly ChargeKind[] = ['MANDATORY_TOP_UP', 'TOP_UP_SURCHARGE'];

/** The cheapest way to serve the lines, and for each tariff the cheapest that makes the most of it. */
export async function proposalsFor(means: Means, prospect: Prospect, needs: Needs): Promise<Proposal[]> {
  const { operator, currency, now } = prospect;
  const { lines, commitmentMonths: months } = needs;
  const today = operator.calendar.dayOf(now);
  const tariffs = [...priceListOn(operator, currency, today).tariffs.values()].filter((each) => isOnSale(each, today));
  const ofKind = (kind: LineKind): Tariff[] => tariffs.filter(({ lineKind }) => lineKind === kind);

  const choices: PricedArrangement[] = [];
  const weigh = async (tariff: Tariff, more: Partial<Arrangement> = {}): Promise<void> => {
    for (const arrangement of arrangementsOn(tariff, lines)) {
      await means.pace.giveWay();
      const choice = await priced(means, prospect, { ...arrangement, ...more }, needs);
      if (choice && (needs.acceptLimitedData || !choice.limitsData)) choices.push(choice);
    }
  };
  for (const tariff of ofKind('PREPAID')) await weigh(tariff);
  const prepaidTariff = finish(cheapest(choices, { postpaid: 0, prepaid: 1 }))?.parts[0]?.arrangement.tariff;
  for (const tariff of ofKind('POSTPAID')) {
    const commitment = months === null ? undefined : { months, serviceDiscount: !!tariff.serviceDiscount };
    await weigh(tariff, { prepaidTariff, commitment });
  }

  const proposals: Proposal[] = [];
  for (const favourite of [undefined, ...ofKind('POSTPAID')]) {
    const proposal = await means.pace.run(cheapest(choices, lines, favourite));
    if (proposal) proposals.push(proposal);
  }
  return ranked(proposals);
}

async function priced(
  means: Means,
  prospect: Prospect,
  arrangement: Arrangement,
  { uses }: Needs,
): Promise<PricedArrangement | null> {
  const trial = trialOf(prospect, arrangement);
  if (!trial) return null;
  const oneOff = totalTogether(trial.outcome.charges.filter(({ kind }) => !MONTHLY.includes(kind)));
  let begun = trial.effect.after;
  for await (const { next } of closingsOf(means, begun, 1)) begun = next;
  return { ...arrangement, ...monthOfUse(begun, uses), oneOff };
}
