import { setTimeout as sleep } from 'node:timers/promises';

const PAGE = `query ($first: Int, $after: String) {
  events(first: $first, after: $after) { nodes { id sequence account { id } } pageInfo { hasNextPage endCursor } } }`;

/** Reads the feed of all accounts as a partner should: it keeps its last cursor, and asks again after a failure. */
export class FeedReader {
  readonly events = [];
  private after = null;
  private reading;
  private isFinishing = false;

  constructor(
    private readonly api,
    private readonly first: number,
  ) {}

  keepReading() {
    const read = async () => {
      for (; !this.isFinishing; await sleep(5)) await this.catchUp().catch(() => sleep(100));
    };
    return (this.reading = read());
  }

  async finish() {
    this.isFinishing = true;
    await this.reading;
    await this.catchUp();
  }

  async catchUp() {
    for (let hasMore = true; hasMore;) {
      const { nodes, pageInfo } = (await this.api.query(PAGE, { first: this.first, after: this.after })).events;
      this.events.push(...nodes);
      [this.after, hasMore] = [pageInfo.endCursor, pageInfo.hasNextPage];
    }
  }

  expectEachOnce(storedIds) {
    expect(this.events.map(({ id }) => id).sort()).toEqual(storedIds.toSorted());
    const last = new Map();
    for (const { account, sequence } of this.events) {
      expect(sequence).toBeGreaterThan(last.get(account.id) ?? 0);
      last.set(account.id, sequence);
    }
  }
}
