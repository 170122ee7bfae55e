import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { giveWay } from '../../store/turns';
import { UnreadableFile } from './problem';

export type ByteSource = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export const MOST_BYTES = 1024 ** 3;
const BLOCK_BYTES = 32 * 1024;
const GZIP_MARK = Buffer.from([0x1f, 0x8b]);

/** The file's content, unpacked if it is gzip, in blocks that do not depend on how it arrived. */
export async function* contentOf(source: ByteSource, mostBytes: number): AsyncGenerator<Buffer, void> {
  const blocks = evenBlocks(source, mostBytes);
  const first = await blocks.next();
  if (first.done) return;
  const all = prepend([first.value], blocks);
  const packed = first.value.subarray(0, 2).equals(GZIP_MARK);
  yield* packed ? evenBlocks(gunzip(all), mostBytes) : all;
}

/** Puts back what was taken from a stream to look at. */
export async function* prepend<Item>(
  taken: readonly Item[],
  rest: AsyncGenerator<Item, void>,
): AsyncGenerator<Item, void> {
  try {
    yield* taken;
    yield* rest;
  } finally {
    await rest.return();
  }
}

async function* evenBlocks(source: ByteSource, mostBytes: number): AsyncGenerator<Buffer, void> {
  let block = Buffer.allocUnsafe(BLOCK_BYTES);
  let filled = 0;
  let total = 0;
  for await (const chunk of source) {
    total += chunk.length;
    if (total > mostBytes) throw tooLarge(mostBytes);
    for (let from = 0; from < chunk.length;) {
      const part = chunk.subarray(from, from + BLOCK_BYTES - filled);
      block.set(part, filled);
      from += part.length;
      filled += part.length;
      if (filled < BLOCK_BYTES) continue;
      await giveWay();
      yield block;
      block = Buffer.allocUnsafe(BLOCK_BYTES);
      filled = 0;
    }
  }
  if (filled > 0) yield block.subarray(0, filled);
}

async function* gunzip(packed: AsyncIterable<Buffer>): AsyncGenerator<Buffer, void> {
  try {
    // The pipeline passes any failure to its last stream, where it is caught below.
    yield* pipeline(
      Readable.from(packed, { objectMode: false }),
      createGunzip(),
      () => undefined,
    ) as AsyncIterable<Buffer>;
  } catch (error) {
    if (!isZlibError(error)) throw error;
    throw new UnreadableFile(
      'The gzip file is damaged or cut short. Pack it and send it again.',
      'Gzip datoteka je oštećena ili nepotpuna. Ponovno je zapakirajte i pošaljite.',
    );
  }
}

function isZlibError(error: unknown): boolean {
  return typeof error === 'object' && error !== null && 'code' in error && String(error.code).startsWith('Z_');
}

export function tooLarge(mostBytes: number): UnreadableFile {
  const megabytes = mostBytes / 1024 ** 2;
  const limit = mostBytes === MOST_BYTES ? '1 GB' : megabytes >= 1 ? `${megabytes} MB` : `${mostBytes} B`;
  return new UnreadableFile(
    `The file is larger than ${limit} unpacked. Split it into several.`,
    `Raspakirana datoteka veća je od ${limit}. Podijelite je na više njih.`,
  );
}
