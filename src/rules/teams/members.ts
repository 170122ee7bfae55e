import type { AccountState } from '../../book/account-state';
import type { TeamTerms } from '../../book/contract-terms';
import { isLiveAt } from '../../book/contracts';
import { type EventData, isoInstant } from '../../book/events';
import type { Tariff } from '../../book/price-list';
import { extraMembersAt, holderAt, type Member, membersAt } from '../../book/roster';
import type { Instant } from '../../values/calendar';
import { lineEvent } from '../lines/finding';

export type MemberStatus = 'JOINING' | 'ACTIVE' | 'LEAVING';

export interface TeamMember extends Member {
  readonly status: MemberStatus;
  readonly isHolder: boolean;
  readonly isExtra: boolean;
}

/** Those in the team now, then those that join with the next period. */
export function teamMembers(state: AccountState, teamId: string): TeamMember[] {
  const [now, then] = [membersAt(state, teamId), membersAt(state, teamId, state.periodEnd)];
  const holder = holderAt(state, teamId);
  const describe = ({ lineId, kind }: Member, status: MemberStatus, extras: readonly string[]): TeamMember => ({
    lineId,
    kind,
    status,
    isHolder: lineId === holder,
    isExtra: extras.includes(lineId),
  });
  const extrasNow = isLiveAt(state, teamId) ? extraMembersAt(state, teamId) : [];
  return [
    ...now.map((member) => describe(member, has(then, member) ? 'ACTIVE' : 'LEAVING', extrasNow)),
    ...then
      .filter((member) => !has(now, member))
      .map((member) => describe(member, 'JOINING', extraMembersAt(state, teamId, state.periodEnd))),
  ];
}

export function teamTermsOf(tariff: Tariff): TeamTerms {
  const { team } = tariff.terms;
  if (!team) throw new Error(`${tariff.code} is not a team's tariff.`);
  return team;
}

export function memberEvent(
  state: AccountState,
  teamId: string,
  lineId: string,
  at: Instant,
  annexReference: string | null = null,
): EventData<'team.member_added'> {
  return { ...lineEvent(state, lineId), teamId, effectiveAt: isoInstant(at), annexReference };
}

function has(members: readonly Member[], { lineId }: Member): boolean {
  return members.some((member) => member.lineId === lineId);
}
