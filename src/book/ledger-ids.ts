import type { InvoiceItem, StoredPayment } from './ledger-rows';

// A row that has no id of its own is named by its place: the id of what holds it, and its position there. So nothing
// that release 1.0 stored has to be rewritten, nor what a server of that release stores during an upgrade.

export function idOfPayment({ id, accountId, position }: StoredPayment): string {
  return id ?? idOfPlace('payment', accountId, position);
}

/** Null for any other id. */
export function placeOfPayment(id: string): { accountId: string; position: number } | null {
  const [, holder, position] = /^payment_([0-9a-z]{24})_([1-9]\d{0,14})$/.exec(id) ?? [];
  return holder ? { accountId: `account_${holder}`, position: Number(position) } : null;
}

export function idOfItem({ chargeId, invoiceId, position }: InvoiceItem): string {
  return chargeId ?? idOfPlace('chg', invoiceId, position);
}

/** Null for any other id. */
export function positionOfItem(id: string): number | null {
  const position = /^chg_[0-9a-z]{24}_(\d{1,9})$/.exec(id)?.[1];
  return position ? Number(position) : null;
}

function idOfPlace(type: string, holderId: string, position: number): string {
  return `${type}${holderId.slice(holderId.indexOf('_'))}_${position}`;
}
