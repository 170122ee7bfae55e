import { GraphQLError, Lexer, Source, TokenKind } from 'graphql';
import { LONGEST_NAME } from '../values/input';
import type { Work } from '../values/work';
import { MOST_FIELDS, MOST_TOKENS, tooComplex } from './limits';

const MOST_NESTING = 64;
/** A field takes a few tokens. Only arguments, such as a batch of usage records, have a reason to take many. */
const MOST_TOKENS_OF_FIELDS = 20 * MOST_FIELDS;

const OPENING = new Set([TokenKind.BRACE_L, TokenKind.BRACKET_L]);
const CLOSING = new Set([TokenKind.BRACE_R, TokenKind.BRACKET_R]);

/** Refuses, before it is parsed, a query that would exhaust the parser's stack or fill the memory with its tree. */
export function* judgeText(query: string): Work<GraphQLError | null> {
  const lexer = new Lexer(new Source(query));
  let [nesting, ofFields, isArgument] = [0, 0, false];
  for (let tokens = 0; tokens <= MOST_TOKENS; tokens++) {
    if (tokens % 16 === 15) yield;
    const kind = nextKind(lexer);
    if (kind === TokenKind.EOF) return null;
    // An alias is repeated in the answer for every item of every list around it.
    if (kind === TokenKind.NAME && lexer.token.value.length > LONGEST_NAME)
      return tooComplex(`The query has a name that is longer than the limit of ${LONGEST_NAME} characters.`);
    if (kind === TokenKind.PAREN_L || kind === TokenKind.PAREN_R) isArgument = kind === TokenKind.PAREN_L;
    nesting += Number(OPENING.has(kind)) - Number(CLOSING.has(kind));
    if (nesting > MOST_NESTING) return tooComplex(`The query nests deeper than the limit of ${MOST_NESTING} brackets.`);
    if (!isArgument && ++ofFields > MOST_TOKENS_OF_FIELDS)
      return tooComplex(`The query has far more fields than the limit of ${MOST_FIELDS}.`);
  }
  return tooComplex(`The query has more tokens than the limit of ${MOST_TOKENS}. Send long lists as variables.`);
}

/** A syntax error ends the look, and is the parser's to report. */
function nextKind(lexer: Lexer): TokenKind {
  try {
    return lexer.advance().kind;
  } catch (error) {
    if (error instanceof GraphQLError) return TokenKind.EOF;
    throw error;
  }
}
