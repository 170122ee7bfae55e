import type { Instant } from '../values/calendar';
import type { Clause } from '../values/clause';
import type { Money } from '../values/money';
import { type Objection, type Reason, type Refusal, refusal } from '../values/refusal';
import type { Text } from '../values/text';
import type { Account } from './account-rows';
import { AccountState } from './account-state';
import { absorbInto, type Book, flattenBook, forkBook } from './book';
import type { Entry, When } from './entry';
import { type AccountEvent, type Details, editsOf, type EventAmount, type EventData, type EventType } from './events';
import type {
  BalanceEntry,
  CreditedItem,
  Invoice,
  InvoiceItem,
  Payment,
  RecapRow,
  UnnumberedCreditNote,
  UnnumberedInvoice,
} from './ledger-rows';
import type { Operator } from './operator';
import type { Charge, Effect, Note, NoteCode, Outcome } from './outcome';

/** What a request adds to the tables that only grow. */
export class Journal {
  readonly events: AccountEvent[] = [];
  readonly balanceEntries: BalanceEntry[] = [];
  readonly payments: Payment[] = [];
  readonly invoices: UnnumberedInvoice[] = [];
  readonly invoiceItems: InvoiceItem[] = [];
  readonly recapRows: RecapRow[] = [];
  readonly creditNotes: UnnumberedCreditNote[] = [];
  readonly creditedItems: CreditedItem[] = [];
  /** Issued invoices on which another amount is now due. */
  readonly settledInvoices: Pick<Invoice, 'id' | 'amountDue'>[] = [];
}

function copyOf(journal: Journal): Journal {
  const lists = Object.entries(journal).map(([name, list]: [string, unknown[]]) => [name, [...list]] as const);
  return Object.assign(new Journal(), Object.fromEntries(lists));
}

export interface DraftSettings {
  /** A quote goes through without an annex (TIM-4e). */
  readonly dryRun: boolean;
  readonly newId: (prefix: string) => string;
  /** For whatever needs an annex and names none. */
  readonly annexReference?: string | null;
}

interface Decision extends DraftSettings {
  readonly base: Book;
  readonly refusals: Refusal[];
  readonly charges: Charge[];
  readonly notes: Note[];
  readonly steps: Draft[];
  journal: Journal;
  /** How many of the journal's events are those of the draft that it was forked from. */
  inheritedEvents: number;
  /** Stands in for its own. */
  outcome?: Outcome;
  effectiveAt: Instant;
  lastSeq: number;
}

/**
 * A decision in the making. Rules write to a fork of the book, so each step sees the steps before it, and go on
 * past a refusal where they can, so that the caller hears every reason at once. A quote is a draft that nobody stores.
 */
export class Draft extends AccountState {
  private constructor(
    book: Book,
    accountId: string,
    operator: Operator,
    now: Instant,
    private readonly decision: Decision,
  ) {
    super(book, accountId, operator, now);
  }

  static on({ book, accountId, operator, now }: AccountState, settings: DraftSettings): Draft {
    const decision = {
      dryRun: settings.dryRun,
      newId: settings.newId,
      annexReference: settings.annexReference,
      base: book,
      steps: [],
      refusals: [],
      charges: [],
      notes: [],
      journal: new Journal(),
      inheritedEvents: 0,
      effectiveAt: now,
      lastSeq: book.lastSeq,
    };
    return new Draft(forkBook(book), accountId, operator, now, decision);
  }

  /** For asking "what if" of a state, with ids that never leave the answer. */
  static quoteOn(state: AccountState): Draft {
    let count = 0;
    const draft = Draft.on(state, { dryRun: true, newId: (prefix) => `${prefix}_quoted${String(++count)}` });
    if (state instanceof Draft) draft.decision.lastSeq = state.decision.lastSeq;
    return draft;
  }

  /** A decision of its own on top of this one, which stays as it is unless it adopts the fork. */
  fork(settings: Partial<DraftSettings> = {}): Draft {
    const fork = Draft.on(this, { ...this.decision, ...settings });
    fork.decision.lastSeq = this.decision.lastSeq;
    fork.decision.journal = copyOf(this.journal);
    fork.decision.inheritedEvents = this.journal.events.length;
    return fork;
  }

  /** Takes a fork of it as its next step. */
  adopt(step: Draft): void {
    const [own, { charges, notes, journal, effectiveAt, lastSeq }] = [this.decision, step.decision];
    absorbInto(this.book, [step.book]);
    own.steps.push(step);
    own.charges.push(...charges);
    own.notes.push(...notes);
    Object.assign(own, { journal, lastSeq, effectiveAt: Math.max(own.effectiveAt, effectiveAt) });
  }

  /** For a request that quotes another, and changes nothing itself. */
  answerWith(outcome: Outcome): void {
    this.decision.outcome = outcome;
  }

  /** The same decision, as it concerns another account of the book. */
  as(accountId: string): Draft {
    return new Draft(this.book, accountId, this.operator, this.now, this.decision);
  }

  /** The account as the draft found it. */
  get before(): AccountState {
    return this.withBook(this.decision.base);
  }

