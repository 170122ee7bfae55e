/** A place that is taken, or waited for. */
export interface Ticket {
  /** Null where there was no wait. It also settles if the ticket is given back first. */
  readonly ready: Promise<void> | null;
  readonly giveBack: () => void;
}

/** So many at a time, and the others in the order that they came. */
export class Places {
  private readonly taken = new Set<object>();
  private readonly waiting = new Map<object, () => void>();

  constructor(private readonly count: number) {}

  take(): Ticket {
    const holder = {};
    const isFree = this.taken.size < this.count;
    if (isFree) this.taken.add(holder);
    const ready = isFree ? null : new Promise<void>((resolve) => this.waiting.set(holder, resolve));
    return { ready, giveBack: () => this.leave(holder) };
  }

  async during<Result>(work: () => Promise<Result>): Promise<Result> {
    const { ready, giveBack } = this.take();
    try {
      if (ready) await ready;
      return await work();
    } finally {
      giveBack();
    }
  }

  private leave(holder: object): void {
    const [next] = this.taken.delete(holder) ? this.waiting.keys() : [holder];
    if (!next) return;
    if (next !== holder) this.taken.add(next);
    this.waiting.get(next)?.();
    this.waiting.delete(next);
  }
}
