import type { CountryCode } from 'libphonenumber-js/max';
import type { AccountState } from '../../book/account-state';
import { superNumberAt, tariffAt } from '../../book/contracts';
import { isoInstant } from '../../book/events';
import { contractOfLine, lineWithNumber, teamOfLine } from '../../book/lines';
import { GIGABYTE, hasOwnPrefix, type PriceList } from '../../book/price-list';
import { extraMembersAt } from '../../book/roster';
import type { ReportedUsage, Usage, UsageKind, Zone } from '../../book/usage-rows';
import { firstDayOf, type Instant } from '../../values/calendar';
import { judgeAmount, judgeName } from '../../values/input';
import type { Currency, Money } from '../../values/money';
import { emergencyNumberOf, type PhoneNumber, readPhoneNumber } from '../../values/phone-number';
import { type Reason, reason, type Refusal, refusal } from '../../values/refusal';
import { dayText, en, hr } from '../../values/text';
import { businessGroupOf } from '../lines/business-group';

/** In one request. */
export const MOST_RECORDS = 5000;

/** A record as it arrives. */
export interface UsageRequest {
  readonly externalId: string;
  readonly phoneNumber: string;
  readonly kind: UsageKind;
  readonly startedAt: Instant;
  readonly quantity: number;
  readonly destination?: string | null;
  readonly onNet?: boolean | null;
  readonly roamingCountry?: string | null;
  readonly social: boolean;
  readonly valueAdded: boolean;
  /** Without VAT. In the account's currency unless it names one. */
  readonly price?: { readonly amount: Money; readonly currency: Currency | null } | null;
}

/** The business group that a number was in at an instant, wherever its line is. */
export type GroupOfNumber = (phoneNumber: string, at: Instant) => string | null;

/** Far above any real record, and low enough that a month of them adds up exactly. */
const MOST: Record<UsageKind, number> = {
  VOICE: 31 * 86_400,
  SMS: 1_000_000,
  MMS: 1_000_000,
  DATA: 1024 * GIGABYTE,
  CONTENT: 1024 * GIGABYTE,
};

/** What is wrong with a record whatever its line. */
export function judgeRecord(record: UsageRequest, now: Instant): Refusal | null {
  const { externalId, kind, quantity, roamingCountry } = record;
  const badId = judgeName(externalId);
  if (badId) return refusal(badId, 'externalId');
  if (externalId !== externalId.trim())
    return invalid(
      'externalId',
      'An id may not start or end with a space.',
      'Oznaka ne smije počinjati ni završavati razmakom.',
    );
  if (record.startedAt > now)
    return invalid(
      'startedAt',
      `The record starts in the future. It is now ${isoInstant(now)}.`,
      `Zapis počinje u budućnosti. Sada je ${isoInstant(now)}.`,
    );
  if (!Number.isInteger(quantity) || quantity < 0 || quantity > MOST[kind]) {
    return invalid(
      'quantity',
      `The quantity of ${kind} is a whole number from 0 to ${MOST[kind]}.`,
      `Količina za ${kind} cijeli je broj od 0 do ${MOST[kind]}.`,
    );
  }
  if (roamingCountry != null && !/^[A-Za-z]{2}$/.test(roamingCountry)) {
    return invalid(
      'roamingCountry',
      'A country is two letters, as in ISO 3166-1.',
      'Država se piše s dva slova, prema ISO 3166-1.',
    );
  }
  if (kind === 'CONTENT' && !record.price)
    return invalid(
      'price',
      'Content has no list price, so the record needs its own.',
      'Sadržaj nema cijenu u cjeniku pa je zapis mora navesti.',
    );
  const needsDestination = kind !== 'DATA' && kind !== 'CONTENT' && !record.price;
  return needsDestination && !record.destination
    ? invalid('destination', 'A call or a message needs its destination.', 'Poziv ili poruka mora imati odredište.')
    : null;
}

