import type { SpendAlert } from '../../book/alert-rows';
import type { PortfolioEntry } from '../../rules/insights/portfolio';
import { cents, type Column, day, id, integer, optional, period } from '../columns';
import { Table } from '../table';
import { rowColumns } from './shared-columns';

export const spendAlertTable = new Table<SpendAlert>('spend_alert', {
  columns: {
    ...rowColumns,
    accountId: id,
    lineId: optional(id),
    teamId: optional(id),
    threshold: cents,
    lastFiredIn: optional(period),
  },
  key: ['id'],
  indexes: [['accountId']],
  references: { accountId: 'account' },
});

const dayOrNever = lastWhenMissing(day, '9999-12-31');

/** Derived from the accounts' books, so that contracts can be filtered and sorted across accounts. */
export const portfolioTable = new Table<PortfolioEntry>('portfolio_entry', {
  columns: {
    accountId: id,
    contractId: id,
    hopOpensOn: dayOrNever,
    commitmentLastDay: dayOrNever,
    budgetLastDay: dayOrNever,
    freeSeats: lastWhenMissing(integer, 2 ** 31 - 1),
  },
  key: ['accountId', 'contractId'],
  indexes: [
    ['hopOpensOn', 'accountId', 'contractId'],
    ['commitmentLastDay', 'accountId', 'contractId'],
    ['budgetLastDay', 'accountId', 'contractId'],
    ['freeSeats', 'accountId', 'contractId'],
  ],
  references: { accountId: 'account' },
});

/** Keeps null as a value above all others: SQL's NULL would sort first, and cannot be paged by key. */
function lastWhenMissing<Value>(column: Column<Value>, last: Value): Column<Value | null> {
  return {
    ...column,
    write: (value) => column.write(value ?? last),
    read: (stored) => (column.read(stored) === last ? null : column.read(stored)),
  };
}
