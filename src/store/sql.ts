import type { DataSource } from 'typeorm';

export type Dialect = 'mysql' | 'sqlite';
export type Stored = string | number | null;
export type RawRow = Partial<Record<string, Stored>>;

/** A value goes to the database as a parameter, and an array as a list for `IN`. */
type Part = string | number | readonly (string | number)[] | Statement;

export interface RenderedSql {
  readonly text: string;
  readonly parameters: unknown[];
}

/** SQL with its values kept apart from its text. */
export class Statement {
  constructor(readonly render: (dialect: Dialect) => RenderedSql) {}
}

/** Somewhere to send statements: a transaction, a snapshot, or any free connection. */
export interface Sql {
  readonly dialect: Dialect;
  readonly source: DataSource;
  rows(statement: Statement): Promise<RawRow[]>;
  /** For a read by key that most requests make. Outside a transaction it may travel with other requests' reads. */
  rowsByKey(statement: Statement): Promise<RawRow[]>;
  /** In one round trip, except on Galera. Outside a transaction they all see one moment. */
  rowsOfEach(statements: readonly Statement[]): Promise<RawRow[][]>;
  /** Returns how many rows it matched. */
  run(statement: Statement): Promise<number>;
  /** For a small write. In a transaction it may wait and travel with the next statement, which then fails if it does. */
  queue(statement: Statement): Promise<void>;
}

/** It is rolled back unless the work commits it. */
export interface Transaction extends Sql {
  commit(): Promise<void>;
}

export function sql(strings: TemplateStringsArray, ...parts: Part[]): Statement {
  return assemble(strings, parts);
}

/** For names and keywords that the code itself holds, and never for a value. */
export function verbatim(text: string, parameters: unknown[] = []): Statement {
  return new Statement(() => ({ text, parameters }));
}

export function joinSql(statements: readonly Statement[], separator: string): Statement {
  return assemble(['', ...statements.slice(1).map(() => separator), ''], statements);
}

/** The conditions that are given, all together. */
export function allOf(...conditions: (Statement | null | undefined | false | '')[]): Statement {
  const given = conditions.filter((condition) => condition instanceof Statement);
  return given.length === 0 ? verbatim('1 = 1') : sql`(${joinSql(given, ') AND (')})`;
}

/** Matches the text itself: `%` and `_` in it are no wildcards. */
export function contains(column: Statement, text: string): Statement {
  return sql`${column} LIKE ${`%${text.replace(/[!%_]/g, '!$&')}%`} ESCAPE '!'`;
}

function assemble(strings: readonly string[], parts: readonly Part[]): Statement {
  return new Statement((dialect) => {
    let text = strings[0] ?? '';
    const parameters: unknown[] = [];
    parts.forEach((part, index) => {
      const rendered = render(part, dialect);
      text += rendered.text + (strings[index + 1] ?? '');
      parameters.push(...rendered.parameters);
    });
    return { text, parameters };
  });
}

function render(part: Part, dialect: Dialect): RenderedSql {
  if (part instanceof Statement) return part.render(dialect);
  if (typeof part !== 'object' || !Array.isArray(part)) return { text: '?', parameters: [checked(part)] };
  const values = part.map(checked);
  if (values.length <= 1)
    return values.length === 0 ? { text: '(NULL)', parameters: [] } : { text: '(?)', parameters: values };
  // One text for lists of any length keeps SQLite's prepared statements few and small.
  return dialect === 'sqlite'
    ? { text: '(SELECT value FROM json_each(?))', parameters: [JSON.stringify(values)] }
    : { text: '(?)', parameters: [values] };
}

/** A missing id must be an error, and never a condition that matches something else. */
export function checked(value: unknown): string | number {
  if (typeof value === 'string' || (typeof value === 'number' && Number.isFinite(value))) return value;
  throw new TypeError(`A statement was given ${String(value)} where it needs text or a number.`);
}
