import { accepted, type Api, present } from './api';
import {
  BarLostPhoneDocument,
  DashboardHomeDocument,
  DearestLinesDocument,
  RoamingByLineDocument,
  TrailOfLineDocument,
  InvoiceRecapDocument,
  SpendByCostCentreDocument,
  TopUpPrepaidMemberDocument,
  WatchTeamSpendDocument,
} from './dist/operations';

/** A company's administrator looks at the month, sets an alert, tops a member up and opens the last invoice. */
export async function dashboardJourney(api: Api, accountId: string) {
  const home = present((await api.run(DashboardHomeDocument, { accountId })).account);
  const chart = await api.run(SpendByCostCentreDocument, { accountId });
  const team = present(home.teams.nodes[0]);
  const prepaidLineId = present(team.members.find(({ topUps }) => topUps)).line.id;
  const alert = accepted((await api.run(WatchTeamSpendDocument, { teamId: team.id })).setTeamSpendAlert);
  const order = { teamId: team.id, prepaidLineId, idempotencyKey: 'top-up-1' };
  await api.run(TopUpPrepaidMemberDocument, order);
  // Sent again, as after a timeout, it is charged once.
  const topUp = accepted((await api.run(TopUpPrepaidMemberDocument, order)).topUpMember);
  const { invoice } = await api.run(InvoiceRecapDocument, { invoiceId: present(home.invoices.nodes[0]).id });
  return {
    due: home.balanceDue?.amount,
    currentBill: home.currentBill?.total.gross.amount,
    months: home.spend?.months.map(({ total }) => total.gross.amount),
    costCentres: chart.account?.spend?.series.nodes.map(({ label, points }) => [
      label,
      points.at(-1)?.total.net.amount,
    ]),
    firedBeforeTopUp: alert.spendAlert?.fired,
    alertsAfterTopUp: topUp.team?.spendAlerts?.map(({ fired, spent }) => [fired, spent.amount]),
    recap: invoice?.recap.nodes.map(({ total }) => total.gross.amount),
  };
}

/** It finds the line that spent most on roaming, bars it, and sees that in the line's audit trail. */
export async function fleetJourney(api: Api, accountId: string) {
  const { lines } = present((await api.run(DearestLinesDocument, { accountId })).account);
  const roamer = present((await api.run(RoamingByLineDocument, { accountId })).account?.spend?.series.nodes[0]);
  const memberLineId = present(roamer.line).id;
  const { line } = accepted((await api.run(BarLostPhoneDocument, { memberLineId })).setLineControls);
  const { events } = present((await api.run(TrailOfLineDocument, { accountId, memberLineId })).account);
  const edit = present(events.nodes.find(({ edits }) => edits.length > 0));
  return {
    dearest: lines.nodes.map(({ spend, usageSoFar }) => [spend?.gross.amount, usageSoFar?.messages]),
    roaming: roamer.total.gross.amount,
    barred: line?.networkPolicy?.outgoingBarred,
    trail: [edit.actor?.role, edit.description],
  };
}
