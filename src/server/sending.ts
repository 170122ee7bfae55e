import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Pace } from '../services/pace';
import { giveWay, Lane } from '../store/turns';

/** A reader that takes nothing for so long is cut off, as it holds memory and one of its caller's places. */
const LONGEST_STALL_MS = 300_000;
const PIECE_LENGTH = 32 * 1024;

/** Sends a body only as fast as it is read. A reader that hangs up is no failure. */
export async function sendParts(
  response: Writable,
  parts: Iterable<string> | AsyncIterable<string | Buffer>,
  pace?: Pace,
): Promise<void> {
  async function* paced(): AsyncGenerator<string | Buffer> {
    const lane = new Lane();
    for await (const part of parts) {
      const stalled = setTimeout(() => response.destroy(), LONGEST_STALL_MS);
      try {
        yield part;
      } finally {
        clearTimeout(stalled);
      }
      await (pace?.giveWay() ?? giveWay(lane));
    }
  }
  await pipeline(paced(), response).catch((error: unknown) => {
    if (!hasHungUp(error)) throw error;
  });
}

/** What `JSON.stringify` gives for a GraphQL answer, a piece at a time. */
export function* jsonPieces(answer: object): Generator<string> {
  let piece = '';
  function* write(value: object): Generator<string> {
    const isList = Array.isArray(value);
    let separator = '';
    piece += isList ? '[' : '{';
    for (const [key, part] of Object.entries(value) as [string, unknown][]) {
      if (part === undefined && !isList) continue;
      piece += isList ? separator : `${separator}${JSON.stringify(key)}:`;
      separator = ',';
      if (typeof part === 'object' && part !== null) yield* write(part);
      else piece += JSON.stringify(part ?? null);
      if (piece.length < PIECE_LENGTH) continue;
      yield piece;
      piece = '';
    }
    piece += isList ? ']' : '}';
  }
  yield* write(answer);
  yield piece;
}

function hasHungUp(error: unknown): boolean {
  const code = typeof error === 'object' && error !== null && 'code' in error ? error.code : null;
  return code === 'ERR_STREAM_PREMATURE_CLOSE' || code === 'ERR_STREAM_UNABLE_TO_PIPE';
}
