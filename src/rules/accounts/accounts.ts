import type { Account, AccountKind } from '../../book/account-rows';
import { articleOn } from '../../book/contract-terms';
import type { Draft } from '../../book/draft';
import type { Details } from '../../book/events';
import { checkName, checkOptionalName } from '../../book/input-checks';
import type { Address, Operator } from '../../book/operator';
import type { Instant } from '../../values/calendar';
import { type Currency, ZERO } from '../../values/money';
import { objection, type Reason, reason } from '../../values/refusal';
import { searchKey } from '../../values/search-key';
import { judgeTaxId, judgeVatNumber, tidyTaxNumber } from '../../values/tax-id';
import { text } from '../../values/text';

/** What is left out stays as it is, and null clears it. */
export interface AccountDetails {
  readonly name?: string | null;
  readonly vatNumber?: string | null;
  readonly address?: Address | null;
  readonly externalId?: string | null;
}

export interface CreateAccountRequest extends AccountDetails {
  readonly operatorCode: string;
  readonly kind: AccountKind;
  readonly name: string;
  readonly taxId?: string | null;
  readonly currency?: Currency | null;
}

function blankAccount(id: string, operator: Operator, kind: AccountKind, now: Instant): Account {
  const openPeriod = operator.calendar.periodOf(now);
  return {
    id,
    operatorCode: operator.code,
    kind,
    name: '',
    searchName: '',
    externalId: null,
    taxId: null,
    vatNumber: null,
    address: null,
    currency: operator.defaultCurrency,
    consolidatedBilling: false,
    openedAt: now,
    openPeriod,
    dueAt: operator.calendar.endOfPeriod(openPeriod),
    hasBeenInvoiced: false,
    debt: ZERO,
    credit: ZERO,
    unpaidPenalty: null,
    usageKeptFrom: null,
    erasedAt: null,
  };
}

export function taxIdOf({ taxId }: CreateAccountRequest): string | null {
  return tidyTaxNumber(taxId ?? '') || null;
}

/** For a draft on an empty book. Returns the account's id. */
export function decideAccount(draft: Draft, request: CreateAccountRequest, taxIdIsTaken: boolean): string {
  draft.book.accounts.put(blankAccount(draft.accountId, draft.operator, request.kind, draft.now));
  const { name, taxIdKind, priceLists } = draft.operator;
  const taxId = taxIdOf(request);
  const currency = request.currency ?? draft.operator.defaultCurrency;
  if (!taxId && request.kind === 'BUSINESS')
    draft.refuse(
      reason('INVALID_INPUT', `A business needs its ${taxIdKind}.`, `Poslovni korisnik mora navesti ${taxIdKind}.`),
      'taxId',
    );
  if (taxId) draft.refuseAll([judgeTaxId(taxIdKind, taxId), taxIdIsTaken ? taxIdTaken(taxId) : null], 'taxId');
  if (priceLists.has(currency)) {
    draft.updateAccount({ currency });
  } else {
    const currencies = [...priceLists.keys()].join(', ');
    draft.refuse(
      reason(
        'INVALID_INPUT',
        `${name} keeps accounts in: ${currencies}.`,
        `${name} vodi račune u valutama: ${currencies}.`,
      ),
      'currency',
    );
  }
  draft.updateAccount({ taxId });
  setDetails(draft, request);
  draft.emit('account.opened', { name: draft.account.name });
  return draft.accountId;
}

export function decideAccountUpdate(draft: Draft, details: AccountDetails): void {
  const detailsOf = ({ name, vatNumber, externalId, address }: Account): Details => ({
    name,
    vatNumber,
    externalId,
    address: address && `${address.street}, ${address.postalCode} ${address.city}`,
  });
  const before = detailsOf(draft.account);
  setDetails(draft, details);
  draft.emitEdit('account.updated', { name: draft.account.name }, before, detailsOf(draft.account));
}

/** SUP-6a, BILL-6: the switch as it stands when a period closes decides that period's invoices. */
export function decideConsolidatedBilling(draft: Draft, { enabled }: { enabled: boolean }): void {
  if (enabled && draft.account.kind !== 'BUSINESS') {
    const clause = [...draft.prices.tariffs.values()]
      .map((tariff) => articleOn('consolidatedBilling', tariff))
      .find(Boolean);
    const why = reason(
      'INVALID_INPUT',
      'The zbirni račun is for businesses.',
      'Zbirni račun je za poslovne korisnike.',
    );
    return draft.refuse(objection(why, clause ?? null), 'enabled');
  }
  if (enabled === draft.account.consolidatedBilling) return;
  draft.updateAccount({ consolidatedBilling: enabled });
  draft.emit(enabled ? 'account.consolidated_billing_enabled' : 'account.consolidated_billing_disabled', {
    name: draft.account.name,
  });
}

function setDetails(draft: Draft, details: AccountDetails): void {
  if (details.name !== undefined) {
    const name = checkName(draft, details.name ?? '', 'name');
    draft.updateAccount({ name, searchName: searchKey(name) });
  }
  if (details.vatNumber !== undefined) {
    const vatNumber = tidyTaxNumber(details.vatNumber ?? '') || null;
    if (vatNumber) draft.refuseAll([judgeVatNumber(draft.operator.taxIdKind, vatNumber)], 'vatNumber');
    draft.updateAccount({ vatNumber });
  }
  if (details.externalId !== undefined)
    draft.updateAccount({ externalId: checkOptionalName(draft, details.externalId, 'externalId') });
  if (details.address !== undefined)
    draft.updateAccount({ address: details.address && checkAddress(draft, details.address) });
  if (draft.operator.country === 'HR' && draft.account.kind === 'BUSINESS' && !draft.account.address)
    draft.note('ADDRESS_MISSING', ADDRESS_MISSING, null);
}

const ADDRESS_MISSING = text(
  "An invoice to a business in Croatia must state the buyer's address, and this account has none. Add it before the period closes.",
  'Račun poslovnom korisniku u Hrvatskoj mora sadržavati adresu kupca, a ovaj je korisnik nema. Dodajte je prije kraja obračunskog razdoblja.',
);

function checkAddress(draft: Draft, address: Address): Address {
  const checked = (part: keyof Address): string => checkName(draft, address[part], `address.${part}`);
  return { street: checked('street'), postalCode: checked('postalCode'), city: checked('city') };
}

export const STRANGERS_GROUP = reason(
  'ALREADY_EXISTS',
  "A business out of your reach has this VAT number, and accounts that share one form a business group. Only the operator's administrator may join them.",
  'Ovaj PDV broj ima poslovni korisnik kojem nemate pristup, a korisnici s istim PDV brojem čine poslovnu grupu. Povezati ih smije samo administrator operatora.',
);

function taxIdTaken(taxId: string): Reason {
  return reason(
    'ALREADY_EXISTS',
    `The operator has an account with the tax id ${taxId} already.`,
    `Operator već ima korisnika s poreznim brojem ${taxId}.`,
  );
}
