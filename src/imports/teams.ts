import type { Draft } from '../book/draft';
import { checkName } from '../book/input-checks';
import { contractOfLine } from '../book/lines';
import { holderAt } from '../book/roster';
import { firstDayOf } from '../values/calendar';
import { contractEvent } from '../rules/contracts/finding';
import { openContract } from '../rules/contracts/opening';
import { judgeSeats } from '../rules/contracts/seats';
import { placeLine } from '../rules/lines/placing';
import { checkRegistered, creditMandatoryTopUp } from '../terms/plan-za-tim/top-ups';
import type { Tariff } from '../book/price-list';
import { nameHolder } from '../rules/teams/holder';
import { memberEvent, teamTermsOf } from '../rules/teams/members';
import type { Work } from '../values/work';
import { heldTariff } from './checking';
import { importHistory } from './history';
import type { ImportedLine, ImportedTeam } from './request';
import * as say from './wording';

export interface OpenedTeam {
  readonly id: string;
  readonly tariff: Tariff;
  /** Where the request has it. */
  readonly path: string;
}

/** By name. Null stands for a team that was refused, whose members are not refused a second time. */
export type OpenedTeams = ReadonlyMap<string, OpenedTeam | null>;

export function* openTeams(draft: Draft, teams: readonly ImportedTeam[]): Work<OpenedTeams> {
  const opened = new Map<string, OpenedTeam | null>();
  for (const [index, team] of teams.entries()) {
    yield;
    const path = `teams.${index}`;
    const name = checkName(draft, team.name, `${path}.name`);
    if (opened.has(name)) draft.refuse(say.teamNameTwice, `${path}.name`);
    const tariff = heldTariff(draft, team.tariffCode, 'TEAM', `${path}.tariffCode`);
    if (!tariff || opened.has(name)) {
      opened.set(name, null);
      continue;
    }
    const id = openContract(draft, { name }, tariff, draft.atOnce);
    draft.emit('team.created', contractEvent(draft, id));
    importHistory(draft, id, tariff, team, path);
    opened.set(name, { id, tariff, path });
  }
  return opened;
}

/** Unlike a line that joins, it signs no annex and pays no connection fee. `own` is the tariff that it came with. */
export function seat(
  draft: Draft,
  { id: teamId, tariff }: OpenedTeam,
  line: ImportedLine & { id: string; own: Tariff | null },
  path: string,
): void {
  const lineId = line.id;
  const isPrepaid = line.own?.lineKind === 'PREPAID' && tariff.prepaidMembers !== undefined;
  if (line.own && !isPrepaid) draft.refuse(say.memberWithTariff(tariff), `${path}.tariffCode`);
  const contractId = isPrepaid ? contractOfLine(draft, lineId) : teamId;
  placeLine(draft, lineId, { contractId, teamId }, draft.atOnce);
  draft.emit('team.member_added', memberEvent(draft, teamId, lineId, draft.now));

  if (line.holder && holderAt(draft, teamId)) draft.refuse(say.secondHolder, `${path}.holder`);
  else if (line.holder) nameHolder(draft, teamId, lineId, draft.atOnce, `${path}.holder`);
  if (!isPrepaid) return;
  checkRegistered(draft, lineId, `${path}.registered`);
  // PZT-5a: once per period. After the 1st, the member has had this period's from the system that it comes from.
  if (draft.today === firstDayOf(draft.period)) creditMandatoryTopUp(draft, teamId, lineId);
}

/** PZT-8, TIM-13: the caps and the holder, checked once every line is in. */
export function checkTeam(draft: Draft, { id, tariff, path }: OpenedTeam): void {
  draft.refuseAll(judgeSeats(draft, id, draft.now), path);
  if (teamTermsOf(tariff).holder && !holderAt(draft, id)) nameHolder(draft, id, null, draft.atOnce, path);
}
