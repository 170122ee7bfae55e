import type { AccountState } from '../../book/account-state';
import { type BilledDay, type Part, prorateDays } from '../../book/billed-days';
import { type ChargeDetails, chargeOf } from '../../book/charges';
import { articleOn, type Topic } from '../../book/contract-terms';
import { tariffAt } from '../../book/contracts';
import { entriesDuring } from '../../book/entry';
import { contractOfLine, teamOfLine } from '../../book/lines';
import type { Charge, ChargeKind } from '../../book/outcome';
import { extraMembersAt, linesDuring } from '../../book/roster';
import type { Period } from '../../values/calendar';
import type { Stated } from '../../values/vat';
import { discountParts, discountTopic } from '../commitments/discounts';
import { instalmentCharge } from '../commitments/instalments';
import { optionCharge, pooledOptionsIn } from '../lines/pooled-options';
import { billedStretches } from './stretches';
import * as say from './wording';

/** What a contract costs for a period whatever it uses: its fees, discounts, options and instalments (BILL-2). */
export function monthlyCharges(state: AccountState, contractId: string, period: Period): Charge[] {
  const days = billedStretches(state, contractId, period);
  const lastInstant = state.calendar.endOfPeriod(period) - 1;
  const lineIds = linesDuring(state, contractId, period);
  const charge = (part: Part, { kind, description, topic }: MonthlyItem, lineId?: string): Charge => {
    const { amount, vatRate, includesVat, tariff } = part;
    const [clause, explanation] = [articleOn(topic, tariff), say.explained(state, part)];
    return chargeOf(
      state,
      { amount, vatRate, includesVat, clause, explanation },
      { kind, description, contractId, lineId, period },
    );
  };

  const fees = prorateDays(days, period, ({ tariff }) =>
    tariff.terms.monthlyIs === 'FEE' ? tariff.monthly : undefined,
  ).map((part) =>
    charge(part, { kind: 'MONTHLY_FEE', description: say.monthlyFee(part.tariff), topic: 'monthlyAmount' }),
  );
  const discounts = state.book.commitments
    .of(contractId)
    .flatMap((commitment) =>
      discountParts(state, commitment, days, period).map((part) =>
        charge(part, {
          kind: 'FEE_DISCOUNT',
          description: say.feeDiscount(part.tariff),
          topic: discountTopic(commitment),
        }),
      ),
    )
    .map((discount) => ({ ...discount, amount: discount.amount.negated() }));
  const daysByLine = lineIds.map((lineId) => ({ lineId, own: daysOfLine(state, lineId, period, contractId, days) }));
  const perLine: Charge[] = [];
  for (const fee of lineFees(state)) {
    for (const { lineId, own } of daysByLine) {
      for (const part of prorateDays(own, period, (day) => fee.monthlyOn(day, lineId)))
        if (part.contractId === contractId) perLine.push(charge(part, fee, lineId));
    }
  }
  // BILL-2b: no option is billed for a period suspended throughout, unless it was taken, and so quoted, in it.
  const options = pooledOptionsIn(state, contractId, period)
    .filter(({ span }) => days.length > 0 || span.firstPeriod === period)
    .map((option) =>
      optionCharge(state, option, period, articleOn('options', tariffAt(state, contractId, lastInstant))),
    );
  // BILL-11: an instalment follows its line, to the contract that the line is on as the period ends.
  const instalments = lineIds
    .filter((lineId) => contractOfLine(state, lineId, lastInstant) === contractId)
    .flatMap((lineId) => state.book.instalmentPlans.of(lineId))
    .flatMap((plan) => instalmentCharge(state, plan, contractId, period) ?? []);
  return [...fees, ...discounts, ...perLine, ...options, ...instalments];
}

interface MonthlyItem extends Pick<ChargeDetails, 'kind' | 'description'> {
  readonly topic: Topic;
}

interface LineFee extends MonthlyItem {
  readonly monthlyOn: (day: BilledDay, lineId: string) => Stated | undefined;
}

/** The billed days of each contract that a line was on in the period, as its own fees run on from one to the next. */
function daysOfLine(
  state: AccountState,
  lineId: string,
  period: Period,
  contractId: string,
  days: readonly BilledDay[],
): readonly BilledDay[] {
  const [from, until] = [state.calendar.startOfPeriod(period), state.calendar.endOfPeriod(period)];
  const placements = entriesDuring(state.book.placements.of(lineId), from, until);
  if (placements.length === 1) return days;
  const contractIds = new Set(placements.flatMap((placement) => [placement.contractId, placement.teamId]));
  return [...contractIds]
    .flatMap((id) => (id === contractId ? days : id ? billedStretches(state, id, period) : []))
    .sort((one, other) => one.firstInstant - other.firstInstant);
}

/** PZT-3, 6, 9: what is billed for each line, on top of the tariff. */
function lineFees(state: AccountState): LineFee[] {
  const extras = new Map<BilledDay, string[]>();
  const isExtra = (day: BilledDay, lineId: string): boolean => {
    if (!extras.has(day)) extras.set(day, extraMembersAt(state, day.contractId, day.lastInstant));
    return extras.get(day)?.includes(lineId) ?? false;
  };
  const isOwn = (day: BilledDay, lineId: string): boolean =>
    contractOfLine(state, lineId, day.lastInstant) === day.contractId;
  const perPostpaidLine = (kind: ChargeKind, fee: 'radioFrequencyFee' | 'networkAccessFee'): LineFee => ({
    kind,
    description: say[fee],
    topic: 'lineFees',
    monthlyOn(day, lineId) {
      const monthly = state.pricesOn(day.day)[fee];
      return monthly && day.tariff.lineKind === 'POSTPAID' && isOwn(day, lineId) ? monthly : undefined;
    },
  });
  return [
    perPostpaidLine('RADIO_FREQUENCY_FEE', 'radioFrequencyFee'),
    perPostpaidLine('NETWORK_ACCESS_FEE', 'networkAccessFee'),
    {
      kind: 'EXTRA_MEMBER_FEE',
      description: say.extraMemberFee,
      topic: 'extraMembers',
      monthlyOn: (day, lineId) =>
        day.tariff.extraMembers && isExtra(day, lineId) ? day.tariff.extraMembers.fee : undefined,
    },
    {
      kind: 'PREPAID_MEMBER_FEE',
      description: say.prepaidMemberFee,
      topic: 'prepaidMembers',
      monthlyOn(day, lineId) {
        const monthly = day.tariff.prepaidMembers?.fee;
        return monthly && teamOfLine(state, lineId, day.lastInstant) === day.contractId && !isOwn(day, lineId)
          ? monthly
          : undefined;
      },
    },
  ];
}
