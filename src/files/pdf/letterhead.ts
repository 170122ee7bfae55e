import type { CountryCode } from 'libphonenumber-js/max';
import type { Buyer } from '../../book/ledger-rows';
import type { Seller } from '../../book/operator';
import type { Language, Text } from '../../values/text';
import { FULL_WIDTH, type Sheet, type Span } from './sheet';
import { BODY, CAPTION, COLOURS, HEADING, MUTED, NAME, PAGE, STRONG, type Style, TITLE } from './style';
import { PAGE_WORDS } from './words';

const LEFT: Span = { x: PAGE.left, width: 245 };
const RIGHT: Span = { x: PAGE.right - 235, width: 235, right: true };
const HEADLINE_HEIGHT = 58;
const TAX_ID_NAMES: Partial<Record<CountryCode, string>> = { HR: 'OIB', BA: 'JIB' };

export type Fact = readonly [name: string, value: string];

export interface Letterhead {
  readonly title: Text;
  readonly number: string;
  readonly seller: Seller;
  readonly buyer: Buyer;
  readonly country: CountryCode;
  readonly facts: readonly Fact[];
  /** The one or two facts that the reader is looking for. */
  readonly headline: readonly [Fact] | readonly [Fact, Fact];
}

/** The parties, the dates and the headline: all that a reader needs at a glance. */
export function drawLetterhead(sheet: Sheet, head: Letterhead): void {
  const { language } = sheet;
  const { seller, buyer, country } = head;
  const lines = (written: readonly string[], from: number, style: Style): number =>
    written.reduce((y, line) => sheet.paragraph(line, LEFT, y, style), from);

  const underName = sheet.paragraph(seller.name, LEFT, sheet.y + 3, { ...HEADING, size: 13 });
  const underSeller = lines([...particulars(seller, country, language), seller.email], underName + 2, MUTED);
  const underTitle = sheet.paragraph(head.title[language], RIGHT, sheet.y, TITLE);
  sheet.paragraph(head.number, RIGHT, underTitle, NAME);
  sheet.rule(underSeller + 9);

  const top = underSeller + 22;
  sheet.put(PAGE_WORDS.buyer[language], LEFT, top, CAPTION);
  const underBuyer = lines(particulars(buyer, country, language), lines([buyer.name], top + 13, NAME) + 1, BODY);
  sheet.y = Math.max(underBuyer, drawFacts(sheet, head.facts, RIGHT, top)) + 12;
  drawHeadline(sheet, head.headline);
}

function drawHeadline(sheet: Sheet, facts: readonly Fact[]): void {
  sheet.fill(FULL_WIDTH, sheet.y, HEADLINE_HEIGHT, COLOURS.accent, 4);
  facts.forEach(([name, value], place) => {
    const span = { x: PAGE.left + 16, width: PAGE.width - 32, right: place > 0 };
    sheet.put(name, span, sheet.y + 10, { ...STRONG, size: 9.5, colour: COLOURS.paper });
    sheet.put(value, span, sheet.y + 24, { ...TITLE, size: 22, colour: COLOURS.paper });
  });
  sheet.y += HEADLINE_HEIGHT;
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
    ...(vatNumber ? [`${PAGE_WORDS.vatNumber[language]}: ${vatNumber}`] : []),
  ];
}
