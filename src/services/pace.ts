import { Places, type Ticket } from '../store/places';
import { giveWay, inSlices, inTurn, Lane, whenIdle } from '../store/turns';
import type { Work } from '../values/work';
import { badInput, pastLimit, type Rejection } from './errors';

/** A request that has needed more slices of the thread than this is heavy. */
const TURNS_OF_A_LIGHT_REQUEST = 50;
const LONGEST_MINUTES = 10;

const TOO_LONG = pastLimit(
  `The request was stopped after the limit of ${LONGEST_MINUTES} minutes. Ask for less at a time.`,
  `Zahtjev je zaustavljen nakon granice od ${LONGEST_MINUTES} minuta. Tražite manje odjednom.`,
);

export const ENDED = badInput('The request has ended.', 'Zahtjev je završen.');

/** How one request uses the thread: in slices, among its caller's few heavy requests, and only until it is stopped. */
export class Pace {
  private readonly lane = new Lane((turns) => turns > TURNS_OF_A_LIGHT_REQUEST && void this.becomeHeavy());
  private bulky?: Places;
  private ticket?: Ticket;
  private admitted?: Promise<void>;

  constructor(
    /** Null for work that is nobody's request, and never waits for a place. */
    private readonly heavyPlaces: Places | null = null,
    private readonly fate: { stoppedBy: Rejection | null; longestMs: number; deadline: number } = {
      stoppedBy: null,
      longestMs: LONGEST_MINUTES * 60_000,
      deadline: Infinity,
    },
  ) {}

  get stoppedBy(): Rejection | null {
    const { fate } = this;
    if (fate.deadline < Infinity && performance.now() > fate.deadline) fate.stoppedBy ??= TOO_LONG;
    return fate.stoppedBy;
  }

  /** For work under a lock, which the heavy requests ahead of it may be waiting for. */
  get withoutQueue(): Pace {
    return new Pace(null, this.fate);
  }

  readonly check = (): void => {
    const { stoppedBy } = this;
    if (stoppedBy) throw stoppedBy;
  };

  /** What needs no pause is returned at once. */
  run<Result>(work: Work<Result>): Result | Promise<Result> {
    return inSlices(work, this.lane, this.check);
  }

  /** It runs the step even once the request is stopped. */
  inTurn<Result>(step: () => Result | Promise<Result>): Result | Promise<Result> {
    return inTurn(this.lane, step);
  }

  /** For a part of an answer that takes much memory while it is worked out, and that aliases and lists can repeat. */
  oneAtATime<Result>(work: () => Promise<Result>): Promise<Result> {
    return (this.bulky ??= new Places(1)).during(async () => {
      await this.giveWay();
      return work();
    });
  }

  /** For a batch of reads, which should not go before the request's waiting steps have added theirs. */
  readonly whenIdle = (act: () => void): void => whenIdle(this.lane, act);

  async giveWay(): Promise<void> {
    await giveWay(this.lane);
    this.check();
  }

  /** Takes one of the caller's places for heavy requests, until the request ends. Its time runs from then. */
  becomeHeavy(): Promise<void> {
    return (this.admitted ??= this.admit());
  }

  /** For a file, which goes only as fast as the other side sends or reads it. */
  liftDeadline(): void {
    this.fate.longestMs = Infinity;
  }

  /** Its work fails at its next pause. */
  stop(why: Rejection): void {
    this.fate.stoppedBy ??= why;
    if (this.lane.isHeld) this.ticket?.giveBack();
  }

  /** An error may have ended the answer while other parts of it were still being worked on. */
  end(): void {
    this.stop(ENDED);
    this.ticket?.giveBack();
  }

  private async admit(): Promise<void> {
    if (!this.heavyPlaces || this.stoppedBy) return;
    this.ticket = this.heavyPlaces.take();
    if (this.ticket.ready) await this.lane.holdUntil(this.ticket.ready);
    this.fate.deadline = performance.now() + this.fate.longestMs;
  }
}
