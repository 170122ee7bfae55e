import type { ImportAccountRequest } from '../../imports/request';
import type { CreateAccountRequest } from '../../rules/accounts/accounts';
import type { AddLineRequest } from '../../rules/contracts/line-opening';
import type { CreateTeamRequest } from '../../rules/teams/forming';
import { createAccount } from '../../services/actions/accounts';
import { recordPayment } from '../../services/actions/billing';
import { importAccount } from '../../services/actions/imports';
import { addLine } from '../../services/actions/lines';
import { createTeam } from '../../services/actions/teams';
import type { Action } from '../../services/changes/action';
import { perform } from '../../services/changes/perform';
import type { Core } from '../../services/core';
import { createOffer } from '../../services/jobs/making-offers';
import { invoiceListing } from '../../store/listings';
import { allRowsOf } from '../../store/paging';
import { administrator } from '../../values/access';
import type { Amount } from '../../values/input';
import { type Currency, money } from '../../values/money';

export const DEMO = administrator('demo', 'Demo');

/** A fictional customer, which does all through the services that the API calls. */
export class Customer {
  /** Of the lines that make calls. */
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
    const customer = new Customer(core, idOf(await accepted(core, importAccount, request)), request.currency);
    customer.phoneNumbers.push(...request.lines.map(({ phoneNumber }) => phoneNumber));
    return customer;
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

  /** Of one more line. */
  async offer(title: string, line: AddLineRequest & { phoneNumber: string }): Promise<void> {
    const steps = [{ addLine: { accountId: this.accountId, ...line } }];
    await this.do(createOffer(new Map([[addLine.name, addLine]])), { title, steps });
  }

  async payInvoices(): Promise<void> {
    for (const item of await allRowsOf(this.core.database, invoiceListing(this.accountId, { unpaid: true }))) {
      const amount = { amount: item.amountDue, currency: this.currency };
      await this.do(recordPayment, { invoiceId: item.id, amount, reference: `Uplata ${item.number}` });
    }
  }
}

async function accepted<Input, Result>(core: Core, action: Action<Input, Result>, input: Input): Promise<Result> {
  const answer = await perform(core, DEMO, action, input);
  if (answer.accepted) return answer.accepted.result;
  const causes = answer.refusals.map(({ message }) => message.en).join(' ');
  throw new Error(`The demo cannot be seeded from this catalog, as ${action.name} was refused: ${causes}`);
}

function idOf(result: unknown): string {
  if (typeof result !== 'string') throw new Error('The action gave no id.');
  return result;
}
