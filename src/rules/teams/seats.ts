import type { AccountState } from '../book/account-state';
import { tariffAt } from '../book/contracts';
import { linesAt, prepaidMembersAt } from '../book/roster';
import type { Instant } from '../calendar';
import type { Tariff } from '../price-list';
import { type Objection, objection } from '../refusal';
import { onSaleIn } from '../tariff-value';
import { articleOn } from '../terms-registry';
import * as say from './wording';

export interface Seats {
  readonly taken: number;
  readonly min: number;
  readonly max: number;
}

export interface Capacity {
  readonly postpaid: Seats;
  readonly prepaid: Seats;
}

export function capacityAt(
  state: AccountState,
  teamId: string,
  at: Instant,
  tariff: Tariff = tariffAt(state, teamId, at),
): Capacity {
  return {
    postpaid: { taken: linesAt(state, teamId, at).length, min: tariff.seats?.least ?? 0, max: tariff.seats?.most ?? 0 },
    prepaid: { taken: prepaidMembersAt(state, teamId, at).length, min: 0, max: tariff.prepaidMembers?.most ?? 0 },
  };
}

/** PZT-8, TIM-13: how the lines that a team has at an instant break a tariff's caps. */
export function judgeSeats(
  state: AccountState,
  teamId: string,
  at: Instant,
  tariff: Tariff = tariffAt(state, teamId, at),
): Objection[] {
  if (!tariff.seats) return [];
  const { postpaid, prepaid } = capacityAt(state, teamId, at, tariff);
  const larger = (): Tariff | undefined =>
    onSaleIn(state, tariff.family).find(({ seats }) => seats && seats.most >= postpaid.taken);
  return [
    postpaid.taken < postpaid.min && say.tooFew(tariff, postpaid.min, postpaid.taken),
    postpaid.taken > postpaid.max && say.tooMany(tariff, postpaid.max, postpaid.taken, larger()),
    prepaid.taken > prepaid.max && say.tooManyPrepaid(tariff, prepaid.max, prepaid.taken),
  ].flatMap((why) => (why ? objection(why, articleOn('seats', tariff)) : []));
}
