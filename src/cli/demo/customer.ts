import type { AccountState } from '../../book/account-state';
import type { Invoice } from '../../book/ledger-rows';
import type { ImportAccountRequest } from '../../imports/request';
import type { CreateAccountRequest } from '../../rules/accounts/accounts';
import type { AddLineRequest } from '../../rules/contracts/line-opening';
import { MOST_RECORDS, type UsageRequest } from '../../rules/rating/intake';
import type { CreateTeamRequest } from '../../rules/teams/forming';
import { createAccount } from '../../services/actions/accounts';
import { recordPayment } from '../../services/actions/billing';
import { importAccount } from '../../services/actions/imports';
import { addLine } from '../../services/actions/lines';
import { createTeam } from '../../services/actions/teams';
import type { Action } from '../../services/changes/action';
import { perform } from '../../services/changes/perform';
import type { Core } from '../../services/core';
import { applyChanges } from '../../services/jobs/apply-changes';
import { createOffer } from '../../services/jobs/making-offers';
import type { StepActions, StepRequest } from '../../services/jobs/steps';
import { currentAccounts } from '../../services/time/current-accounts';
import { recordUsage } from '../../services/usage/record-usage';
import { invoiceListing } from '../../store/listings';
import { allRowsOf } from '../../store/paging';
import { administrator, type Caller, SCOPES_OF } from '../../values/access';
import { chunksOf } from '../../values/grouping';
import type { Amount } from '../../values/input';
import { type Currency, money } from '../../values/money';

export const DEMO = administrator('demo', 'Demo');

/** The author of offers until a start gives them to its sales key. */
export const SELLER: Caller = {
  ...administrator('demo-seller', 'Demo sales representative'),
  role: 'SALES_REP',
  scopes: SCOPES_OF.SALES_REP,
};

export interface DemoStep {
  readonly action: Action<never>;
  readonly request: StepRequest;
}

export function step<Input>(action: Action<Input>, input: NoInfer<Input>, as?: string): DemoStep {
  return { action, request: { as, [action.name]: input } };
}

/** A fictional customer, which does all through the services that the API calls. */
export class Customer {
  /** Of the lines that make the usual few calls. */
  readonly phoneNumbers: string[] = [];

  private constructor(
    private readonly core: Core,
    readonly accountId: string,
    private readonly currency: Currency,
  ) {}

  static async open(core: Core, request: CreateAccountRequest & { currency: Currency }): Promise<Customer> {
    return new Customer(core, idOf(await accepted(core, createAccount, request)), request.currency);
  }

  static async import(core: Core, request: ImportAccountRequest & { currency: Currency }): Promise<Customer> {
    return new Customer(core, idOf(await accepted(core, importAccount, request)), request.currency);
  }

  do<Input, Result>(action: Action<Input, Result>, input: Input): Promise<Result> {
    return accepted(this.core, action, input);
  }

  amount(written: string): Amount {
    return { amount: money(written), currency: this.currency };
  }

  /** Without a tariff it is reserved. */
  async quietLine(phoneNumber: string, details: Partial<AddLineRequest> = {}): Promise<string> {
    return idOf(await this.do(addLine, { accountId: this.accountId, phoneNumber, registered: true, ...details }));
  }

  line(phoneNumber: string, label: string, costCentre: string, details: Partial<AddLineRequest> = {}): Promise<string> {
    this.phoneNumbers.push(phoneNumber);
    return this.quietLine(phoneNumber, { label, costCentre, ...details });
  }

  async team(request: Omit<CreateTeamRequest, 'settlement'>): Promise<string> {
    return idOf(await this.do(createTeam, { accountId: this.accountId, settlement: 'INVOICE', ...request }));
  }

  async doTogether(steps: readonly DemoStep[]): Promise<void> {
    if (steps.length > 0) await this.do(applyChanges(actionsOf(steps)), { steps: steps.map(({ request }) => request) });
  }

  async state(): Promise<AccountState> {
    const accounts = await currentAccounts(this.core, [this.accountId], await this.core.clock.now());
    const state = accounts.get(this.accountId)?.state;
    if (!state) throw new Error('The customer has no account.');
    return state;
  }

  unpaidInvoices(): Promise<Invoice[]> {
    return allRowsOf(this.core.database, invoiceListing(this.accountId, { unpaid: true }));
  }

  async payInvoices(): Promise<void> {
    for (const item of await this.unpaidInvoices()) {
      const amount = { amount: item.amountDue, currency: this.currency };
      await this.do(recordPayment, { invoiceId: item.id, amount, reference: `Uplata ${item.number}` });
    }
  }
}

export async function makeOffer(core: Core, title: string, steps: readonly DemoStep[]): Promise<void> {
  await accepted(core, createOffer(actionsOf(steps)), { title, steps: steps.map(({ request }) => request) }, SELLER);
}

export async function recordTraffic(core: Core, records: readonly UsageRequest[]): Promise<void> {
  for (const batch of chunksOf(records, MOST_RECORDS)) {
    const [rejected] = (await recordUsage(core, DEMO, batch)).rejected;
    if (rejected) throw new Error(`The demo cannot be seeded, as usage was rejected: ${rejected.refusal.message.en}`);
  }
}

function actionsOf(steps: readonly DemoStep[]): StepActions {
  return new Map(steps.map(({ action }) => [action.name, action]));
}

async function accepted<Input, Result>(
  core: Core,
  action: Action<Input, Result>,
  input: Input,
  caller = DEMO,
): Promise<Result> {
  const answer = await perform(core, caller, action, input);
  if (answer.accepted) return answer.accepted.result;
  const causes = answer.refusals.map(({ message }) => message.en).join(' ');
  throw new Error(`The demo cannot be seeded from this catalog, as ${action.name} was refused: ${causes}`);
}

function idOf(result: unknown): string {
  if (typeof result !== 'string') throw new Error('The action gave no id.');
  return result;
}