  get dryRun(): boolean {
    return this.decision.dryRun;
  }

  get annexReference(): string | null {
    return this.decision.annexReference ?? null;
  }

  get journal(): Journal {
    return this.decision.journal;
  }

  get refusals(): readonly Refusal[] {
    return this.decision.refusals;
  }

  get refused(): boolean {
    return this.decision.refusals.length > 0;
  }

  get outcome(): Outcome {
    const { effectiveAt, charges, notes, steps, outcome, journal, inheritedEvents } = this.decision;
    if (outcome) return outcome;
    if (!this.hasAccount) return { effectiveAt, currency: this.operator.defaultCurrency, charges, notes };
    const events = journal.events.slice(inheritedEvents).filter(({ accountId }) => accountId === this.accountId);
    return {
      effectiveAt,
      currency: this.account.currency,
      charges,
      notes,
      effect: () => this.effect,
      happened: () => ({ before: this.before, state: this, events }),
      ...(steps.length > 0 && {
        steps: steps.map((step, index) => ({ ...step.outcome, effect: () => this.effectOfStep(step, index) })),
      }),
    };
  }

  get effect(): Effect {
    return { before: this.before, after: this.withBook(this.result) };
  }

  /** The book as it stands once the draft is stored. */
  get result(): Book {
    return flattenBook(this.book, this.decision.lastSeq);
  }

  get atOnce(): When {
    return { at: this.now, changeId: null };
  }

  /** A reason that two rules both raise is listed once. */
  refuse(why: Reason | Objection, field?: string): void {
    const known = this.refusals.some(
      (other) => other.code === why.code && other.message.en === why.message.en && why.code !== 'INVALID_INPUT',
    );
    if (!known) this.decision.refusals.push(refusal(why, field));
  }

  /** For reasons that have their fields already. */
  passOn(refusals: readonly Refusal[]): void {
    this.decision.refusals.push(...refusals);
  }

  refuseAll(reasons: readonly (Reason | Objection | null | undefined)[], field?: string): void {
    for (const why of reasons) if (why) this.refuse(why, field);
  }

  takesEffect(at: Instant): void {
    this.decision.effectiveAt = at;
  }

  /** Quotes a charge and puts it on this period's invoice. A charge of zero is left out (BILL-5), and has no id. */
  charge(charge: Charge, changeId: string | null = null, accountId: string = this.accountId): string | null {
    if (charge.amount.isZero()) return null;
    this.quote(charge);
    const row = this.newRow('chg');
    this.book.charges.put(
      Object.assign({}, charge, row, { accountId, changeId, voidable: false, budgetEntryId: null }),
    );
    return row.id;
  }

  /** Quotes a charge that is raised elsewhere: by the invoice itself, by a period yet to start, or from a balance. */
  quote(charge: Charge): void {
    if (!charge.amount.isZero()) this.decision.charges.push(charge);
  }

  /** Adds an entry to the account's payments. Returns its id. */
  enterPayment(entry: Pick<Payment, 'kind' | 'settled' | 'credited'> & Partial<Payment>): string {
    const id = this.newId('payment');
    const blank = { invoiceId: null, reference: null, reversedPaymentId: null };
    this.journal.payments.push({ ...blank, ...entry, id, accountId: this.accountId, at: this.now });
    return id;
  }

  note(code: NoteCode, message: Text, clause: Clause | null): void {
    this.decision.notes.push({ code, message, clause });
  }

  emit<Type extends EventType>(type: Type, data: EventData<Type>, accountId: string = this.accountId): void {
    this.journal.events.push({ accountId, type, occurredAt: this.now, data });
  }

  /** For an event that changes details, with what they were and what they are. */
  emitEdit<Type extends EventType>(type: Type, data: EventData<Type>, before: Details, after: Details): void {
    const { accountId, now } = this;
    this.journal.events.push({ accountId, type, occurredAt: now, data, edits: editsOf(before, after) });
  }

  eventAmount(amount: Money): EventAmount {
    return { amount: amount.toDecimalPlaces(2).toFixed(2), currency: this.account.currency };
  }

  updateAccount(changes: Partial<Account>): void {
    this.book.accounts.update(this.accountId, changes);
  }

  newId(prefix: string): string {
    return this.decision.newId(prefix);
  }

  newRow(prefix: string): { id: string; seq: number } {
    return { id: this.newId(prefix), seq: ++this.decision.lastSeq };
  }

  newEntry({ at, changeId }: When = this.atOnce): Entry {
    return { ...this.newRow('ent'), at, changeId };
  }

  /** Later steps have changed the book under it, so those before it are made again. */
  private effectOfStep(step: Draft, index: number): Effect {
    const after = (count: number): AccountState => {
      const forks = this.decision.steps.slice(0, count).map(({ book }) => book);
      return step.withBook(flattenBook(absorbInto(forkBook(this.decision.base), forks), this.decision.lastSeq));
    };
    return { before: after(index), after: after(index + 1) };
  }

  private withBook(book: Book): AccountState {
    return new AccountState(book, this.accountId, this.operator, this.now);
  }
}
