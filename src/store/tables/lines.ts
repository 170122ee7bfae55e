import type {
  Bucket,
  Controls,
  InstalmentPlan,
  Line,
  NumberEntry,
  OptionSpan,
  Payoff,
  Placement,
} from '../../book/line-rows';
import { money, withMoneyRestored } from '../../values/money';
import {
  bigInteger,
  cents,
  flag,
  id,
  instant,
  integer,
  json,
  millionths,
  name,
  optional,
  period,
  phoneNumber,
  repetitive,
  word,
} from '../columns';
import { Table } from '../table';
import { entryColumns, rowColumns } from './shared-columns';

const ofLine = { key: ['id'], indexes: [['lineId']], references: { lineId: 'line' } } as const;

export const lineTable = new Table<Line>('line', {
  columns: {
    ...rowColumns,
    label: optional(name),
    costCentre: optional(name),
    externalId: optional(name),
    controls: optional(
      json((stored: Omit<Controls, 'usageLimit'> & { usageLimit: string | null }) => ({
        ...stored,
        usageLimit: stored.usageLimit === null ? null : money(stored.usageLimit),
      })),
    ),
    prepaidUsage: optional(json<NonNullable<Line['prepaidUsage']>>(withMoneyRestored)),
    registered: flag,
    balance: millionths,
    balanceEntryCount: bigInteger,
    overdrawn: flag,
    optionsBlocked: flag,
    barred: flag,
    spendLimit: optional(cents),
    limitLiftedIn: optional(period),
    announcedPolicy: optional(repetitive(json())),
  },
  key: ['id'],
});

export const numberTable = new Table<NumberEntry>('line_number', {
  columns: { ...entryColumns, lineId: id, phoneNumber, generation: integer },
  ...ofLine,
  unique: [['phoneNumber', 'generation']],
});

export const placementTable = new Table<Placement>('line_placement', {
  columns: { ...entryColumns, lineId: id, contractId: optional(id), teamId: optional(id), closed: flag },
  ...ofLine,
});

export const optionTable = new Table<OptionSpan>('line_option', {
  columns: {
    ...rowColumns,
    lineId: id,
    contractId: id,
    optionCode: word(),
    firstPeriod: period,
    lastPeriod: optional(period),
  },
  ...ofLine,
});

export const bucketTable = new Table<Bucket>('data_bucket', {
  columns: {
    ...rowColumns,
    lineId: id,
    code: word(),
    at: instant,
    expiresAt: instant,
    grantedBytes: bigInteger,
    spentBytes: bigInteger,
    regionalBytes: bigInteger,
    regionalSpentBytes: bigInteger,
  },
  ...ofLine,
  indexes: [['lineId', 'expiresAt']],
});

export const instalmentPlanTable = new Table<InstalmentPlan>('instalment_plan', {
  columns: {
    ...rowColumns,
    lineId: id,
    commitmentId: optional(id),
    deviceName: name,
    total: cents,
    vatRate: cents,
    months: integer,
    firstPeriod: period,
  },
  ...ofLine,
});

export const payoffTable = new Table<Payoff>('instalment_payoff', {
  columns: { id, planId: id, lineId: id, fromPeriod: period, changeId: optional(id) },
  ...ofLine,
});
