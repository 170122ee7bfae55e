import {
  EntitySchema,
  type EntitySchemaColumnOptions,
  type FindOptionsWhere,
  type Repository,
  type SelectQueryBuilder,
} from 'typeorm';
import { chunksOf } from '../values/grouping';
import { snakeCase } from '../values/snake-case';
import { mapEach } from '../values/work';
import type { Column } from './columns';
import { managerOf } from './entity-manager';
import { checked, type Dialect, type RawRow, sql, type Sql, Statement, type Stored, verbatim } from './sql';
import { inSlices } from './turns';

type Field<Row> = NoInfer<keyof Row & string>;

/** For a table whose row has no type in `book/`: its columns say what the row is. */
export type RowOf<Declared> = Declared extends Table<infer Row> ? Readonly<Row> : never;

export interface TableShape<Row> {
  readonly columns: { readonly [Name in keyof Row]-?: Column<Row[Name]> };
  readonly key: readonly Field<Row>[];
  readonly unique?: readonly (readonly Field<Row>[])[];
  readonly indexes?: readonly (readonly Field<Row>[])[];
  /** The table whose `id` a column holds. */
  readonly references?: Partial<Record<Field<Row>, string>>;
}

/**
 * One that is not given, as in `period && { period }`, is left out. A list of ids without a bound needs a statement:
 * `In` takes a parameter for each, and SQLite has 32,766.
 */
export type Condition<Row> = FindOptionsWhere<Row> | Statement | null | undefined | false | '';

const ROWS_PER_STATEMENT = 500;
const FEW_ROWS = 50;

/**
 * A TypeORM entity of plain rows. `in` and `query` are the usual ways to it. The methods from `read` on bypass TypeORM,
 * for what every request or every usage record does: docs/performance.md says what that saves.
 */
export class Table<Row extends object> {
  private readonly fields: readonly { field: Field<Row>; name: string; column: Column<unknown> }[];
  /** Copying a row and filling it in is faster than adding its fields one by one. */
  private readonly blank: Readonly<Record<string, unknown>>;
  private readonly selection: Statement;
  private readonly into: string;

  constructor(
    readonly name: string,
    readonly shape: TableShape<Row>,
  ) {
    this.fields = Object.entries<Column<unknown>>(shape.columns).map(([field, column]) => ({
      field: field as Field<Row>,
      name: snakeCase(field),
      column,
    }));
    this.blank = Object.fromEntries(this.fields.map(({ field }) => [field, null]));
    this.selection = verbatim(`SELECT ${this.fields.map((each) => `${name}.${each.name}`).join(', ')} FROM ${name}`);
    this.into = `INSERT INTO ${name} (${this.fields.map((each) => each.name).join(', ')})`;
  }

  in(db: Sql): Repository<Row> {
    return managerOf(db).getRepository(this.name);
  }

  /** A query builder on the rows that meet all the conditions. Its alias is the table's name. */
  query(db: Sql, ...conditions: Condition<Row>[]): SelectQueryBuilder<Row> {
    const query = this.in(db).createQueryBuilder(this.name);
    conditions.forEach((condition, place) => {
      if (!condition) return;
      if (!(condition instanceof Statement)) return void query.andWhere(condition);
      const { text, parameters } = condition.render(db.dialect);
      let index = 0;
      query.andWhere(`(${text.replace(/\?/g, () => `:value_${place}_${index++}`)})`);
      parameters.forEach((value, each) => query.setParameter(`value_${place}_${each}`, value));
    });
    return query;
  }

  read(raw: RawRow): Row {
    const row = { ...this.blank };
    for (const { field, name, column } of this.fields) row[field] = column.read(raw[name] ?? null);
    return row as Row;
  }

  /** `rest` is all that follows the table's name. */
  async select(db: Sql, rest: Statement): Promise<Row[]> {
    return inSlices(mapEach(await db.rows(sql`${this.selection} ${rest}`), (raw) => this.read(raw)));
  }

  /** The same by `rowsByKey`. */
  async selectByKey(db: Sql, rest: Statement): Promise<Row[]> {
    return inSlices(mapEach(await db.rowsByKey(sql`${this.selection} ${rest}`), (raw) => this.read(raw)));
  }

