import { Arg, Int, ObjectType } from 'type-graphql';
import type { Note, NoteCode, Outcome } from '../../book/outcome';
import { changesOf } from '../../rules/insights/changes';
import { LONGEST_FORECAST } from '../../rules/insights/forecast';
import { requireWithin } from '../../services/errors';
import { forecastOf } from '../../services/time/forecast';
import type { Instant } from '../../values/calendar';
import type { Language, Text } from '../../values/text';
import { totalTogether } from '../../values/vat';
import type { Context } from '../context';
import { enumOf, Nullable, Required } from '../toolkit/fields';
import { DateTime } from '../toolkit/scalars';
import { ChargeView } from './charge.type';
import { ClauseView } from './clause.type';
import { ForecastView } from './forecast.type';
import { PriceView } from './money.type';

const NoteCodeEnum = enumOf<NoteCode>('NoteCode', 'The kind of a consequence. More may be added.', {
  TEAM_DISSOLVED: 'The team falls below its least number of lines, and ends.',
  BUDGET_CHANGED: 'The timski budžet is granted, used, raised or lost.',
  DISCOUNT_CHANGED: 'A discount on the monthly fee starts, changes or ends.',
  COMMITMENT_CHANGED: 'A commitment starts, moves, grows or ends.',
  ANNEX_NEEDED: 'On a dry run: the real request will need `annexReference`.',
  CHANGE_DROPPED: 'A scheduled change will no longer happen.',
  BALANCE_CHANGED: "A prepaid balance becomes the account's credit.",
  ADDRESS_MISSING: "A business has no address, which its operator's e-invoices must state.",
  RECEIPT_UNMATCHED: 'The money found no invoice, and waits for `assignReceipt`.',
  DATA_LOST: 'Prepaid data that was left is lost.',
});

@ObjectType('Note', { description: 'A consequence that is not a charge.' })
class NoteView {
  @Required(() => NoteCodeEnum, 'What a program should branch on.') readonly code: NoteCode;
  @Required(() => String, 'For a person, in the language of `Accept-Language`.') readonly message: string;
  @Nullable(() => ClauseView, 'The article behind it. Null where the rule is our own.')
  readonly clause: ClauseView | null;

  constructor({ code, message, clause }: Note, language: Language) {
    this.code = code;
    this.message = message[language];
    this.clause = ClauseView.of(clause, language);
  }
}

@ObjectType('Outcome', { description: 'What a mutation did or, on a dry run, would do.' })
export class OutcomeView {
  @Required(() => DateTime, "Now, or the period's end where the terms make it wait.")
  readonly effectiveAt: Instant;
  /** However many aliases ask. */
  private told?: readonly Text[] | Promise<readonly Text[]>;

  constructor(
    private readonly context: Context,
    private readonly outcome: Outcome,
  ) {
    this.effectiveAt = outcome.effectiveAt;
  }

  @Required(
    () => [String],
    "What it does, in sentences. Empty where it changes nothing, for a line's user, for a caller without READ, and on a repeated answer that release 1.0 stored.",
  )
  async changes(): Promise<string[]> {
    const { caller, core, language } = this.context;
    const changes = caller.scopes.includes('READ') ? await (this.told ??= core.pace.run(changesOf(this.outcome))) : [];
    this.context.countItems(changes.length);
    return changes.map((change) => change[language]);
  }

  @Required(
    () => [ChargeView],
    'One-off charges that this request causes, now or when it takes effect. Monthly fees are not among them.',
  )
  get charges(): ChargeView[] {
    return ChargeView.quoted(this.context, this.outcome.charges, this.outcome.currency);
  }

  @Required(() => PriceView, 'The sum of the charges.')
  get total(): PriceView {
    return new PriceView(totalTogether(this.outcome.charges), this.outcome.currency);
  }

  @Required(() => [NoteView], 'What else follows from it.')
  get notes(): NoteView[] {
    return this.outcome.notes.map((note) => new NoteView(note, this.context.language));
  }

  @Nullable(
    () => ForecastView,
    "The account's invoices to come, without the request and with it. Null on an answer that an idempotency key repeats, for a line's user, and for a caller without READ.",
  )
  async forecast(
    @Arg('months', () => Int, { defaultValue: 24, description: `From 1 to ${LONGEST_FORECAST}.` }) months: number,
  ): Promise<ForecastView | null> {
    const { context, outcome } = this;
    requireWithin('months', months, 1, LONGEST_FORECAST);
    const { effect } = outcome;
    if (!effect || !context.caller.scopes.includes('READ')) return null;
    context.countForecast(months);
    const { database: db, pace } = context.core;
    const forecast = await pace.oneAtATime(() => forecastOf({ db, pace }, effect(), months));
    return new ForecastView(context, forecast, outcome.currency);
  }
}
