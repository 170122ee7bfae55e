import { lineName } from '../words/format';
import type { ContractNameFragment } from './operations';

type Section = 'teams' | 'lines' | 'invoices' | 'bill' | 'payments' | 'offers' | 'audit';

/** A screen of an account, from the portal's root. */
export function pathOf(accountId: string, section?: Section, id?: string): string {
  return ['/accounts', accountId, section, id].filter(Boolean).join('/');
}

/** A line's own contract is shown with its line. */
export function pathOfContract(accountId: string, contract: ContractNameFragment): string {
  return contract.__typename === 'Team'
    ? pathOf(accountId, 'teams', contract.id)
    : pathOf(accountId, 'lines', contract.line.id);
}

export function nameOfContract(contract: ContractNameFragment): string {
  return contract.__typename === 'Team' ? contract.name : lineName(contract.line);
}
