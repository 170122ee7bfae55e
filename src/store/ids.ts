import { createHash, randomFillSync } from 'node:crypto';

const ALPHABET = '0123456789abcdefghjkmnpqrstvwxyz';
const LENGTH = 24;

// One call to the system's generator serves many ids.
const pool = { bytes: Buffer.alloc(LENGTH * 256), used: Infinity };

/** Opaque and typed, such as `team_5k2…`, with 120 random bits. */
export function newId(prefix: string): string {
  if (pool.used + LENGTH > pool.bytes.length) {
    randomFillSync(pool.bytes);
    pool.used = 0;
  }
  const bytes = pool.bytes.subarray(pool.used, (pool.used += LENGTH));
  return `${prefix}_${Buffer.from(bytes.map((byte) => ALPHABET.charCodeAt(byte % ALPHABET.length))).toString('latin1')}`;
}

/** Null for text that is no id. MySQL would match an id with spaces after it, so nothing else is looked up. */
export function typeOfId(id: string): string | null {
  return /^([a-z]+)_[0-9a-z]{24}$/.exec(id)?.[1] ?? null;
}

export function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
