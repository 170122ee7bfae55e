import type { CountryCode } from 'libphonenumber-js/max';
import type { BillingDocument, Buyer, Numbering } from '../../../book/ledger-rows';
import type { Language, Text } from '../../../values/text';
import { figureIn } from '../spelling';
import { WORDS } from '../words';
import { FULL_WIDTH, type Sheet, type Span } from './sheet';
import { BODY, CAPTION, COLOURS, HEADING, MUTED, NAME, PAGE, type Style, TITLE } from './style';

const LEFT: Span = { x: PAGE.left, width: 245 };
const RIGHT: Span = { x: PAGE.right - 235, width: 235, right: true };
const TAX_ID_NAMES: Partial<Record<CountryCode, string>> = { HR: 'OIB', BA: 'JIB' };

export type Fact = readonly [name: string, value: string];

export interface Letterhead {
  readonly title: Text;
  readonly facts: readonly Fact[];
  /** What the document's total is to the buyer. */
  readonly totalName: Text;
}

/** The parties, the dates and the total: all that a reader needs at a glance. */
export function drawLetterhead(
  sheet: Sheet,
  document: BillingDocument & Numbering,
  country: CountryCode,
  head: Letterhead,
): void {
  const { language } = sheet;
  const { seller, buyer } = document;
  const lines = (written: readonly string[], from: number, style: Style): number =>
    written.reduce((y, line) => sheet.paragraph(line, LEFT, y, style), from);

  const underName = sheet.paragraph(seller.name, LEFT, sheet.y + 3, { ...HEADING, size: 13 });
  const underSeller = lines([...particulars(seller, country, language), seller.email], underName + 2, MUTED);
  const underTitle = sheet.paragraph(head.title[language], RIGHT, sheet.y, TITLE);
  sheet.paragraph(document.number, RIGHT, underTitle, NAME);
  sheet.rule(underSeller + 9);

  const top = underSeller + 22;
  sheet.put(WORDS.buyer[language], LEFT, top, CAPTION);
  const underBuyer = lines(particulars(buyer, country, language), lines([buyer.name], top + 13, NAME) + 1, BODY);
  sheet.y = Math.max(underBuyer, drawFacts(sheet, head.facts, RIGHT, top)) + 12;

  const inner = { x: PAGE.left + 14, width: PAGE.width - 28 };
  const total = figureIn(document.currency, document.gross, language);
  sheet.fill(FULL_WIDTH, sheet.y, 38, COLOURS.accent, 4);
  sheet.put(head.totalName[language], inner, sheet.y + 13, { ...NAME, colour: COLOURS.paper });
  sheet.put(total, { ...inner, right: true }, sheet.y + 9, { ...TITLE, colour: COLOURS.paper });
  sheet.y += 38;
}

/** Names on the left, values beside them. Answers with where the next would go. */
export function drawFacts(sheet: Sheet, facts: readonly Fact[], span: Span, from: number): number {
  const values = { x: span.x + 100, width: span.width - 100, right: span.right };
  return facts.reduce((y, [name, value]) => {
    sheet.put(name, { x: span.x, width: 100 }, y, MUTED);
    return sheet.paragraph(value, values, y, BODY) + 2;
  }, from);
}

function particulars({ address, taxId, vatNumber }: Buyer, country: CountryCode, language: Language): string[] {
  return [
    ...(address ? [address.street, `${address.postalCode} ${address.city}`] : []),
    ...(taxId ? [`${TAX_ID_NAMES[country] ?? 'ID'}: ${taxId}`] : []),
    ...(vatNumber ? [`${WORDS.vatNumber[language]}: ${vatNumber}`] : []),
  ];
}
