import { idempotencyRecordOf } from '../../store/idempotency';
import { sha256 } from '../../store/ids';
import type { Sql } from '../../store/sql';
import type { Caller } from '../../values/access';
import { withMoneyRestored } from '../../values/money';
import { reason, refusal } from '../../values/refusal';
import type { Accepted, Answer } from './action';
import { fieldsToHash } from './input-defaults';

const KEY_REUSED = refusal(
  reason(
    'IDEMPOTENCY_KEY_REUSED',
    'This key was used for a different request. Take a new key for a new request.',
    'Ovaj je ključ upotrijebljen za drukčiji zahtjev. Za novi zahtjev uzmite novi ključ.',
  ),
  'options.idempotencyKey',
);

export interface Fingerprint {
  readonly callerId: string;
  readonly keyHash: string;
  readonly requestHash: string;
}

export function fingerprintOf(caller: Caller, key: string, actionName: string, input: unknown): Fingerprint {
  return {
    callerId: caller.id,
    keyHash: sha256(key),
    requestHash: sha256(JSON.stringify([actionName, input], withSortedKeys)),
  };
}

/** The first answer to a key, if it has had one. */
export async function recall<Result>(
  db: Sql,
  { callerId, keyHash, requestHash }: Fingerprint,
): Promise<Answer<Result> | null> {
  const record = await idempotencyRecordOf(db, callerId, keyHash);
  if (!record) return null;
  if (record.requestHash !== requestHash) return { refusals: [KEY_REUSED], accepted: null };
  const accepted = record.answer as Accepted<Result>;
  return { refusals: [], accepted: { ...accepted, outcome: withMoneyRestored(accepted.outcome) } };
}

function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(fieldsToHash(value).sort(([one], [other]) => (one < other ? -1 : 1)));
}
