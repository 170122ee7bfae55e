import { EVENT_TYPES, type EventType } from '../../book/events';
import { type Reason, reason } from '../../values/refusal';
import { Rejection } from '../errors';

export function isEventType(type: string): type is EventType {
  return Object.hasOwn(EVENT_TYPES, type);
}

/** A filter that is empty or misspelled would wait for ever, in silence. */
export function judgeEventTypes(types: readonly string[] | null | undefined): Reason | null {
  if (types?.length === 0) {
    return reason(
      'INVALID_INPUT',
      'The list of event types is empty. Leave it out to get every type.',
      'Popis vrsta događaja je prazan. Izostavite ga za sve vrste.',
    );
  }
  const unknown = types?.find((type) => !isEventType(type))?.slice(0, 64);
  if (unknown === undefined) return null;
  return reason(
    'INVALID_INPUT',
    `"${unknown}" is not a type of event. One that is: team.member_added.`,
    `"${unknown}" nije vrsta događaja. Jedna od postojećih: team.member_added.`,
  );
}

/** For a query or a subscription, which has no `userErrors`. */
export function requireEventTypes(types: readonly string[] | null | undefined): void {
  const bad = judgeEventTypes(types);
  if (bad) throw new Rejection('BAD_USER_INPUT', bad.message);
}
