import { type Instant, type Period, periodsThrough } from '../../values/calendar';
import type { Core } from '../../services/core';
import { advanceClock } from '../../services/time/sandbox';
import { STORIES } from './companies';
import { recordTraffic } from './customer';
import type { Story } from './story';
import { trafficOf } from './traffic';

/** The dates are fixed, so that the manual's figures are the demo's. */
const [FIRST_PERIOD, LAST_PERIOD] = ['2025-09', '2026-09'];
export const FIRST_INSTANT: Instant = morningOf(FIRST_PERIOD, '01');

/** Lives the customers' months on an empty sandbox at `FIRST_INSTANT`. It stops on a 15th, with the latest invoices unpaid. */
export async function seed(core: Core): Promise<void> {
  const stories: Story[] = [];
  for (const period of periodsThrough(FIRST_PERIOD, LAST_PERIOD)) {
    await goTo(core, morningOf(period, '01'));
    for (const begin of STORIES[period] ?? []) stories.push(await begin(core));

    const [now, isLast] = [morningOf(period, '15'), period === LAST_PERIOD];
    await goTo(core, now);
    await recordTraffic(
      core,
      stories.flatMap(({ customer }) => trafficOf(customer.phoneNumbers, now, 14)),
    );
    for (const { customer, paysThrough = period, during } of stories) {
      if (!isLast && period <= paysThrough) await customer.payInvoices();
      await during?.(period, isLast);
    }
    if (isLast) return;

    await goTo(core, morningOf(period, '28'));
    for (const { atMonthEnd } of stories) await atMonthEnd?.();
  }
}

function morningOf(period: Period, day: string): Instant {
  return Date.parse(`${period}-${day}T08:00:00Z`);
}

async function goTo(core: Core, instant: Instant): Promise<void> {
  const refusal = await advanceClock(core, instant);
  if (refusal) throw new Error(`The demo cannot be seeded: ${refusal.message.en}`);
}
