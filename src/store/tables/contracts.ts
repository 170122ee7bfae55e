import type {
  BudgetEntry,
  Commitment,
  Contract,
  HolderEntry,
  ScheduledChange,
  SuperNumberEntry,
  Suspension,
  TariffEntry,
} from '../../book/contract-rows';
import { cents, day, flag, id, instant, integer, json, name, optional, phoneNumber, word } from '../columns';
import { Table } from '../table';
import { entryColumns, rowColumns } from './shared-columns';

const ofContract = { key: ['id'], indexes: [['contractId']], references: { contractId: 'contract' } } as const;

export const contractTable = new Table<Contract>('contract', {
  columns: { ...rowColumns, name: optional(name), lineId: optional(id), paidInvoices: integer, changeId: optional(id) },
  key: ['id'],
});

export const tariffTable = new Table<TariffEntry>('contract_tariff', {
  columns: { ...entryColumns, contractId: id, tariffCode: optional(word()) },
  ...ofContract,
});

export const holderTable = new Table<HolderEntry>('team_holder', {
  columns: { ...entryColumns, contractId: id, lineId: id },
  ...ofContract,
});

export const superNumberTable = new Table<SuperNumberEntry>('super_number', {
  columns: { ...entryColumns, contractId: id, phoneNumber: optional(phoneNumber) },
  ...ofContract,
});

export const suspensionTable = new Table<Suspension>('suspension', {
  columns: { ...rowColumns, contractId: id, at: instant, until: instant, isOver: flag },
  ...ofContract,
});

export const commitmentTable = new Table<Commitment>('commitment', {
  columns: {
    ...entryColumns,
    contractId: id,
    tariffCode: word(),
    months: integer,
    firstDay: day,
    benefit: word(),
    subsidy: cents,
    paidInvoices: integer,
    endedAt: optional(instant),
    discountEndedAt: optional(instant),
    priorFees: integer,
    priorDiscounts: cents,
    priorSuspendedDays: integer,
    formerContractId: optional(id),
  },
  ...ofContract,
});

export const budgetEntryTable = new Table<BudgetEntry>('budget_entry', {
  columns: {
    ...rowColumns,
    at: instant,
    contractId: id,
    commitmentId: id,
    kind: word(),
    amount: cents,
    description: json(),
  },
  ...ofContract,
});

export const changeTable = new Table<ScheduledChange>('scheduled_change', {
  columns: {
    ...rowColumns,
    at: instant,
    contractId: id,
    accountId: id,
    kind: word(),
    description: json(),
    binding: flag,
  },
  ...ofContract,
});
