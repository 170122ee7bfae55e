import { UnreadableFile } from '../problem';
import type { XmlElement, XmlListener } from '../xml';
import type { Archive } from './archive';

/** Enough for a million records of usage, each with an id and a number of its own. */
const MOST_MEGABYTES = 128;
const MOST_STRINGS = 4_000_000;
/** More than any column takes, so that a text cut to this length is still seen to be too long. */
const LONGEST_STRING = 1000;

/** Adds a run of formatted text to the runs before it. A character that XML forbids is written as `_x000D_`. */
export function withRun(before: string, run: string): string {
  const plain = run.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  return (before + plain).slice(0, LONGEST_STRING);
}

/** The texts that cells name by number. They are kept end to end in UTF-8, at a third of what strings would weigh. */
export class SharedStrings implements XmlListener {
  private readonly bytes: Buffer;
  private readonly ends = [0];
  private text = '';

  private constructor(size: number) {
    this.bytes = Buffer.allocUnsafe(size);
  }

  static async read(archive: Archive, part: string | undefined): Promise<SharedStrings> {
    const size = (part && archive.sizeOf(part)) || 0;
    if (size > MOST_MEGABYTES * 1024 ** 2) throw tooMuchText();
    const strings = new SharedStrings(size);
    if (part && size > 0) await archive.read(part, strings);
    return strings;
  }

  at(index: number): string | null {
    const [from, to] = [this.ends[index], this.ends[index + 1]];
    return from === undefined || to === undefined ? null : this.bytes.toString('utf8', from, to);
  }

  opened({ path }: XmlElement): void {
    if (path === '/sst/si') this.text = '';
  }

  closed({ path }: XmlElement, text: string): void {
    if (path === '/sst/si/t' || path === '/sst/si/r/t') this.text = withRun(this.text, text);
    if (path !== '/sst/si') return;
    const from = this.ends.at(-1) ?? 0;
    const to = from + Buffer.byteLength(this.text);
    if (to > this.bytes.length || this.ends.push(to) > MOST_STRINGS) throw tooMuchText();
    this.bytes.write(this.text, from);
  }
}

function tooMuchText(): UnreadableFile {
  return new UnreadableFile(
    `The workbook has more than ${MOST_MEGABYTES} MB of text unpacked, or more than four million different texts. Split it into several, or save it as CSV.`,
    `Raspakirana radna knjiga ima više od ${MOST_MEGABYTES} MB teksta ili više od četiri milijuna različitih tekstova. Podijelite je na više njih ili je spremite kao CSV.`,
  );
}
