import { Readable } from 'node:stream';
import { giveWay, Lane } from '../store/turns';
import { chunksOf } from '../values/grouping';

export const ROWS_AT_ONCE = 40;

/** Makes each part only when the reader wants it, and lets other requests run in between. */
export function streamOf(parts: Iterable<string | Buffer> | AsyncIterable<string | Buffer>): Readable {
  async function* paced(): AsyncGenerator<string | Buffer> {
    const lane = new Lane();
    for await (const part of parts) {
      yield part;
      await giveWay(lane);
    }
  }
  return Readable.from(paced(), { objectMode: false });
}

export function batchesOf<Row>(rows: readonly Row[]): Row[][] {
  return chunksOf(rows, ROWS_AT_ONCE);
}
