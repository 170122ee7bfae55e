import { type GraphQLError, type GraphQLResolveInfo, locatedError, responsePathAsArray } from 'graphql';
import { pastLimit } from '../services/errors';
import type { Pace } from '../services/pace';

/** Room for every field of as many invoice items or usage records as an answer may hold. */
const MOST_VALUES = 3_000_000;
const MOST_ERRORS = 1000;
/** An answer with more is not made into one text. */
const VALUES_OF_A_SMALL_ANSWER = 10_000;

const TOO_MANY_VALUES = pastLimit(
  `An answer holds ${MOST_VALUES} values at most. Ask for fewer fields, or for smaller pages.`,
  `Odgovor sadrži najviše ${MOST_VALUES} vrijednosti. Tražite manje polja ili manje stranice.`,
);
const TOO_MANY_ERRORS = pastLimit(
  `Too many errors: these are the first, and the limit is ${MOST_ERRORS}.`,
  `Previše pogrešaka: ovo su prve, a granica je ${MOST_ERRORS}.`,
);

/** Keeps what one request builds within memory. */
export class AnswerSize {
  private values = 0;
  private errors = 0;
  private readonly told = new Map<Error, GraphQLError>();

  constructor(private readonly pace: Pace) {}

  get isLarge(): boolean {
    return this.values > VALUES_OF_A_SMALL_ANSWER;
  }

  countValues(count: number): void {
    if ((this.values += count) > MOST_VALUES) this.pace.stop(TOO_MANY_VALUES);
  }

  /** What to throw for a field's error. Fields that fail for the whole request's sake share one, which is told once. */
  errorFor(error: unknown, { fieldNodes, path }: GraphQLResolveInfo): Error {
    const { stoppedBy } = this.pace;
    const shared = error === stoppedBy ? stoppedBy : ++this.errors > MOST_ERRORS ? TOO_MANY_ERRORS : null;
    const located =
      (shared && this.told.get(shared)) ?? locatedError(shared ?? error, fieldNodes, responsePathAsArray(path));
    if (shared) this.told.set(shared, located);
    return located;
  }
}
