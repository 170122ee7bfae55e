import { TextDecoder } from 'node:util';
import { crc32 } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import { markedDecoder } from '../../../catalog/text-encoding';
import { giveWay } from '../../../store/turns';
import { text } from '../../../values/text';
import { tooLarge } from '../bytes';
import { UnreadableFile } from '../problem';
import { type XmlListener, xmlParser } from '../xml';

/** A ZIP lists its parts at its end, so it is held whole. A million records of usage take about 50 MB. */
const MOST_PACKED_MEGABYTES = 64;
const MOST_PARTS = 10_000;
/** What the parser takes at once, which bounds how many cells a batch of rows can have. */
const PIECE_BYTES = 16 * 1024;
const SAVE_AGAIN = text(
  'Open it in a spreadsheet and save it again.',
  'Otvorite je u tabličnom programu i ponovno spremite.',
);

export function isZip(start: Buffer): boolean {
  return start.toString('hex', 0, 4) === '504b0304';
}

export function damaged(): UnreadableFile {
  return new UnreadableFile(
    `The workbook is damaged or cut short. ${SAVE_AGAIN.en}`,
    `Radna knjiga je oštećena ili nepotpuna. ${SAVE_AGAIN.hr}`,
  );
}

/** The parts of a workbook, by their names in any case. Each fault of the file is thrown as `UnreadableFile`. */
export class Archive {
  private constructor(
    private readonly zip: ZipFile,
    private readonly parts: ReadonlyMap<string, Entry>,
  ) {}

  /** Goes by the sizes that the parts declare. yauzl stops a part as soon as it is larger than it said. */
  static async open(content: AsyncIterable<Buffer>, mostUnpacked: number): Promise<Archive> {
    const { fromBufferPromise } = await import('yauzl');
    const packed = await whole(content);
    const parts = new Map<string, Entry>();
    let unpacked = 0;
    try {
      const zip = await fromBufferPromise(packed);
      if (zip.entryCount > MOST_PARTS) throw tooManyParts();
      for await (const entry of zip.eachEntry()) {
        unpacked += entry.uncompressedSize;
        if (unpacked > mostUnpacked) throw tooLarge(mostUnpacked);
        parts.set(entry.fileName.toLowerCase(), entry);
      }
      return new Archive(zip, parts);
    } catch (error) {
      throw error instanceof UnreadableFile ? error : damaged();
    }
  }

  /** Unpacked. Null where there is no such part. */
  sizeOf(name: string): number | null {
    return this.parts.get(name.toLowerCase())?.uncompressedSize ?? null;
  }

  async read(name: string, listener: XmlListener): Promise<void> {
    const steps = this.reading(name, listener);
    while (!(await steps.next()).done);
  }

  /** Pauses after each piece. The checksum is tested first, so that no row of a damaged sheet is taken. */
  async *reading(name: string, listener: XmlListener): AsyncGenerator<void, void> {
    const entry = this.parts.get(name.toLowerCase());
    if (!entry) throw damaged();
    let checksum = 0;
    for await (const bytes of this.unpack(entry)) checksum = crc32(bytes, checksum);
    if (checksum !== entry.crc32) throw damaged();

    const parser = xmlParser(listener, { remedy: SAVE_AGAIN, keepsSpaces: true });
    let decoder: TextDecoder | undefined;
    for await (const bytes of this.unpack(entry)) {
      decoder ??= markedDecoder(bytes) ?? new TextDecoder();
      for (let from = 0; from < bytes.length; from += PIECE_BYTES) {
        parser.write(decoder.decode(bytes.subarray(from, from + PIECE_BYTES), { stream: true }));
        yield;
      }
      // A part that is not compressed arrives without a pause, in which other requests would run.
      await giveWay();
    }
    parser.close();
  }

  private async *unpack(entry: Entry): AsyncGenerator<Buffer, void> {
    try {
      yield* (await this.zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>;
    } catch {
      throw damaged();
    }
  }
}

async function whole(content: AsyncIterable<Buffer>): Promise<Buffer> {
  const blocks: Buffer[] = [];
  let size = 0;
  for await (const block of content) {
    size += block.length;
    if (size > MOST_PACKED_MEGABYTES * 1024 ** 2) {
      throw new UnreadableFile(
        `The workbook is larger than ${MOST_PACKED_MEGABYTES} MB. Split it into several, or save it as CSV.`,
        `Radna knjiga veća je od ${MOST_PACKED_MEGABYTES} MB. Podijelite je na više njih ili je spremite kao CSV.`,
      );
    }
    blocks.push(block);
  }
  return Buffer.concat(blocks);
}

function tooManyParts(): UnreadableFile {
  return new UnreadableFile(
    `The workbook has more than ${MOST_PARTS} parts. Copy the table into a new one.`,
    `Radna knjiga ima više od ${MOST_PARTS} dijelova. Kopirajte tablicu u novu.`,
  );
}
