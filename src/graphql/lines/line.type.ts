import { Int, ObjectType } from 'type-graphql';
import { superNumberAt } from '../../book/contracts';
import type { Line, NetworkPolicy } from '../../book/line-rows';
import { contractOfLine, lineKindAt, type LineStatus, lineStatusAt, numberAt, teamOfLine } from '../../book/lines';
import { ownedUntil } from '../../book/owned';
import type { LineKind } from '../../book/price-list';
import { changesOfLine } from '../../rules/contracts/scheduling';
import { controlsOf } from '../../rules/lines/controls';
import { policyOf } from '../../rules/upkeep/network-policy';
import { spendLimitOf } from '../../terms/optimum/spend-limit';
import type { Instant } from '../../values/calendar';
import { AccountView } from '../accounts/account.type';
import { MoneyView } from '../answers/money.type';
import { LineKindEnum } from '../catalog/tariff.type';
import type { Context } from '../context';
import { ScheduledChangeView } from '../contracts/changes.type';
import { ContractView, TeamView } from '../contracts/contract.type';
import { NodeView } from '../nodes/node.type';
import { connectionType } from '../toolkit/connection';
import { enumOf, Nullable, Required } from '../toolkit/fields';
import { VisibleAccount } from '../visible-account';

export const LineStatusEnum = enumOf<LineStatus>('LineStatus', 'Where a line is in its life.', {
  RESERVED: 'Opened without a tariff, and free of charge until it takes one or joins a team.',
  ACTIVE: 'On a tariff.',
  SUSPENDED: 'Its contract is suspended.',
  CLOSED: 'For good, and its number may be opened again on a new line. A former owner also sees a line so.',
});

@ObjectType('NetworkPolicy', { description: 'What the network has to enforce on a line now.' })
export class NetworkPolicyView implements NetworkPolicy {
  @Required(() => Boolean, 'The line may only receive.') outgoingBarred!: boolean;
  @Required(() => Boolean, 'It may not be used abroad.') roamingBarred!: boolean;
  @Required(() => Boolean, 'It may not call or text foreign numbers.') internationalBarred!: boolean;
  @Required(() => Boolean, 'It may not use premium-rate numbers or buy content.') valueAddedBarred!: boolean;
  @Nullable(() => Int, 'The highest data speed. Null for no limit.') speedLimitKbps!: number | null;
  @Nullable(() => Int, 'A call is cut off after this long. Null for no limit.') maxCallSeconds!: number | null;
  @Required(() => Boolean, 'Sigurno Surfanje is on: an extra member has used its free data.') safeSurfing!: boolean;
}

@ObjectType('LineControls', { description: 'What the customer itself keeps a line from.' })
class LineControlsView {
  @Required(() => Boolean, 'It may only receive.') barOutgoing!: boolean;
  @Required(() => Boolean, 'It may not be used abroad.') barRoaming!: boolean;
  @Required(() => Boolean, 'It may not call or text foreign numbers.') barInternational!: boolean;
  @Required(() => Boolean, 'It may not use premium-rate numbers or buy content.') barValueAdded!: boolean;
  @Nullable(() => MoneyView, "With VAT. Once a period's usage costs this much, it may only receive.")
  usageLimit!: MoneyView | null;
}

@ObjectType('Line', {
  implements: NodeView,
  description:
    "A mobile line (priključak). A line's user sees only the number, kind and status of a fellow member, and so does a former owner, of a line that has changed hands.",
})
export class LineView extends NodeView {
  @Nullable(() => String, 'What the customer calls it, such as who uses it.') readonly label: string | null;
  @Nullable(() => String, "The customer's cost centre (mjesto troška) that it is booked to.") readonly costCentre:
    string | null;
  @Nullable(() => Boolean, 'The user of a prepaid line has been identified.') readonly registered: boolean | null;
  @Nullable(() => Boolean, "The team's holder has blocked paid options on it.") readonly optionsBlocked: boolean | null;
  /** Null once the line has changed hands. */
  readonly details: Line | null;

