import type { Readable } from 'node:stream';
import type { Operator } from '../../book/operator';
import { summaryOf, titleOf } from '../../catalog/terms';
import type { Offer, OfferQuote } from '../../rules/offers/offer';
import type { Clause } from '../../values/clause';
import { figure, figureIn } from '../../values/spelling';
import { type Language, type Phrase, countText, dayText, en, hr, joinText, periodText, text } from '../../values/text';
import type { Price } from '../../values/vat';
import { Citations } from '../pdf/citations';
import { type Fact, drawLetterhead } from '../pdf/letterhead';
import { pagesOf } from '../pdf/pages';
import { FULL_WIDTH, type Sheet, type Span } from '../pdf/sheet';
import { BODY, COLOURS, MUTED, PAGE, SMALL, STRONG, type Style, leadingOf } from '../pdf/style';
import { startSection } from '../pdf/table';
import { PAGE_WORDS } from '../pdf/words';
import { streamOf } from '../stream';
import { drawMonth, drawMonths, drawOneOff } from './costs';
import { STATUS_WORDS, WORDS } from './words';

const INDENTED: Span = { x: PAGE.left + 12, width: PAGE.width - 12 };

/** What the customer is handed: as it was offered, whatever has happened since. */
export function offerPdf(
  offer: Offer,
  quote: OfferQuote,
  { calendar, country }: Operator,
  language: Language,
): Readable {
  const { currency, prices } = offer;
  const issuedOn = calendar.dayOf(offer.madeAt);
  const next = quote.forecast.slice(1, 2);
  const cited = [
    ...quote.outcome.charges,
    ...quote.outcome.notes,
    ...next.flatMap(({ items }) => items),
    ...quote.commitments.flatMap(({ clauses }) => clauses.map((clause) => ({ clause }))),
  ];
  const citations = new Citations(cited, titleOf);
  const headline = (name: Phrase, { gross }: Price): Fact => [
    joinText([name, WORDS.withVat], ', ')[language],
    figureIn(currency, gross, language),
  ];
  const monthly = joinText([WORDS.monthlyIn, ...next.map(({ period }) => periodText(period))], ' ');
  const facts: Fact[] = [
    [WORDS.madeOn[language], dayText(issuedOn)[language]],
    [WORDS.validThrough[language], dayText(offer.validThrough)[language]],
    [WORDS.madeBy[language], offer.authorName],
  ];
  if (offer.status !== 'OPEN') facts.push([WORDS.status[language], STATUS_WORDS[offer.status][language]]);

  const imprint = { title: `${WORDS.offer[language]} ${offer.id}`, author: quote.seller.name, issuedOn, language };
  return streamOf(
    pagesOf(imprint, function* (sheet) {
      drawLetterhead(sheet, {
        ...quote,
        country,
        title: WORDS.offer,
        number: offer.title,
        facts,
        headline: [headline(monthly, prices.monthly.after), headline(WORDS.oneOff, prices.oneOff)],
      });
      yield* drawChanges(sheet, quote, citations);
      yield* drawOneOff(sheet, quote.outcome, citations);
      for (const month of next) yield* drawMonth(sheet, month, currency, citations);
      yield* drawMonths(sheet, quote.forecast, currency);
      yield* drawCommitments(sheet, quote, citations);
      yield* drawArticles(
        sheet,
        cited.flatMap(({ clause }) => clause ?? []),
        citations,
      );
      drawSigning(sheet);
    }),
  );
}

function* drawChanges(sheet: Sheet, { changes, outcome }: OfferQuote, citations: Citations): Generator<void> {
  const { language } = sheet;
  // A commitment has a section of its own.
  const notes = outcome.notes.filter(({ code }) => code !== 'COMMITMENT_CHANGED' && code !== 'ADDRESS_MISSING');
  const sentences = [
    ...changes.map((change) => change[language]),
    ...new Set(
      notes.map(({ message, clause }) => message[language] + citing(sheet, clause ? [clause] : [], citations)),
    ),
  ];
  startSection(sheet, WORDS.changes[language], null);
  for (const sentence of sentences) yield* drawEntry(sheet, '•', sentence, BODY);
}

function* drawCommitments(sheet: Sheet, { commitments, outcome }: OfferQuote, citations: Citations): Generator<void> {
  if (commitments.length === 0) return;
  const { language } = sheet;
  startSection(sheet, WORDS.commitment[language], outcome.currency);
  for (const { contracts, tariffName, months, lastDay, leaving, clauses } of commitments) {
    const length = countText(months, ['month', 'months'], ['mjesec', 'mjeseca', 'mjeseci']);
    const term = text(en`${length}, through ${dayText(lastDay)}`, hr`${length}, do ${dayText(lastDay)}`);
    yield* drawEntry(sheet, '•', `${tariffName}, ${term[language]}: ${contracts.join(', ')}`, BODY);
    if (leaving.length === 0) continue;
    sheet.makeRoom(46);
    const heading = contracts.length > 1 ? WORDS.leavingTogether : WORDS.leaving;
    sheet.put(`${heading[language]}${citing(sheet, clauses, citations)}:`, INDENTED, sheet.y, SMALL);
    leaving.forEach(({ day, cost }, place) => {
      const span = { x: INDENTED.x + place * 70, width: 70 };
      sheet.put(dayText(day)[language], span, sheet.y + 13, MUTED);
      sheet.put(figure(cost.gross, language), span, sheet.y + 25, STRONG);
    });
    sheet.y += 42;
  }
}

function* drawArticles(sheet: Sheet, clauses: readonly Clause[], citations: Citations): Generator<void> {
  if (clauses.length === 0) return;
  const byMark = [...new Map(clauses.map((clause) => [citations.markOf(clause), clause]))];
  startSection(sheet, WORDS.articles[sheet.language], null);
  citations.drawKey(sheet);
  for (const [mark, clause] of byMark.sort(([one], [other]) => one.localeCompare(other, 'en', { numeric: true })))
    yield* drawEntry(sheet, mark, summaryOf(clause)[sheet.language], { ...BODY, size: 7.5 }, 24);
}

function drawSigning(sheet: Sheet): void {
  startSection(sheet, WORDS.acceptance[sheet.language], null, 30);
  [WORDS.placeAndDate, WORDS.forBuyer, WORDS.forSeller].forEach((name, place) => {
    const span = { x: PAGE.left + place * 176, width: 155 };
    sheet.fill(span, sheet.y + 30, 0.5, COLOURS.ink);
    sheet.put(name[sheet.language], span, sheet.y + 34, SMALL);
  });
}

/** A paragraph with a mark in its margin, which may go on over pages. */
function* drawEntry(sheet: Sheet, mark: string, written: string, style: Style, indent = 12): Generator<void> {
  const span = { x: PAGE.left + indent, width: PAGE.width - indent };
  for (const [index, line] of sheet.wrap(written, span.width, style).entries()) {
    sheet.makeRoom(leadingOf(style));
    if (index === 0) sheet.put(mark, FULL_WIDTH, sheet.y, style);
    sheet.put(line, span, sheet.y, style);
    sheet.y += leadingOf(style);
    yield;
  }
  sheet.y += 1.5;
}

function citing({ language }: Sheet, clauses: readonly Clause[], citations: Citations): string {
  const marks = clauses.map((clause) => citations.markOf(clause)).join(', ');
  return marks && ` (${PAGE_WORDS.article[language]} ${marks})`;
}
