import type { AccountState } from '../book/account-state';
import { contractOfLine, teamOfLine } from '../book/lines';
import type { CurrentAccount } from '../services/time/current-accounts';
import type { Money } from '../values/money';
import type { Text } from '../values/text';
import type { Price } from '../values/vat';
import type { Work } from '../values/work';
import { MoneyView, PriceView } from './answers/money.type';
import type { Context } from './context';

/** An account in the caller's reach, as one request sees it. Whatever belongs to the account is shown through this. */
export class VisibleAccount {
  readonly state: AccountState;
  readonly stamp: CurrentAccount['stamp'];

  constructor(
    readonly context: Context,
    { state, stamp }: CurrentAccount,
  ) {
    this.state = state;
    this.stamp = stamp;
  }

  /** The account with this id, or the one that the thing with this id belongs to. */
  static async of(context: Context, id: string): Promise<VisibleAccount | null> {
    const account = await (id.startsWith('account_') ? context.reader.account(id) : context.reader.ownerOf(id));
    return account && new VisibleAccount(context, account);
  }

  /** A line's user finds only its own line, and meets the others on its team's roster. */
  seesLine(id: string): boolean {
    return (this.context.caller.lineId ?? id) === id;
  }

  /** A line's user finds only its line's contract and team. */
  seesContract(id: string): boolean {
    const [{ state }, { lineId }] = [this, this.context.caller];
    return (
      state.owns(id) && (lineId === null || [contractOfLine(state, lineId), teamOfLine(state, lineId)].includes(id))
    );
  }

  /** Work that walks the account, at the request's pace. */
  async run<Result>(work: Work<Result>): Promise<Result> {
    return this.context.core.pace.run(work);
  }

  money(amount: Money): MoneyView {
    return new MoneyView(amount, this.state.account.currency);
  }

  price(price: Price): PriceView {
    return new PriceView(price, this.state.account.currency);
  }

  say(text: Text): string {
    return text[this.context.language];
  }
}

/** Costly work on an account, which a request does once however many paths through the graph lead to it. */
export class OncePerRequest<Value extends object | null> {
  /** A state is made for one reader, so nothing here outlasts a request or a write within it. */
  private readonly done = new WeakMap<AccountState, Map<string, Value>>();

  /** `key` tells apart what is asked of one account. */
  of({ state }: VisibleAccount, key: string, work: () => Value): Value {
    const values = this.done.get(state) ?? new Map<string, Value>();
    const known = values.get(key);
    if (known !== undefined) return known;
    const value = work();
    this.done.set(state, values.set(key, value));
    return value;
  }
}
