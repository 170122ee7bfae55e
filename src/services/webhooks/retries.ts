import { DateTime } from 'luxon';
import { HOUR, type Instant } from '../../values/calendar';
import type { Attempt, Delivery } from '../../store/tables/webhooks';

const [SECOND, MINUTE] = [1000, 60_000];

/** After each failure in turn: a little over three days in all. */
const PAUSES = [
  ...[2, 5, 10, 30].map((seconds) => seconds * SECOND),
  ...[1, 5, 15, 30].map((minutes) => minutes * MINUTE),
  ...[1, 2, 4, 8, 12, 24, 24].map((hours) => hours * HOUR),
];
const ATTEMPTS_KEPT = 20;
const LONGEST_ASKED_PAUSE = 24 * HOUR;
/** One event that a receiver chokes on must not hold the others up for long. */
const LONGEST_UNASKED_PAUSE = MINUTE;

/** The statuses by which, under Standard Webhooks, a receiver wants nothing more, or fewer requests. */
export const GONE = 410;
const OVERLOADED = new Set<number | null>([429, 502, 504]);
const UNAVAILABLE = 503;

/** How long `Retry-After`, in seconds or as a date, asks to wait. Zero where it is absent, past or unreadable. */
export function askedPauseOf(retryAfter: string | undefined, now: Instant): number {
  if (!retryAfter) return 0;
  const pause = /^\d+$/.test(retryAfter) ? Number(retryAfter) * SECOND : DateTime.fromHTTP(retryAfter).toMillis() - now;
  return pause > 0 ? Math.min(pause, LONGEST_ASKED_PAUSE) : 0;
}

/** What an attempt makes of a delivery. A pause grows by up to a tenth, so that retries do not all come together. */
export function afterAttempt(
  delivery: Delivery,
  attempt: Attempt,
  askedPause: number,
  now: Instant,
): Partial<Delivery> {
  const attempts = [...delivery.attempts, attempt].slice(-ATTEMPTS_KEPT);
  if (attempt.result === 'ACCEPTED') return { attempts, status: 'DELIVERED', dueAt: null, finishedAt: now };
  const failures = delivery.failures + 1;
  const pause = PAUSES[delivery.failures];
  return pause === undefined || attempt.httpStatus === GONE
    ? { attempts, failures, status: 'FAILED', dueAt: null, finishedAt: now }
    : { attempts, failures, dueAt: now + Math.max(askedPause, Math.round(pause * (1 + Math.random() / 10))) };
}

/** For how long an attempt holds back all of its endpoint's deliveries. */
export function endpointPauseAfter({ failures }: Delivery, { httpStatus }: Attempt, askedPause: number): number {
  if (!OVERLOADED.has(httpStatus)) return httpStatus === UNAVAILABLE ? askedPause : 0;
  return askedPause || Math.min(PAUSES[failures] ?? Infinity, LONGEST_UNASKED_PAUSE);
}
