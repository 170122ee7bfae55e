import type { AccountState } from '../../book/account-state';
import { teamOfLine } from '../../book/lines';
import { holderAt } from '../../book/roster';
import { decideOptionOff, decideOptionsBlock, type OptionRequest } from '../../rules/lines/options';
import { decideOption } from '../../terms/dodatni/activation';
import { decideSuperNumber, type SuperNumberRequest } from '../../terms/optimum/super-number';
import type { Action, ActionContext } from '../changes/action';
import { forbidden } from '../errors';
import { claimOnWritten, type OnLine, onLine } from './lines';

const ownOrManaged = {
  needs: 'MANAGE_TEAMS',
  about: onLine,
  byLineUser: (_state: AccountState, own: string, { lineId }: OnLine) => lineId === own,
} as const;

export const activateOption: Action<OptionRequest> = {
  name: 'activateOption',
  ...ownOrManaged,
  decide: decideOption,
};
export const deactivateOption: Action<OptionRequest> = {
  name: 'deactivateOption',
  ...ownOrManaged,
  decide: decideOptionOff,
};

export const setSuperNumber: Action<SuperNumberRequest> = {
  name: 'setSuperNumber',
  ...ownOrManaged,
  decide: async (draft, input, context) =>
    decideSuperNumber(draft, input, await isPortedIn(context, draft, input.phoneNumber)),
};

export const setOptionsBlocked: Action<OnLine & { blocked: boolean }> = {
  name: 'setOptionsBlocked',
  needs: 'MANAGE_TEAMS',
  /** PZT-13: the holder blocks options for the lines of its team. */
  byLineUser(state, own, { lineId }) {
    const teamId = teamOfLine(state, own);
    if (!teamId || holderAt(state, teamId) !== own)
      throw forbidden("Only a team's holder blocks options.", 'Opcije zabranjuje samo nositelj tima.');
    return teamOfLine(state, lineId) === teamId;
  },
  about: onLine,
  decide: decideOptionsBlock,
};

/** Whatever its prefix, a number that is open on one of our lines is in the network. */
export async function isPortedIn(
  context: ActionContext,
  state: AccountState,
  written: string | null | undefined,
): Promise<boolean> {
  return !!written && (await claimOnWritten(context, state, written))?.isOpen === true;
}
