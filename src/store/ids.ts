import { createHash, randomFillSync } from 'node:crypto';
import { forEach, type Work } from '../values/work';

const ALPHABET = '0123456789abcdefghjkmnpqrstvwxyz';
const LENGTH = 24;
const LONGEST_SHORT_LIST = 50;

type Replacer = (key: string, value: unknown) => unknown;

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

/** The same as `sha256(JSON.stringify(value, replacer))`, with a pause after each item of a long list. */
export function* sha256OfJson(value: unknown, replacer: Replacer = (_key, part) => part): Work<string> {
  const [hash, mark, lists] = [createHash('sha256'), newId('list'), [] as unknown[][]];
  const outline = JSON.stringify(value, (key, part: unknown) =>
    Array.isArray(part) && part.length > LONGEST_SHORT_LIST && lists.push(part) ? mark : replacer(key, part),
  );
  for (const [place, text] of outline.split(`"${mark}"`).entries()) {
    hash.update(text);
    const list = lists[place];
    if (!list) continue;
    yield* forEach(list, (item, index) =>
      hash.update((index > 0 ? ',' : '[') + JSON.stringify(item ?? null, replacer)),
    );
    hash.update(']');
  }
  return hash.digest('hex');
}

export function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
