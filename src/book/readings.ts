/**
 * Where the terms are silent and the choice costs real money, the operator makes it in its price list. The first value of
 * each is the one that holds unless the list names the other.
 */
export const READINGS = {
  /** READ-1: whose fees remain, the present tariff's or, where that is higher, the signed one's. */
  exitFeeTariff: ['present', 'signed'],
  /** READ-2: whether they cost today's price or the signing day's. */
  exitFeePrices: ['current', 'signed'],
  /** READ-3: how much of the higher budget a move up brings. */
  budgetOnMoveUp: ['whole', 'prorated'],
  /** READ-4: which invoices count as paid. */
  paidInvoice: ['settled', 'paidFee'],
  /** READ-5: who is committed as a new customer. */
  newCustomer: ['neverInvoiced', 'noEarlierLine'],
} as const;

export type Readings = { readonly [Name in keyof typeof READINGS]: (typeof READINGS)[Name][number] };
