import type { AccountState } from '../../book/account-state';
import { articleOn } from '../../book/contract-terms';
import { tariffAt } from '../../book/contracts';
import type { Tariff } from '../../book/price-list';
import { linesAt, prepaidMembersAt } from '../../book/roster';
import { onSaleIn } from '../../book/tariff-value';
import type { Instant } from '../../values/calendar';
import { type Objection, objection, type Reason, reason } from '../../values/refusal';
import { countText, en, hr, type Text, text } from '../../values/text';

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
    postpaid.taken < postpaid.min && tooFew(tariff, postpaid.min, postpaid.taken),
    postpaid.taken > postpaid.max && tooMany(tariff, postpaid.max, postpaid.taken, larger()),
    prepaid.taken > prepaid.max && tooManyPrepaid(tariff, prepaid.max, prepaid.taken),
  ].flatMap((why) => (why ? objection(why, articleOn('seats', tariff)) : []));
}

const lines = (count: number): Text => countText(count, ['line', 'lines'], ['priključak', 'priključka', 'priključaka']);

const tooFew = (tariff: Tariff, least: number, count: number): Reason =>
  reason(
    'TOO_FEW_MEMBERS',
    en`${tariff.name} needs at least ${lines(least)} on a subscription, and the team would have ${count}.`,
    hr`Tarifa ${tariff.name} traži najmanje ${lines(least)} u pretplati, a tim bi imao ${count}.`,
  );

const tooMany = (tariff: Tariff, most: number, count: number, larger: Tariff | undefined): Reason => {
  const advice = larger
    ? text(`${larger.name} holds ${larger.seats?.most ?? 0}.`, `${larger.name} prima ${larger.seats?.most ?? 0}.`)
    : text(
        'No tariff of this kind holds more: form a second team, or see the other business tariffs.',
        'Nijedna takva tarifa ne prima više: osnujte drugi tim ili pogledajte ostale poslovne tarife.',
      );
  return reason(
    'TOO_MANY_MEMBERS',
    en`${tariff.name} holds ${lines(most)}, and the team would have ${count}. ${advice}`,
    hr`Tarifa ${tariff.name} prima ${lines(most)}, a tim bi imao ${count}. ${advice}`,
  );
};

const tooManyPrepaid = (tariff: Tariff, most: number, count: number): Reason =>
  reason(
    'TOO_MANY_PREPAID_MEMBERS',
    `${tariff.name} holds ${most} prepaid members, and the team would have ${count}.`,
    `Tarifa ${tariff.name} prima najviše ${most} člana na bonove, a tim bi imao ${count}.`,
  );
