import { ObjectType } from 'type-graphql';
import type { SpendAlert } from '../../book/alert-rows';
import { hasFired } from '../../rules/insights/alerts';
import { runningBills } from '../../rules/insights/remembered';
import { spendOn, subjectOf } from '../../rules/insights/watched-spend';
import type { Period } from '../../values/calendar';
import { type Money, ZERO } from '../../values/money';
import { MoneyView } from '../answers/money.type';
import type { Context } from '../context';
import { TeamView } from '../contracts/contract.type';
import { LineView } from '../lines/line.type';
import { NodeView } from '../nodes/node.type';
import { connectionType } from '../toolkit/connection';
import { Nullable, Required } from '../toolkit/fields';
import { YearMonth } from '../toolkit/scalars';
import { OncePerRequest, VisibleAccount } from '../visible-account';

/** One running bill serves all the alerts that a request reads of an account. */
const spends = new OncePerRequest<Promise<ReadonlyMap<string, Money>>>();

@ObjectType('SpendAlert', {
  implements: NodeView,
  description:
    "Raises the event `spend_alert.fired`, once a period, when a line's or a team's part of the current bill reaches a threshold. It bars nothing.",
})
export class SpendAlertView extends NodeView {
  @Required(() => MoneyView, 'With VAT.') readonly threshold: MoneyView;
  @Nullable(() => YearMonth, 'The last period in which it fired.') readonly lastFiredIn: Period | null;
  @Required(() => Boolean, 'It has fired in this period, and is silent until the next.') readonly fired: boolean;

  constructor(
    private readonly visible: VisibleAccount,
    private readonly alert: SpendAlert,
  ) {
    super(alert.id);
    this.threshold = visible.money(alert.threshold);
    this.lastFiredIn = alert.lastFiredIn;
    this.fired = hasFired(visible.state, alert);
  }

  static async byId(this: void, context: Context, id: string): Promise<SpendAlertView | null> {
    const visible = await VisibleAccount.of(context, id);
    const alert = visible?.state.book.alerts.get(id);
    return visible && alert ? new SpendAlertView(visible, alert) : null;
  }

  @Nullable(() => LineView, 'The line that it watches. Null where it watches a team.')
  get line(): LineView | null {
    return this.alert.lineId ? new LineView(this.visible, this.alert.lineId) : null;
  }

  @Nullable(() => TeamView, 'The team that it watches. Null where it watches a line.')
  get team(): TeamView | null {
    const { teamId } = this.alert;
    return teamId && this.visible.state.owns(teamId) ? new TeamView(this.visible, teamId) : null;
  }

  @Required(
    () => MoneyView,
    "What the current bill holds for the line or the team, with VAT and the month's whole fees.",
  )
  async spent(): Promise<MoneyView> {
    const { visible } = this;
    const spend = await spends.of(visible, '', async () =>
      visible.run(spendOn(await visible.run(runningBills(visible.state)))),
    );
    return this.visible.money(spend.get(subjectOf(this.alert)) ?? ZERO);
  }
}

export const SpendAlertConnection = connectionType('SpendAlert', () => SpendAlertView);
