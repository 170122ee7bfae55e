import { isAscii } from 'node:buffer';
import type { TextDecoder } from 'node:util';
import { isOtherFormat, likelierDecoder, markedDecoder } from '../../catalog/text-encoding';
import { UnreadableFile } from './problem';

/** What Office keeps both .xls and encrypted workbooks in. */
const COMPOUND_FILE = 'd0cf11e0';

/** Decodes UTF-8, UTF-16 or Windows-1250. ASCII is common to two of them, so the choice waits for the first other byte. */
export async function* decode(blocks: AsyncIterable<Buffer>): AsyncGenerator<string, void> {
  let decoder: TextDecoder | null = null;
  let first = true;
  let held: Buffer | null = null;
  for await (const block of blocks) {
    if (first && isOtherFormat(block)) throw notText(block);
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

function notText(start: Buffer): UnreadableFile {
  if (start.toString('hex', 0, 4) === COMPOUND_FILE) {
    return new UnreadableFile(
      'This is an old .xls workbook, or one with a password. Save it as .xlsx without a password, or as "CSV UTF-8".',
      'Ovo je stara radna knjiga .xls ili knjiga s lozinkom. Spremite je kao .xlsx bez lozinke ili kao "CSV UTF-8".',
    );
  }
  return new UnreadableFile(
    'This is neither .xlsx nor CSV in UTF-8, UTF-16 or Windows-1250. Save it as .xlsx or as "CSV UTF-8".',
    'Ovo nije ni .xlsx ni CSV u UTF-8, UTF-16 ili Windows-1250. Spremite datoteku kao .xlsx ili kao "CSV UTF-8".',
  );
}
