import { setImmediate as nextTurn } from 'node:timers/promises';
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
import type { Sql } from '../../store/sql';
import { totalTogether } from '../../values/vat';
import { closingsOf } from '../time/forecast';

export interface Needs {
  readonly lines: Lines;
  readonly uses: Readonly<Record<LineKind, ExpectedUse>>;
  readonly commitmentMonths: number | null;
  readonly acceptLimitedData: boolean;
}

/** What a month repeats. The rest of what forming a team is quoted is paid once. */
const MONTHLY: readonly ChargeKind[] = ['MANDATORY_TOP_UP', 'TOP_UP_SURCHARGE'];

/** The cheapest way to serve the lines, and for each tariff the cheapest that makes the most of it. */
export async function proposalsFor(db: Sql, prospect: Prospect, needs: Needs): Promise<Proposal[]> {
  const { operator, currency, now } = prospect;
  const { lines, commitmentMonths: months } = needs;
  const today = operator.calendar.dayOf(now);
  const tariffs = [...priceListOn(operator, currency, today).tariffs.values()].filter((each) => isOnSale(each, today));
  const ofKind = (kind: LineKind): Tariff[] => tariffs.filter(({ lineKind }) => lineKind === kind);

  const choices: PricedArrangement[] = [];
  const weigh = async (tariff: Tariff, more: Partial<Arrangement> = {}): Promise<void> => {
    for (const arrangement of arrangementsOn(tariff, lines)) {
      const choice = await priced(db, prospect, { ...arrangement, ...more }, needs);
      if (choice && (needs.acceptLimitedData || !choice.limitsData)) choices.push(choice);
    }
  };
  for (const tariff of ofKind('PREPAID')) await weigh(tariff);
  const prepaidTariff = cheapest(choices, { postpaid: 0, prepaid: 1 })?.parts[0]?.arrangement.tariff;
  for (const tariff of ofKind('POSTPAID')) {
    const commitment = months === null ? undefined : { months, serviceDiscount: !!tariff.serviceDiscount };
    await weigh(tariff, { prepaidTariff, commitment });
  }

  const proposals: Proposal[] = [];
  for (const favourite of [undefined, ...ofKind('POSTPAID')]) {
    const proposal = cheapest(choices, lines, favourite);
    if (proposal) proposals.push(proposal);
    await nextTurn();
  }
  return ranked(proposals);
}

async function priced(
  db: Sql,
  prospect: Prospect,
  arrangement: Arrangement,
  { uses }: Needs,
): Promise<PricedArrangement | null> {
  const trial = trialOf(prospect, arrangement);
  if (!trial) return null;
  const oneOff = totalTogether(trial.outcome.charges.filter(({ kind }) => !MONTHLY.includes(kind)));
  let begun = trial.effect.after;
  for await (const { next } of closingsOf(db, begun, 1)) begun = next;
  return { ...arrangement, ...monthOfUse(begun, uses), oneOff };
}
