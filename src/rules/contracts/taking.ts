import type { AccountState } from '../../book/account-state';
import { articleOn } from '../../book/contract-terms';
import type { Draft } from '../../book/draft';
import type { Tariff } from '../../book/price-list';
import { objection, type Objection, type Reason } from '../../values/refusal';
import * as say from './wording';

export type ContractKind = 'TEAM' | 'LINE';

/**
 * Looks up a tariff that a team or a single line wants to take, coming `from` another, and refuses it where it is not
 * open to them. Null where there is nothing to go on with.
 */
export function findTariff(
  draft: Draft,
  code: string,
  field: string,
  taker: ContractKind,
  from?: Tariff,
): Tariff | null {
  const tariff = fittingTariff(draft, code, field, taker, from);
  if (!tariff) return null;
  const isUser = from?.family === tariff.family && tariff.terms.staysOpenToItsUsers;
  draft.refuseAll([isUser ? null : judgeSale(draft, tariff), judgeAccountKind(draft, tariff)], field);
  return tariff;
}

/** Refuses a code that the price list lacks, and a tariff of the wrong kind for a team or for a single line. */
export function fittingTariff(
  draft: Draft,
  code: string,
  field: string,
  taker: ContractKind,
  from?: Tariff,
): Tariff | null {
  const tariff = draft.prices.tariffs.get(code);
  const why = tariff ? judgeShape(tariff, taker, from) : say.unknownTariff(draft.operator.name, meantBy(draft, code));
  draft.refuseAll([why], field);
  return tariff && !why ? tariff : null;
}

/** By its name or code, whatever the case and spacing. The nearest spelling would mislead: `XL+` is as near to `XXL`. */
function meantBy({ prices }: AccountState, written: string): Tariff | undefined {
  const plain = (words: string): string => words.toUpperCase().replace(/[\s_-]/g, '');
  return [...prices.tariffs.values()].find(({ name, code }) => [name, code].map(plain).includes(plain(written)));
}

export function judgeAccountKind(state: AccountState, tariff: Tariff): Objection | null {
  const { onlyFor } = tariff.terms;
  return onlyFor && onlyFor.kind !== state.account.kind
    ? objection(say.onlyFor(tariff, onlyFor.kind), onlyFor.clause)
    : null;
}

/** OPT-2a: some families take a new line only with a commitment. */
export function checkCommitmentIsOffered(draft: Draft, tariff: Tariff, offered: boolean, field: string): void {
  const { onlyWithCommitment } = tariff.terms;
  if (onlyWithCommitment && !offered) draft.refuse(objection(say.needsCommitment(tariff), onlyWithCommitment), field);
}

function judgeShape(tariff: Tariff, taker: ContractKind, from: Tariff | undefined): Reason | null {
  if (taker === 'LINE') return tariff.seats ? say.forTeams(tariff) : null;
  return tariff.seats && tariff.family === (from ?? tariff).family ? null : say.notForThisTeam(tariff);
}

function judgeSale(state: AccountState, tariff: Tariff): Objection | null {
  const clause = articleOn('sale', tariff);
  if (state.today < tariff.soldFrom) return objection(say.notYetSold(tariff), clause);
  return tariff.soldThrough && state.today > tariff.soldThrough
    ? objection(say.noLongerSold(tariff, tariff.soldThrough), clause)
    : null;
}
