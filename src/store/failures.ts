/** Deadlock, a row changed under a snapshot, a cluster node not ready, a lock not had in time, SQLite held by another process. */
const CONFLICTS = new Set<unknown>([
  1213,
  1020,
  1047,
  1205,
  'SQLITE_BUSY',
  'SQLITE_BUSY_SNAPSHOT',
  'SQLITE_BUSY_RECOVERY',
]);
const DUPLICATES = new Set<unknown>([1062, 'SQLITE_CONSTRAINT_UNIQUE', 'SQLITE_CONSTRAINT_PRIMARYKEY']);
const OUTAGES = new Set<unknown>([
  'PROTOCOL_CONNECTION_LOST',
  'ECONNREFUSED',
  'ECONNRESET',
  'EPIPE',
  'ETIMEDOUT',
  'EHOSTUNREACH',
  'ENETUNREACH',
  'ENOTFOUND',
  'EAI_AGAIN',
  // Too many connections, on the server or for the user.
  1040,
  1203,
  // A server that is shutting down, or that cut the statement or the connection short.
  1053,
  1317,
  1927,
  // A cluster node that lost the others during a commit, and a server that was made read-only.
  1180,
  1290,
  // A full disk.
  1021,
  1114,
  'SQLITE_FULL',
]);

/** The database kept a statement, or the request for a connection, waiting too long. */
export class Unanswered extends Error {
  readonly code = 'ETIMEDOUT';

  constructor(timeoutMs: number) {
    super(`The database did not answer within ${timeoutMs} ms.`);
  }
}

/** The transaction was rolled back for another's sake, and can simply run again. */
export function isConflict(error: unknown): boolean {
  return isAmong(CONFLICTS, error);
}

/** Another request took a unique key first. Running again finds it taken, and answers so. */
export function isDuplicate(error: unknown): boolean {
  return isAmong(DUPLICATES, error);
}

/** The database cannot serve anyone just now, so the fault is neither the request's nor its account's. */
export function isOutage(error: unknown): boolean {
  return isAmong(OUTAGES, error) || causeOf(error).fatal === true;
}

function isAmong(codes: ReadonlySet<unknown>, error: unknown): boolean {
  const { code, errno } = causeOf(error);
  return codes.has(code) || codes.has(errno);
}

function causeOf(error: unknown): { code?: unknown; errno?: unknown; fatal?: unknown } {
  if (typeof error !== 'object' || error === null) return {};
  return 'driverError' in error ? causeOf(error.driverError) : error;
}
