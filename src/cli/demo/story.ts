import type { CreateAccountRequest } from '../../rules/accounts/accounts';
import type { DevicePayment } from '../../rules/commitments/devices';
import type { CommitmentRequest } from '../../rules/commitments/signing';
import type { Period } from '../../values/calendar';
import type { Customer } from './customer';

/** A customer, and what it does month after month. */
export interface Story {
  readonly customer: Customer;
  /** The last month in which it pays its invoices, where it then falls behind. */
  readonly paysThrough?: Period;
  /** On the 15th. */
  readonly during?: (period: Period, isLast: boolean) => Promise<unknown>;
  /** On the 28th, which the last month does not get to. */
  readonly atMonthEnd?: () => Promise<unknown>;
}

export function business(
  operatorCode: 'HT' | 'ERONET',
  name: string,
  taxId: string,
): Omit<CreateAccountRequest, 'currency'> {
  const vatNumber = operatorCode === 'HT' ? `HR${taxId}` : taxId.slice(1);
  return { operatorCode, kind: 'BUSINESS', name, taxId, vatNumber };
}

export function withDevice(code: string, payment: DevicePayment): CommitmentRequest {
  return { months: 24, device: { code, payment }, serviceDiscount: false };
}
