import { useState } from 'react';
import type { CommitmentInput, CreateAccountInput, StepInput } from '../../api/operations';
import { isForTeams, type PriceList } from '../../catalog/price-list';

export const MOST_VARIANTS = 3;

/** Some teams that are alike, some single lines, or a change to a contract that the customer has. */
export interface Part {
  readonly present?: { readonly id: string; readonly name: string; readonly tariffCode: string };
  readonly tariffCode: string;
  /** Of teams, or of single lines. */
  readonly count: number;
  /** New lines in each team. */
  readonly postpaid: number;
  readonly prepaid: number;
  readonly commitment: CommitmentInput | null;
}

/** One way to serve the customer. */
export type Variant = readonly Part[];

export interface Customer {
  /** An account's id, or the account to open. */
  readonly account: string | CreateAccountInput;
  /** For the new lines, in order. */
  readonly phoneNumbers: readonly string[];
  /** Of the first new team. The others are numbered after it. */
  readonly teamName: string;
}

/** It outlasts a reload and a change of language, and is gone with the tab. */
export function useVariants(name: string): [readonly Variant[], (variants: readonly Variant[]) => void] {
  const key = `timski:offer:${name}`;
  const [variants, setVariants] = useState(
    () => JSON.parse(sessionStorage.getItem(key) ?? '[[]]') as readonly Variant[],
  );
  const keep = (next: readonly Variant[]): void => {
    sessionStorage.setItem(key, JSON.stringify(next));
    setVariants(next);
  };
  return [variants, keep];
}

export function letterOf(index: number): string {
  return 'ABC'.charAt(index);
}

export function newLinesOf(variant: Variant): number {
  return variant.reduce((sum, { count, postpaid, prepaid }) => sum + count * (postpaid + prepaid), 0);
}

/** Says a variant in the API's steps. Whether they are allowed, and what they cost, is for the server to say. */
export function stepsOf(
  variant: Variant,
  { account, phoneNumbers, teamName }: Customer,
  { tariffs }: PriceList,
): StepInput[] {
  const steps: StepInput[] = typeof account === 'string' ? [] : [{ as: 'customer', createAccount: account }];
  const accountId = typeof account === 'string' ? account : '@customer';
  const prepaidTariff = tariffs.find(({ lineKind, onSale }) => onSale && lineKind === 'PREPAID')?.code;
  const made = { lines: 0, teams: 0 };
  const addLine = (tariffCode?: string, commitment?: CommitmentInput | null): string => {
    const phoneNumber = phoneNumbers[made.lines] ?? '';
    const as = `line${++made.lines}`;
    steps.push({ as, addLine: { accountId, phoneNumber, tariffCode, commitment, registered: true } });
    return `@${as}`;
  };
  const addMembers = ({ postpaid, prepaid }: Part): string[] =>
    Array.from({ length: postpaid + prepaid }, (_, index) => addLine(index < postpaid ? undefined : prepaidTariff));

  for (const part of variant.flatMap((each) => Array<Part>(each.count).fill(each))) {
    const { present, tariffCode, commitment } = part;
    const tariff = tariffs.find(({ code }) => code === tariffCode);
    if (present) {
      const contractId = present.id;
      if (tariffCode !== present.tariffCode) steps.push({ changeTariff: { contractId, tariffCode, commitment } });
      else if (commitment) steps.push({ signCommitment: { contractId, commitment } });
      for (const lineId of addMembers(part)) steps.push({ addTeamMember: { teamId: contractId, lineId } });
    } else if (tariff && isForTeams(tariff)) {
      const lineIds = addMembers(part);
      const holderId = tariff.hasHolder ? lineIds[0] : null;
      const name = ++made.teams > 1 ? `${teamName} ${made.teams}` : teamName;
      steps.push({ createTeam: { accountId, name, tariffCode, lineIds, holderId, commitment } });
    } else {
      addLine(tariffCode, commitment);
    }
  }
  return steps;
}
