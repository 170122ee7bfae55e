import type { AccountState } from '../book/account-state';
import { tariffAt } from '../book/contracts';
import type { Draft } from '../book/draft';
import type { When } from '../book/entry';
import { type EventData, isoInstant } from '../events';
import type { Instant } from '../calendar';
import type { Tariff } from '../price-list';
import { type Objection, objection } from '../refusal';
import { articleOn, termsOf } from '../terms-registry';
import * as say from './wording';

/**
 * Looks up a tariff that a team or a single line wants to take, coming `from` another, and refuses it where it is not
 * open to them. Null where there is nothing to go on with.
 */
export function findTariff(
  draft: Draft,
  code: string,
  field: string,
  taker: 'TEAM' | 'LINE',
  from?: Tariff,
): Tariff | null {
  const tariff = draft.prices.tariffs.get(code);
  const misfit = tariff && judgeShape(tariff, taker, from);
  if (!tariff || misfit) {
    draft.refuse(misfit ?? say.unknownTariff(draft.operator.name), field);
    return null;
  }
  const isUser = from?.family === tariff.family && termsOf(tariff).staysOpenToItsUsers;
  draft.refuseAll([isUser ? null : judgeSale(draft, tariff), judgeAccountKind(draft, tariff)], field);
  return tariff;
}

export function judgeAccountKind(state: AccountState, tariff: Tariff): Objection | null {
  const { onlyFor } = termsOf(tariff);
  return onlyFor && onlyFor.kind !== state.account.kind
    ? objection(say.onlyFor(tariff, onlyFor.kind), onlyFor.clause)
    : null;
}

/** OPT-2a, for a line that is new to the family. */
export function checkCommitmentIsOffered(draft: Draft, tariff: Tariff, offered: boolean, field: string): void {
  const { onlyWithCommitment } = termsOf(tariff);
  if (onlyWithCommitment && !offered) draft.refuse(objection(say.needsCommitment(tariff), onlyWithCommitment), field);
}

/** A team has a name, and an individual contract a line. Returns the contract's id. */
export function openContract(
  draft: Draft,
  of: { name: string } | { lineId: string },
  tariff: Tariff,
  when: When,
): string {
  const row = draft.newRow('name' in of ? 'team' : 'contract');
  draft.book.contracts.put({ ...row, name: null, lineId: null, ...of, paidInvoices: 0, changeId: when.changeId });
  draft.book.ownerships.put({
    ...draft.newEntry(when),
    subjectId: row.id,
    accountId: draft.accountId,
    formerAccountId: null,
  });
  draft.book.tariffs.put({ ...draft.newEntry(when), contractId: row.id, tariffCode: tariff.code });
  if ('lineId' in of)
    draft.book.placements.put({
      ...draft.newEntry(when),
      lineId: of.lineId,
      contractId: row.id,
      teamId: null,
      closed: false,
    });
  return row.id;
}

export function contractEvent(
  state: AccountState,
  contractId: string,
  at: Instant = state.now,
  annexReference: string | null = null,
): EventData<'team.created'> {
  return { contractId, tariffCode: tariffAt(state, contractId, at).code, effectiveAt: isoInstant(at), annexReference };
}

function judgeShape(tariff: Tariff, taker: 'TEAM' | 'LINE', from: Tariff | undefined): Objection | null {
  if (taker === 'LINE') return tariff.seats ? objection(say.forTeams(tariff), null) : null;
  return tariff.seats && tariff.family === (from ?? tariff).family ? null : objection(say.notForThisTeam(tariff), null);
}

function judgeSale(state: AccountState, tariff: Tariff): Objection | null {
  const clause = articleOn('sale', tariff);
  if (state.today < tariff.soldFrom) return objection(say.notYetSold(tariff), clause);
  return tariff.soldThrough && state.today > tariff.soldThrough
    ? objection(say.noLongerSold(tariff, tariff.soldThrough), clause)
    : null;
}
