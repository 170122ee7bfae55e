import { HOUR, type Instant } from '../../values/calendar';
import type { UsageRequest } from '../../rules/rating/intake';
import { diceFor } from './dice';

const MEGABYTE = 1024 * 1024;
const RECORDS_PER_LINE = 10;

/** What some colleagues did with their phones in the days before an instant. It is the same at every seeding. */
export function trafficOf(phoneNumbers: readonly string[], before: Instant, days: number): UsageRequest[] {
  return phoneNumbers.flatMap((phoneNumber) =>
    Array.from({ length: RECORDS_PER_LINE }, (_, index) => {
      const externalId = `demo-${phoneNumber.slice(1)}-${before / HOUR}-${index}`;
      const roll = diceFor(externalId);
      const colleagues = phoneNumbers.filter((other) => other !== phoneNumber);
      const startedAt = before - (1 + roll(0, days)) * 24 * HOUR + roll(1, 8 * 3600) * 1000;
      const what = activity(roll(2, 20), roll(3, 100) + 1, phoneNumber, colleagues[roll(4, colleagues.length || 1)]);
      return { externalId, phoneNumber, startedAt, social: false, valueAdded: false, ...what };
    }),
  );
}

/** `choice` is below 20, and `size` from 1 to 100. */
function activity(
  choice: number,
  size: number,
  phoneNumber: string,
  colleague: string | undefined,
): Pick<UsageRequest, 'kind' | 'quantity' | 'destination'> {
  const [outsider, abroad] = phoneNumber.startsWith('+385')
    ? ['+385910000001', '+38761000001']
    : ['+38761000001', '+385910000001'];
  if (choice < 4) return { kind: 'VOICE', quantity: size * 6, destination: colleague ?? outsider };
  if (choice < 11) return { kind: 'VOICE', quantity: size * 9, destination: outsider };
  if (choice < 12) return { kind: 'VOICE', quantity: size * 4, destination: abroad };
  if (choice < 15) return { kind: 'SMS', quantity: 1, destination: outsider };
  return { kind: 'DATA', quantity: Math.ceil(size / 3) * MEGABYTE };
}
