/** BILL-31: stands in for an erased text that may not be null. */
export const ERASED = '[erased]';

/** What an erased phone number starts with. No country's code does. */
export const ERASED_NUMBER = '+000';
