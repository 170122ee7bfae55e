import type { AccountState } from '../../book/account-state';
import { type BilledDay, billedDays, type Part, prorateDays } from '../../book/billed-days';
import { type ChargeDetails, chargeOf } from '../../book/charges';
import { articleOn, type Topic } from '../../book/contract-terms';
import { tariffAt } from '../../book/contracts';
import { entriesDuring } from '../../book/entry';
import { contractOfLine, teamOfLine } from '../../book/lines';
import type { Charge } from '../../book/outcome';
import { extraMembersAt, linesDuring } from '../../book/roster';
import type { Period } from '../../values/calendar';
import type { Clause } from '../../values/clause';
import { joinText } from '../../values/text';
import type { Stated } from '../../values/vat';
import { discountParts } from '../commitments/discounts';
import { instalmentCharge } from '../commitments/instalments';
import { optionCharge, pooledOptionsIn } from '../lines/pooled-options';
import * as say from './wording';

/** What a contract costs for a period whatever it uses: its fees, discounts, options and instalments (BILL-2). */
export function monthlyCharges(state: AccountState, contractId: string, period: Period): Charge[] {
  const days = billedDays(state, contractId, period);
  const lastInstant = state.calendar.endOfPeriod(period) - 1;
  const lineIds = linesDuring(state, contractId, period);
  const charge = (part: Part, clause: Clause | null, details: Omit<ChargeDetails, 'contractId' | 'period'>): Charge =>
    chargeOf(
      state,
      { clause, explanation: joinText([say.prorated(state, part), '.'], ''), ...part },
      { contractId, period, ...details },
    );

  const fees = prorateDays(days, period, ({ tariff }) =>
    tariff.terms.monthlyIs === 'FEE' ? tariff.monthly : undefined,
  ).map((part) =>
    charge(part, articleOn('monthlyAmount', part.tariff), {
      kind: 'MONTHLY_FEE',
      description: say.monthlyFee(part.tariff),
    }),
  );
  const discounts = state.book.commitments
    .of(contractId)
    .flatMap((commitment) => discountParts(state, commitment, days, period))
    .map((part) =>
      charge(part, articleOn('discount', part.tariff), {
        kind: 'FEE_DISCOUNT',
        description: say.feeDiscount(part.tariff),
      }),
    )
    .map((discount) => ({ ...discount, amount: discount.amount.negated() }));
  const daysByLine = lineIds.map((lineId) => ({ lineId, own: daysOfLine(state, lineId, period, contractId, days) }));
  const perLine = lineFees(state).flatMap(({ monthlyOn, topic, ...details }) =>
    daysByLine.flatMap(({ lineId, own }) =>
      prorateDays(own, period, (day) => monthlyOn(day, lineId))
        .filter((part) => part.contractId === contractId)
        .map((part) => charge(part, articleOn(topic, part.tariff), { lineId, ...details })),
    ),
  );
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

interface LineFee extends Pick<ChargeDetails, 'kind' | 'description'> {
  readonly monthlyOn: (day: BilledDay, lineId: string) => Stated | undefined;
  readonly topic: Topic;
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
    .flatMap((id) => (id === contractId ? days : id ? billedDays(state, id, period) : []))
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
  const perPostpaidLine = (fee: 'radioFrequencyFee' | 'networkAccessFee'): Omit<LineFee, 'kind'> => ({
    description: say[fee],
    topic: 'lineFees',
    monthlyOn(day, lineId) {
      const monthly = state.pricesOn(day.day)[fee];
      return monthly && day.tariff.lineKind === 'POSTPAID' && isOwn(day, lineId) ? monthly : undefined;
    },
  });
  return [
    { kind: 'RADIO_FREQUENCY_FEE', ...perPostpaidLine('radioFrequencyFee') },
    { kind: 'NETWORK_ACCESS_FEE', ...perPostpaidLine('networkAccessFee') },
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
