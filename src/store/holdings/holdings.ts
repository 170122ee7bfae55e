import { randomInt } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { AccountState } from '../../book/account-state';
import { ERASURE } from '../../rules/accounts/erasure';
import { erasedEvent } from '../../rules/accounts/erased-event';
import { lastBilledPeriodOf } from '../../rules/commitments/instalments';
import type { Period } from '../../values/calendar';
import { ERASED, ERASED_NUMBER } from '../../values/erased';
import { text } from '../../values/text';
import { sql } from '../sql';
import { apiKeyTable, grantTable, idempotencyTable } from '../tables/access';
import { accountTable, chargeTable, externalIdTable, ownershipTable } from '../tables/accounts';
import {
  budgetEntryTable,
  changeTable,
  commitmentTable,
  contractTable,
  holderTable,
  superNumberTable,
  suspensionTable,
  tariffTable,
} from '../tables/contracts';
import { eventTable } from '../tables/events';
import { portfolioTable, spendAlertTable } from '../tables/insights';
import {
  balanceEntryTable,
  creditNoteTable,
  creditedItemTable,
  invoiceItemTable,
  invoiceTable,
  paymentTable,
  recapTable,
} from '../tables/ledger';
import {
  bucketTable,
  instalmentPlanTable,
  lineTable,
  numberTable,
  optionTable,
  payoffTable,
  placementTable,
} from '../tables/lines';
import { offerContentTable, offerTable } from '../tables/offers';
import { receiptTable } from '../tables/receipts';
import { prunedEventTable, prunedUsageTable, settledAtIssueTable } from '../tables/retention';
import { tallyTable, usageTable } from '../tables/usage';
import { deliveryTable, endpointTable, sourceTable } from '../tables/webhooks';
import { type AnyHolding, holding, type Selection } from './holding';
import {
  among,
  answersAbout,
  everOwned,
  idsIn,
  itsAlone,
  itsOffers,
  keysLeftIdle,
  linesEverOwned,
  neverHandedOver,
  ofItsTime,
  own,
  ownedNow,
} from './selections';

const ofLines = { field: 'lineId', among: linesEverOwned } as const;
const ofInvoices = { field: 'invoiceId', among: idsIn('invoice') } as const;
const anyRow: Selection = () => sql`1 = 1`;

const itsOwnership: Selection = (holder) =>
  sql`subject_id IN (${everOwned(holder)}) AND (${own(holder)} OR former_account_id = ${holder.accountId})`;
/** A settlement names a line's number, and stays with a team that is handed over. */
const itsBudgetEntries: Selection = (holder) =>
  sql`contract_id IN (${ownedNow(holder)})
    OR (kind = 'SETTLEMENT' AND ${ofItsTime('budget_entry', 'contract_id', 'MOMENT')(holder)})`;
const itsGrantees: Selection = (holder) => sql`SELECT caller_id FROM account_grant WHERE ${own(holder)}`;
const itsSources: Selection = (holder) => sql`source = ${holder.accountId} OR source IN (${itsGrantees(holder)})`;
const itsEndpoints: Selection = (holder) =>
  sql`${own(holder)} OR id IN (SELECT endpoint_id FROM webhook_source WHERE ${itsSources(holder)})`;
const idleEndpoints: Selection = (holder) =>
  sql`${own(holder)} OR owner_id IN (${keysLeftIdle(holder)}) OR id IN (
    SELECT endpoint_id FROM webhook_source heard WHERE source = ${holder.accountId} AND NOT EXISTS (
      SELECT 1 FROM webhook_source other LEFT JOIN account ON account.id = other.source
        WHERE other.endpoint_id = heard.endpoint_id AND erased_at IS NULL))`;

/**
 * BILL-31: where an account's data is, and what an erasure does to it. An erasure goes in this order, so a table
 * comes before any by which its rows are found. The rules erase the account's own row, and pruning takes its usage.
 */
