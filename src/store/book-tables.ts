import type { BookRows, TableName } from '../book/book';
import type { Table } from './table';
import { chargeTable, ownershipTable } from './tables/accounts';
import {
  budgetEntryTable,
  changeTable,
  commitmentTable,
  contractTable,
  holderTable,
  superNumberTable,
  suspensionTable,
  tariffTable,
} from './tables/contracts';
import { spendAlertTable } from './tables/insights';
import {
  bucketTable,
  instalmentPlanTable,
  lineTable,
  numberTable,
  optionTable,
  payoffTable,
  placementTable,
} from './tables/lines';
import { tallyTable } from './tables/usage';

export type PartName = Exclude<TableName, 'accounts'>;

export type OwnerField = 'accountId' | 'id' | 'lineId' | 'contractId' | 'subjectId';

export interface BookPart<Row extends object> {
  readonly table: Table<Row>;
  /** The field that says whose a row is: an account's, or that of whoever owns a line or a contract. */
  readonly by: keyof Row & OwnerField;
}

/** Where each part of a book is stored, with what is referred to before what refers to it. */
export const BOOK_PARTS: { readonly [Name in PartName]: BookPart<BookRows[Name]> } = {
  ownerships: { table: ownershipTable, by: 'subjectId' },
  lines: { table: lineTable, by: 'id' },
  contracts: { table: contractTable, by: 'id' },
  numbers: { table: numberTable, by: 'lineId' },
  placements: { table: placementTable, by: 'lineId' },
  options: { table: optionTable, by: 'lineId' },
  buckets: { table: bucketTable, by: 'lineId' },
  instalmentPlans: { table: instalmentPlanTable, by: 'lineId' },
  payoffs: { table: payoffTable, by: 'lineId' },
  tariffs: { table: tariffTable, by: 'contractId' },
  holders: { table: holderTable, by: 'contractId' },
  superNumbers: { table: superNumberTable, by: 'contractId' },
  suspensions: { table: suspensionTable, by: 'contractId' },
  commitments: { table: commitmentTable, by: 'contractId' },
  budgetEntries: { table: budgetEntryTable, by: 'contractId' },
  changes: { table: changeTable, by: 'contractId' },
  charges: { table: chargeTable, by: 'accountId' },
  tallies: { table: tallyTable, by: 'accountId' },
  alerts: { table: spendAlertTable, by: 'accountId' },
};

export const PART_NAMES = Object.keys(BOOK_PARTS) as PartName[];

export function partOf<Name extends PartName>(name: Name): BookPart<BookRows[Name]> {
  return BOOK_PARTS[name];
}
