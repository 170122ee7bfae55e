import type { Dialect, RawRow, Statement } from './sql';

/** On Galera they are sent one by one, so the last must not wait long. */
const MOST_IN_A_TRIP = 20;
/** A read with longer parameters names many rows, and would hold the others up. */
const LONGEST_KEY = 1000;

type SendAll = (statements: readonly Statement[]) => Promise<RawRow[][]>;

interface Trip {
  /** The place of each statement, by its text and parameters. */
  readonly places: Map<string, number>;
  readonly statements: Statement[];
  readonly answers: Promise<RawRow[][]>;
}

/**
 * Every request reads a few rows by key, and a round trip costs more than such a read does. So those that are asked
 * for in one turn of the event loop travel together, and equal ones are sent once. None is older than its asking.
 */
export class SharedTrips {
  private boarding?: Trip;

  constructor(
    private readonly dialect: Dialect,
    private readonly send: SendAll,
  ) {}

  /** Null for a read that is too large to share a trip. */
  rows(statement: Statement): Promise<RawRow[]> | null {
    const { text, parameters } = statement.render(this.dialect);
    const values = JSON.stringify(parameters);
    if (values.length > LONGEST_KEY) return null;
    const { places, statements, answers } = (this.boarding ??= this.nextTrip());
    const key = text + values;
    const place = places.get(key) ?? statements.push(statement) - 1;
    places.set(key, place);
    if (statements.length === MOST_IN_A_TRIP) this.boarding = undefined;
    return answers.then((all) => all[place] ?? []);
  }

  private nextTrip(): Trip {
    const statements: Statement[] = [];
    const answers = new Promise<RawRow[][]>((resolve) =>
      setImmediate(() => {
        if (this.boarding?.statements === statements) this.boarding = undefined;
        resolve(this.send(statements));
      }),
    );
    return { places: new Map(), statements, answers };
  }
}
