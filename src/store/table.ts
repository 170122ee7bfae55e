import { EntitySchema, type EntitySchemaColumnOptions } from 'typeorm';
import { chunksOf } from '../values/grouping';
import type { Column } from './columns';
import { type Dialect, type RawRow, sql, type Sql, type Statement, type Stored, verbatim } from './sql';

type Field<Row> = keyof Row & string;

export interface TableShape<Row> {
  readonly columns: { readonly [Name in keyof Row]-?: Column<Row[Name]> };
  readonly key: readonly Field<Row>[];
  readonly unique?: readonly (readonly Field<Row>[])[];
  readonly indexes?: readonly (readonly Field<Row>[])[];
  /** The table whose `id` a column holds. */
  readonly references?: Partial<Record<Field<Row>, string>>;
}

const ROWS_PER_STATEMENT = 2500;
const FEW_ROWS = 50;

/**
 * A table of plain rows. It is a TypeORM entity, against which the migrations are checked, and it maps its rows
 * itself: hydrating entities was the largest cost of a read.
 */
export class Table<Row extends object> {
  private readonly fields: readonly { field: Field<Row>; name: string; column: Column<unknown> }[];

  constructor(
    readonly name: string,
    readonly shape: TableShape<Row>,
  ) {
    this.fields = Object.entries<Column<unknown>>(shape.columns).map(([field, column]) => ({
      field: field as Field<Row>,
      name: snakeCase(field),
      column,
    }));
  }

  read(raw: RawRow): Row {
    const row: Record<string, unknown> = {};
    for (const { field, name, column } of this.fields) row[field] = column.read(raw[name] ?? null);
    return row as Row;
  }

  /** `rest` is all that follows the table's name. */
  async select(db: Sql, rest: Statement): Promise<Row[]> {
    const table = verbatim(this.name);
    return (await db.rows(sql`SELECT ${table}.* FROM ${table} ${rest}`)).map((raw) => this.read(raw));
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

  /** Sets the given columns and no others, so that a concurrent change to another holds. */
  update(db: Sql, changes: Partial<Row>, where: Statement): Promise<number> {
    const given = this.fields.filter(({ field }) => changes[field] !== undefined);
    const assignments = verbatim(
      given.map(({ name }) => `${name} = ?`).join(', '),
      given.map(({ field, column }) => column.write(changes[field])),
    );
    return db.run(sql`UPDATE ${verbatim(this.name)} SET ${assignments} WHERE ${where}`);
  }

  delete(db: Sql, where: Statement): Promise<number> {
    return db.run(sql`DELETE FROM ${verbatim(this.name)} WHERE ${where}`);
  }

  column(field: Field<Row>): Statement {
    return verbatim(`${this.name}.${snakeCase(field)}`);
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
    const into = `INSERT INTO ${this.name} (${this.fields.map(({ name }) => name).join(', ')})`;
    for (const chunk of chunksOf(rows, ROWS_PER_STATEMENT)) {
      const values = chunk.map((row): Stored[] => this.fields.map(({ field, column }) => column.write(row[field])));
      // SQLite takes the rows as one JSON array, so that one prepared statement serves any number of them.
      const statement =
        db.dialect === 'mysql'
          ? verbatim(`${into} VALUES ? ${onConflict}`, [values])
          : verbatim(
              `${into} SELECT ${this.fields.map((_field, index) => `value ->> ${index}`).join(', ')} FROM json_each(?) WHERE true ${onConflict}`,
              [JSON.stringify(values)],
            );
      await (chunk.length > FEW_ROWS ? db.run(statement) : db.queue(statement));
    }
  }
}

function entityColumn(column: Column<unknown>, dialect: Dialect): EntitySchemaColumnOptions {
  const { type, length, nullable = false } = column;
  const transformer = { to: (value: unknown) => column.write(value), from: (stored: Stored) => column.read(stored) };
  if (dialect === 'sqlite' || (type !== 'varchar' && type !== 'text')) return { type, length, nullable, transformer };
  return { type: type === 'text' ? 'mediumtext' : type, length, nullable, transformer };
}

export function snakeCase(field: string): string {
  return field.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}
