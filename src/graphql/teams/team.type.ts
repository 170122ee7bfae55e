import { Args, Int, ObjectType } from 'type-graphql';
import { budgetOf } from '../../book/budget';
import type { BudgetEntryKind, Commitment } from '../../book/contract-rows';
import { lastDayOfCommitment } from '../../rules/commitments/term';
import type { Capacity, Seats } from '../../rules/contracts/seats';
import type { MemberStatus, TeamMember } from '../../rules/teams/members';
import type { HopEligibility } from '../../terms/plan-za-tim/hop';
import { topUpAllowance } from '../../terms/plan-za-tim/top-ups';
import type { Instant, Period } from '../../values/calendar';
import { ChargeView } from '../answers/charge.type';
import { MoneyView } from '../answers/money.type';
import { OutcomeView } from '../answers/outcome.type';
import { UserErrorView } from '../answers/user-error.type';
import { TariffView } from '../catalog/tariff.type';
import { LineView } from '../lines/line.type';
import { type Connection, connectionType, PageArgs, pageFrom } from '../toolkit/connection';
import { enumOf, Nullable, Required } from '../toolkit/fields';
import { DateTime, Day, YearMonth } from '../toolkit/scalars';
import type { VisibleAccount } from '../visible-account';

const MemberStatusEnum = enumOf<MemberStatus>('MemberStatus', "A line's place in its team.", {
  JOINING: "It joins at the period's end.",
  ACTIVE: 'It is in the team, and stays.',
  LEAVING: "It leaves at the period's end.",
});

const BudgetEntryKindEnum = enumOf<BudgetEntryKind>('BudgetEntryKind', 'What moved the timski budžet.', {
  GRANT: 'A commitment was signed.',
  ADJUSTMENT: 'The tariff or the term changed.',
  DEVICE: 'A device was bought.',
  SETTLEMENT: "A joining line's commitment was settled.",
  LAPSE: 'The commitment ended, and the rest was lost.',
});

@ObjectType('TopUpAllowance', {
  description: 'What a prepaid member has been topped up with in a period, and what it still may be.',
})
class TopUpAllowanceView {
  @Required(() => YearMonth, 'The present period.') period!: Period;
  @Required(() => MoneyView, 'So far, the mandatory top-up included.') credited!: MoneyView;
  @Required(() => MoneyView, 'The most for a period.') cap!: MoneyView;
  @Required(() => MoneyView, 'The largest top-up that would go through now.') remaining!: MoneyView;
}

@ObjectType('TeamMember', { description: 'A line in a team.' })
export class TeamMemberView {
  @Required(() => LineView, 'The line.') readonly line: LineView;
  @Required(() => MemberStatusEnum, 'Whether it is joining, staying or leaving.') readonly status: MemberStatus;
  @Required(() => Boolean, 'It is the holder (nositelj).') readonly isHolder: boolean;
  @Required(
    () => Boolean,
    'It is past the lines that the tariff includes: it costs a fee, and does not share the data.',
  )
  readonly isExtra: boolean;

  constructor(
    private readonly visible: VisibleAccount,
    private readonly teamId: string,
    private readonly member: TeamMember,
  ) {
    this.line = new LineView(visible, member.lineId);
    this.status = member.status;
    this.isHolder = member.isHolder;
    this.isExtra = member.isExtra;
  }

  @Nullable(() => TopUpAllowanceView, 'For a prepaid member that is in the team now.')
  get topUps(): TopUpAllowanceView | null {
    const { visible, member } = this;
    const allowance = member.kind === 'PREPAID' && topUpAllowance(visible.state, this.teamId, member.lineId);
    if (!allowance) return null;
    return {
      period: visible.state.period,
      credited: visible.money(allowance.credited),
      cap: visible.money(allowance.cap),
      remaining: visible.money(allowance.remaining),
    };
  }
}

@ObjectType('Seats', { description: 'How many lines of one kind a team has, and may have.' })
class SeatsView implements Seats {
  @Required(() => Int, 'How many it has.') taken!: number;
  @Required(() => Int, 'The least that it may have.') min!: number;
  @Required(() => Int, 'The most that it may have.') max!: number;
}

