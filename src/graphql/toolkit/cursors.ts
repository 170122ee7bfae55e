import { z } from 'zod';
import { CursorError, type CursorKey } from '../../services/reading/listings';

const KEY = z.array(z.union([z.string(), z.int()]));
/** Release 1.0 gave out the bare key, which names no list. Partners have kept those. */
const CURSOR = z.union([z.object({ list: z.string(), key: KEY }), KEY.transform((key) => ({ list: null, key }))]);

/** One field's list on one object, however it is filtered. */
export function listName(typeName: string, fieldName: string, ownerId = ''): string {
  return `${typeName}.${fieldName}:${ownerId}`;
}

export function cursorOf(list: string, key: CursorKey): string {
  return Buffer.from(JSON.stringify({ list, key })).toString('base64url');
}

export function keyOf(cursor: string): CursorKey {
  return read(cursor).key;
}

/** Another list's cursor would skip items of this one without a word. */
export function requireCursorOf(list: string, cursor: string | null | undefined): void {
  if (cursor && (read(cursor).list ?? list) !== list) throw new CursorError();
}

function read(cursor: string): z.output<typeof CURSOR> {
  try {
    return CURSOR.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()));
  } catch {
    throw new CursorError();
  }
}
