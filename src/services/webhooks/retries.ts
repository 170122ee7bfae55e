import { HOUR, type Instant } from '../../rules/calendar';
import type { Attempt, Delivery } from '../../store/tables/webhooks';

const [SECOND, MINUTE] = [1000, 60_000];

/** After each failure in turn: a little over three days in all. */
const PAUSES = [
  ...[2, 5, 10, 30].map((seconds) => seconds * SECOND),
  ...[1, 5, 15, 30].map((minutes) => minutes * MINUTE),
  ...[1, 2, 4, 8, 12, 24, 24].map((hours) => hours * HOUR),
];
const ATTEMPTS_KEPT = 20;

/** What an attempt makes of a delivery. A pause grows by up to a tenth, so that retries do not all come together. */
export function afterAttempt(delivery: Delivery, attempt: Attempt, now: Instant): Partial<Delivery> {
  const attempts = [...delivery.attempts, attempt].slice(-ATTEMPTS_KEPT);
  if (attempt.result === 'ACCEPTED') return { attempts, status: 'DELIVERED', dueAt: null, finishedAt: now };
  const failures = delivery.failures + 1;
  const pause = PAUSES[delivery.failures];
  return pause === undefined
    ? { attempts, failures, status: 'FAILED', dueAt: null, finishedAt: now }
    : { attempts, failures, dueAt: now + Math.round(pause * (1 + Math.random() / 10)) };
}
