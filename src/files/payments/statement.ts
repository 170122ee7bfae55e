import { createHash } from 'node:crypto';
import { text } from '../../values/text';
import { decode } from '../table/encoding';
import { cellProblem, UnreadableFile } from '../table/problem';
import { namespaceOf, type XmlElement, type XmlListener, xmlParser } from '../table/xml';
import { ENTRY_FIELDS, type Fields, type Movement, movementsOf, TRANSFER_FIELDS, type WrittenEntry } from './entry';

const VERSIONS = /^urn:iso:std:iso:20022:tech:xsd:camt\.053\.001\.0[2-8]$/;
const FETCH_AGAIN = text('Get the file from the bank again.', 'Ponovno preuzmite datoteku od banke.');
const STATEMENT = '/Document/BkToCstmrStmt/Stmt';
const ACCOUNT_IDS = [`${STATEMENT}/Acct/Id/IBAN`, `${STATEMENT}/Acct/Id/Othr/Id`];
const ENTRY = `${STATEMENT}/Ntry`;
const TRANSFER = `${ENTRY}/NtryDtls/TxDtls`;
/** An entry is held until its transfers are seen to add up. */
const MOST_TRANSFERS = 50_000;
const MOST_WITHOUT_ID = 200_000;
const LONGEST_FIELD = 1000;

const ENTRY_PATHS = pathsUnder(ENTRY, ENTRY_FIELDS);
const TRANSFER_PATHS = pathsUnder(TRANSFER, TRANSFER_FIELDS);

/** `row` counts the file's entries from 1. The transfers of a batch share their entry's. */
export interface StatementRow {
  readonly row: number;
  readonly movement: Movement;
}

/** Streams ISO 20022 camt.053. Where it cannot go on, it throws `UnreadableFile` after the entries that were whole. */
export async function* readStatement(
  content: AsyncIterable<Buffer>,
  ibans: readonly string[],
): AsyncGenerator<StatementRow, void> {
  const statement = new StatementListener(ibans);
  const parser = xmlParser(statement, { remedy: FETCH_AGAIN });
  try {
    for await (const piece of decode(content)) {
      parser.write(piece);
      yield* statement.take();
    }
    parser.close();
    if (!statement.hasAccount) throw noAccount();
  } catch (error) {
    if (error instanceof UnreadableFile) yield* statement.take();
    throw error;
  }
}

class StatementListener implements XmlListener {
  private iban: string | null = null;
  private entries = 0;
  private entry: WrittenEntry | null = null;
  private readonly whole: { entry: WrittenEntry; id: string }[] = [];
  /** How many entries without an id have said the same, by the hash of what they said. */
  private readonly alike = new Map<string, number>();

  constructor(private readonly ibans: readonly string[]) {}

  get hasAccount(): boolean {
    return this.iban !== null;
  }

  *take(): Generator<StatementRow> {
    for (const { entry, id } of this.whole.splice(0)) {
      for (const movement of movementsOf(entry, id)) yield { row: entry.row, movement };
    }
  }

  opened({ path, tag }: XmlElement): void {
    if (path.lastIndexOf('/') === 0 && !(path === '/Document' && VERSIONS.test(namespaceOf(tag))))
      throw otherDocument(namespaceOf(tag) || tag.name);
    if (path === STATEMENT) this.iban = null;
    if (path === ENTRY) {
      if (this.iban === null) throw noAccount();
      this.entry = { row: ++this.entries, iban: this.iban, fields: {}, transfers: [] };
    }
    if (path === TRANSFER && (this.entry?.transfers.push({}) ?? 0) > MOST_TRANSFERS) throw tooManyTransfers();
  }

  closed(element: XmlElement, text: string): void {
    const { entry } = this;
    if (!entry) {
      if (ACCOUNT_IDS.includes(element.path)) this.iban = this.ownAccount(text.replace(/\s/g, '').toUpperCase());
    } else if (element.path === ENTRY) {
      this.whole.push({ entry, id: this.idOf(entry) });
      this.entry = null;
    } else if (text !== '') {
      note(entry.fields, ENTRY_PATHS, element, text);
      note(entry.transfers.at(-1) ?? {}, TRANSFER_PATHS, element, text);
    }
  }