/** BILL-7: stamps a record with all that was true of its line when it started. */
export function stampRecord(
  state: AccountState,
  lineId: string,
  phoneNumber: string,
  record: UsageRequest,
  groupOf: GroupOfNumber,
): Usage | Refusal {
  const { externalId, kind, startedAt, quantity, social, valueAdded } = record;
  const period = state.calendar.periodOf(startedAt);
  if (!state.keepsUsageOf(period)) return refusal(tooOld(state), 'startedAt');
  const contractId = contractOfLine(state, lineId, startedAt);
  if (!contractId) {
    return refusal(
      reason(
        'LINE_NOT_ACTIVE',
        `${phoneNumber} had no tariff when the record started.`,
        `${phoneNumber} nije imao tarifu kad je zapis počeo.`,
      ),
      'phoneNumber',
    );
  }
  const { currency } = state.account;
  const badPrice =
    record.price && judgeAmount({ ...record.price, currency: record.price.currency ?? currency }, currency, 'ZERO');
  if (badPrice) return refusal(badPrice, 'price');
  const called =
    record.destination && kind !== 'DATA' && kind !== 'CONTENT'
      ? readPhoneNumber(record.destination, state.operator.country)
      : undefined;
  if (called === null)
    return invalid('destination', 'The destination is not a phone number.', 'Odredište nije telefonski broj.');

  const prices = state.pricesAt(startedAt);
  const emergency = called && emergencyNumberOf(called.e164, state.operator.country, prices.emergencyNumbers);
  const country = record.roamingCountry?.toUpperCase() ?? null;
  return {
    externalId,
    phoneNumber,
    kind,
    startedAt,
    quantity,
    destination: emergency ?? called?.e164 ?? null,
    onNet: called ? (record.onNet ?? hasOwnPrefix(prices, called.e164)) : false,
    roamingCountry: country === state.operator.country ? null : country,
    social,
    valueAdded,
    price: record.price?.amount ?? null,
    operatorCode: state.operator.code,
    accountId: state.accountId,
    contractId,
    lineId,
    period,
    tariffCode: tariffAt(state, contractId, startedAt).code,
    zone: emergency ? 'EMERGENCY' : called ? zoneOf(called, prices) : null,
    inGroup: called ? isInGroup(state, lineId, called.e164, startedAt, groupOf) : false,
    toSuperNumber: called?.e164 === superNumberAt(state, contractId, startedAt),
    byExtraMember: kind === 'DATA' && extraMembersAt(state, contractId, startedAt).includes(lineId),
    voidedAt: null,
  };
}

export function isSameRecord(one: ReportedUsage, other: ReportedUsage, country: CountryCode): boolean {
  const fields = [
    'phoneNumber',
    'kind',
    'startedAt',
    'quantity',
    'onNet',
    'roamingCountry',
    'social',
    'valueAdded',
  ] as const;
  // An emergency number is stored short, and was stored in E.164 while it was not known as one.
  const called = ({ destination }: ReportedUsage): string | undefined =>
    destination?.startsWith('+') ? destination : readPhoneNumber(destination ?? '', country)?.e164;
  return (
    fields.every((field) => one[field] === other[field]) &&
    called(one) === called(other) &&
    one.price?.toString() === other.price?.toString()
  );
}

export const UNKNOWN_NUMBER = refusal(
  reason(
    'NOT_FOUND',
    'No line had this number when the record started.',
    'Nijedan priključak nije imao ovaj broj kad je zapis počeo.',
  ),
  'phoneNumber',
);

export const ID_REUSED = refusal(
  reason(
    'ALREADY_EXISTS',
    'A record with this id and different content was taken earlier.',
    'Već je primljen zapis s istom oznakom, a drukčijim sadržajem.',
  ),
  'externalId',
);

/** BILL-30: with its period's records gone, there is no telling whether a record was billed already. */
function tooOld({ account }: AccountState): Reason {
  const day = dayText(firstDayOf(account.usageKeptFrom ?? account.openPeriod));
  return reason(
    'USAGE_TOO_OLD',
    en`The account's usage from before ${day} has been deleted, so no record of that time is taken.`,
    hr`Potrošnja ovog korisnika od prije ${day} izbrisana je pa se zapisi iz tog vremena ne primaju.`,
  );
}

function zoneOf(
  { e164, national, mobile, tollFree, premiumRate }: PhoneNumber,
  { voicemailNumber, selfService }: PriceList,
): Zone {
  if (e164 === voicemailNumber) return 'VOICEMAIL';
  if (e164 === selfService?.optionsNumber) return 'FREE';
  if (tollFree) return 'TOLL_FREE';
  if (premiumRate) return national ? 'PREMIUM' : 'FOREIGN_PREMIUM';
  if (!national) return 'INTERNATIONAL';
  return mobile ? 'MOBILE' : 'FIXED';
}

/** PZT-2, TIM-7: a line of the same team. SUP-5: a line of the same business group. */
function isInGroup(
  state: AccountState,
  lineId: string,
  destination: string,
  at: Instant,
  groupOf: GroupOfNumber,
): boolean {
  const teamId = teamOfLine(state, lineId, at);
  if (teamId) {
    const called = lineWithNumber(state, destination, at);
    return called !== undefined && teamOfLine(state, called, at) === teamId;
  }
  const group = businessGroupOf(state, lineId, at);
  return group !== null && group === groupOf(destination, at);
}

function invalid(field: string, english: string, croatian: string): Refusal {
  return refusal(reason('INVALID_INPUT', english, croatian), field);
}
