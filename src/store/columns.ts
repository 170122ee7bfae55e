import { money, type Money, ZERO } from '../values/money';
import type { Stored } from './sql';

/** How a value is kept, in types that MySQL and SQLite both have. */
export interface Column<Value> {
  readonly type: 'varchar' | 'text' | 'integer' | 'bigint' | 'boolean';
  readonly length?: number;
  readonly nullable?: boolean;
  /** For rows that Timski does not write itself. */
  readonly default?: number;
  readonly isInstant?: boolean;
  write(value: Value): Stored;
  read(stored: Stored): Value;
}

export function word<Value extends string = string>(length = 40): Column<Value> {
  return { type: 'varchar', length, write: (value) => value, read: (stored) => stored as Value };
}

export const id = word();
export const name = word(200);
export const day = word(10);
export const period = word(7);
export const phoneNumber = word(24);
export const hash = word(64);

export const integer: Column<number> = { type: 'integer', write: whole, read: Number };
export const bigInteger: Column<number> = { ...integer, type: 'bigint' };
/** Milliseconds since 1970, which no session's or server's time zone can shift. */
export const instant: Column<number> = { ...bigInteger, isInstant: true };
export const flag: Column<boolean> = { type: 'boolean', write: Number, read: Boolean };

export const cents = scaled(100);
export const millionths = scaled(1_000_000);

/** `revive` restores what JSON has no type for. */
export function json<Value>(revive: (parsed: never) => Value = (parsed) => parsed): Column<Value> {
  return {
    type: 'text',
    write: (value) => JSON.stringify(value),
    read: (stored) => revive(JSON.parse(String(stored)) as never),
  };
}

/** For a column that mostly holds what it held in the row before. Those rows then share one value, which is never changed. */
export function repetitive<Value>(column: Column<Value>): Column<Value> {
  let last: { stored: Stored; value: Value } | undefined;
  return {
    ...column,
    read: (stored) => (last = last?.stored === stored ? last : { stored, value: column.read(stored) }).value,
  };
}

export function optional<Value>(column: Column<Value>): Column<Value | null> {
  return {
    ...column,
    nullable: true,
    write: (value) => (value === null ? null : column.write(value)),
    read: (stored) => (stored === null ? null : column.read(stored)),
  };
}

/** Money is whole numbers in the database: SQLite would hand a decimal back as a float. */
function scaled(scale: number): Column<Money> {
  return {
    type: 'bigint',
    write: (amount) => (amount.isZero() ? 0 : whole(amount.times(scale).toNumber())),
    read: (stored) => (stored === 0 ? ZERO : money(stored ?? NaN).dividedBy(scale)),
  };
}

function whole(value: number): number {
  if (!Number.isSafeInteger(value)) throw new RangeError(`${value} cannot be stored exactly.`);
  return value;
}
