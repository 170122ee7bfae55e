import { articleOn } from '../../book/contract-terms';
import { tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import type { When } from '../../book/entry';
import { numberAt } from '../../book/lines';
import { objection } from '../../values/refusal';
import { annexFor, checkAnnex } from '../contracts/annex';
import { closeLineOf } from '../contracts/ending';
import { openContract } from '../contracts/opening';
import { checkCommitmentIsOffered, findTariff } from '../contracts/taking';
import { checkLeavingHolder } from './holder';
import { memberEvent } from './members';
import * as say from './wording';

export interface Destination {
  readonly lineId: string;
  readonly tariffCode?: string | null;
  readonly close: boolean;
}

export interface Departure {
  readonly teamId: string;
  readonly destinations: readonly Destination[];
  readonly annexReference?: string | null;
}

export function checkOnlyFor(draft: Draft, { destinations }: Departure, leaving: readonly string[]): void {
  const waiting = new Set(leaving);
  destinations.forEach(({ lineId }, index) => {
    if (!waiting.delete(lineId)) draft.refuse(say.needsNoDestination, `destinations.${index}.lineId`);
  });
}

/** PZT-10c, 10d: a postpaid line leaves for a tariff of its own, or closes. Returns its new contract's id. */
export function sendToDestination(
  draft: Draft,
  departure: Departure,
  lineId: string,
  when: When,
  dissolves: boolean,
): string | null {
  const { teamId, destinations } = departure;
  const from = tariffAt(draft, teamId);
  const index = destinations.findIndex((destination) => destination.lineId === lineId);
  const { tariffCode, close } = destinations[index] ?? {};
  const field = index < 0 ? 'destinations' : `destinations.${index}.${close ? 'close' : 'tariffCode'}`;
  if (tariffCode && close) draft.refuse(say.tariffOrClose, field);
  if (!tariffCode && !close)
    draft.refuse(
      objection(say.destinationRequired(numberAt(draft, lineId), dissolves), articleOn('leaving', from)),
      field,
    );

  const to = tariffCode ? findTariff(draft, tariffCode, field, 'LINE') : null;
  if (to) checkCommitmentIsOffered(draft, to, false, field);
  if (to ?? close) checkLeavingHolder(draft, teamId, lineId, to, field);
  const annex = checkAnnex(draft, to && annexFor(from, to), departure.annexReference);
  draft.emit('team.member_removed', memberEvent(draft, teamId, lineId, when.at, annex));
  if (to) return openContract(draft, { lineId }, to, when);
  closeLineOf(draft, teamId, lineId, when);
  return null;
}
