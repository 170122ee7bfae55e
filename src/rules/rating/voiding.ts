import type { AccountState } from '../../book/account-state';
import type { Draft } from '../../book/draft';
import { checkName } from '../../book/input-checks';
import { ALLOWANCE_KINDS, type RatedUsage, type Tally } from '../../book/usage-rows';
import { firstDayOf } from '../../values/calendar';
import { judgeName } from '../../values/input';
import { sum, ZERO } from '../../values/money';
import { type Reason, reason } from '../../values/refusal';
import { dayText, en, hr, text } from '../../values/text';
import { MOST_RECORDS } from './intake';

const MOST_REFUSALS = 20;

export interface VoidUsageRequest {
  readonly externalIds: readonly string[];
  readonly reason: string;
}

/** The ids that can be looked for. */
export function idsToVoid({ externalIds }: VoidUsageRequest): string[] {
  return externalIds.length > MOST_RECORDS ? [] : externalIds.filter((id) => !judgeName(id));
}

/** BILL-25: all the records that a request names are voided, or none. `stored` has those that the account has. */
export function decideVoidingUsage(
  draft: Draft,
  request: VoidUsageRequest,
  stored: readonly RatedUsage[],
): RatedUsage[] {
  const why = checkName(draft, request.reason, 'reason');
  const count = request.externalIds.length;
  if (count === 0 || count > MOST_RECORDS) {
    const tooMany = reason(
      'INVALID_INPUT',
      `A request voids from 1 to ${MOST_RECORDS} records, and this names ${count}.`,
      `Jedan zahtjev stornira od 1 do ${MOST_RECORDS} zapisa, a ovaj ih navodi ${count}.`,
    );
    draft.refuse(tooMany, 'externalIds');
    return [];
  }
  const known = new Map(stored.map((usage) => [usage.externalId, usage]));
  for (const [index, externalId] of request.externalIds.entries()) {
    if (draft.refusals.length >= MOST_REFUSALS) break;
    draft.refuseAll(
      [judgeName(externalId) ?? judgeVoiding(draft, externalId, known.get(externalId))],
      `externalIds.${index}`,
    );
  }
  if (draft.refused) return [];
  const externalIds = [...new Set(request.externalIds)];
  const records = externalIds.flatMap((externalId) => known.get(externalId) ?? []);
  draft.emit('usage.voided', {
    externalIds,
    cost: draft.eventAmount(sum(records.map(({ cost }) => cost))),
    reason: why,
  });
  return records;
}

export function asVoided({ now }: AccountState, usage: RatedUsage): RatedUsage {
  return { ...usage, voidedAt: now, covered: 0, cost: ZERO };
}

/** PZT-4: an allowance that has something left again is announced when it really runs out. */
export function forgetExhaustion(draft: Draft, { id, announced, uses, sizes }: Tally): void {
  const exhausted = ALLOWANCE_KINDS.filter((kind) => (uses[kind]?.used ?? -1) >= (sizes[kind] ?? 0));
  draft.book.tallies.update(id, { announced: announced.filter((kind) => exhausted.includes(kind)) });
}

function judgeVoiding(state: AccountState, externalId: string, usage: RatedUsage | undefined): Reason | null {
  if (!usage || !state.keepsUsageOf(usage.period)) {
    const { usageKeptFrom } = state.account;
    const from = usageKeptFrom && dayText(firstDayOf(usageKeptFrom));
    const pruned = from
      ? text(en` Those from before ${from} have been deleted.`, hr` Zapisi od prije ${from} izbrisani su.`)
      : '';
    return reason(
      'NOT_FOUND',
      en`The account has no usage record "${externalId}".${pruned}`,
      hr`Korisnički račun nema zapis potrošnje "${externalId}".${pruned}`,
    );
  }
  if (usage.voidedAt === null) return null;
  const day = dayText(state.calendar.dayOf(usage.voidedAt));
  return reason(
    'ALREADY_EXISTS',
    en`The record "${externalId}" was voided on ${day}.`,
    hr`Zapis "${externalId}" već je storniran ${day}`,
  );
}
