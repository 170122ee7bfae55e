import type { Draft } from '../../book/draft';
import { type Touched, touchedBy } from '../../book/touched';
import { checkNotErased } from '../../rules/accounts/erasure';
import { spendCredit } from '../../rules/invoicing/payments';
import { doDueWork } from '../../rules/upkeep/due-work';
import { settle } from '../../rules/upkeep/settling';
import { externalIdChanges, holderOfExternalId } from '../../store/external-ids';
import { unpaidInvoices } from '../../store/invoices';
import type { Sql } from '../../store/sql';
import { inSlices } from '../../store/turns';
import { usageSums } from '../../store/usage';
import { type Amount, judgeAmount } from '../../values/input';
import { sum } from '../../values/money';
import { reason } from '../../values/refusal';
import { amountText, en, hr } from '../../values/text';
import { totalTogether } from '../../values/vat';
import { Pace } from '../pace';
import type { Concluded } from './account-transaction';
import { refreshTallies, repriceUsage } from './rerating';

/** Draws the consequences of what was decided, for each account. On a dry run `db` is only read from. */
export async function conclude(db: Sql, drafts: readonly Draft[], ignoresOthers = false): Promise<Concluded[]> {
  const concluded: Concluded[] = [];
  if (drafts[0]) await checkExternalIds(db, drafts[0], ignoresOthers);
  for (const draft of drafts) {
    checkNotErased(draft);
    const touched = await inSlices(touchedBy(draft));
    await drawConsequences(db, draft, touched);
    concluded.push({ draft, touched });
  }
  return concluded;
}

/** The same decision as it concerns each of the accounts, its own first, if that exists. */
export function draftsOn(draft: Draft, accountIds: readonly string[]): Draft[] {
  const others = accountIds.filter((accountId) => accountId !== draft.accountId);
  return [draft, ...others.map((accountId) => draft.as(accountId))].filter(({ hasAccount }) => hasAccount);
}

/** One step of an account's due work with its consequences, on a draft dated at its `dueAt`. */
export async function decideDueWork(db: Sql, draft: Draft, pace = new Pace()): Promise<Concluded> {
  const tallies = draft.book.tallies
    .all()
    .filter(({ accountId, period }) => accountId === draft.accountId && draft.keepsUsageOf(period));
  await refreshTallies(db, draft, tallies);
  // Older invoices come before the new ones, which may in turn leave credit.
  await settleFromCredit(db, draft);
  const touched = await pace.run(doDueWork(draft));
  await drawConsequences(db, draft, touched);
  return { draft, touched };
}

async function drawConsequences(db: Sql, draft: Draft, touched: Touched): Promise<void> {
  await inSlices(settle(draft, touched));
  await repriceUsage(db, draft, touched.contractIds);
  await countPrepaidUsage(db, draft, touched.lineIds);
  await settleFromCredit(db, draft);
}

/** BILL-29: no tally has what a balance paid for, and a usage limit counts it. */
async function countPrepaidUsage(db: Sql, draft: Draft, lineIds: readonly string[]): Promise<void> {
  const limited = lineIds.filter((id) => {
    const { controls, balanceEntryCount } = draft.book.lines.require(id);
    return controls?.usageLimit && balanceEntryCount > 0;
  });
  if (limited.length === 0) return;
  const sums = await usageSums(db, draft, limited);
  for (const id of limited) {
    const paid = sums.filter(
      (each) => each.lineId === id && draft.prices.tariffs.get(each.tariffCode)?.lineKind === 'PREPAID',
    );
    draft.book.lines.update(id, { prepaidUsage: { period: draft.period, amount: sum(paid.map(({ cost }) => cost)) } });
  }
}

/** The book knows best of its own rows, as an earlier step may have taken an id or given one up. */
async function checkExternalIds(db: Sql, draft: Draft, ignoresOthers: boolean): Promise<void> {
  for (const claim of externalIdChanges(draft).taken) {
    const rows = draft.book[`${claim.kind}s`];
    const holder = ignoresOthers ? null : await holderOfExternalId(db, claim);
    const inBook = rows.all().some(({ id, externalId }) => id !== claim.subjectId && externalId === claim.externalId);
    if (!inBook && (holder === null || rows.get(holder))) continue;
    draft.refuse(
      reason(
        'ALREADY_EXISTS',
        `The operator has another ${claim.kind} with the external id ${claim.externalId}.`,
        `Operator već ima ${claim.kind === 'line' ? 'priključak' : 'korisnika'} s vanjskom oznakom ${claim.externalId}.`,
      ),
      'externalId',
    );
  }
}

/** BILL-9b: an account never holds credit and debt together. */
async function settleFromCredit(db: Sql, draft: Draft): Promise<void> {
  const { id, credit, debt } = draft.account;
  if (!credit.greaterThan(0) || !debt.greaterThan(0)) return;
  // A reversal makes invoices due that are stored as paid.
  const changed = draft.journal.settledInvoices.map((invoice) => invoice.id);
  spendCredit(draft, await unpaidInvoices(db, id, changed));
}

/** Refuses charges above what the customer agreed to. */
export function checkMaxCharge(draft: Draft, maxCharge: Amount): void {
  // An account that could not be opened has no currency to hold the limit against.
  if (draft.refused && !draft.hasAccount) return;
  const { currency, charges } = draft.outcome;
  const invalid = judgeAmount(maxCharge, currency, 'ZERO');
  if (invalid) return draft.refuse(invalid, 'options.maxCharge');
  const { gross } = totalTogether(charges);
  if (gross.lessThanOrEqualTo(maxCharge.amount)) return;
  const [total, limit] = [amountText(gross, currency), amountText(maxCharge.amount, currency)];
  draft.refuse(
    reason(
      'CHARGE_ABOVE_LIMIT',
      en`The charges come to ${total}, above the limit of ${limit}.`,
      hr`Naknade iznose ${total}, više od granice od ${limit}.`,
    ),
    'options.maxCharge',
  );
}
