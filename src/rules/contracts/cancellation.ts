import { articleOn } from '../../book/contract-terms';
import { tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import { notFound } from '../../values/input';
import { objection } from '../../values/refusal';
import { takeBack } from './taking-back';
import * as say from './wording';

/** PZT-17: a cancellation is checked against the team as it will be once all that stays scheduled has happened. Returns the contract's id. */
export function decideCancellation(draft: Draft, { changeId }: { changeId: string }): string | null {
  const change = draft.book.changes.get(changeId);
  if (!change || change.at <= draft.now || !draft.owns(change.contractId)) {
    draft.refuse(notFound('change'), 'changeId');
    return null;
  }
  if (change.binding)
    draft.refuse(objection(say.signedOn, articleOn('timing', tariffAt(draft, change.contractId))), 'changeId');

  draft.refuseAll(takeBack(draft, change), 'changeId');
  return change.contractId;
}
