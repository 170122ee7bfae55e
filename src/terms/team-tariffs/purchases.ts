import { allowVoiding } from '../../book/charges';
import { tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import { sellDevice } from '../../rules/commitments/devices';
import { commitmentEvent } from '../../rules/commitments/lifecycle';
import { lastDayOfCommitment } from '../../rules/commitments/term';
import { signed } from '../../rules/commitments/wording';
import { checkAnnex } from '../../rules/contracts/annex';
import { activeTeam } from '../../rules/contracts/finding';
import { objection } from '../../values/refusal';
import { article } from './articles';
import { budgetCommitment, grantBudget } from './budget';
import * as say from './wording';

export interface BuyDeviceRequest {
  readonly teamId: string;
  readonly deviceCode: string;
  readonly lineId?: string | null;
}

export interface ExtendCommitmentRequest {
  readonly teamId: string;
  readonly annexReference?: string | null;
}

/** TIM-4b: a device needs the commitment that comes with a budget. */
export function decidePurchase(draft: Draft, { teamId, deviceCode, lineId }: BuyDeviceRequest): void {
  if (!activeTeam(draft, teamId, 'teamId')) return;
  const tariff = tariffAt(draft, teamId);
  const commitment = budgetCommitment(draft, teamId);
  if (!commitment) return draft.refuse(objection(say.noBudget, tariff.budget ? article(4) : null), 'teamId');
  const entriesBefore = draft.book.budgetEntries.of(commitment.id).length;
  const chargeId = sellDevice(
    draft,
    commitment,
    tariff,
    { code: deviceCode, payment: 'UPFRONT', lineId },
    { code: 'deviceCode', lineId: 'lineId' },
  );
  allowVoiding(draft, chargeId, draft.book.budgetEntries.of(commitment.id)[entriesBefore]?.id);
}

/** TIM-4l: the longer term counts from the original start, and brings its budget less what was used. */
export function decideExtension(draft: Draft, { teamId, annexReference }: ExtendCommitmentRequest): void {
  if (!activeTeam(draft, teamId, 'teamId')) return;
  const tariff = tariffAt(draft, teamId);
  const clause = tariff.budget ? article(4) : null;
  const annex = checkAnnex(draft, clause, annexReference);
  const commitment = budgetCommitment(draft, teamId);
  const months = Math.max(...draft.prices.commitmentMonths);
  if (!commitment) return draft.refuse(objection(say.nothingToExtend, clause), 'teamId');
  if (commitment.months >= months) return draft.refuse(objection(say.alreadyLongest(months), clause), 'teamId');

  const extended = { ...commitment, months };
  draft.book.commitments.put(extended);
  draft.note('COMMITMENT_CHANGED', signed(months, tariff, lastDayOfCommitment(draft, extended)), clause);
  grantBudget(draft, extended, tariff);
  draft.emit('commitment.extended', commitmentEvent(draft, extended, annex));
}
