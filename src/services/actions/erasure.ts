import { decideErasure, ERASURE } from '../../rules/accounts/erasure';
import { beginErasure, claimOffers } from '../../store/holdings/erasing';
import type { Action } from '../changes/action';
import { finishErasure } from '../time/erasing';
import { onAccount, type OnAccount } from './accounts';

export const eraseAccount: Action<OnAccount> = {
  name: 'eraseAccount',
  needs: () => [],
  forOperatorAdmin: true,
  about: onAccount,
  alone: true,
  async decide(draft, _input, { core, db }) {
    await core.pace.run(decideErasure(draft));
    if (!draft.dryRun && !draft.refused) await claimOffers(db, draft);
    return ERASURE;
  },
  afterWriting: ({ accountId }, _input, { db }) => beginErasure(db, accountId),
  afterCommitting: finishErasure,
};
