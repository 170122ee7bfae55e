import { decideAccount, decideConsolidatedBilling } from '../rules/accounts/accounts';
import type { Draft } from '../book/draft';
import type { NumberClaim } from '../rules/contracts/line-opening';
import { forEach, type Work } from '../values/work';
import { decideAs } from './checking';
import { importLine } from './lines';
import { type ImportAccountRequest, MOST_LINES } from './request';
import { checkTeam, openTeams } from './teams';
import * as say from './wording';

/** What the store says of the tax id, and of each line's number. */
export interface Claims {
  readonly taxIdIsTaken: boolean;
  readonly numbers: readonly (NumberClaim | null)[];
}

/**
 * For a draft on an empty book. Everything starts now, so BILL-2 bills nothing before today, and the past is there
 * only as counts and amounts. Returns the account's id.
 */
export function* decideImport(draft: Draft, request: ImportAccountRequest, claims: Claims): Work<string> {
  const accountId = decideAccount(draft, request, claims.taxIdIsTaken);
  if (Math.max(request.lines.length, request.teams.length) > MOST_LINES) {
    draft.refuse(say.tooLarge(MOST_LINES), 'lines');
    return accountId;
  }
  // TIM-4a: an existing customer.
  draft.updateAccount({ hasBeenInvoiced: true });
  decideAs(draft, 'consolidatedBilling', (on) =>
    decideConsolidatedBilling(on, { enabled: request.consolidatedBilling }),
  );

  const teams = yield* openTeams(draft, request.teams);
  yield* forEach(request.lines, (line, index) =>
    importLine(draft, line, claims.numbers[index] ?? null, teams, `lines.${index}`),
  );
  yield* forEach(teams.values(), (team) => team && checkTeam(draft, team));
  draft.emit('account.imported', { name: draft.account.name });
  return accountId;
}
