import { type Caller, holdsGrants, isTokenCaller } from '../values/access';
import { allOf, sql, type Statement } from './sql';

/** The one place that says which rows of `account` a caller reaches. Every query on a caller's behalf includes it. */
export function inReachOf(caller: Caller): Statement {
  return allOf(
    caller.operatorCode !== null && sql`account.operator_code = ${caller.operatorCode}`,
    caller.listedOnly && listedFor(caller),
  );
}

function listedFor(caller: Caller): Statement {
  const granted = sql`account.id IN (SELECT account_id FROM account_grant WHERE caller_id = ${caller.id})`;
  if (!isTokenCaller(caller)) return granted;
  // `IN (NULL)`, for an empty list, would be neither true nor false.
  const claimed = caller.claimedAccountIds.length > 0 ? sql`account.id IN ${caller.claimedAccountIds}` : sql`1 = 0`;
  return holdsGrants(caller) ? sql`${claimed} OR ${granted}` : claimed;
}

/** MySQL fails a recursion at 1,000 steps, and MariaDB cuts it short. */
const MOST_GENERATIONS = 900;

/**
 * Which keys and endpoints a caller sees. An operator's administrator sees those within its operator. Anyone else sees
 * those whose `keyId` is its own, or that of a key that stems from it.
 */
export function overseenBy({ id, role, operatorCode }: Caller, keyId: Statement): Statement | false {
  if (role === 'OPERATOR_ADMIN') return operatorCode !== null && sql`operator_code = ${operatorCode}`;
  return sql`${keyId} = ${id} OR ${keyId} IN (${descendantsOf(id)})`;
}

/** The ids of the keys that a caller issued, of those that they issued, and so on. */
function descendantsOf(callerId: string): Statement {
  return sql`WITH RECURSIVE descendant (id, generation) AS (
      SELECT id, 1 FROM api_key WHERE issuer_id = ${callerId}
      UNION ALL SELECT issued.id, generation + 1 FROM descendant JOIN api_key issued ON issued.issuer_id = descendant.id
        WHERE generation < ${MOST_GENERATIONS}
    ) SELECT id FROM descendant`;
}
