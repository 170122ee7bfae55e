/** Deadlock, a row changed under a snapshot, a cluster node not ready, a lock not had in time, SQLite held by another process. */
const CONFLICTS = new Set<unknown>([1213, 1020, 1047, 1205, 'SQLITE_BUSY', 'SQLITE_BUSY_SNAPSHOT']);
const DUPLICATES = new Set<unknown>([1062, 'SQLITE_CONSTRAINT_UNIQUE', 'SQLITE_CONSTRAINT_PRIMARYKEY']);
const OUTAGES = new Set<unknown>([
  'PROTOCOL_CONNECTION_LOST',
  'ECONNREFUSED',
  'ECONNRESET',
  'EPIPE',
  'ETIMEDOUT',
  'EHOSTUNREACH',
  'ENOTFOUND',
  1040,
  1053,
  1927,
]);

/** The transaction was rolled back for another's sake, and can simply run again. */
export function isConflict(error: unknown): boolean {
  return isAmong(CONFLICTS, error);
}

/** Another request took a unique key first. Running again finds it taken, and answers so. */
export function isDuplicate(error: unknown): boolean {
  return isAmong(DUPLICATES, error);
}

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
