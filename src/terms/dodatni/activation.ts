import { Decimal } from 'decimal.js';
import { chargeOf } from '../../book/charges';
import { tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import type { Line } from '../../book/line-rows';
import { contractOfLine, lineStatusAt, numberAt } from '../../book/lines';
import { HOUR } from '../../values/calendar';
import { isoInstant } from '../../book/events';
import { findLine, lineEvent } from '../../rules/lines/finding';
import { decideOptionOn, type OptionRequest } from '../../rules/lines/options';
import { notActive, optionNotOnTariff } from '../../rules/lines/wording';
import { moveBalance } from '../../rules/prepaid/balance';
import type { BucketOffer, Option } from '../../book/price-list';
import { objection, reason } from '../../values/refusal';
import { en, hr, text } from '../../values/text';
import { grossOf } from '../../values/vat';
import { article } from './articles';
import { fillBucket, leftIn, liveBuckets } from './buckets';

/** DOD-6: the one way in for the API, USSD and SMS alike. An option without a bucket is not these terms' business. */
export function decideOption(draft: Draft, request: OptionRequest): void {
  const option = draft.prices.options.get(request.optionCode);
  if (!option?.bucket) return decideOptionOn(draft, request);
  const line = findLine(draft, request.lineId, 'lineId');
  if (line) activateDataOption(draft, line, option, option.bucket);
}

/** DOD-1 to 4, 11: the fee comes off the balance. Taken again while it runs, the data adds up and the clock restarts. */
function activateDataOption(draft: Draft, line: Line, option: Option, offer: BucketOffer): void {
  const contractId = contractOfLine(draft, line.id);
  const tariff = contractId && tariffAt(draft, contractId);
  const fee = grossOf(option.fee);
  if (lineStatusAt(draft, line.id) !== 'ACTIVE' || line.barred)
    draft.refuse(objection(notActive(numberAt(draft, line.id)), article(2)), 'lineId');
  if (!tariff) return;
  if (!tariff.options.includes(option.code))
    return draft.refuse(objection(optionNotOnTariff(option, tariff), article(1)), 'optionCode');
  if (line.balance.lessThan(fee)) {
    const [cost, balance] = [draft.show(fee), draft.show(line.balance.toDecimalPlaces(2, Decimal.ROUND_FLOOR))];
    const why = reason(
      'INSUFFICIENT_BALANCE',
      en`${option.name} costs ${cost}, and the balance is ${balance}.`,
      hr`${option.name} stoji ${cost}, a na računu je ${balance}.`,
    );
    draft.refuse(objection(why, article(6)), 'lineId');
  }

  const expiresAt = draft.now + offer.hours * HOUR;
  const earlier = liveBuckets(draft, line.id).filter(({ code }) => code === option.code);
  // DOD-10: an option whose data is spent is over, and leaves nothing to the next.
  const stillRuns = earlier.some((bucket) => leftIn(bucket) > 0);
  for (const bucket of earlier) {
    // Data that was granted for longer than the option lasts keeps its own expiry.
    draft.book.buckets.update(bucket.id, { expiresAt: stillRuns ? Math.max(expiresAt, bucket.expiresAt) : draft.now });
  }
  fillBucket(draft, line.id, option.code, option.data, expiresAt, offer.regionalData);

  moveBalance(draft, line.id, 'OPTION_FEE', fee.negated(), option.code);
  const explanation = text(
    'Taken from the prepaid balance, and not invoiced.',
    'Naplaćuje se s prepaid računa i ne ide na račun.',
  );
  draft.quote(
    chargeOf(
      draft,
      { ...option.fee, clause: article(3), explanation },
      { kind: 'OPTION_FEE', description: text(option.name, option.name), contractId },
    ),
  );
  draft.emit('line.option_activated', {
    ...lineEvent(draft, line.id),
    code: option.code,
    endsAt: isoInstant(expiresAt),
  });
}
