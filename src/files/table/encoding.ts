import { isAscii } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { UnreadableFile } from './problem';

/** By their first bytes: ZIP (and so .xlsx and .ods), .xls, PDF, and UTF-32 in both byte orders. */
const OTHER_FORMATS = ['504b0304', 'd0cf11e0', '25504446', 'fffe0000', '0000feff'];

/** The replacement character, or č ć đ š ž in UTF-8 that was read as Windows-1250. */
const GARBLED = /\uFFFD|Ä[ŤŚ‡†‘\x90]|Ĺ[ˇ\xA0ľ˝]/;

/** Decodes UTF-8, UTF-16 or Windows-1250. ASCII is common to two of them, so the choice waits for the first other byte. */
export async function* decode(blocks: AsyncIterable<Buffer>): AsyncGenerator<string, void> {
  let decoder: TextDecoder | null = null;
  let first = true;
  let held: Buffer | null = null;
  for await (const block of blocks) {
    if (first) decoder = markedDecoder(block);
    first = false;
    if (decoder) {
      yield decoder.decode(block, { stream: true });
    } else if (held) {
      const sample = Buffer.concat([held, block]);
      decoder = likelierDecoder(sample);
      yield decoder.decode(sample, { stream: true });
    } else if (isAscii(block)) {
      yield block.toString('latin1');
    } else {
      // The block may end within its only letter, so the next one is judged with it.
      held = block;
    }
  }
  if (decoder) yield decoder.decode();
  else if (held) yield likelierDecoder(held).decode(held);
}

/** Whether a cell was written in another encoding than the rest of its file. */
export function isGarbled(cell: string): boolean {
  return GARBLED.test(cell);
}

function markedDecoder(start: Buffer): TextDecoder | null {
  const mark = start.toString('hex', 0, 4);
  if (OTHER_FORMATS.includes(mark)) {
    throw new UnreadableFile(
      'This is a workbook, an archive or another format than CSV in UTF-8, UTF-16 or Windows-1250. Save it as "CSV UTF-8".',
      'Ovo je radna knjiga, arhiva ili neki drugi format, a ne CSV u UTF-8, UTF-16 ili Windows-1250. Spremite je kao "CSV UTF-8".',
    );
  }
  if (mark.startsWith('efbbbf')) return new TextDecoder('utf-8');
  if (mark.startsWith('fffe') || isMostlyZero(start, 1)) return new TextDecoder('utf-16le');
  if (mark.startsWith('feff') || isMostlyZero(start, 0)) return new TextDecoder('utf-16be');
  return null;
}

/** Latin text in UTF-16 has a zero in every other byte. */
function isMostlyZero(start: Buffer, parity: 0 | 1): boolean {
  const bytes = start.subarray(0, 512).filter((_, index) => index % 2 === parity);
  return bytes.filter((byte) => byte === 0).length > bytes.length / 2;
}

/** A vote, as one damaged byte must not turn a UTF-8 file into Windows-1250. */
function likelierDecoder(sample: Buffer): TextDecoder {
  const beyondAscii = sample.toString('utf8').replace(/\p{ASCII}+/gu, '');
  // Capital Č or Ć before Š or Ž in Windows-1250 is, by chance, valid UTF-8 for a letter that nobody here uses.
  const sound = beyondAscii.replace(/[\uFFFD\u018A\u018E\u020A\u020E]/g, '').length;
  return new TextDecoder(sound * 2 >= beyondAscii.length ? 'utf-8' : 'windows-1250');
}
