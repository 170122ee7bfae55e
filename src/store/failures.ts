/** Deadlock, a row changed under a snapshot, a cluster node not ready, a lock not had in time, SQLite held by another process. */
const CONFLICTS = new Set<unknown>([
  1213,
  1020,
  1047,
  1205,
  // MySQL's Group Replication refused the later of two transactions.
  3101,
  'SQLITE_BUSY',
  'SQLITE_BUSY_SNAPSHOT',
  'SQLITE_BUSY_RECOVERY',
]);
const DUPLICATES = new Set<unknown>([1062, 'SQLITE_CONSTRAINT_UNIQUE', 'SQLITE_CONSTRAINT_PRIMARYKEY']);
/** The server, its storage engine or its transactions were made read-only. */
const READ_ONLY = new Set<unknown>([1290, 1792, 1836, 1874]);
const STATEMENT_LOG = new Set<unknown>([1665]);
const FULL_DISK = new Set<unknown>([1021, 1114, 'SQLITE_FULL']);
const OUTAGES = new Set<unknown>([
  ...FULL_DISK,
  ...READ_ONLY,
  ...STATEMENT_LOG,
  'PROTOCOL_CONNECTION_LOST',
  'ECONNREFUSED',
  'ECONNRESET',
  'EPIPE',
  'ETIMEDOUT',
  'EHOSTUNREACH',
  'ENETUNREACH',
  'ENOTFOUND',
  'EAI_AGAIN',
  // Too many connections or transactions: in the pool, on the server or for the user. A user's hourly quota.
  'POOL_CONNLIMIT',
  'POOL_ENQUEUELIMIT',
  1040,
  1203,
  1637,
  1226,
  // The user or its host is shut out, its password has expired, or it has lost a privilege, as some hosts enforce a quota.
  1044,
  1045,
  1129,
  1130,
  1142,
  1143,
  1820,
  1862,
  3118,
  4151,
  // The server is out of memory or of threads.
  1037,
  1041,
  1135,
  // A server that is shutting down, or that cut the statement or the connection short.
  1053,
  1317,
  1927,
  4031,
  // A cluster node that lost the others during a commit.
  1180,
  3100,
]);
/** Each has several extended codes. */
const SQLITE_OUTAGE = /^SQLITE_(READONLY|IOERR|CANTOPEN|NOMEM)/;

/** The database kept a statement, or the request for a connection, waiting too long. */
export class DatabaseTimeout extends Error {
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
  const { code, fatal } = causeOf(error);
  return isAmong(OUTAGES, error) || fatal === true || SQLITE_OUTAGE.test(String(code));
}

/** The server is read-only and stored nothing. After a failover, a new connection leads to one that is not. */
export function isRefusedWrite(error: unknown): boolean {
  return isAmong(READ_ONLY, error);
}

export function isFullDisk(error: unknown): boolean {
  return isAmong(FULL_DISK, error);
}

/** The server's binary log keeps statements, and cannot record a write under READ COMMITTED. */
export function isUnloggable(error: unknown): boolean {
  return isAmong(STATEMENT_LOG, error);
}

function isAmong(codes: ReadonlySet<unknown>, error: unknown): boolean {
  const { code, errno } = causeOf(error);
  return codes.has(code) || codes.has(errno);
}

function causeOf(error: unknown): { code?: unknown; errno?: unknown; fatal?: unknown } {
  if (typeof error !== 'object' || error === null) return {};
  return 'driverError' in error ? causeOf(error.driverError) : error;
}
