import type { Draft } from '../book/draft';
import { checkAmount, checkName, checkOptionalName } from '../book/input-checks';
import { contractOfLine, lineKindAt, numberAt } from '../book/lines';
import { addPeriods, periodOfDay } from '../values/calendar';
import { runningCommitment } from '../rules/commitments/term';
import { openContract } from '../rules/contracts/opening';
import { decideLine, type NumberClaim } from '../rules/contracts/line-opening';
import { notMobileNumber, numberTaken } from '../rules/lines/wording';
import { decideSpendLimit } from '../terms/optimum/spend-limit';
import { readLineNumber } from '../values/phone-number';
import { moveBalance } from '../rules/prepaid/balance';
import type { Tariff } from '../book/price-list';
import { listedTwice } from '../rules/teams/wording';
import { amountOrZero, decideAs, heldTariff, isWithin } from './checking';
import { importHistory } from './history';
import type { ImportedInstalments, ImportedLine } from './request';
import { type OpenedTeams, seat } from './teams';
import * as say from './wording';

const MOST_INSTALMENTS = 120;
const MOST_DEVICES = 20;
const MOST_SUPER_NUMBERS = 100;

/** `path` is where the request has the line. */
export function importLine(
  draft: Draft,
  line: ImportedLine,
  claim: NumberClaim | null,
  teams: OpenedTeams,
  path: string,
): void {
  const id = open(draft, line, claim, path);
  const own = line.tariffCode == null ? null : heldTariff(draft, line.tariffCode, 'LINE', `${path}.tariffCode`);
  const team = line.teamName == null ? null : teams.get(line.teamName.trim());
  if (team === undefined) draft.refuse(say.unknownTeam, `${path}.teamName`);
  if (line.holder && line.teamName == null) draft.refuse(say.holderWithoutTeam, `${path}.holder`);
  // All the rest is judged by the line's tariff.
  if ((line.tariffCode != null && !own) || (line.teamName != null && !team)) return;

  const contractId = own && openContract(draft, { lineId: id }, own, draft.atOnce);
  if (contractId && own.lineKind === 'POSTPAID') importHistory(draft, contractId, own, line, path);
  else if (line.commitment) draft.refuse(say.onlyOnOwnContract, `${path}.commitment`);
  else if (line.paidInvoices) draft.refuse(say.onlyOnOwnContract, `${path}.paidInvoices`);

  const balance = amountOrZero(draft, line.balance, `${path}.balance`);
  if (own?.lineKind === 'PREPAID') moveBalance(draft, id, 'OPENING_BALANCE', balance);
  else if (!balance.isZero()) draft.refuse(say.onlyOnPrepaid, `${path}.balance`);
  if (team) seat(draft, team, { ...line, id, own }, path);

  if (isWithin(draft, line.instalments.length, 0, MOST_DEVICES, `${path}.instalments`))
    line.instalments.forEach((plan, index) => importInstalments(draft, id, plan, `${path}.instalments.${index}`));
  importSuperNumber(draft, id, own, line, path);
  const limit = line.spendLimit;
  if (limit) decideAs(draft, `${path}.spendLimit`, (on) => decideSpendLimit(on, { lineId: id, limit }));
}

/** As a reserved line. It is checked here, so that a refusal says which of the lines it is about. */
function open(draft: Draft, line: ImportedLine, claim: NumberClaim | null, path: string): string {
  const field = `${path}.phoneNumber`;
  if (!claim) draft.refuse(notMobileNumber(draft.operator), field);
  else if (draft.book.numbers.of(claim.phoneNumber).length > 0) draft.refuse(listedTwice, field);
  else if (claim.isOpen) draft.refuse(numberTaken(claim.phoneNumber), field);
  const judged = { phoneNumber: line.phoneNumber, generations: 0, ...claim, isOpen: false };
  const id = decideLine(draft, { registered: line.registered }, judged);
  draft.book.lines.update(id, {
    label: checkOptionalName(draft, line.label, `${path}.label`),
    costCentre: checkOptionalName(draft, line.costCentre, `${path}.costCentre`),
  });
  return id;
}

/** BILL-11: the next one is this period's, unless the device was bought in this period. */
function importInstalments(draft: Draft, lineId: string, plan: ImportedInstalments, path: string): void {
  const { months, left } = plan;
  const deviceName = checkName(draft, plan.deviceName, `${path}.deviceName`);
  const total = checkAmount(draft, plan.total, `${path}.total`);
  const counts =
    isWithin(draft, months, 1, MOST_INSTALMENTS, `${path}.months`) && isWithin(draft, left, 1, months, `${path}.left`);
  const contractId = contractOfLine(draft, lineId);
  if (!contractId || lineKindAt(draft, lineId) === 'PREPAID') return draft.refuse(say.onlyOnPostpaid, path);
  if (!total || !counts) return;

  const running = runningCommitment(draft, contractId);
  const commitment = running?.benefit === 'INSTALMENTS' ? running : null;
  const isNew = left === months && commitment !== null && periodOfDay(commitment.firstDay) === draft.period;
  draft.book.instalmentPlans.put({
    ...draft.newRow('plan'),
    lineId,
    commitmentId: commitment?.id ?? null,
    deviceName,
    total,
    vatRate: draft.prices.vatRate,
    months,
    firstPeriod: addPeriods(draft.period, isNew ? 1 : left - months),
  });
}

/**
 * OPT-8 counts the numbers ever set, so each gets an entry. The earlier ones are not known and are never in force
 * here: the line's own number stands in for them.
 */
function importSuperNumber(draft: Draft, lineId: string, own: Tariff | null, line: ImportedLine, path: string): void {
  const least = line.superNumber == null ? 0 : 1;
  const count = line.superNumbersSet ?? least;
  if (!isWithin(draft, count, least, MOST_SUPER_NUMBERS, `${path}.superNumbersSet`) || count === 0) return;
  const contractId = contractOfLine(draft, lineId);
  if (!contractId || !own?.superNumber) return draft.refuse(say.noSuperNumber, `${path}.superNumber`);
  const present = line.superNumber == null ? null : readLineNumber(line.superNumber, draft.operator.country);
  if (line.superNumber != null && !present) draft.refuse(notMobileNumber(draft.operator), `${path}.superNumber`);
  const earlier = Array.from({ length: count - least }, () => numberAt(draft, lineId));
  for (const phoneNumber of [...earlier, present])
    draft.book.superNumbers.put({ ...draft.newEntry(), contractId, phoneNumber });
}