@ObjectType('TeamCapacity', { description: "A team's seats." })
export class TeamCapacityView implements Capacity {
  @Required(() => SeatsView, 'For postpaid lines.') postpaid!: Seats;
  @Required(() => SeatsView, 'For prepaid members.') prepaid!: Seats;
}

@ObjectType('BudgetEntry', { description: 'A movement of the timski budžet.' })
export class BudgetEntryView {
  @Required(() => DateTime, 'When it moved.') occurredAt!: Instant;
  @Required(() => BudgetEntryKindEnum, 'What moved it.') kind!: BudgetEntryKind;
  @Required(() => MoneyView, 'With VAT. Positive adds to the budget.') amount!: MoneyView;
  @Required(() => String, 'For a person.') description!: string;
}

export const BudgetEntryConnection = connectionType('BudgetEntry', () => BudgetEntryView);

/** Of a team, or of one of its commitments. */
export function budgetEntryPage(visible: VisibleAccount, id: string, page: PageArgs): Connection<BudgetEntryView> {
  const entries = visible.state.book.budgetEntries.of(id);
  return pageFrom(visible.context, entries, page, ({ at, kind, amount, description }) => ({
    occurredAt: at,
    kind,
    amount: visible.money(amount),
    description: visible.say(description),
  }));
}

@ObjectType('TeamBudget', {
  description: 'The timski budžet: a discount on devices, with VAT, for as long as its commitment runs.',
})
export class TeamBudgetView {
  @Required(() => MoneyView, 'For the present tariff and term.') readonly granted: MoneyView;
  @Required(() => MoneyView, 'On devices and settlements.') readonly used: MoneyView;
  @Required(() => MoneyView, 'What is left.') readonly available: MoneyView;
  @Required(() => Day, 'After this day the rest lapses.') readonly lastDay: string;

  constructor(
    private readonly visible: VisibleAccount,
    private readonly commitment: Commitment,
  ) {
    const { granted, used, available } = budgetOf(visible.state, commitment);
    this.granted = visible.money(granted);
    this.used = visible.money(used);
    this.available = visible.money(available);
    this.lastDay = lastDayOfCommitment(visible.state, commitment);
  }

  @Required(() => BudgetEntryConnection, 'Its ledger, oldest first, which sums to what is available.')
  entries(@Args(() => PageArgs) page: PageArgs): Connection<BudgetEntryView> {
    return budgetEntryPage(this.visible, this.commitment.id, page);
  }
}

@ObjectType('HopEligibility', {
  description: 'Whether a team can renew early with a new device (HOP), and for how much.',
})
export class HopEligibilityView {
  @Required(() => Boolean, 'It can today.') readonly eligible: boolean;
  @Required(() => [UserErrorView], 'Why it cannot.') readonly reasons: UserErrorView[];
  @Nullable(() => Day, 'Where only time is missing: the day the sixth fee will have been billed.')
  readonly eligibleFrom: string | null;
  @Required(() => [ChargeView], 'While eligible: what renewing today costs, the new device aside.')
  readonly charges: ChargeView[];
  @Nullable(
    () => OutcomeView,
    'While eligible: those charges with their notes and forecast. A dry run of `renewWithHop` adds the new device and commitment.',
  )
  readonly outcome: OutcomeView | null;
  @Required(() => [TariffView], 'The tariffs that the new commitment may be on, and that hold the team.')
  readonly allowedTariffs: TariffView[];

  constructor(visible: VisibleAccount, { reasons, eligibleFrom, outcome, allowedTariffs }: HopEligibility) {
    this.eligible = reasons.length === 0;
    this.reasons = UserErrorView.all(reasons, visible.context.language);
    this.eligibleFrom = eligibleFrom;
    this.charges = ChargeView.quoted(visible.context, outcome?.charges ?? [], visible.state.account.currency);
    this.outcome = outcome && new OutcomeView(visible.context, outcome);
    this.allowedTariffs = allowedTariffs.map((tariff) => TariffView.in(visible, tariff));
  }
}
