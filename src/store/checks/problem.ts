export type Invariant =
  | 'TEAM_CAPS'
  | 'TEAM_HOLDER'
  | 'LINE_ON_ENDED_CONTRACT'
  | 'NUMBER_OPEN_TWICE'
  | 'TOP_UPS'
  | 'BUDGET_LEDGER'
  | 'BALANCE_LEDGER'
  | 'DATA_BUCKETS'
  | 'ACCOUNT_DEBT'
  | 'ACCOUNT_CREDIT'
  | 'CREDIT_BESIDE_DEBT'
  | 'BALANCE_STRANDED'
  | 'BALANCE_MOVED'
  | 'WRONG_PAYER'
  | 'INVOICE_AMOUNT_DUE'
  | 'INVOICE_ITEMS'
  | 'INVOICE_RECAP'
  | 'INVOICE_VAT'
  | 'INVOICE_PERIOD'
  | 'CREDIT_NOTES'
  | 'REVERSALS'
  | 'RECEIPTS'
  | 'NUMBERING'
  | 'USAGE_TALLY'
  | 'ACCOUNT_PARKED'
  | 'ACCOUNT_UNREADABLE';

/** An invariant that does not hold. */
export interface Problem {
  readonly invariant: Invariant;
  /** Null for a series of numbers, which is no one account's. */
  readonly accountId: string | null;
  /** The id of an account, a contract, a line or an invoice, or the name of a series. */
  readonly subject: string;
  readonly message: string;
}

/** A database that is broken throughout must not exhaust the memory of whoever checks it. */
export const MOST_PROBLEMS = 1000;
