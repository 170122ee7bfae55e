import { addIdempotencyRecord, idempotencyRecordOf } from '../../store/idempotency';
import type { Sql } from '../../store/sql';
import type { Caller } from '../../values/access';
import { judgeName } from '../../values/input';
import { type Reason, type Refusal, refusal } from '../../values/refusal';
import { finish } from '../../values/work';
import type { Core } from '../core';
import { type Fingerprint, fingerprintOf, KEY_REUSED } from './fingerprint';

export interface WithIdempotencyKey {
  readonly idempotencyKey?: string | null;
}

/** The idempotency key of a request whose answer holds a secret. That answer is not kept, so a repeat is refused. */
export class MadeOnce {
  private readonly fingerprint: Fingerprint | null;
  private readonly badKey: Reason | null;

  constructor(
    private readonly core: Core,
    caller: Caller,
    name: string,
    request: WithIdempotencyKey,
    private readonly madeAlready: (id: string) => Reason,
  ) {
    const key = request.idempotencyKey;
    this.badKey = key == null ? null : judgeName(key);
    this.fingerprint = key == null ? null : finish(fingerprintOf(caller, key, name, request));
  }

  /** Ask it first: what the first request made may itself be a reason to refuse another. */
  async refusals(db: Sql = this.core.database): Promise<Refusal[]> {
    const why = this.badKey ?? (await this.judgeRepeat(db));
    return why ? [refusal(why, 'idempotencyKey')] : [];
  }

  /** Of two that race, the later fails on the stored key, runs again and is refused. */
  store<Made>(make: (db: Sql) => Promise<Made | Refusal[]>, idOf: (made: Made) => string): Promise<Made | Refusal[]> {
    const { core, fingerprint } = this;
    return core.database.atomically(async (db) => {
      const refusals = await this.refusals(db);
      if (refusals.length > 0) return refusals;
      const made = await make(db);
      if (fingerprint && !Array.isArray(made)) {
        const answer = { id: idOf(made) };
        await addIdempotencyRecord(db, { ...fingerprint, accountId: null, answer, createdAt: core.wallTime() });
      }
      return made;
    });
  }

  private async judgeRepeat(db: Sql): Promise<Reason | null> {
    if (!this.fingerprint) return null;
    const { callerId, keyHash, requestHash } = this.fingerprint;
    const record = await idempotencyRecordOf(db, callerId, keyHash);
    if (!record) return null;
    return record.requestHash === requestHash ? this.madeAlready((record.answer as { id: string }).id) : KEY_REUSED;
  }
}
