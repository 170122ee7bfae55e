import type { AccountKind } from '../../book/account-rows';
import { AccountState } from '../../book/account-state';
import { emptyBook } from '../../book/book';
import { Draft } from '../../book/draft';
import type { Operator } from '../../book/operator';
import type { Tariff } from '../../book/price-list';
import { touchedBy } from '../../book/touched';
import type { Instant } from '../../values/calendar';
import type { Currency, Money } from '../../values/money';
import { totalTogether } from '../../values/vat';
import { finish } from '../../values/work';
import { decideAccount } from '../accounts/accounts';
import { instalmentIn } from '../commitments/instalments';
import type { CommitmentRequest } from '../commitments/signing';
import { decideLine } from '../contracts/line-opening';
import { decideTeam } from '../teams/forming';
import { settle } from '../upkeep/settling';

/** Somebody who has no account yet. */
export interface Prospect {
  readonly operator: Operator;
  readonly kind: AccountKind;
  readonly currency: Currency;
  readonly now: Instant;
}

/** A team with its lines, or one line on a tariff of its own. */
export interface Arrangement {
  readonly tariff: Tariff;
  readonly postpaid: number;
  readonly prepaid: number;
  /** The tariff that a team's prepaid members keep. */
  readonly prepaidTariff?: Tariff;
  readonly commitment?: CommitmentRequest;
}

export interface DevicePrice {
  readonly upfront: Money;
  readonly instalment: Money;
}

/** Sells it to the prospect by the real rules, on a draft that nobody stores. Null where they refuse. */
export function trialOf({ operator, kind, currency, now }: Prospect, arrangement: Arrangement): Draft | null {
  const opening = Draft.quoteOn(new AccountState(emptyBook(), 'account_quoted', operator, now));
  decideAccount(opening, { operatorCode: operator.code, kind, currency, name: 'Prospect' }, false);
  // A prospect has no tax id to give, which the fork does not hold against it.
  const draft = opening.fork();
  const { tariff, postpaid, prepaid, prepaidTariff, commitment } = arrangement;
  const open = (on?: Tariff, signed?: CommitmentRequest): string => {
    const claim = { phoneNumber: `+0${draft.book.lines.all().length}`, isOpen: false, generations: 0 };
    return decideLine(draft, { tariffCode: on?.code, registered: true, commitment: signed }, claim);
  };
  if (tariff.seats) {
    const lineIds = Array.from({ length: postpaid + prepaid }, (_, index) =>
      open(index < postpaid ? undefined : prepaidTariff),
    );
    const holderId = tariff.terms.team?.holder ? lineIds[0] : null;
    decideTeam(draft, { tariffCode: tariff.code, name: 'Team', lineIds, holderId, commitment, settlement: 'INVOICE' });
  } else {
    open(tariff, commitment);
  }
  if (draft.refused) return null;
  finish(settle(draft, finish(touchedBy(draft))));
  return draft;
}

/** What a new contract pays for its first device. Null where it cannot be had on that tariff and term. */
export function devicePriceOn(prospect: Prospect, tariff: Tariff, code: string, months: number): DevicePrice | null {
  const [upfront, onInstalments] = (['UPFRONT', 'INSTALMENTS'] as const).map((payment) =>
    trialOf(prospect, {
      tariff,
      postpaid: tariff.seats?.least ?? 1,
      prepaid: 0,
      commitment: { months, serviceDiscount: false, device: { code, payment } },
    }),
  );
  const [plan] = onInstalments?.book.instalmentPlans.all() ?? [];
  if (!upfront || !plan) return null;
  return {
    upfront: totalTogether(upfront.outcome.charges.filter(({ kind }) => kind === 'DEVICE')).gross,
    instalment: instalmentIn(plan, plan.firstPeriod),
  };
}
