import { doAllDueWork } from '../services/time/catching-up';
import { stampsOf, retryParkedAccounts } from '../store/account-stamps';
import { withCore } from './opening';

/** Does now what a server does by itself, and is safe beside one. It fails if an account stays parked. */
export function closePeriods(): Promise<void> {
  return withCore(async (core) => {
    await retryParkedAccounts(core.database);
    const { steps, parked } = await doAllDueWork(core);
    console.log(`Steps of due work done: ${steps}. Accounts parked: ${parked.length}.`);
    const failures = (await stampsOf(core.database, parked)).flatMap(({ id, parkedReason }) =>
      parkedReason === null ? [] : [`${id} is parked: ${parkedReason}`],
    );
    if (failures.length > 0) throw new Error(failures.join('\n'));
  });
}
