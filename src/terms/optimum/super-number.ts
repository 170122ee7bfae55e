import { chargeOf } from '../../book/charges';
import { superNumberAt, tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import { entryAt } from '../../book/entry';
import { contractOfLine } from '../../book/lines';
import { hasOwnPrefix } from '../../book/price-list';
import { activeLine, lineEvent } from '../../rules/lines/finding';
import { notMobileNumber } from '../../rules/lines/wording';
import { readLineNumber } from '../../values/phone-number';
import { objection, reason } from '../../values/refusal';
import { text } from '../../values/text';
import { article } from './articles';

export interface SuperNumberRequest {
  readonly lineId: string;
  readonly phoneNumber?: string | null;
}

/** OPT-7, 8. `portedIn` says that the number is open on one of the operator's lines, whatever its prefix. */
export function decideSuperNumber(
  draft: Draft,
  { lineId, phoneNumber: written }: SuperNumberRequest,
  portedIn: boolean,
): void {
  const contractId = activeLine(draft, lineId, 'lineId') && contractOfLine(draft, lineId);
  if (!contractId) return;
  const tariff = tariffAt(draft, contractId);
  const prices = tariff.superNumber;
  if (!prices)
    return draft.refuse(
      reason('OPTION_NOT_AVAILABLE', `${tariff.name} has no Super broj.`, `Tarifa ${tariff.name} nema Super broj.`),
      'lineId',
    );
  if (written == null) return deleteSuperNumber(draft, lineId);

  const phoneNumber = readLineNumber(written, draft.operator.country);
  if (!phoneNumber) return draft.refuse(notMobileNumber(draft.operator), 'phoneNumber');
  if (!portedIn && !hasOwnPrefix(draft.prices, phoneNumber)) {
    const { name } = draft.operator;
    const why = reason(
      'NOT_ON_NET',
      `${phoneNumber} is not in the network of ${name}.`,
      `${phoneNumber} nije u mreži ${name}.`,
    );
    return draft.refuse(objection(why, article(7)), 'phoneNumber');
  }
  if (phoneNumber === superNumberAt(draft, contractId)) return;

  // The first number is no change. Setting one after a deletion is.
  const changes = draft.book.superNumbers.of(contractId).filter((entry) => entry.phoneNumber).length;
  if (changes > prices.freeChanges) {
    const explanation = text(
      `This is change ${changes}. Free changes: ${prices.freeChanges}.`,
      `Ovo je ${changes}. promjena. Besplatnih promjena: ${prices.freeChanges}.`,
    );
    const description = text('Change of the Super broj', 'Promjena Super broja');
    draft.charge(
      chargeOf(
        draft,
        { ...prices.changeFee, clause: article(8), explanation },
        { kind: 'SERVICE_FEE', description, contractId },
      ),
    );
  }
  enter(draft, contractId, lineId, phoneNumber);
}

/** OPT-8: whatever the tariff is now, or the number would be back on a return to one that has a Super broj. */
export function deleteSuperNumber(draft: Draft, lineId: string): void {
  const contractId = contractOfLine(draft, lineId);
  if (contractId && entryAt(draft.book.superNumbers.of(contractId), draft.now)?.phoneNumber)
    enter(draft, contractId, lineId, null);
}

function enter(draft: Draft, contractId: string, lineId: string, phoneNumber: string | null): void {
  const before = { superNumber: entryAt(draft.book.superNumbers.of(contractId), draft.now)?.phoneNumber };
  draft.book.superNumbers.put({ ...draft.newEntry(), contractId, phoneNumber });
  draft.emitEdit('line.super_number_changed', lineEvent(draft, lineId), before, { superNumber: phoneNumber });
}