  /** The bank's id is optional. Unlike an entry's place, what it says is the same in every file that has it. */
  private idOf({ iban, fields, transfers }: WrittenEntry): string {
    const given = fields.id || transfers[0]?.id;
    if (given) return given;
    // Ids are stored, so what goes into the hash must never change.
    const { bookedOn, status, direction, amount } = fields;
    const words = transfers.map(({ payer, reference, description }) => [payer, reference, description]);
    const hash = createHash('sha256')
      .update(JSON.stringify([iban, bookedOn ?? fields.valueOn, status, direction, amount, words]))
      .digest()
      .toString('hex', 0, 12);
    const count = (this.alike.get(hash) ?? 0) + 1;
    if (this.alike.set(hash, count).size > MOST_WITHOUT_ID) throw tooManyWithoutId();
    return `${hash}-${count}`;
  }

  private ownAccount(iban: string): string {
    const own = this.ibans.find((each) => each === iban);
    if (own) return own;
    const list = this.ibans.join(', ');
    throw faultIn(
      iban,
      `is the statement's account, and the seller's is ${list}. If it is the operator's too, list it under otherIbans in the catalog.`,
      `je račun na koji glasi izvod, a račun prodavatelja je ${list}. Ako je i on operatorov, navedite ga u katalogu pod otherIbans.`,
    );
  }
}

/** An amount follows its currency. What comes again is added, so a doubled amount or id is never read as one of the two. */
function note<Name extends string>(
  fields: Fields<Name>,
  names: ReadonlyMap<string, Name>,
  { path, tag }: XmlElement,
  text: string,
): void {
  const name = names.get(path);
  if (!name) return;
  const written = [fields[name], tag.attributes.Ccy, text].filter(Boolean).join(' ').slice(0, LONGEST_FIELD);
  // A copy, as a slice would keep its whole piece of the file in memory.
  fields[name] = Buffer.from(written.replace(/[\s\p{Cc}\uFFFE\uFFFF]+/gu, ' ').trim()).toString();
}

function pathsUnder<Name extends string>(parent: string, fields: Record<Name, readonly string[]>): Map<string, Name> {
  const names = Object.keys(fields) as Name[];
  return new Map(names.flatMap((name) => fields[name].map((path) => [`${parent}/${path}`, name] as const)));
}

function faultIn(written: string, english: string, croatian: string): UnreadableFile {
  const { cause } = cellProblem(written, english, croatian);
  return new UnreadableFile(cause.en, cause.hr);
}

function otherDocument(kind: string): UnreadableFile {
  return faultIn(
    kind.replace('urn:iso:std:iso:20022:tech:xsd:', ''),
    'is the kind of this XML. A statement is camt.053.001, in a version from 02 to 08.',
    'je vrsta ovog XML-a. Izvod je camt.053.001, u inačici od 02 do 08.',
  );
}

function noAccount(): UnreadableFile {
  return new UnreadableFile(
    'The statement does not start with its account (Stmt/Acct/Id).',
    'Izvod ne počinje računom na koji glasi (Stmt/Acct/Id).',
  );
}

function tooManyTransfers(): UnreadableFile {
  return new UnreadableFile(
    `An entry holds more than ${MOST_TRANSFERS} transfers. Ask the bank to book them apart.`,
    `Stavka sadrži više od ${MOST_TRANSFERS} transakcija. Zatražite od banke da ih knjiži zasebno.`,
  );
}

function tooManyWithoutId(): UnreadableFile {
  return new UnreadableFile(
    `More than ${MOST_WITHOUT_ID} entries lack an id (AcctSvcrRef). Ask the bank for a shorter period.`,
    `Više od ${MOST_WITHOUT_ID} stavki nema oznaku (AcctSvcrRef). Zatražite od banke kraće razdoblje.`,
  );
}
