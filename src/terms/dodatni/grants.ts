import { tariffAt } from '../../book/contracts';
import type { Draft } from '../../book/draft';
import type { Instant } from '../../values/calendar';
import { isoInstant } from '../../book/events';
import { lineEvent } from '../../rules/lines/finding';
import { optionNotOnTariff } from '../../rules/lines/wording';
import { prepaidContractOf } from '../../rules/prepaid/balance';
import { GIGABYTE } from '../../book/price-list';
import { objection, reason } from '../../values/refusal';
import { article } from './articles';
import { fillBucket } from './buckets';

const MOST_GIGABYTES = 10_000;

export interface GrantDataRequest {
  readonly lineId: string;
  readonly bucketCode: string;
  readonly bytes: number;
  readonly expiresAt: Instant;
}

/** Data that another system awards, such as a top-up bonus. */
export function decideGrant(draft: Draft, { lineId, bucketCode, bytes, expiresAt }: GrantDataRequest): void {
  const contractId = prepaidContractOf(draft, lineId);
  const codes = draft.prices.buckets?.order ?? [];
  if (!codes.includes(bucketCode)) {
    const known = codes.join(', ') || '–';
    draft.refuse(
      reason(
        'INVALID_INPUT',
        `There is no such bucket. The price list has: ${known}.`,
        `Takav paket ne postoji. Cjenik ima: ${known}.`,
      ),
      'bucketCode',
    );
  }
  if (bytes <= 0 || bytes > MOST_GIGABYTES * GIGABYTE) {
    draft.refuse(
      reason(
        'INVALID_INPUT',
        `A grant is from 1 byte to ${MOST_GIGABYTES} GB.`,
        `Dodijeliti se može od 1 bajta do ${MOST_GIGABYTES} GB.`,
      ),
      'bytes',
    );
  }
  if (expiresAt <= draft.now)
    draft.refuse(
      reason('INVALID_INPUT', 'The expiry must lie in the future.', 'Istek mora biti u budućnosti.'),
      'expiresAt',
    );
  if (!contractId) return;
  const [option, tariff] = [draft.prices.options.get(bucketCode), tariffAt(draft, contractId)];
  if (option && !tariff.options.includes(option.code))
    draft.refuse(objection(optionNotOnTariff(option, tariff), article(1)), 'bucketCode');
  if (draft.refused) return;
  fillBucket(draft, lineId, bucketCode, bytes, expiresAt);
  draft.emit('line.data_granted', { ...lineEvent(draft, lineId), code: bucketCode, endsAt: isoInstant(expiresAt) });
}
