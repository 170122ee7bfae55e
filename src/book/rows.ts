import { addToGroup } from '../values/grouping';
import { runThrough, sorted, type Work } from '../values/work';

export interface Row {
  readonly id: string;
  readonly at?: number;
  /** Orders rows of the same instant. */
  readonly seq?: number;
}

type Keys<R> = (row: R) => readonly (string | null)[];

const NONE: readonly never[] = [];

/**
 * A table in memory, with its rows filed under the ids that they refer to.
 * A fork takes changes without touching its base, so trying a request out costs only what the request changes.
 */
export class Rows<R extends Row> {
  private constructor(
    private readonly keysOf: Keys<R>,
    private readonly base: Rows<R> | null,
    /** Null marks a row that this fork removed. */
    private readonly byId = new Map<string, R | null>(),
    private readonly groups = new Map<string, readonly R[]>(),
  ) {}

  /** A row that is given twice counts once. */
  static *from<R extends Row>(keysOf: Keys<R>, rows: readonly R[]): Work<Rows<R>> {
    const [byId, groups] = [new Map<string, R>(), new Map<string, R[]>()];
    // Filed in order, so that no group needs sorting, and listing them all finds them sorted.
    yield* runThrough(yield* sorted(rows, inOrder), (row) => {
      if (byId.has(row.id)) return;
      byId.set(row.id, row);
      for (const key of keysOf(row)) if (key !== null && groups.get(key)?.at(-1) !== row) addToGroup(groups, key, row);
    });
    return new Rows(keysOf, null, byId, groups);
  }

  get size(): number {
    return this.base ? this.all().length : this.byId.size;
  }

  get(id: string): R | undefined {
    const own = this.byId.get(id);
    return own === undefined ? this.base?.get(id) : (own ?? undefined);
  }

  /** For an id that another row vouches for. */
  require(id: string): R {
    const row = this.get(id);
    if (!row) throw new Error(`The account's rows lack ${id}.`);
    return row;
  }

  /** The rows filed under a key, oldest first. */
  of(key: string): readonly R[] {
    return this.groups.get(key) ?? this.base?.of(key) ?? NONE;
  }

  /** Oldest first. */
  all(): R[] {
    const inherited = this.base?.all().filter((row) => !this.byId.has(row.id)) ?? [];
    return inherited.concat(this.written()).sort(inOrder);
  }

  put(row: R): void {
    this.remove(row.id);
    this.byId.set(row.id, row);
    for (const key of new Set(this.keysOf(row))) {
      if (key !== null) this.groups.set(key, [...this.of(key), row].sort(inOrder));
    }
  }

  update(id: string, changes: Partial<R>): void {
    this.put({ ...this.require(id), ...changes });
  }

  remove(id: string): void {
    const row = this.get(id);
    if (!row) return;
    this.byId.set(id, null);
    for (const key of this.keysOf(row)) {
      if (key !== null)
        this.groups.set(
          key,
          this.of(key).filter((other) => other.id !== id),
        );
    }
  }

  fork(): Rows<R> {
    return new Rows(this.keysOf, this);
  }

  /** Makes the changes that a fork made. */
  absorb(fork: Rows<R>): void {
    for (const [id, row] of fork.byId) {
      if (row) this.put(row);
      else this.remove(id);
    }
  }

  /** How a fork differs from its base. */
  changes(): { added: R[]; updated: R[]; removed: R[] } {
    const changes = { added: [] as R[], updated: [] as R[], removed: [] as R[] };
    for (const [id, row] of this.byId) {
      const before = this.base?.get(id);
      if (row) (before ? changes.updated : changes.added).push(row);
      else if (before) changes.removed.push(before);
    }
    return changes;
  }

  /** Every row that a fork added, updated or removed. */
  changed(): R[] {
    return [...this.byId].flatMap(([id, row]) => row ?? this.base?.get(id) ?? []);
  }

  /** The same rows, no longer standing on a base. */
  flatten(): Rows<R> {
    if (!this.base) return this;
    const base = this.base.flatten();
    if (this.byId.size === 0) return base;
    const flat = new Rows(this.keysOf, null, new Map(base.byId), new Map(base.groups));
    for (const [id, row] of this.byId) {
      if (row) flat.byId.set(id, row);
      else flat.byId.delete(id);
    }
    for (const [key, group] of this.groups) flat.groups.set(key, group);
    return flat;
  }

  private written(): R[] {
    return [...this.byId.values()].filter((row) => row !== null);
  }
}

export function inOrder(one: Row, other: Row): number {
  return (one.at ?? 0) - (other.at ?? 0) || (one.seq ?? 0) - (other.seq ?? 0);
}
