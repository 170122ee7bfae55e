import { type SAXOptions, parser as saxParser, type Tag } from 'sax';
import type { Text } from '../../values/text';
import { UnreadableFile } from './problem';

/** Twice what the deepest element of a statement needs. */
const MOST_LEVELS = 32;
const MOST_ATTRIBUTES = 32;
const LONGEST_TAG = 100;
/** More than any field that is read may have, so that one cut to this length is still seen to be too long. */
const LONGEST_TEXT = 1000;
/** The types of sax lack the option that keeps HTML's entities out. */
const OPTIONS: SAXOptions & { strictEntities: boolean } = { strictEntities: true };

export interface XmlElement {
  /** Local names from the root down, as in `/Document/BkToCstmrStmt`. */
  readonly path: string;
  readonly tag: Tag;
}

export interface XmlListener {
  opened(element: XmlElement): void;
  /** An element that holds others has no text. */
  closed(element: XmlElement, text: string): void;
}

export interface XmlKind {
  /** What to do about a damaged file. */
  readonly remedy: Text;
  /** Spaces at the start of a text are part of it. */
  readonly keepsSpaces?: boolean;
}

/** Takes XML a piece at a time, and keeps only the elements that are open. Any fault is thrown as `UnreadableFile`. */
export function xmlParser(
  listener: XmlListener,
  { remedy, keepsSpaces }: XmlKind,
): { write(piece: string): void; close(): void } {
  const parser = saxParser(true, OPTIONS);
  const open: XmlElement[] = [];
  let text: string | null = null;
  let attributes = 0;
  const fault = (english: string, croatian: string): UnreadableFile =>
    new UnreadableFile(`At line ${parser.line + 1} ${english}`, `U retku ${parser.line + 1} ${croatian}`);

  parser.onerror = ({ message }) => {
    const cause = message.split('\n')[0]?.slice(0, LONGEST_TAG) ?? '';
    throw fault(
      `the XML is damaged or cut short (${cause}). ${remedy.en}`,
      `XML je oštećen ili nepotpun (${cause}). ${remedy.hr}`,
    );
  };
  parser.ondoctype = () => {
    throw fault(
      'the XML has a DTD, which no statement or workbook needs.',
      'XML ima DTD, koji izvodu ni radnoj knjizi nije potreban.',
    );
  };
  parser.onattribute = () => {
    if (++attributes <= MOST_ATTRIBUTES) return;
    throw fault(
      `an element has more than ${MOST_ATTRIBUTES} attributes.`,
      `element ima više od ${MOST_ATTRIBUTES} atributa.`,
    );
  };
  parser.onopentag = (tag) => {
    if (open.length === MOST_LEVELS)
      throw fault(`the XML is more than ${MOST_LEVELS} levels deep.`, `XML ima više od ${MOST_LEVELS} razine.`);
    if (tag.name.length > LONGEST_TAG)
      throw fault(`a name has more than ${LONGEST_TAG} characters.`, `naziv ima više od ${LONGEST_TAG} znakova.`);
    const path = `${open.at(-1)?.path ?? ''}/${tag.name.slice(tag.name.indexOf(':') + 1)}`;
    const element = { path, tag: tag as Tag };
    open.push(element);
    [text, attributes] = ['', 0];
    listener.opened(element);
  };
  parser.ontext = parser.oncdata = (more) => {
    if (text === null || text.length >= LONGEST_TEXT) return;
    text = (keepsSpaces ? text + more : (text + more).trimStart()).slice(0, LONGEST_TEXT);
  };
  parser.onclosetag = () => {
    const element = open.pop();
    if (element) listener.closed(element, text ?? '');
    text = null;
  };
  return parser;
}

/** Of an element that declares it itself, as a root must. */
export function namespaceOf({ name, attributes }: Tag): string {
  return attributes[name.includes(':') ? `xmlns:${name.slice(0, name.indexOf(':'))}` : 'xmlns'] ?? '';
}
