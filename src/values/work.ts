import { addToGroup } from './grouping';

/**
 * A computation that may be paused wherever it yields, for a rule that walks a whole account. It reads like a plain
 * function with `yield*` before each call of another. The rule says where a pause is safe, and its caller decides when.
 */
export type Work<Result = void> = Generator<undefined, Result, undefined>;

/** So many items are sorted in one go. */
const SORTED_AT_ONCE = 500;
/** A pause costs more than filing or comparing an item does, so those take so many at a time. */
const LIGHT_STEPS = 64;

/** Without a pause, for what is known to be small. */
export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

export function* forEach<Item>(items: Iterable<Item>, act: (item: Item, index: number) => unknown): Work {
  let index = 0;
  for (const item of items) {
    act(item, index++);
    yield;
  }
}

/** `forEach`, where each item takes a microsecond or so. */
export function* runThrough<Item>(items: Iterable<Item>, act: (item: Item, index: number) => unknown): Work {
  let index = 0;
  for (const item of items) {
    act(item, index);
    if (index++ % LIGHT_STEPS === 0) yield;
  }
}

export function* mapEach<Item, Made>(items: Iterable<Item>, make: (item: Item, index: number) => Made): Work<Made[]> {
  const made: Made[] = [];
  for (const item of items) {
    made.push(make(item, made.length));
    yield;
  }
  return made;
}

export function* flatMapEach<Item, Made>(items: Iterable<Item>, make: (item: Item) => Iterable<Made>): Work<Made[]> {
  const made: Made[] = [];
  yield* forEach(items, (item) => made.push(...make(item)));
  return made;
}

export function* filterEach<Item>(items: Iterable<Item>, isKept: (item: Item) => boolean): Work<Item[]> {
  const kept: Item[] = [];
  yield* forEach(items, (item) => isKept(item) && kept.push(item));
  return kept;
}

/** Groups keep the order in which their first item came. */
export function* groupEach<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Work<Map<Key, Item[]>> {
  const groups = new Map<Key, Item[]>();
  yield* runThrough(items, (item) => addToGroup(groups, keyOf(item), item));
  return groups;
}

/** A stable merge sort. */
export function* sorted<Item extends object>(
  items: readonly Item[],
  compare: (one: Item, other: Item) => number,
): Work<Item[]> {
  if (items.length <= SORTED_AT_ONCE) return items.toSorted(compare);
  const middle = items.length >> 1;
  const [left, right] = [yield* sorted(items.slice(0, middle), compare), yield* sorted(items.slice(middle), compare)];
  const merged: Item[] = [];
  let taken = 0;
  yield* runThrough(left, (item) => {
    for (let next; (next = right[taken]) && compare(next, item) < 0; taken++) merged.push(next);
    merged.push(item);
  });
  return merged.concat(right.slice(taken));
}

/** Work that is done once, however many wait for it. Each of them carries it on, so none depends on another to go on. */
export class SharedWork<Result> {
  private work?: Work<Result>;
  private outcome?: { readonly result: Result } | { readonly error: unknown };

  constructor(work: Work<Result>) {
    this.work = work;
  }

  *result(): Work<Result> {
    while (!this.outcome) if (!this.advance()) yield;
    if ('error' in this.outcome) throw this.outcome.error;
    return this.outcome.result;
  }

  private advance(): boolean {
    try {
      const step = this.work?.next();
      if (!step?.done) return false;
      this.outcome = { result: step.value };
    } catch (error) {
      this.outcome = { error };
    }
    // Even a finished generator holds on to all that it worked with.
    this.work = undefined;
    return true;
  }
}
