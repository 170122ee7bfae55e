import { DateTime } from 'luxon';

/** Both operators' zone. A bare day means 09:00 on it; `2026-03-01 00:00` and RFC 3339 mean what they say. */
export function instantOf(when) {
  const iso = when.length === 10 ? `${when}T09:00` : when.replace(' ', 'T');
  return DateTime.fromISO(iso, { zone: 'Europe/Zagreb' }).toUTC().toISO();
}