export const HOLDINGS: readonly AnyHolding[] = [
  holding(accountTable, ({ accountId }) => sql`id = ${accountId}`),
  holding(externalIdTable, (holder) => sql`subject_id = ${holder.accountId} OR subject_id IN (${ownedNow(holder)})`, {
    erase: 'DELETE',
  }),
  holding(ownershipTable, itsOwnership, {
    withheld: ({ formerAccountId }, { accountId }) => (formerAccountId === accountId ? [] : ['formerNotes']),
    erase: () => ({ formerNotes: { label: null, costCentre: null } }),
    erasedWhere: (holder) => sql`${itsOwnership(holder)} AND former_account_id = ${holder.accountId}`,
  }),

  holding(lineTable, among('id', ownedNow), { erase: () => ({ label: null, costCentre: null, externalId: null }) }),
  holding(numberTable, ofItsTime('line_number', 'line_id', 'ENTRY'), {
    // Each needs one of its own, as the column is unique. After a clash the transaction runs again.
    erase: ({ phoneNumber }) =>
      phoneNumber.startsWith(ERASED_NUMBER) ? {} : { phoneNumber: `${ERASED_NUMBER}${randomInt(1e11, 1e12)}` },
    erasedWhere: itsAlone('line_number', 'line_id'),
  }),
  holding(placementTable, ofItsTime('line_placement', 'line_id', 'ENTRY')),
  holding(optionTable, among('line_id', ownedNow), {
    shown: ({ lineId, lastPeriod }, state) => lastPeriod === null || hadLineBy(state, lineId, lastPeriod),
  }),
  holding(bucketTable, ofItsTime('data_bucket', 'line_id', 'MOMENT')),
  holding(instalmentPlanTable, among('line_id', ownedNow), {
    shown: (plan, state) => hadLineBy(state, plan.lineId, lastBilledPeriodOf(state, plan)),
  }),
  holding(payoffTable, among('line_id', ownedNow), {
    shown: ({ lineId, fromPeriod }, state) => hadLineBy(state, lineId, fromPeriod),
  }),

  holding(contractTable, among('id', ownedNow), { erase: ({ name }) => ({ name: name && ERASED }) }),
  holding(tariffTable, ofItsTime('contract_tariff', 'contract_id', 'ENTRY')),
  holding(holderTable, ofItsTime('team_holder', 'contract_id', 'ENTRY')),
  holding(superNumberTable, ofItsTime('super_number', 'contract_id', 'ENTRY'), {
    erase: () => ({ phoneNumber: null }),
    erasedWhere: itsAlone('super_number', 'contract_id'),
  }),
  holding(suspensionTable, ofItsTime('suspension', 'contract_id', 'MOMENT')),
  holding(commitmentTable, ofItsTime('commitment', 'contract_id', 'ENTRY')),
  holding(budgetEntryTable, ofItsTime('budget_entry', 'contract_id', 'MOMENT'), {
    erase: () => ({ description: text(ERASED, ERASED) }),
    erasedWhere: itsBudgetEntries,
  }),
  holding(changeTable, (holder) => sql`contract_id IN (${everOwned(holder)}) AND ${own(holder)}`),
  holding(portfolioTable, own),
  holding(spendAlertTable, own, { erase: 'DELETE' }),

  holding(usageTable, own, { each: ofLines, order: ['startedAt', 'externalId'] }),
  holding(tallyTable, own),
  holding(prunedUsageTable, (holder) => sql`line_id IN (${everOwned(holder)}) AND ${own(holder)}`),
  holding(balanceEntryTable, own, { each: ofLines, order: ['position'] }),

  holding(chargeTable, own),
  holding(invoiceTable, own),
  holding(invoiceItemTable, anyRow, { each: ofInvoices, order: ['position'] }),
  holding(recapTable, anyRow, { each: ofInvoices, order: ['position'] }),
  holding(settledAtIssueTable, among('invoice_id', idsIn('invoice'))),
  holding(creditNoteTable, among('invoice_id', idsIn('invoice'))),
  holding(creditedItemTable, among('invoice_id', idsIn('invoice'))),
  holding(paymentTable, own, { order: ['position'], erase: () => ({ reference: null }) }),
  holding(receiptTable, own, { erase: () => ({ payerName: null, reference: ERASED }) }),

  holding(eventTable, own, { order: ['position'], erase: erasedEvent }),
  holding(prunedEventTable, own),
  holding(deliveryTable, own, { order: ['position', 'id'], withheld: () => ['claimId'] }),
  holding(idempotencyTable, answersAbout(neverHandedOver), {
    withheld: () => ['keyHash', 'requestHash'],
    // The key stays taken, so that an old request is refused and not carried out again. An erasure's own answer stays.
    erase: ({ answer }) => (isAnswerToErasure(answer) ? {} : { requestHash: '', answer: {} }),
    erasedWhere: answersAbout(everOwned),
  }),
  holding(offerContentTable, among('id', itsOffers), { erase: 'DELETE' }),
  holding(offerTable, among('id', itsOffers), { erase: 'DELETE' }),

  holding(endpointTable, itsEndpoints, {
    withheld: () => ['secret', 'formerSecret'],
    erase: 'DELETE',
    erasedWhere: idleEndpoints,
  }),
  holding(sourceTable, itsSources, {
    erase: 'DELETE',
    erasedWhere: (holder) =>
      sql`(${itsSources(holder)}) AND NOT EXISTS (SELECT 1 FROM webhook_endpoint WHERE id = endpoint_id)`,
  }),
  holding(apiKeyTable, among('id', itsGrantees), {
    withheld: () => ['secretHash'],
    erase: ({ revokedAt }, wallTime) => ({ name: ERASED, revokedAt: revokedAt ?? wallTime }),
    erasedWhere: among('id', keysLeftIdle),
  }),
  holding(grantTable, own),
];

/** False for a period that ended before the line came from another customer. */
function hadLineBy({ book, accountId, calendar }: AccountState, lineId: string, period: Period): boolean {
  const first = book.ownerships.of(lineId).find((ownership) => ownership.accountId === accountId);
  return !first?.formerAccountId || calendar.periodOf(first.at) <= period;
}

function isAnswerToErasure(answer: object): boolean {
  return 'result' in answer && isDeepStrictEqual(answer.result, ERASURE);
}
