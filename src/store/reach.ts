import type { Caller } from '../rules/access';
import { allOf, sql, type Statement } from './sql';

/** The one place that says which rows of `account` a caller reaches. Every query on a caller's behalf includes it. */
export function inReachOf(caller: Caller): Statement {
  return allOf(
    caller.operatorCode !== null && sql`account.operator_code = ${caller.operatorCode}`,
    caller.listedOnly && sql`account.id IN (SELECT account_id FROM account_grant WHERE caller_id = ${caller.id})`,
  );
}
