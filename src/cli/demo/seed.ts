import { type Instant, periodsThrough } from '../../values/calendar';
import type { Core } from '../../services/core';
import { advanceClock } from '../../services/time/sandbox';
import { recordUsage } from '../../services/usage/record-usage';
import { STORIES, type Story } from './companies';
import { DEMO } from './customer';
import { trafficOf } from './traffic';

/** The dates are fixed, so that the manual's figures are the demo's. */
export const FIRST_INSTANT: Instant = Date.parse('2026-01-01T08:00:00Z');
const [FIRST_PERIOD, LAST_PERIOD] = ['2026-01', '2026-09'];

/** Lives the customers' months on an empty sandbox at `FIRST_INSTANT`. It stops on a 15th, with the latest invoices unpaid. */
export async function seed(core: Core): Promise<void> {
  const stories: Story[] = [];
  for (const begin of STORIES) stories.push(await begin(core));

  for (const period of periodsThrough(FIRST_PERIOD, LAST_PERIOD)) {
    const now = Date.parse(`${period}-15T08:00:00Z`);
    const isLast = period === LAST_PERIOD;
    const refusal = await advanceClock(core, now);
    const traffic = stories.flatMap(({ customer }) => trafficOf(customer.phoneNumbers, now, 14));
    const why = refusal ?? (await recordUsage(core, DEMO, traffic)).rejected[0]?.refusal;
    if (why) throw new Error(`The demo cannot be seeded in ${period}: ${why.message.en}`);
    for (const { customer, during } of stories) {
      if (!isLast) await customer.payInvoices();
      await during?.(period, isLast);
    }
  }
}
