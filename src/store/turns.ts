import type { Work } from '../values/work';

/**
 * One thread serves everyone. Long work therefore runs a slice at a time, and between two slices the event loop turns
 * and takes up whatever else has come in. A small request needs a few such turns.
 */
const SLICE_MS = 1;
/** Some steps cannot pause. After a turn that took so long, paused work rests, so that nobody waits for two such turns. */
const OVERLONG_MS = 15;
const REST_MS = 6;

/** The steps of one request, or of one piece of work, that wait for the thread. */
export class Lane {
  readonly steps: (() => void)[] = [];
  /** How many slices it has waited for. */
  turns = 0;
  isHeld = false;

  constructor(readonly onTurn?: (turns: number) => void) {}

  /** It gets no turn until then. */
  async holdUntil(release: Promise<unknown>): Promise<void> {
    this.isHeld = true;
    await release;
    this.isHeld = false;
    if (this.steps.length > 0) enter(this);
  }
}

/** Those that have had no turn yet get a slice of their own, so that a small request never waits for a round of large ones. */
const [newcomers, regulars] = [new Set<Lane>(), new Set<Lane>()];
let sliceBegan: number | null = null;
let isTurning = false;
/** When paused work last had the thread, or is next to have it. */
let regularsAt = 0;
let isResting = false;

/** The slice is shared by all that runs before the event loop next turns. */
export function isSliceOver(): boolean {
  const now = performance.now();
  if (sliceBegan !== null) return now - sliceBegan > SLICE_MS;
  sliceBegan = now;
  turnSoon();
  return false;
}

/** Runs a step now if the slice has time left, and otherwise in the lane's next turn. */
export function inTurn<Result>(lane: Lane, step: () => Result | Promise<Result>): Result | Promise<Result> {
  return lane.isHeld || isSliceOver() ? inNextTurn(lane, step) : step();
}

/** For a loop that awaits, but perhaps nothing that lets the event loop turn. */
export function giveWay(lane = new Lane()): Promise<void> {
  return Promise.resolve(inTurn(lane, () => undefined));
}

/** Runs work in slices. What needs no pause is returned at once. `check` may stop it at each pause, by throwing. */
export function inSlices<Result>(work: Work<Result>, lane = new Lane(), check?: () => void): Result | Promise<Result> {
  const advance = (): IteratorResult<undefined, Result> => {
    for (;;) {
      const step = work.next();
      if (step.done || isSliceOver()) return step;
    }
  };
  const goOn = async (): Promise<Result> => {
    for (;;) {
      const step = await inNextTurn(lane, () => (check?.(), advance()));
      if (step.done) return step.value;
    }
  };
  if (lane.isHeld) return goOn();
  const first = advance();
  return first.done ? first.value : goOn();
}

/** Acts once nothing of the lane can go on without I/O. */
export function whenIdle(lane: Lane, act: () => void): void {
  // A tick that is asked for by a promise comes after all that promises can still do.
  void Promise.resolve().then(() =>
    process.nextTick(() => (lane.steps.length === 0 ? act() : void inNextTurn(lane, () => whenIdle(lane, act)))),
  );
}

function inNextTurn<Result>(lane: Lane, step: () => Result | Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject: (error: Error) => void) => {
    lane.steps.push(() => {
      try {
        resolve(step());
      } catch (error) {
        reject(error as Error);
      }
    });
    enter(lane);
  });
}

function enter(lane: Lane): void {
  if (lane.isHeld) return;
  (lane.turns === 0 ? newcomers : regulars).add(lane);
  turnSoon();
}

function turnSoon(): void {
  if (isTurning) return;
  [isTurning, isResting, regularsAt] = [true, false, performance.now()];
  turn();
}

function turn(): void {
  // Node runs all that one of these leads to before it starts the next.
  setImmediate(() => void serve(newcomers));
  setImmediate(() => void (rests() || serve(regulars)));
  setImmediate(() => {
    [sliceBegan, isTurning] = [null, newcomers.size + regulars.size > 0];
    if (isTurning) turn();
  });
}

/** A rest is always followed by a turn, however busy the thread is. */
function rests(): boolean {
  const now = performance.now();
  if (isResting) isResting = now < regularsAt;
  else if (now - regularsAt > OVERLONG_MS) [isResting, regularsAt] = [true, now + REST_MS];
  if (!isResting) regularsAt = now;
  return isResting;
}

async function serve(lanes: Set<Lane>): Promise<void> {
  sliceBegan = performance.now();
  for (const lane of [...lanes]) {
    lane.turns += 1;
    lane.onTurn?.(lane.turns);
    while (lane.steps.length > 0 && !lane.isHeld) {
      lane.steps.shift()?.();
      // What awaited the step goes on here, and so within the slice.
      await Promise.resolve();
      if (isSliceOver()) break;
    }
    lanes.delete(lane);
    if (lane.steps.length > 0) enter(lane);
    if (isSliceOver()) return;
  }
}
