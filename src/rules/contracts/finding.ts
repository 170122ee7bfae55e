import type { AccountState } from '../../book/account-state';
import type { Contract } from '../../book/contract-rows';
import { contractStatusAt, isEnding, isTeam, tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import { type EventData, isoInstant } from '../../book/events';
import type { Instant } from '../../values/calendar';
import { notFound } from '../../values/input';
import * as say from './wording';

export interface AllowedStates {
  readonly mayBeSuspended?: boolean;
  readonly mayBeEnding?: boolean;
}

/** Refuses a contract that is not the account's, or not in a state to be changed. */
export function activeContract(
  draft: Draft,
  contractId: string,
  field: string,
  allowed: AllowedStates = {},
): Contract | null {
  const contract = draft.book.contracts.get(contractId);
  if (!contract || !draft.owns(contractId)) {
    draft.refuse(notFound('contract'), field);
    return null;
  }
  const status = contractStatusAt(draft, contractId);
  const why =
    (status === 'ENDED' && say.ended) ||
    (status === 'SUSPENDED' && !allowed.mayBeSuspended && say.suspended) ||
    (isEnding(draft, contractId) && !allowed.mayBeEnding && say.ending);
  if (why) draft.refuse(why, field);
  return why ? null : contract;
}

export function activeTeam(draft: Draft, teamId: string, field: string, allowed: AllowedStates = {}): Contract | null {
  const contract = draft.book.contracts.get(teamId);
  if (contract && isTeam(contract)) return activeContract(draft, teamId, field, allowed);
  draft.refuse(notFound('team'), field);
  return null;
}

export function contractEvent(
  state: AccountState,
  contractId: string,
  at: Instant = state.now,
  annexReference: string | null = null,
): EventData<'team.created'> {
  return { contractId, tariffCode: tariffAt(state, contractId, at).code, effectiveAt: isoInstant(at), annexReference };
}
