import { Args, InterfaceType, ObjectType } from 'type-graphql';
import { type ContractStatus, contractStatusAt, isLiveAt, isTeam, tariffAt } from '../../book/contracts';
import { runningCommitment } from '../../rules/commitments/term';
import { historyOf } from '../../rules/contracts/history';
import { changesConcerning } from '../../rules/contracts/scheduling';
import { type Allowance, allowancesOf } from '../../rules/rating/allowances';
import { tariffOptions } from '../../services/changes/tariff-options';
import { AccountView } from '../accounts/account.type';
import { TariffView } from '../catalog/tariff.type';
import type { Context } from '../context';
import { LineView } from '../lines/line.type';
import { NodeView } from '../nodes/node.type';
import { type Connection, connectionType, PageArgs, pageFrom } from '../toolkit/connection';
import { enumOf, Nullable, Required } from '../toolkit/fields';
import { AllowanceView, UsageArgs, usagePage, UsageRecordConnection, type UsageRecordView } from '../usage/usage.type';
import { OncePerRequest, VisibleAccount } from '../visible-account';
import { ScheduledChangeView, TariffOptionView } from './changes.type';
import { CommitmentView } from './commitment.type';
import { HistorySpanConnection, HistorySpanView } from './history.type';

export const ContractStatusEnum = enumOf<ContractStatus>('ContractStatus', 'Where a contract is in its life.', {
  ACTIVE: 'In force.',
  SUSPENDED: 'Suspended on request (privremeno isključenje). Whole days of it are not billed.',
  ENDED: 'Terminated, dissolved, or replaced by a team.',
});

const quotes = new OncePerRequest<Promise<TariffOptionView[]>>();

@InterfaceType('Contract', {
  implements: NodeView,
  description:
    "A subscription (ugovor): one line's, or a team's. A line's user sees its tariff, status and allowances.",
})
export abstract class ContractView extends NodeView {
  /** For a contract that the account owns. */
  constructor(
    readonly visible: VisibleAccount,
    id: string,
  ) {
    super(id);
  }

  static in(visible: VisibleAccount, id: string): ContractView {
    return isTeam(visible.state.book.contracts.require(id))
      ? new TeamView(visible, id)
      : new IndividualContractView(visible, id);
  }

  static async byId(this: void, context: Context, id: string): Promise<ContractView | null> {
    const visible = /^(team|contract)_/.test(id) ? await VisibleAccount.of(context, id) : null;
    return visible?.seesContract(id) ? ContractView.in(visible, id) : null;
  }

  @Required(() => AccountView, 'Its payer.')
  get account(): AccountView {
    return new AccountView(this.visible);
  }

  @Required(() => TariffView, 'The tariff in force or, once it has ended, the last.')
  get tariff(): TariffView {
    return TariffView.in(this.visible, tariffAt(this.visible.state, this.id));
  }

  @Required(() => ContractStatusEnum, 'Where it is in its life.')
  get status(): ContractStatus {
    return contractStatusAt(this.visible.state, this.id);
  }

  @Nullable(() => CommitmentView, 'The running commitment, if any.')
  get commitment(): CommitmentView | null {
    const commitment = runningCommitment(this.visible.state, this.id);
    return commitment ? new CommitmentView(this.visible, commitment) : null;
  }

  @Required(() => [ScheduledChangeView], "What waits for the period's end, in the order it was asked for.")
  get scheduledChanges(): ScheduledChangeView[] {
    return changesConcerning(this.visible.state, this.id).map(
      (change) => new ScheduledChangeView(this.visible, change),
    );
  }

  @Required(() => [AllowanceView], 'What the tariff includes in this period, and how much of it is used.')
  get allowances(): Allowance[] {
    return isLiveAt(this.visible.state, this.id) ? allowancesOf(this.visible.state, this.id) : [];
  }

  @Required(
    () => [TariffOptionView],
    'Every other tariff of the operator, allowed or not, as a dry run of `changeTariff` would answer.',
  )
  get tariffOptions(): Promise<TariffOptionView[]> {
    const { visible, id } = this;
    const { core } = visible.context;
    return quotes.of(visible, id, async () => {
      const options = await core.pace.oneAtATime(() => tariffOptions(core, visible.state, id));
      return options.map((option) => new TariffOptionView(visible, option));
    });
  }

  @Required(
    () => HistorySpanConnection,
    'Its tariffs, members, holders, commitments and suspensions, oldest first, with what is scheduled.',
  )
  history(@Args(() => PageArgs) page: PageArgs): Connection<HistorySpanView> {
    const { visible } = this;
    return pageFrom(
      visible.context,
      historyOf(visible.state, this.id),
      page,
      (span) => new HistorySpanView(visible, span),
    );
  }

  @Required(() => UsageRecordConnection, "Its lines' usage under the present payer, oldest first.")
  usage(@Args(() => UsageArgs) args: UsageArgs): Promise<Connection<UsageRecordView>> {
    return usagePage(this.visible, { contractId: this.id }, args);
  }
}

@ObjectType('IndividualContract', {
  implements: [ContractView, NodeView],
  description: "One line's contract, postpaid or prepaid.",
})
class IndividualContractView extends ContractView {
  @Required(() => LineView, 'Its line. One that has since changed hands shows as closed, with nothing but its number.')
  get line(): LineView {
    return new LineView(this.visible, this.visible.state.book.contracts.require(this.id).lineId ?? '');
  }
}

/** What only a team has is added by `TeamResolver`. */
@ObjectType('Team', {
  implements: [ContractView, NodeView],
  description: 'A contract that several lines of one account share (tim).',
})
export class TeamView extends ContractView {
  static override async byId(this: void, context: Context, id: string): Promise<TeamView | null> {
    const contract = await ContractView.byId(context, id);
    return contract instanceof TeamView ? contract : null;
  }

  @Required(() => String, 'What the customer calls it.')
  get name(): string {
    return this.visible.state.book.contracts.require(this.id).name ?? '';
  }
}

export const ContractConnection = connectionType('Contract', () => ContractView);
export const TeamConnection = connectionType('Team', () => TeamView);
