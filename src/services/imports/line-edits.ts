import type { Draft } from '../../book/draft';
import type { ControlsRequest } from '../../rules/lines/controls';
import type { UpdateLineRequest } from '../../rules/lines/details';
import { giveWay } from '../../store/turns';
import type { Refusal } from '../../values/refusal';
import { onAccount, type OnAccount } from '../actions/accounts';
import { setLineControls, updateLine } from '../actions/lines';
import type { Action } from '../changes/action';
import { scopesFor } from '../changes/scopes';

/** The inputs of `updateLine` and `setLineControls` for one line, each only where it changes something. */
export interface LineEdit {
  readonly details: UpdateLineRequest | null;
  readonly controls: ControlsRequest | null;
}

/**
 * Edits of different lines in one transaction, as one request each would load a large account again for every line.
 * The result has the refusals of each edit. One that has any is left out whole, and the others stand.
 */
export const editLines: Action<OnAccount & { readonly edits: readonly LineEdit[] }, (readonly Refusal[])[]> = {
  name: 'editLines',
  needs: ({ edits }) =>
    edits.flatMap(({ details, controls }) => [
      ...(details ? scopesFor(updateLine, details) : []),
      ...(controls ? scopesFor(setLineControls, controls) : []),
    ]),
  about: onAccount,
  async decide(draft, { edits }, context) {
    async function decideOn(on: Draft, { details, controls }: LineEdit): Promise<readonly Refusal[]> {
      await giveWay();
      if (details) await updateLine.decide(on, details, context);
      if (controls) await setLineControls.decide(on, controls, context);
      return on.refusals;
    }
    const refusals: (readonly Refusal[])[] = [];
    for (const edit of edits) refusals.push(await decideOn(draft.fork(), edit));
    for (const [index, edit] of edits.entries()) if (refusals[index]?.length === 0) await decideOn(draft, edit);
    return refusals;
  },
};
