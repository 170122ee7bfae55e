import { sha256, sha256OfJson } from '../../store/ids';
import type { Caller } from '../../values/access';
import { reason } from '../../values/refusal';
import type { Work } from '../../values/work';
import { fieldsToHash } from './input-defaults';

export const KEY_REUSED = reason(
  'IDEMPOTENCY_KEY_REUSED',
  'This key was used for a different request. Take a new key for a new request.',
  'Ovaj je ključ upotrijebljen za drukčiji zahtjev. Za novi zahtjev uzmite novi ključ.',
);

/** What is kept of a request that has an idempotency key. */
export interface Fingerprint {
  readonly callerId: string;
  readonly keyHash: string;
  readonly requestHash: string;
}

export function* fingerprintOf(caller: Caller, key: string, actionName: string, input: unknown): Work<Fingerprint> {
  return {
    callerId: caller.id,
    keyHash: sha256(key),
    requestHash: yield* sha256OfJson([actionName, input], withSortedKeys),
  };
}

function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(fieldsToHash(value).sort(([one], [other]) => (one < other ? -1 : 1)));
}
