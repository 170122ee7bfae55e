import { decideImport } from '../../imports/account';
import { type ImportAccountRequest, MOST_LINES } from '../../imports/request';
import { taxIdOf } from '../../rules/accounts/accounts';
import type { NumberClaim } from '../../rules/contracts/line-opening';
import { inSlices } from '../../store/turns';
import { type Action, by } from '../changes/action';
import { checkGroupJoined, isAnothersTaxId } from './accounts';
import { claimOnWritten } from './lines';

export const importAccount = importAccountAfter(new Set());

/** `taken` has the tax ids and numbers that the database lacks only because a dry run stored nothing. */
export function importAccountAfter(taken: ReadonlySet<string>): Action<ImportAccountRequest> {
  return {
    name: 'importAccount',
    needs: 'MANAGE_BILLING',
    about: by('operator', 'operatorCode'),
    async decide(draft, input, context) {
      const taxId = taxIdOf(input);
      const taxIdIsTaken =
        taxId !== null && (taken.has(taxId) || (await isAnothersTaxId(context, input.operatorCode, taxId)));
      const numbers: (NumberClaim | null)[] = [];
      for (const { phoneNumber } of input.lines.slice(0, MOST_LINES)) {
        const claim = await claimOnWritten(context, draft, phoneNumber);
        numbers.push(claim && taken.has(claim.phoneNumber) ? { ...claim, isOpen: true } : claim);
      }
      const accountId = await inSlices(decideImport(draft, input, { taxIdIsTaken, numbers }));
      await checkGroupJoined(draft, context);
      return accountId;
    },
  };
}
