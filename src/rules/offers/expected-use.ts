import { AccountState } from '../../book/account-state';
import { tariffAt } from '../../book/contracts';
import { Draft } from '../../book/draft';
import { contractOfLine, lineKindAt, numberAt, teamOfLine } from '../../book/lines';
import { type LineKind, MEGABYTE } from '../../book/price-list';
import type { Usage } from '../../book/usage-rows';
import { atLeastZero, type Money, sum, ZERO } from '../../values/money';
import { type Price, totalOf } from '../../values/vat';
import { finish } from '../../values/work';
import { fromBalance } from '../insights/replay';
import { billsOf } from '../invoicing/bills';
import { stampRecord } from '../rating/intake';
import { rateOnward, tallyFor } from '../rating/postpaid';
import { ratePrepaid } from '../rating/prepaid';

/** Of one line in a month, at home, and to other mobile networks. */
export interface ExpectedUse {
  readonly minutes: number;
  readonly messages: number;
  readonly megabytes: number;
}

export interface MonthOfUse {
  /** The invoices, and what prepaid lines pay beyond the top-ups on them. */
  readonly monthly: Price;
  /** Some of the data would be slowed or stopped, and not charged. */
  readonly limitsData: boolean;
}

const WEDNESDAY = 3;

/** Rates the expected use of every line of an account whose period has just begun, and works its bills out. */
export function monthOfUse(begun: AccountState, uses: Readonly<Record<LineKind, ExpectedUse>>): MonthOfUse {
  const { book, accountId, operator, period, calendar } = begun;
  // Some tariffs have their own prices for weekends and for holidays, which gather at a month's start.
  const workday = calendar
    .daysOf(period)
    .find(({ day }, index) => index > 7 && new Date(day).getUTCDay() === WEDNESDAY);
  const draft = Draft.quoteOn(new AccountState(book, accountId, operator, workday?.firstInstant ?? begun.now));
  const [fromBalances, limited]: [Money[], boolean[]] = [[], []];
  for (const { id, seq } of book.lines.all()) {
    const kind = lineKindAt(draft, id);
    const records = recordsOf(draft, id, seq, uses[kind]);
    const tally = tallyFor(draft, contractOfLine(draft, id) ?? '', period);
    const rated =
      kind === 'PREPAID'
        ? records.map((usage) => ratePrepaid(draft, usage))
        : finish(rateOnward(draft, tally, records));
    const data = rated?.find((usage) => usage.kind === 'DATA');
    limited.push(!!data && data.covered < data.quantity && data.cost.isZero());
    if (kind === 'POSTPAID') continue;
    const teamId = teamOfLine(draft, id);
    const toppedUp = teamId ? tariffAt(draft, teamId).prepaidMembers?.topUp.amount : undefined;
    fromBalances.push(atLeastZero(sum(rated?.map(({ cost }) => cost) ?? []).minus(toppedUp ?? ZERO)));
  }
  const prices = [
    ...finish(billsOf(draft, period)).map(({ total }) => total),
    fromBalance(draft, period, sum(fromBalances)),
  ];
  return { monthly: totalOf(prices), limitsData: limited.includes(true) };
}

/** One record of each kind. `place` keeps the lines' records in the order in which they are rated. */
function recordsOf(draft: Draft, lineId: string, place: number, use: ExpectedUse): Usage[] {
  const quantities = [
    ['VOICE', use.minutes * 60],
    ['SMS', use.messages],
    ['DATA', use.megabytes * MEGABYTE],
  ] as const;
  return quantities.flatMap(([kind, quantity]): Usage[] => {
    const phoneNumber = numberAt(draft, lineId);
    const record = { externalId: kind, phoneNumber, kind, quantity, social: false, valueAdded: false };
    const usage = stampRecord(draft, lineId, phoneNumber, { ...record, startedAt: draft.now + place }, () => null);
    return 'code' in usage || quantity === 0 ? [] : [{ ...usage, zone: kind === 'DATA' ? null : 'MOBILE' }];
  });
}
