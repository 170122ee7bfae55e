import { Args, Resolver, Root } from 'type-graphql';
import { alertsOn, hasFired, MOST_ALERTS_PER_SUBJECT } from '../../rules/insights/alerts';
import { AccountView } from '../accounts/account.type';
import { TeamView } from '../contracts/contract.type';
import { LineView } from '../lines/line.type';
import { type Connection, PageArgs, pageFrom } from '../toolkit/connection';
import { Adds, OptionalArg } from '../toolkit/fields';
import { SpendAlertConnection, SpendAlertView } from './alert.type';

const ITS_ALERTS = `Its spend alerts, oldest first: ${MOST_ALERTS_PER_SUBJECT} at most. Null for a line's user.`;

@Resolver(() => AccountView)
export class AccountAlertResolver {
  @Adds(() => SpendAlertConnection, 'The spend alerts on all its lines and teams, oldest first.')
  spendAlerts(
    @Root() { visible }: AccountView,
    @OptionalArg('fired', () => Boolean, 'Only those that have fired in this period, or only the others.')
    fired: boolean | null | undefined,
    @Args(() => PageArgs) page: PageArgs,
  ): Connection<SpendAlertView> {
    const alerts = alertsOn(visible.state).filter((alert) => fired == null || hasFired(visible.state, alert) === fired);
    return pageFrom(visible.context, alerts, page, (alert) => new SpendAlertView(visible, alert));
  }
}

@Resolver(() => LineView)
export class LineAlertResolver {
  @Adds(() => [SpendAlertView], ITS_ALERTS, 'nullable')
  spendAlerts(@Root() { visible, id }: LineView): SpendAlertView[] {
    return alertsOn(visible.state, id).map((alert) => new SpendAlertView(visible, alert));
  }
}

@Resolver(() => TeamView)
export class TeamAlertResolver {
  @Adds(() => [SpendAlertView], ITS_ALERTS, 'nullable')
  spendAlerts(@Root() { visible, id }: TeamView): SpendAlertView[] {
    return alertsOn(visible.state, id).map((alert) => new SpendAlertView(visible, alert));
  }
}
