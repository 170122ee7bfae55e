import { AccountState, ownerAt } from '../../../src/book/account-state';
import { emptyBook } from '../../../src/book/book';
import { tariffOn } from '../../../src/book/contracts';
import { Draft } from '../../../src/book/draft';
import { lineWithNumber } from '../../../src/book/lines';
import { touchedBy } from '../../../src/book/touched';
import { loadCatalog } from '../../../src/catalog/catalog';
import { payableOf, spendCredit } from '../../../src/rules/invoicing/payments';
import { dearerUsage } from '../../../src/rules/invoicing/usage-charges';
import { businessGroupOf } from '../../../src/rules/lines/business-group';
import { judgeRecord, stampRecord } from '../../../src/rules/rating/intake';
import {
  isStale,
  rateAfresh,
  rateAmong,
  rateOnward,
  resizeInPlace,
  tallyFor,
} from '../../../src/rules/rating/postpaid';
import { ratePrepaid } from '../../../src/rules/rating/prepaid';
import { inRatingOrder } from '../../../src/rules/rating/rater';
import { tallyOf } from '../../../src/rules/rating/tally';
import { announce } from '../../../src/rules/upkeep/announcing';
import { doDueWork } from '../../../src/rules/upkeep/due-work';
import { settle } from '../../../src/rules/upkeep/settling';
import { finish } from '../../../src/values/work';

const shippedCatalog = loadCatalog();

/**
 * One book for all of a test's accounts, with a clock, and arrays where the store has tables. It calls the rules in the
 * order that `services/` does, and decides nothing itself.
 */
export class World {
  catalog = shippedCatalog;
  book = emptyBook();
  /** With their items, oldest first. */
  readonly invoices = [];
  private usage = new Map();
  private idCount = 0;

  constructor(public now) {}

  newId = (prefix) => `${prefix}_${++this.idCount}`;

  stateOf(accountId, operatorCode = this.book.accounts.require(accountId).operatorCode) {
    return new AccountState(this.book, accountId, this.catalog.get(operatorCode), this.now);
  }

  /** The state of the account that a line or a contract belongs to now. */
  ownerOf(id, at = this.now) {
    return this.stateOf(ownerAt(this.book, id, at));
  }

  /** Runs a decision and draws its consequences. What is neither refused nor a dry run is kept. */
  decide(state, decision, { dryRun = false, otherAccountId } = {}) {
    const draft = Draft.on(state, { dryRun, newId: this.newId });
    const usage = new Map(this.usage);
    const result = decision(draft, usage);
    if (draft.refused) return { draft, result };
    const drafts = otherAccountId ? [draft, draft.as(otherAccountId)] : [draft];
    const concluded = drafts.map((each) => [each, this.conclude(each, finish(touchedBy(each)), usage)]);
    if (!dryRun) this.keep(concluded, usage);
    return { draft, result };
  }

  /** Does each step of due work at its own instant, the oldest first. */
  advanceTo(instant) {
    if (instant < this.now) throw new Error('The clock does not go back.');
    for (;;) {
      const [account] = this.book.accounts.all().sort((one, other) => one.dueAt - other.dueAt);
      if (!account || account.dueAt > instant) break;
      this.now = account.dueAt;
      const draft = Draft.on(this.stateOf(account.id), { dryRun: false, newId: this.newId });
      this.keep([[draft, this.conclude(draft, finish(doDueWork(draft)), this.usage)]], this.usage);
    }
    this.now = instant;
  }

  /** Takes a record that has to be accepted. */
  record(request) {
    const { phoneNumber, startedAt } = request;
    const { state, lineId } = this.holderOf(phoneNumber, startedAt);
    const groupOf = (number, at) => {
      const holder = this.holderOf(number, at);
      return holder ? businessGroupOf(holder.state, holder.lineId, at) : null;
    };
    const record = judgeRecord(request, this.now) ?? stampRecord(state, lineId, phoneNumber, request, groupOf);
    if (record.code) throw new Error(`Usage was rejected: ${record.message.en}`);
    this.decide(state, (draft, usage) => {
      for (const rated of rate(draft, record, usage)) usage.set(rated.externalId, rated);
    });
  }

  /** Oldest first. */
  usageOf(lineId) {
    return [...this.usage.values()].filter((record) => record.lineId === lineId).sort(inRatingOrder);
  }

  /** The line that had a number at an instant, and its account. */
  holderOf(phoneNumber, at = this.now) {
    for (const { id } of this.book.accounts.all()) {
      const state = this.stateOf(id);
      const lineId = lineWithNumber(state, phoneNumber, at);
      if (lineId) return { state, lineId };
    }
    return undefined;
  }

  /** Oldest first. */
  unpaidInvoices(accountId) {
    return this.invoices
      .filter((invoice) => invoice.accountId === accountId && !invoice.amountDue.isZero())
      .map((invoice) => payableOf(invoice, invoice.items));
  }

  private conclude(draft, touched, usage) {
    finish(settle(draft, touched));
    for (const contractId of touched.contractIds) reprice(draft, contractId, usage);
    if (draft.account.credit.greaterThan(0)) spendCredit(draft, this.unpaidInvoices(draft.accountId));
    return touched;
  }

  private keep(concluded, usage) {
    for (const [draft, touched] of concluded) finish(announce(draft, touched));
    const [[{ result, journal }]] = concluded;
    [this.book, this.usage] = [result, usage];
    for (const invoice of journal.invoices)
      this.invoices.push({ ...invoice, items: journal.invoiceItems.filter((item) => item.invoiceId === invoice.id) });
    for (const { id, amountDue } of journal.settledInvoices)
      this.invoices.find((invoice) => invoice.id === id).amountDue = amountDue;
  }
}

function rate(draft, record, usage) {
  if (isPrepaid(draft, record)) return [ratePrepaid(draft, record)];
  const tally = tallyFor(draft, record.contractId, record.period);
  const drew = recordsOf(draft, tally, usage).filter(({ covered }) => covered > 0);
  return finish(rateOnward(draft, tally, [record])) ?? finish(rateAmong(draft, tally, drew, [record]));
}

/** BILL-15: the period's usage is rated under what is left of the allowances, and what that adds is quoted. */
function reprice(draft, contractId, usage) {
  const tally = tallyOf(draft, contractId, draft.period);
  if (!tally || !isStale(draft, tally) || resizeInPlace(draft, tally)) return;
  const afresh = rateAfresh(draft, tally);
  for (const record of recordsOf(draft, tally, usage)) usage.set(record.externalId, afresh.rate(record));
  afresh.finish();
  for (const charge of dearerUsage(draft, contractId, tally.items)) draft.quote(charge);
}

function recordsOf(state, { contractId, period }, usage) {
  return [...usage.values()]
    .filter((record) => record.contractId === contractId && record.period === period && !isPrepaid(state, record))
    .sort(inRatingOrder);
}

function isPrepaid(state, { tariffCode, startedAt }) {
  return tariffOn(state, tariffCode, state.calendar.dayOf(startedAt)).lineKind === 'PREPAID';
}
