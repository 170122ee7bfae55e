import type { Benefit, Commitment } from '../book/contract-rows';
import type { Draft } from '../book/draft';
import { countDays, periodOfDay, periodsBetween } from '../values/calendar';
import { startCommitment } from '../rules/commitments/lifecycle';
import { lastDayOfCommitment } from '../rules/commitments/term';
import { wrongLength } from '../rules/commitments/wording';
import { articleOn } from '../book/contract-terms';
import { type Money, ZERO } from '../values/money';
import type { Tariff } from '../book/price-list';
import { objection } from '../values/refusal';
import { budgetFor } from '../terms/team-tariffs/wording';
import { amountOrZero, isWithin } from './checking';
import type { ImportedCommitment, ImportedHistory } from './request';
import * as say from './wording';

/** A century's worth. */
const MOST_INVOICES = 1200;

/** Exit fees and the budget rest on these, so a benefit's amount is never assumed. */
const BENEFITS_WITH: Record<'subsidy' | 'discounts' | 'budgetUsed', readonly Benefit[]> = {
  subsidy: ['SUBSIDY'],
  discounts: ['INSTALMENTS', 'SERVICE_DISCOUNT'],
  budgetUsed: ['BUDGET'],
};

/** Gives a contract what it had behind it. `path` is where the request has the contract. */
export function importHistory(
  draft: Draft,
  contractId: string,
  tariff: Tariff,
  { paidInvoices, commitment }: ImportedHistory,
  path: string,
): void {
  if (commitment) importCommitment(draft, contractId, tariff, commitment, `${path}.commitment`);
  const underCommitment = commitment?.paidInvoices ?? 0;
  if (paidInvoices != null) isWithin(draft, paidInvoices, underCommitment, MOST_INVOICES, `${path}.paidInvoices`);
  // OPT-9: taken for none, they would bar a customer of many years, whose commitment may have been renewed yesterday.
  else if (underCommitment < (tariff.spendLimit?.untilPaidInvoices ?? 0))
    draft.refuse(say.paidInvoicesNeeded(tariff), `${path}.paidInvoices`);
  draft.book.contracts.update(contractId, { paidInvoices: paidInvoices ?? underCommitment });
}

function importCommitment(
  draft: Draft,
  contractId: string,
  tariff: Tariff,
  given: ImportedCommitment,
  path: string,
): void {
  const { months, firstDay, benefit } = given;
  const signedOn = signedTariff(draft, tariff, given, `${path}.tariffCode`);
  const [subsidy, priorDiscounts, budgetUsed] = [
    benefitAmount(draft, given, 'subsidy', path),
    benefitAmount(draft, given, 'discounts', path),
    benefitAmount(draft, given, 'budgetUsed', path),
  ];
  const isOffered = checkOffer(draft, signedOn, given, path);
  if (!checkPast(draft, given, path) || !isOffered) return;

  const commitment: Commitment = {
    ...startCommitment(draft, contractId, signedOn, months, benefit),
    firstDay,
    subsidy,
    paidInvoices: given.paidInvoices,
    priorFees: given.billedFees,
    priorDiscounts,
    priorSuspendedDays: given.suspendedDays,
  };
  draft.book.commitments.put(commitment);
  const lastDay = lastDayOfCommitment(draft, commitment);
  if (lastDay < draft.today) draft.refuse(say.ranOut(lastDay), `${path}.firstDay`);
  if (benefit === 'BUDGET') importBudget(draft, commitment, tariff, budgetUsed, `${path}.budgetUsed`);
}

/** A team stays in its family of tariffs. A line may have signed on any, even a dissolved team's (PZT-10b). */
function signedTariff(draft: Draft, present: Tariff, { tariffCode }: ImportedCommitment, field: string): Tariff {
  const signed = tariffCode == null ? present : draft.prices.tariffs.get(tariffCode);
  const fits = present.seats ? signed?.family === present.family : signed?.lineKind === 'POSTPAID' && !signed.budget;
  if (signed && fits) return signed;
  draft.refuse(say.notSignedOn(present), field);
  return present;
}

function benefitAmount(draft: Draft, given: ImportedCommitment, name: keyof typeof BENEFITS_WITH, path: string): Money {
  const field = `${path}.${name}`;
  const amount = amountOrZero(draft, given[name], field);
  const belongs = BENEFITS_WITH[name].includes(given.benefit);
  if (belongs && !given[name]) draft.refuse(say.neededFor(given.benefit), field);
  if (!belongs && !amount.isZero()) draft.refuse(say.notWith(given.benefit), field);
  return amount;
}

/** The term and the benefit are ones that the tariff is signed for. A new customer's few months bring none (TIM-4a). */
function checkOffer(draft: Draft, tariff: Tariff, { months, benefit }: ImportedCommitment, path: string): boolean {
  const { commitmentMonths } = draft.prices;
  const terms = tariff.newCustomerMonths ? [tariff.newCustomerMonths, ...commitmentMonths] : commitmentMonths;
  if (!terms.includes(months)) {
    draft.refuse(objection(wrongLength(terms), articleOn('commitment', tariff)), `${path}.months`);
    return false;
  }
  const benefits: Benefit[] = commitmentMonths.includes(months) ? benefitsOn(tariff) : ['NONE'];
  if (!benefits.includes(benefit)) draft.refuse(say.wrongBenefit(benefits), `${path}.benefit`);
  return benefits.includes(benefit);
}

function benefitsOn({ budget, serviceDiscount }: Tariff): Benefit[] {
  if (budget) return ['BUDGET'];
  return serviceDiscount ? ['NONE', 'SUBSIDY', 'INSTALMENTS', 'SERVICE_DISCOUNT'] : ['NONE', 'SUBSIDY', 'INSTALMENTS'];
}

/** The counts fit the time since signing. False where the commitment's last day cannot be told. */
function checkPast(draft: Draft, given: ImportedCommitment, path: string): boolean {
  const { firstDay, billedFees, paidInvoices, suspendedDays } = given;
  if (firstDay > draft.today) {
    draft.refuse(say.signedLater(draft.today), `${path}.firstDay`);
    return false;
  }
  const periods = periodsBetween(periodOfDay(firstDay), draft.period);
  if (billedFees > periods) draft.refuse(say.tooManyFees(billedFees, periods), `${path}.billedFees`);
  // A period suspended throughout has no fee, but may have an invoice.
  else if (isWithin(draft, billedFees, 0, periods, `${path}.billedFees`))
    isWithin(draft, paidInvoices, 0, suspendedDays > 0 ? periods : billedFees, `${path}.paidInvoices`);
  return isWithin(draft, suspendedDays, 0, countDays(firstDay, draft.today) - 1, `${path}.suspendedDays`);
}

/** TIM-4g, 4h: the budget is that of the present tariff. */
function importBudget(draft: Draft, commitment: Commitment, tariff: Tariff, used: Money, field: string): void {
  const { id: commitmentId, contractId, months } = commitment;
  const granted = tariff.budget?.[months] ?? ZERO;
  if (used.greaterThan(granted)) draft.refuse(say.budgetOverdrawn(draft.show(used), draft.show(granted)), field);
  const entries = [
    { kind: 'GRANT', amount: granted, description: budgetFor(tariff, months) },
    { kind: 'DEVICE', amount: used.negated(), description: say.usedBefore },
  ] as const;
  for (const entry of entries.filter(({ amount }) => !amount.isZero()))
    draft.book.budgetEntries.put({ ...draft.newRow('bud'), at: draft.now, contractId, commitmentId, ...entry });
}
