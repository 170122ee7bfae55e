import type { AccountState } from '../../book/account-state';
import type { SpendAlert } from '../../book/alert-rows';
import { isLiveAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import type { EventData } from '../../book/events';
import { checkAmount } from '../../book/input-checks';
import { lineStatusAt } from '../../book/lines';
import type { Touched } from '../../book/touched';
import { type Amount, notFound } from '../../values/input';
import { type Money, ZERO } from '../../values/money';
import { reason } from '../../values/refusal';
import type { Work } from '../../values/work';
import { activeTeam } from '../contracts/finding';
import { openLine } from '../lines/finding';
import { contractsWatched, subjectOf, watchedSpend } from './watched-spend';

export const MOST_ALERTS_PER_SUBJECT = 5;

const TOO_MANY = reason(
  'INVALID_INPUT',
  `A line or a team has ${MOST_ALERTS_PER_SUBJECT} spend alerts at most. Remove one first.`,
  `Priključak ili tim može imati najviše ${MOST_ALERTS_PER_SUBJECT} upozorenja o potrošnji. Najprije uklonite jedno.`,
);

export interface LineAlertRequest {
  readonly lineId: string;
  readonly threshold: Amount;
}

export interface TeamAlertRequest {
  readonly teamId: string;
  readonly threshold: Amount;
}

/** Returns the alert's id. */
export function decideLineAlert(draft: Draft, { lineId, threshold }: LineAlertRequest): string | null {
  openLine(draft, lineId, 'lineId');
  return setAlert(draft, { lineId, teamId: null }, threshold);
}

/** Returns the alert's id. */
export function decideTeamAlert(draft: Draft, { teamId, threshold }: TeamAlertRequest): string | null {
  activeTeam(draft, teamId, 'teamId', { mayBeSuspended: true, mayBeEnding: true });
  return setAlert(draft, { lineId: null, teamId }, threshold);
}

/** Returns the account's id. */
export function decideAlertRemoval(draft: Draft, { alertId }: { alertId: string }): string {
  const alert = draft.book.alerts.get(alertId);
  if (alert) removeAlert(draft, alert);
  else draft.refuse(notFound('alert'), 'alertId');
  return draft.accountId;
}

/** The account's alerts, or those on one of its lines or teams, oldest first. */
export function alertsOn(state: AccountState, id: string = state.accountId): SpendAlert[] {
  return state.book.alerts.of(id).filter(({ accountId }) => accountId === state.accountId);
}

export function hasFired(state: AccountState, { lastFiredIn }: SpendAlert): boolean {
  return lastFiredIn === state.period;
}

/** Fires, once a period, each alert whose line or team the draft has brought to its threshold. */
export function* fireAlerts(draft: Draft, { contractIds, lineIds }: Touched): Work {
  const alerts = alertsOn(draft);
  if (alerts.length === 0) return;
  const charged = draft.book.charges.changed().flatMap(({ contractId, lineId }) => [contractId, lineId]);
  const moved = new Set([...contractIds, ...lineIds, ...charged]);
  const armed: SpendAlert[] = [];
  for (const alert of alerts) {
    if (!draft.owns(subjectOf(alert))) removeAlert(draft, alert);
    else if (!hasFired(draft, alert) && isAffected(draft, alert, moved)) armed.push(alert);
    yield;
  }
  if (armed.length === 0) return;
  const spend = yield* watchedSpend(draft, armed);
  for (const alert of armed) {
    yield;
    const spent = spend.get(subjectOf(alert)) ?? ZERO;
    if (spent.lessThan(alert.threshold)) continue;
    draft.book.alerts.update(alert.id, { lastFiredIn: draft.period });
    draft.emit('spend_alert.fired', alertEvent(draft, alert, spent));
  }
}

/** BILL-24, 25: an alert that only a voided mistake had brought to its threshold may fire again in the same period. */
export function* rearmAlerts(draft: Draft): Work {
  const fired = alertsOn(draft).filter((alert) => hasFired(draft, alert));
  if (fired.length === 0) return;
  const spend = yield* watchedSpend(draft, fired);
  for (const alert of fired) {
    yield;
    if ((spend.get(subjectOf(alert)) ?? ZERO).lessThan(alert.threshold))
      draft.book.alerts.update(alert.id, { lastFiredIn: null });
  }
}

/** As a period opens. Until then an alert outlives its line or team, whose last charges it still watches. */
export function* dropIdleAlerts(draft: Draft): Work {
  for (const alert of alertsOn(draft)) {
    const id = subjectOf(alert);
    if (alert.teamId ? !isLiveAt(draft, id) : lineStatusAt(draft, id) === 'CLOSED') removeAlert(draft, alert);
    yield;
  }
}

/** Setting a threshold again changes nothing, and so cannot make it fire twice. */
function setAlert(draft: Draft, on: Pick<SpendAlert, 'lineId' | 'teamId'>, asked: Amount): string | null {
  const threshold = checkAmount(draft, asked, 'threshold');
  if (!threshold) return null;
  const others = alertsOn(draft, subjectOf(on));
  const same = others.find((other) => other.threshold.equals(threshold));
  if (!same && others.length >= MOST_ALERTS_PER_SUBJECT) draft.refuse(TOO_MANY, 'threshold');
  if (same || draft.refused) return same?.id ?? null;
  const alert = { ...draft.newRow('alert'), accountId: draft.accountId, ...on, threshold, lastFiredIn: null };
  draft.book.alerts.put(alert);
  draft.emit('spend_alert.set', alertEvent(draft, alert));
  return alert.id;
}

function removeAlert(draft: Draft, alert: SpendAlert): void {
  draft.book.alerts.remove(alert.id);
  draft.emit('spend_alert.removed', alertEvent(draft, alert));
}

function isAffected(state: AccountState, alert: SpendAlert, moved: ReadonlySet<string | null>): boolean {
  return moved.has(subjectOf(alert)) || contractsWatched(state, alert).some((id) => moved.has(id));
}

function alertEvent(draft: Draft, alert: SpendAlert, spent?: Money): EventData<'spend_alert.fired'> {
  return {
    alertId: alert.id,
    lineId: alert.lineId,
    teamId: alert.teamId,
    period: draft.period,
    threshold: draft.eventAmount(alert.threshold),
    spent: spent ? draft.eventAmount(spent) : null,
  };
}
