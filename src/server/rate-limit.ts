import type { Core } from '../services/core';
import { newId } from '../store/ids';
import { forgetRateUsage, saveRateUsage, spentOnOtherReplicas } from '../store/rate-usage';
import type { Caller } from '../values/access';
import { text } from '../values/text';
import { HttpFault } from './faults';

const MINUTE_MS = 60_000;
/** A replica reports what a caller spends in steps of this part of the limit, which is what it can be out by. */
const STEPS = 20;
const STALE_MS = 1000;

/** One caller's minute, as this replica knows it. */
interface Spending {
  here: number;
  reported: number;
  elsewhere: number;
  readAt: number;
  reporting: Promise<void>;
}

class RateLimited extends HttpFault {
  constructor(cost: number, limit: number, left: number, seconds: number) {
    const message =
      cost > limit
        ? text(
            `This request costs ${cost}, more than the whole rate limit of ${limit} a minute. Ask for less.`,
            `Ovaj zahtjev stoji ${cost}, više od cijelog ograničenja od ${limit} u minuti. Tražite manje.`,
          )
        : text(
            `This request costs ${cost}, and ${left} is left of the rate limit of ${limit} a minute. Try again in ${seconds} s.`,
            `Ovaj zahtjev stoji ${cost}, a od ograničenja od ${limit} u minuti preostaje ${left}. Pokušajte ponovno za ${seconds} s.`,
          );
    super(429, 'RATE_LIMITED', message, { 'Retry-After': String(seconds) });
  }
}

/** Cost per caller and minute of the real clock, over all replicas. It counts in memory, and shares through the database. */
export class RateLimit {
  private readonly replicaId = newId('replica');
  private current = { minute: 0, callers: new Map<string, Spending>() };

  constructor(
    private readonly core: Core,
    private readonly limit: number,
  ) {}

  /** Null where the caller may go on. What is refused is not counted. */
  async charge({ id }: Caller, cost: number): Promise<HttpFault | null> {
    const { limit } = this;
    if (limit === 0) return null;
    const now = this.core.wallTime();
    const minute = Math.floor(now / MINUTE_MS);
    const spending = this.spendingOf(id, minute);
    const isStep = (): boolean => spending.here - spending.reported >= limit / STEPS;

    if (cost >= limit / STEPS || now - spending.readAt >= STALE_MS) {
      spending.readAt = now;
      await this.read(id, minute, spending);
    }
    const left = Math.max(0, limit - spending.here - spending.elsewhere);
    if (cost > left) {
      await this.report(id, minute, spending);
      return new RateLimited(cost, limit, left, Math.ceil(((minute + 1) * MINUTE_MS - now) / 1000));
    }
    spending.here += cost;
    if (isStep()) {
      spending.readAt = 0;
      await this.report(id, minute, spending);
    }
    return null;
  }

  async forgetPast(): Promise<void> {
    if (this.limit === 0) return;
    await forgetRateUsage(this.core.database, Math.floor(this.core.wallTime() / MINUTE_MS) - 1);
  }

  private spendingOf(callerId: string, minute: number): Spending {
    if (minute !== this.current.minute) this.current = { minute, callers: new Map() };
    let spending = this.current.callers.get(callerId);
    if (!spending) {
      spending = { here: 0, reported: 0, elsewhere: 0, readAt: 0, reporting: Promise.resolve() };
      this.current.callers.set(callerId, spending);
    }
    return spending;
  }

  private read(callerId: string, minute: number, spending: Spending): Promise<void> {
    return this.tolerating(async () => {
      const spent = await spentOnOtherReplicas(this.core.database, { minute, callerId, replicaId: this.replicaId });
      spending.elsewhere = Math.max(spending.elsewhere, spent);
    });
  }

  /** One after another, so that an older total never overwrites a newer one. */
  private report(callerId: string, minute: number, spending: Spending): Promise<void> {
    if (spending.reported === spending.here) return Promise.resolve();
    const row = { minute, callerId, replicaId: this.replicaId, cost: (spending.reported = spending.here) };
    return (spending.reporting = spending.reporting.then(() =>
      this.tolerating(() => saveRateUsage(this.core.database, row)),
    ));
  }

  /** A request is not failed for the limit's sake: this replica's own count still holds. */
  private tolerating(work: () => Promise<void>): Promise<void> {
    return work().catch((error: unknown) => this.core.log.warn({ err: error }, 'The rate limit could not be shared'));
  }
}
