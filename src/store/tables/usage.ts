import type { RatedUsage, Tally } from '../../book/usage-rows';
import {
  bigInteger,
  cents,
  flag,
  id,
  instant,
  json,
  millionths,
  name,
  optional,
  period,
  phoneNumber,
  word,
} from '../columns';
import { Table } from '../table';

/** It has no foreign keys: it is by far the largest table, and every record is written under its account's lock. */
export const usageTable = new Table<RatedUsage>('usage_record', {
  columns: {
    operatorCode: word(),
    externalId: name,
    accountId: id,
    contractId: id,
    lineId: id,
    period,
    tariffCode: word(),
    phoneNumber,
    kind: word(),
    startedAt: instant,
    quantity: bigInteger,
    destination: optional(phoneNumber),
    onNet: flag,
    roamingCountry: optional(word(2)),
    social: flag,
    valueAdded: flag,
    price: optional(cents),
    zone: optional(word()),
    inGroup: flag,
    toSuperNumber: flag,
    byExtraMember: flag,
    usageClass: word(),
    covered: bigInteger,
    cost: millionths,
    voidedAt: optional(instant),
  },
  key: ['operatorCode', 'externalId'],
  indexes: [
    ['contractId', 'startedAt'],
    ['lineId', 'startedAt'],
  ],
});

export const tallyTable = new Table<Tally>('usage_tally', {
  columns: {
    id: word(48),
    accountId: id,
    contractId: id,
    period,
    sizes: json(),
    pricesDigest: word(),
    uses: json(),
    items: json(),
    billedItems: optional(json()),
    announced: json(),
  },
  key: ['id'],
  indexes: [['accountId', 'period']],
  references: { accountId: 'account' },
});
