import type { AccountState } from '../../book/account-state';
import { chargeOf } from '../../book/charges';
import type { OptionSpan } from '../../book/line-rows';
import { lastDayOf, type Period } from '../../values/calendar';
import type { Clause } from '../../values/clause';
import type { Charge } from '../../book/outcome';
import type { Option } from '../../book/price-list';
import { text } from '../../values/text';

export interface PooledOption {
  readonly span: OptionSpan;
  readonly option: Option;
}

/** The options that are on at some time in a period, on a line or on all the lines of a contract. */
export function pooledOptionsIn(state: AccountState, lineOrContractId: string, period: Period): PooledOption[] {
  return state.book.options.of(lineOrContractId).flatMap((span) => {
    const option = state.pricesOn(lastDayOf(period)).options.get(span.optionCode);
    return option && span.firstPeriod <= period && period <= (span.lastPeriod ?? period) ? { span, option } : [];
  });
}

/** An option costs its whole fee for each period in which it is on (BILL-2). */
export function optionCharge(
  state: AccountState,
  { span, option }: PooledOption,
  period: Period,
  clause: Clause | null,
): Charge {
  const { contractId, lineId } = span;
  return chargeOf(
    state,
    { clause, ...option.fee },
    { kind: 'OPTION_FEE', description: text(option.name, option.name), contractId, lineId, period },
  );
}
