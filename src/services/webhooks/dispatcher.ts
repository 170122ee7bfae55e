import { eventsById } from '../../store/events';
import type { StoredEvent } from '../../store/tables/events';
import type { AttemptResult, Delivery, WebhookEndpoint } from '../../store/tables/webhooks';
import { endpointById, pauseEndpoint, stopQueueingFor, updateEndpoint } from '../../store/webhook-endpoints';
import {
  abandonDeliveries,
  claimDeliveries,
  endpointsWithDueDeliveries,
  releaseDelivery,
} from '../../store/webhook-queue';
import type { Core } from '../core';
import { lapsedAmong } from '../keys/secrets';
import { messageOf } from './message';
import { afterAttempt, askedPauseOf, endpointPauseAfter, GONE } from './retries';
import { TIMEOUT_MS, WebhookSender } from './sender';

/** What a replica had claimed when it died is sent again after this. */
const CLAIM_MS = 2 * TIMEOUT_MS;
const REQUESTS_PER_ENDPOINT = 8;
const MOST_LANES = 500;
const GRACE_MS = 2000;

/** Empties the outbox. Each endpoint has a lane of its own, which waits for no other. */
export class Dispatcher {
  private readonly lanes = new Map<string, Promise<void>>();
  private readonly sender: WebhookSender;
  private phase: 'RUNNING' | 'STOPPING' | 'CUT_OFF' = 'RUNNING';

  constructor(
    private readonly core: Core,
    allowPrivate: boolean,
    private readonly onAttempt: (result: AttemptResult) => void,
  ) {
    this.sender = new WebhookSender(allowPrivate);
  }

  /** Opens a lane for each endpoint that has something due, and returns without waiting for them. */
  async dispatch(): Promise<void> {
    for (const endpointId of await endpointsWithDueDeliveries(this.core.database, this.core.wallTime())) {
      if (this.lanes.has(endpointId) || this.lanes.size >= MOST_LANES) continue;
      const lane = this.work(endpointId)
        .catch((error: unknown) => this.report(error, endpointId))
        .finally(() => this.lanes.delete(endpointId));
      this.lanes.set(endpointId, lane);
    }
  }

  /** What a receiver has not answered within a short while goes back to the outbox. */
  async stop(): Promise<void> {
    this.phase = 'STOPPING';
    const deadline = setTimeout(() => {
      this.phase = 'CUT_OFF';
      this.sender.close();
    }, GRACE_MS);
    await Promise.all(this.lanes.values());
    clearTimeout(deadline);
    this.sender.close();
  }

  /** A round in which nothing is accepted ends the lane, so a receiver that is down is not pelted with its backlog. */
  private async work(endpointId: string): Promise<void> {
    const { database, wallTime } = this.core;
    while (this.phase === 'RUNNING') {
      const endpoint = await endpointById(database, endpointId);
      if (!endpoint || (await lapsedAmong(this.core, [endpoint.ownerId])).size > 0) {
        await stopQueueingFor(database, endpointId);
        return abandonDeliveries(database, endpointId, wallTime());
      }
      const now = wallTime();
      if (endpoint.disabledAt !== null) return abandonDeliveries(database, endpointId, now);
      if ((endpoint.pausedUntil ?? 0) > now) return;
      const claim = { now, until: now + CLAIM_MS, most: REQUESTS_PER_ENDPOINT };
      const claimed = await claimDeliveries(database, endpointId, claim);
      if (claimed.length === 0) return;
      const eventIds = claimed.map(({ eventId }) => eventId);
      const events = await eventsById(database, eventIds);
      const results = await Promise.all(
        claimed.flatMap((delivery) =>
          events
            .filter(({ id }) => id === delivery.eventId)
            .map((event) =>
              this.send(endpoint, delivery, event).catch((error: unknown) => this.report(error, endpointId)),
            ),
        ),
      );
      if (!results.includes('ACCEPTED') && !results.includes('GONE')) return;
    }
  }

  private async send(
    endpoint: WebhookEndpoint,
    delivery: Delivery,
    event: StoredEvent,
  ): Promise<AttemptResult | 'GONE' | null> {
    const { database, wallTime } = this.core;
    const [at, started] = [wallTime(), performance.now()];
    const receipt = this.isCutOff() ? null : await this.sender.post(endpoint.url, messageOf(event, endpoint, at));
    if (!receipt || (receipt.httpStatus === null && this.isCutOff())) {
      await releaseDelivery(database, delivery, { dueAt: 0 });
      return null;
    }
    const { result, httpStatus, retryAfter } = receipt;
    this.onAttempt(result);
    const attempt = { result, httpStatus, at, durationMs: Math.round(performance.now() - started) };
    const now = wallTime();
    const askedPause = askedPauseOf(retryAfter, now);
    const pause = endpointPauseAfter(delivery, attempt, askedPause);
    if (pause > 0) await pauseEndpoint(database, endpoint.id, now + pause);
    if (httpStatus === GONE)
      await updateEndpoint(database, { id: endpoint.id }, { disabledAt: now, pausedUntil: null });
    await releaseDelivery(database, delivery, afterAttempt(delivery, attempt, askedPause, now));
    return httpStatus === GONE ? 'GONE' : result;
  }

  private isCutOff(): boolean {
    return this.phase === 'CUT_OFF';
  }

  private report(error: unknown, endpointId: string): void {
    this.core.log.error({ err: error, endpointId }, 'Sending webhooks failed, and will be tried again');
  }
}
