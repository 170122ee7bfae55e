import { withChangesTold } from '../../rules/insights/changes';
import { addIdempotencyRecord, idempotencyRecordOf } from '../../store/idempotency';
import type { Sql } from '../../store/sql';
import { inSlices } from '../../store/turns';
import type { Instant } from '../../values/calendar';
import { withMoneyRestored } from '../../values/money';
import { refusal } from '../../values/refusal';
import { type Fingerprint, KEY_REUSED } from '../keys/fingerprint';
import type { Accepted, Answer } from './action';

export async function remember(
  db: Sql,
  fingerprint: Fingerprint & { readonly accountId: string | null },
  accepted: Accepted<unknown>,
  createdAt: Instant,
): Promise<void> {
  const answer = { ...accepted, outcome: await inSlices(withChangesTold(accepted.outcome)) };
  return addIdempotencyRecord(db, { ...fingerprint, answer, createdAt });
}

/** The first answer to a key, if it has had one. */
export async function recall<Result>(
  db: Sql,
  { callerId, keyHash, requestHash }: Fingerprint,
): Promise<Answer<Result> | null> {
  const record = await idempotencyRecordOf(db, callerId, keyHash);
  if (!record) return null;
  if (record.requestHash !== requestHash)
    return { refusals: [refusal(KEY_REUSED, 'options.idempotencyKey')], accepted: null };
  const accepted = record.answer as Accepted<Result>;
  return { refusals: [], accepted: { ...accepted, outcome: withMoneyRestored(accepted.outcome) } };
}
