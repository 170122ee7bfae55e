/** Release 1.0 hashed its inputs with these defaults filled in, and its keys are kept for good. The list is closed. */
export const HASHED_DEFAULTS: ReadonlySet<string> = new Set([
  'AddLineInput.registered',
  'AddTeamMemberInput.settlement',
  'CommitmentInput.serviceDiscount',
  'CreateAccountInput.kind',
  'CreateTeamInput.settlement',
  'DestinationInput.close',
  'DeviceInput.payment',
  'DialUssdInput.choices',
  'ImportAccountInput.consolidatedBilling',
  'ImportAccountInput.kind',
  'ImportAccountInput.teams',
  'ImportCommitmentInput.suspendedDays',
  'ImportLineInput.holder',
  'ImportLineInput.instalments',
  'ImportLineInput.registered',
  'RemoveTeamMemberInput.destinations',
  'TransferLineInput.settlement',
]);

const defaults: { readonly prototype: object; readonly field: string; readonly json: string }[] = [];

/** Records the default of a field of an input's class. */
export function declareDefault(prototype: object, field: string, value: unknown): void {
  defaults.push({ prototype, field, json: JSON.stringify(value) });
}

/** An input's fields without those at their default, so that it reads as it did before its type had them. */
export function fieldsToHash(input: object): [string, unknown][] {
  const own = defaults.filter(
    ({ prototype, field }) =>
      Object.prototype.isPrototypeOf.call(prototype, input) &&
      !HASHED_DEFAULTS.has(`${input.constructor.name}.${field}`),
  );
  return Object.entries(input).filter(
    ([name, value]) => !own.some(({ field, json }) => field === name && json === JSON.stringify(value)),
  );
}
