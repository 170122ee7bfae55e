import { HOUR, type Instant } from '../../values/calendar';
import { isoInstant } from '../../book/events';
import { reason, type Refusal, refusal } from '../../values/refusal';
import { retryParkedAccounts } from '../../store/account-stamps';
import { moveSandboxClock } from '../../store/installation';
import type { Core } from '../core';
import { doAllDueWork } from './catching-up';

const LONGEST_JUMP_YEARS = 30;
const LAST_INSTANT = Date.UTC(2200, 0);

/** Returns once all that fell due on the way has been done, in order. Parked accounts get another try. */
export async function advanceClock(core: Core, to: Instant): Promise<Refusal | null> {
  const now = await core.clock.now();
  const latest = Math.min(LAST_INSTANT, now + LONGEST_JUMP_YEARS * 366 * 24 * HOUR);
  if (!core.clock.sandbox)
    return refusal(
      reason(
        'INVALID_INPUT',
        'Only the clock of a sandbox can be moved.',
        'Pomicati se može samo sat probnog okruženja.',
      ),
    );
  if (to < now || to > latest) {
    const range = `${isoInstant(now)} – ${isoInstant(latest)}`;
    return refusal(
      reason(
        'INVALID_INPUT',
        `The clock moves only forward, and in one jump within ${range}.`,
        `Sat ide samo naprijed, u jednom skoku unutar ${range}.`,
      ),
      'to',
    );
  }
  await moveSandboxClock(core.database, to);
  await retryParkedAccounts(core.database);
  await doAllDueWork(core);
  return null;
}
