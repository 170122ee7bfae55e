import type { Entry } from '../../book/entry';
import type { Charge } from '../../book/outcome';
import type { Clause } from '../../values/clause';
import type { Text } from '../../values/text';
import type { Price } from '../../values/vat';
import {
  bigInteger,
  cents,
  flag,
  id,
  instant,
  json,
  optional,
  period,
  phoneNumber,
  repetitive,
  word,
} from '../columns';
import type { TableShape } from '../table';

type Columns<Row> = TableShape<Row>['columns'];

export const rowColumns = { id, seq: bigInteger };

export const entryColumns: Columns<Entry> = { ...rowColumns, at: instant, changeId: optional(id) };

export const priceColumns: Columns<Price> = { net: cents, vat: cents, gross: cents };

export const chargeColumns: Columns<Omit<Charge, 'usageClass'>> = {
  kind: word(),
  contractId: optional(id),
  lineId: optional(id),
  phoneNumber: optional(phoneNumber),
  period,
  amount: cents,
  vatRate: cents,
  includesVat: flag,
  description: json<Text>(),
  clause: optional(repetitive(json<Clause>())),
  explanation: optional(json<Text>()),
};
