// Requests, and short forms of answers, for tests at either level. Nothing here loads the server.
import { oibCheckDigit } from '../../src/values/tax-id';
import { instantOf } from './time';

export const MB = 1024 * 1024;
export const GB = 1024 * MB;
/** DOD-16. */
export const UNIT = 10 * 1024;

export const ON_NET = '+38763999001';
export const FIXED_LINE = '+38736321000';
export const ABROAD = '+4915112345678';
export const VOICEMAIL = '063 1234';

export const withPhone = (months, code = 'PHONE_M') => ({ commitment: { months, device: { code } } });
export const withDiscount = (months) => ({ commitment: { months, serviceDiscount: true } });

export const L = 'PLAN_ZA_TIM_L';
export const XL_PLUS = 'PLAN_ZA_TIM_XL_PLUS';
export const XXL_PLUS = 'PLAN_ZA_TIM_XXL_PLUS';

export const upfront = (months, code) => ({ months, device: { code } });
export const onInstalments = (months, code, lineId) => ({ months, device: { code, payment: 'INSTALMENTS', lineId } });

let serial = 0;

export function freshNumber(operatorCode) {
  return operatorCode === 'HT' ? `+38598${9_000_000 + ++serial}` : `+38763${100_000 + ++serial}`;
}

/** As a sentence gives it. */
export const grouped = (phoneNumber) => phoneNumber.replace(/^(.{4})(..)(...)/, '$1 $2 $3 ');

export function freshTaxId(operatorCode) {
  const digits = String(4_000_000_000 + ++serial);
  return operatorCode === 'HT' ? digits + oibCheckDigit(digits) : `${digits}000`;
}

/** A record for `recordUsage`: `usage(line, 'VOICE', '2026-03-02 10:00', 60, { destination })`. */
export function usage(line, kind, when, quantity, details = {}) {
  const otherNetwork = line.phoneNumber.startsWith('+385') ? '+385911234567' : '+38761123456';
  const destination = kind === 'DATA' || kind === 'CONTENT' ? undefined : otherNetwork;
  return {
    externalId: `record-${++serial}`,
    phoneNumber: line.phoneNumber,
    kind,
    startedAt: instantOf(when),
    quantity,
    destination,
    ...details,
  };
}

/** The input of `changeTariff`, with its annex signed. */
export const move = (contractId, tariffCode, details = {}) => ({
  contractId,
  tariffCode,
  annexReference: 'A-1',
  ...details,
});

/** The requests that a story makes of a team on Plan za tim. */
export function teamRequests(company, team) {
  const [teamId, contractId] = [team.id, team.id];
  return {
    contract: { contractId },
    member: (line) => ({ teamId, lineId: line.id }),
    change: (tariffCode) => ({ contractId, tariffCode }),
    topUp: (line, amount) => ({ teamId, lineId: line.id, amount: company.money(amount) }),
    hop: (commitment, tariffCode) => ({ teamId, commitment, tariffCode }),
    /** `destinations` are `[line, tariff code or 'CLOSE']`. The first is the line that is removed. */
    removal: (destinations, newHolder) => ({
      teamId,
      lineId: destinations[0][0].id,
      newHolderId: newHolder?.id,
      destinations: destinations.map(([{ id }, to]) =>
        to === 'CLOSE' ? { lineId: id, close: true } : { lineId: id, tariffCode: to },
      ),
    }),
  };
}

/** Charges as `[kind, stated figure]`: with VAT or without, as the price list states each. */
export function stated(charges) {
  return charges.map(({ kind, statedWithVat, price }) => [kind, statedWithVat ? price.gross : price.net]);
}

export function notesOf({ outcome }) {
  return outcome.notes.map(({ code, clause }) => [code, clause].filter(Boolean).join(' '));
}