  private readonly ownedUntil: Instant;

  /** For a line that the account owns, or once did. */
  constructor(
    readonly visible: VisibleAccount,
    id: string,
  ) {
    super(id);
    const { state } = visible;
    this.ownedUntil = ownedUntil(state, id);
    this.details = this.ownedUntil < state.now ? null : state.book.lines.require(id);
    this.label = this.details?.label ?? null;
    this.costCentre = this.details?.costCentre ?? null;
    this.registered = this.details?.registered ?? null;
    this.optionsBlocked = this.details?.optionsBlocked ?? null;
  }

  static async byId(this: void, context: Context, id: string): Promise<LineView | null> {
    const visible = id.startsWith('line_') ? await VisibleAccount.of(context, id) : null;
    return visible?.seesLine(id) && visible.state.owns(id) ? new LineView(visible, id) : null;
  }

  @Nullable(() => [ScheduledChangeView], "What will move or close it at the period's end, or change its own contract.")
  get scheduledChanges(): ScheduledChangeView[] | null {
    const { visible } = this;
    const changes = this.details && changesOfLine(visible.state, this.id);
    return (
      changes?.flatMap((change) =>
        visible.seesContract(change.contractId) ? new ScheduledChangeView(visible, change) : [],
      ) ?? null
    );
  }

  get contractId(): string | null {
    return this.details && contractOfLine(this.visible.state, this.id);
  }

  @Required(() => AccountView, 'Its owner or, where it is reached through a former owner, that one.')
  get account(): AccountView {
    return new AccountView(this.visible);
  }

  @Required(() => String, 'In E.164.')
  get phoneNumber(): string {
    return numberAt(this.visible.state, this.id, this.ownedUntil);
  }

  @Required(() => LineKindEnum, 'How it pays.')
  get kind(): LineKind {
    return lineKindAt(this.visible.state, this.id, this.ownedUntil);
  }

  @Required(() => LineStatusEnum, 'Where it is in its life.')
  get status(): LineStatus {
    return this.ownedUntil < this.visible.state.now ? 'CLOSED' : lineStatusAt(this.visible.state, this.id);
  }

  @Nullable(() => ContractView, "A postpaid member's contract is its team. A prepaid member keeps its own.")
  get contract(): ContractView | null {
    return this.contractId ? ContractView.in(this.visible, this.contractId) : null;
  }

  @Nullable(() => TeamView, 'The team that it is in now.')
  get team(): TeamView | null {
    const teamId = this.details && teamOfLine(this.visible.state, this.id);
    return teamId ? new TeamView(this.visible, teamId) : null;
  }

  @Nullable(
    () => NetworkPolicyView,
    'What the network has to enforce. The event `line.network_policy_changed` tells of each change.',
  )
  get networkPolicy(): NetworkPolicy | null {
    return this.details && policyOf(this.visible.state, this.details);
  }

  @Nullable(() => String, "A partner's own id, unique among the operator's lines.")
  get externalId(): string | null {
    return this.details?.externalId ?? null;
  }

  @Nullable(() => LineControlsView, 'As `setLineControls` left them.')
  get controls(): LineControlsView | null {
    const controls = this.details && controlsOf(this.details);
    return controls && { ...controls, usageLimit: controls.usageLimit && this.visible.money(controls.usageLimit) };
  }

  @Nullable(() => String, 'The Super broj that it calls at a lower price, in E.164.')
  get superNumber(): string | null {
    return this.contractId && superNumberAt(this.visible.state, this.contractId);
  }

  @Nullable(() => MoneyView, 'Without VAT: past it in a month, the line is barred. Null where no limit applies.')
  get spendLimit(): MoneyView | null {
    const limit = this.details && spendLimitOf(this.visible.state, this.details);
    return limit && this.visible.money(limit);
  }
}

export const LineConnection = connectionType('Line', () => LineView);
