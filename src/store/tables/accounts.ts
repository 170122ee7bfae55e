import type { Account, Ownership, UnbilledCharge } from '../../book/account-rows';
import type { Instant, Period } from '../../values/calendar';
import { bigInteger, cents, flag, id, instant, json, name, optional, period, word } from '../columns';
import { Table } from '../table';
import { chargeColumns, entryColumns, rowColumns } from './shared-columns';

/** What the store keeps about an account, beside what the rules know. */
export interface AccountVersioning {
  /** Goes up with every write. That update is the account's lock, and tells whether rows loaded earlier still hold. */
  readonly version: number;
  /** The database holds it equal to `version`, which keeps release 1.0 from writing. MySQL must be given it first. */
  readonly versionCopy: number;
  /** The business time of its last write, which a replica with a slower clock must not go back before. */
  readonly changedAt: Instant;
  /** In wall time. Accounts that fall due together are taken in this order. */
  readonly createdAt: Instant;
  /** Set while its due work fails. */
  readonly parkedReason: string | null;
  /** In wall time. */
  readonly retryAt: Instant | null;
  /** Until this period closes, it may hold money that release 1.0 left unsettled (BILL-9b, 9c). */
  readonly inheritedPeriod: Period | null;
}

export const accountTable = new Table<Account & AccountVersioning>('account', {
  columns: {
    id,
    operatorCode: word(),
    kind: word(),
    name,
    searchName: name,
    externalId: optional(name),
    taxId: optional(word()),
    vatNumber: optional(word()),
    address: optional(json()),
    currency: word(3),
    consolidatedBilling: flag,
    openedAt: instant,
    openPeriod: period,
    dueAt: instant,
    hasBeenInvoiced: flag,
    debt: cents,
    credit: cents,
    unpaidPenalty: optional(json()),
    usageKeptFrom: optional(period),
    erasedAt: optional(instant),
    version: bigInteger,
    versionCopy: { ...bigInteger, nullable: true, default: 0 },
    changedAt: instant,
    createdAt: instant,
    parkedReason: optional(word(500)),
    retryAt: optional(instant),
    inheritedPeriod: optional(period),
  },
  key: ['id'],
  unique: [['taxId', 'operatorCode']],
  indexes: [['searchName'], ['vatNumber'], ['dueAt', 'createdAt']],
});

/** Keeps partners' ids unique. A unique key on `line` itself would make its upsert update whichever row has the id. */
export const externalIdTable = new Table('external_id', {
  columns: { operatorCode: word(), kind: word<'account' | 'line'>(), externalId: name, subjectId: id },
  key: ['operatorCode', 'kind', 'externalId'],
});

export const ownershipTable = new Table<Ownership>('ownership', {
  columns: {
    ...entryColumns,
    subjectId: id,
    accountId: id,
    formerAccountId: optional(id),
    formerNotes: optional(json()),
  },
  key: ['id'],
  indexes: [['subjectId'], ['accountId', 'subjectId']],
  references: { accountId: 'account' },
});

export const chargeTable = new Table<UnbilledCharge>('unbilled_charge', {
  columns: {
    ...rowColumns,
    accountId: id,
    changeId: optional(id),
    ...chargeColumns,
    // Null, as release 1.0 leaves it, reads as false.
    voidable: { ...flag, nullable: true },
    budgetEntryId: optional(id),
  },
  key: ['id'],
  indexes: [['accountId']],
  references: { accountId: 'account' },
});
