import { ObjectType } from 'type-graphql';
import type { ChangeKind, ScheduledChange } from '../../book/contract-rows';
import type { TariffOption } from '../../rules/contracts/tariff-change';
import type { Instant } from '../../values/calendar';
import { OutcomeView } from '../answers/outcome.type';
import { UserErrorView } from '../answers/user-error.type';
import { TariffView } from '../catalog/tariff.type';
import type { Context } from '../context';
import { LineView } from '../lines/line.type';
import { NodeView } from '../nodes/node.type';
import { connectionType } from '../toolkit/connection';
import { enumOf, Nullable, Required } from '../toolkit/fields';
import { DateTime } from '../toolkit/scalars';
import { VisibleAccount } from '../visible-account';
import { ContractView } from './contract.type';

export const ChangeKindEnum = enumOf<ChangeKind>('ScheduledChangeKind', 'What a scheduled change does.', {
  TARIFF_CHANGE: 'The contract moves to another tariff.',
  JOIN: 'A line joins the team.',
  REMOVAL: 'A line leaves the team.',
  REPLACEMENT: 'A line leaves the team, and another takes its seat.',
  MOVE: 'A line goes from one team to another, and the first may dissolve. Both teams list it.',
  DISSOLUTION: 'The team dissolves.',
  TERMINATION: 'The contract ends.',
  TRANSFER: 'The contract goes to another payer.',
});

@ObjectType('ScheduledChange', { implements: NodeView, description: "A change that waits for the period's end." })
export class ScheduledChangeView extends NodeView {
  @Required(() => ChangeKindEnum, 'What it does.') readonly kind: ChangeKind;
  @Required(() => String, 'The same, for a person.') readonly description: string;
  @Required(() => DateTime, 'When it takes effect.') readonly effectiveAt: Instant;
  @Required(() => Boolean, 'A commitment was signed on the strength of it, so it can no longer be cancelled.')
  readonly binding: boolean;

  constructor(
    private readonly visible: VisibleAccount,
    private readonly change: ScheduledChange,
  ) {
    super(change.id);
    this.kind = change.kind;
    this.description = visible.say(change.description);
    this.effectiveAt = change.at;
    this.binding = change.binding;
  }

  static async byId(this: void, context: Context, id: string): Promise<ScheduledChangeView | null> {
    const visible = await VisibleAccount.of(context, id);
    const change = visible?.state.book.changes.get(id);
    return visible && change ? new ScheduledChangeView(visible, change) : null;
  }

  @Nullable(
    () => ContractView,
    'What it changes or, for a move, the team that the line leaves. Null once that has gone to another payer.',
  )
  get contract(): ContractView | null {
    const { visible, change } = this;
    return visible.seesContract(change.contractId) ? ContractView.in(visible, change.contractId) : null;
  }

  @Required(() => [LineView], 'Those that it moves or closes.')
  get lines(): LineView[] {
    const { visible, change } = this;
    const ids = new Set(visible.state.book.placements.of(change.id).map(({ lineId }) => lineId));
    return [...ids].flatMap((id) => (visible.seesLine(id) ? new LineView(visible, id) : []));
  }
}

export const ScheduledChangeConnection = connectionType('ScheduledChange', () => ScheduledChangeView);

@ObjectType('TariffOption', { description: 'What a dry run of `changeTariff` to one tariff would answer.' })
export class TariffOptionView {
  @Required(() => TariffView, 'The tariff.') readonly tariff: TariffView;
  @Required(() => Boolean, 'The change would go through.') readonly allowed: boolean;
  @Required(() => [UserErrorView], 'Why it would not.') readonly reasons: UserErrorView[];
  @Nullable(() => OutcomeView, 'When it would take effect, and what it would cost. Null where it is not allowed.')
  readonly outcome: OutcomeView | null;

  constructor(visible: VisibleAccount, { tariff, reasons, outcome }: TariffOption) {
    this.tariff = TariffView.in(visible, tariff);
    this.allowed = reasons.length === 0;
    this.reasons = UserErrorView.all(reasons, visible.context.language);
    this.outcome = outcome && new OutcomeView(visible.context, outcome);
  }
}
