import { Between, IsNull, LessThanOrEqual, MoreThanOrEqual, Not } from 'typeorm';
import type { Instant } from '../values/calendar';
import { type Sql } from './sql';
import { accountTable } from './tables/accounts';
import { deliveryTable } from './tables/webhooks';

export interface Backlogs {
  readonly overdueAccounts: number;
  readonly parkedAccounts: number;
  readonly pendingDeliveries: number;
  readonly dueDeliveries: number;
}

/** Work that waits, over the whole database. A parked account is always overdue, so each count reads only what waits. */
export async function backlogsAt(db: Sql, businessTime: Instant, wallTime: Instant): Promise<Backlogs> {
  const [accounts, deliveries] = [accountTable.in(db), deliveryTable.in(db)];
  return {
    overdueAccounts: await accounts.countBy({ dueAt: LessThanOrEqual(businessTime) }),
    parkedAccounts: await accounts.countBy({ dueAt: LessThanOrEqual(businessTime), parkedReason: Not(IsNull()) }),
    pendingDeliveries: await deliveries.countBy({ dueAt: MoreThanOrEqual(0) }),
    dueDeliveries: await deliveries.countBy({ dueAt: Between(0, wallTime) }),
  };
}
