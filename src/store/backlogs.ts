import type { Instant } from '../values/calendar';
import { sql, type Sql } from './sql';

export interface Backlogs {
  readonly overdueAccounts: number;
  readonly parkedAccounts: number;
  readonly pendingDeliveries: number;
  readonly dueDeliveries: number;
}

/** Work that waits, over the whole database. A parked account is always overdue, so each count reads only what waits. */
export async function backlogsAt(db: Sql, businessTime: Instant, wallTime: Instant): Promise<Backlogs> {
  const [accounts] = await db.rows(
    sql`SELECT COUNT(*) AS overdue, COUNT(parked_reason) AS parked FROM account WHERE due_at <= ${businessTime}`,
  );
  const [deliveries] = await db.rows(
    sql`SELECT COUNT(*) AS pending, COUNT(CASE WHEN due_at <= ${wallTime} THEN 1 END) AS due FROM webhook_delivery WHERE due_at >= 0`,
  );
  return {
    overdueAccounts: Number(accounts?.overdue),
    parkedAccounts: Number(accounts?.parked),
    pendingDeliveries: Number(deliveries?.pending),
    dueDeliveries: Number(deliveries?.due),
  };
}
