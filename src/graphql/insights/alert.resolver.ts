import { Args, Resolver, Root } from 'type-graphql';
import { alertsOn, MOST_ALERTS_PER_SUBJECT } from '../../rules/insights/alerts';
import { AccountView } from '../accounts/account.type';
import { TeamView } from '../contracts/contract.type';
import { LineView } from '../lines/line.type';
import type { VisibleAccount } from '../visible-account';
import { type Connection, PageArgs, pageFrom } from '../toolkit/connection';
import { Adds } from '../toolkit/fields';
import { SpendAlertConnection, SpendAlertView } from './alert.type';

const ITS_ALERTS = `Its spend alerts, oldest first: ${MOST_ALERTS_PER_SUBJECT} at most. Null for a line's user.`;

@Resolver(() => AccountView)
export class AccountAlertResolver {
  @Adds(() => SpendAlertConnection, 'The spend alerts on all its lines and teams, oldest first.')
  spendAlerts(@Root() { visible }: AccountView, @Args(() => PageArgs) page: PageArgs): Connection<SpendAlertView> {
    const alerts = visible.isWhole ? alertsOn(visible.state) : [];
    return pageFrom(visible.context, alerts, page, (alert) => new SpendAlertView(visible, alert));
  }
}

@Resolver(() => LineView)
export class LineAlertResolver {
  @Adds(() => [SpendAlertView], ITS_ALERTS, 'nullable')
  spendAlerts(@Root() { visible, id }: LineView): SpendAlertView[] | null {
    return alertsSeen(visible, id);
  }
}

@Resolver(() => TeamView)
export class TeamAlertResolver {
  @Adds(() => [SpendAlertView], ITS_ALERTS, 'nullable')
  spendAlerts(@Root() { visible, id }: TeamView): SpendAlertView[] | null {
    return alertsSeen(visible, id);
  }
}

function alertsSeen(visible: VisibleAccount, id: string): SpendAlertView[] | null {
  return visible.isWhole ? alertsOn(visible.state, id).map((alert) => new SpendAlertView(visible, alert)) : null;
}
