import { TextDecoder } from 'node:util';

/** By their first bytes: ZIP (and so .xlsx and .ods), .xls, PDF, and UTF-32 in both byte orders. */
const OTHER_FORMATS = ['504b0304', 'd0cf11e0', '25504446', 'fffe0000', '0000feff'];

/** The replacement character, or č ć đ š ž in UTF-8 that was read as Windows-1250. */
const GARBLED = /\uFFFD|Ä[ŤŚ‡†‘\x90]|Ĺ[ˇ\xA0ľ˝]/;

/** Whether a value was written in another encoding than the rest of its file. */
export function isGarbled(written: string): boolean {
  return GARBLED.test(written);
}

/** Whether a file is anything but text in UTF-8, UTF-16 or Windows-1250, which are what people here save. */
export function isOtherFormat(start: Buffer): boolean {
  return OTHER_FORMATS.includes(start.toString('hex', 0, 4));
}

/** Null where the first bytes do not tell. */
export function markedDecoder(start: Buffer): TextDecoder | null {
  const mark = start.toString('hex', 0, 4);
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
export function likelierDecoder(sample: Buffer): TextDecoder {
  const beyondAscii = sample.toString('utf8').replace(/\p{ASCII}+/gu, '');
  // Capital Č or Ć before Š or Ž in Windows-1250 is, by chance, valid UTF-8 for a letter that nobody here uses.
  const sound = beyondAscii.replace(/[\uFFFD\u018A\u018E\u020A\u020E]/g, '').length;
  return new TextDecoder(sound * 2 >= beyondAscii.length ? 'utf-8' : 'windows-1250');
}