  async insert(db: Sql, rows: readonly Row[]): Promise<void> {
    await this.write(db, rows, '');
  }

  /** Writes rows that exist already, in one statement however many they are. */
  async replace(db: Sql, rows: readonly Row[]): Promise<void> {
    const names = this.fields.filter(({ field }) => !this.shape.key.includes(field)).map(({ name }) => name);
    const onConflict =
      db.dialect === 'mysql'
        ? `ON DUPLICATE KEY UPDATE ${names.map((name) => `${name} = VALUES(${name})`).join(', ')}`
        : `ON CONFLICT DO UPDATE SET ${names.map((name) => `${name} = excluded.${name}`).join(', ')}`;
    await this.write(db, rows, onConflict);
  }

  /** Sets the fields that are given, on the row with that `id`. Unlike TypeORM's, it may wait for the next statement. */
  update(db: Sql, id: string, changes: Partial<Row>): Promise<void> {
    const given = this.fields.filter(({ field }) => changes[field] !== undefined);
    const text = `UPDATE ${this.name} SET ${given.map(({ name }) => `${name} = ?`).join(', ')} WHERE id = ?`;
    return db.queue(verbatim(text, [...given.map(({ field, column }) => storable(column.write(changes[field]))), id]));
  }

  delete(db: Sql, where: Statement): Promise<number> {
    return db.run(sql`DELETE FROM ${verbatim(this.name)} WHERE ${where}`);
  }

  entity(dialect: Dialect): EntitySchema {
    const { key, unique = [], indexes = [], references = {} } = this.shape;
    const named = (suffix: string, fields: readonly string[]): string =>
      [this.name, ...fields.map(snakeCase), suffix].join('_');
    return new EntitySchema<Record<string, unknown>>({
      name: this.name,
      columns: Object.fromEntries(
        this.fields.map(({ field, name, column }) => [
          field,
          { name, primary: key.includes(field), ...entityColumn(column, dialect) },
        ]),
      ),
      indices: [
        ...unique.map((fields) => ({ name: named('key', fields), columns: [...fields], unique: true })),
        ...indexes.map((fields) => ({ name: named('idx', fields), columns: [...fields] })),
      ],
      foreignKeys: Object.entries(references).map(([field, target]) => ({
        name: named('fkey', [field]),
        target: String(target),
        columnNames: [field],
        referencedColumnNames: ['id'],
        onDelete: 'RESTRICT',
        onUpdate: 'RESTRICT',
      })),
    });
  }

  private async write(db: Sql, rows: readonly Row[], onConflict: string): Promise<void> {
    for (const chunk of chunksOf(rows, ROWS_PER_STATEMENT)) {
      const values = await inSlices(
        mapEach(chunk, (row): Stored[] => this.fields.map(({ field, column }) => column.write(row[field]))),
      );
      // SQLite takes the rows as one JSON array, so that one prepared statement serves any number of them.
      const statement =
        db.dialect === 'mysql'
          ? verbatim(`${this.into} VALUES ? ${onConflict}`, [values])
          : verbatim(
              `${this.into} SELECT ${this.fields.map((_field, index) => `value ->> ${index}`).join(', ')} FROM json_each(?) WHERE true ${onConflict}`,
              [JSON.stringify(values)],
            );
      await (chunk.length > FEW_ROWS ? db.run(statement) : db.queue(statement));
    }
  }
}

function entityColumn(column: Column<unknown>, dialect: Dialect): EntitySchemaColumnOptions {
  const { type, length, nullable = false } = column;
  // TypeORM turns booleans into numbers itself, and hands the transformer `undefined` for `IsNull()`.
  const to = (value: unknown): unknown =>
    value === undefined || type === 'boolean' ? value : storable(column.write(value));
  const transformer = { to, from: (value: Stored) => column.read(value) };
  const stored = type === 'text' && dialect === 'mysql' ? 'mediumtext' : type;
  return { type: stored, length, nullable, default: column.default, transformer };
}

/** mysql2 would spell an object out as assignments, which in a condition could match other rows. */
function storable(value: Stored): Stored {
  return value === null ? null : checked(value);
}
