import { CHARGE } from '../support/client';
import { instantOf } from '../support/time';
import { sandboxAt } from '../support/timski';

const PRICE = 'net { amount } vat { amount } gross { amount }';

const STATE = `lines(first: 100) { nodes { id phoneNumber status kind label team { id } contract { id } prepaidBalance { amount } networkPolicy { outgoingBarred speedLimitKbps } } }
  contracts(first: 100) { nodes { id status tariff { code } commitment { lastDay billedFees paidInvoices } scheduledChanges { id kind }
    ... on Team { holder { id } members { status isHolder line { id kind } } capacity { postpaid { taken } prepaid { taken } } budget { available { amount } } } } }
  invoices(first: 250) { nodes { id paymentReference amountDue { amount } } }
  latest: invoices(first: 1) { nodes { id items(first: 20) { nodes { id } } } } balanceDue { amount } credit { amount }
  payments(first: 250) { nodes { id kind settled { amount } credited { amount } } }
  currentBill { items(first: 250) { nodes { id kind description statedWithVat price { net { amount } gross { amount } } } } } spendAlerts { nodes { id } } events { totalCount }`;

const INVOICES = `invoices(first: 250) { nodes { number period amountDue { amount } total { ${PRICE} }
  items(first: 100) { nodes { ${CHARGE} } } creditNotes(first: 20) { nodes { total { gross { amount } } } } recap(first: 50) { nodes { total { ${PRICE} } } } } }`;

/** Two businesses and a person of one operator, in a year in which every tariff but XL and XXL is on sale. */
export class World {
  accounts = [];
  /** The receipts that wait for an account. */
  unmatched = [];
  /** Which account had each number, at every look. */
  owners = [];
  /** Every usage record that was sent. */
  records = [];
  now = Date.parse(instantOf('2016-01-20'));
  numbers = 0;

  constructor(
    readonly timski,
    readonly operatorCode,
    readonly companies,
  ) {}

  static async of(operatorCode) {
    const timski = await sandboxAt('2016-01-20');
    const world = new World(timski, operatorCode, [
      await timski.company(operatorCode),
      await timski.company(operatorCode),
      await timski.person(operatorCode),
    ]);
    for (const company of [0, 0, 0, 0, 0, 1, 1].map((index) => world.companies[index]))
      await company.line(undefined, { phoneNumber: world.freshNumber() });
    for (const company of [0, 0, 2].map((index) => world.companies[index])) {
      const details = { phoneNumber: world.freshNumber(), registered: true };
      await company.line(operatorCode === 'HT' ? 'BONOVI' : 'HEJ_FULL', details);
    }
    await world.companies[0].line(operatorCode === 'HT' ? 'SOLO_200' : 'SUPER_50', {
      phoneNumber: world.freshNumber(),
    });
    await world.look();
    return world;
  }

  money = (amount) => this.companies[0].money(amount);

  freshNumber() {
    return this.operatorCode === 'HT' ? `+38598${1_000_000 + ++this.numbers}` : `+38763${200_000 + ++this.numbers}`;
  }

  async look() {
    const fields = this.companies.map(({ id }, index) => `a${index}: account(id: "${id}") { id ...state }`);
    const { receipts, ...accounts } = await this.timski.query(
      `{ ${fields.join(' ')} receipts(status: UNMATCHED) { nodes { id externalId } } } fragment state on Account { ${STATE} }`,
    );
    this.accounts = Object.values(accounts);
    this.unmatched = receipts.sort((one, other) => one.externalId.localeCompare(other.externalId));
    const numbers = this.accounts.flatMap(({ id, lines }) => lines.map(({ phoneNumber }) => ({ phoneNumber, id })));
    this.owners.push({ at: this.now, numbers });
    return this.accounts;
  }

  /** The numbers that have changed hands, each with the last instant before it did. */
  handovers() {
    return this.owners.flatMap(({ at, numbers }, index) =>
      numbers
        .filter(({ phoneNumber, id }) =>
          this.owners[index - 1]?.numbers.some((was) => was.phoneNumber === phoneNumber && was.id !== id),
        )
        .map(({ phoneNumber }) => ({ phoneNumber, at: Math.min(at - 1, this.owners[index - 1].at) })),
    );
  }

  /** In so many equal steps. */
  async advance(hours, steps = 1) {
    const start = this.now;
    for (let step = 1; step <= steps; step++) {
      this.now = start + Math.round((hours * 3_600_000 * step) / steps);
      await this.timski.advanceTo(new Date(this.now).toISOString());
    }
  }

  async invoices() {
    return (await Promise.all(this.companies.map((company) => company.read(INVOICES)))).flatMap(
      ({ invoices }) => invoices,
    );
  }

  /** All that can be told apart without ids. */
  async story() {
    const events = await Promise.all(
      this.companies.map((company) => company.read('events(first: 250) { nodes { type occurredAt } }')),
    );
    const invoices = (await this.invoices()).map(({ number, total, amountDue, items }) => ({
      number,
      total,
      amountDue,
      items: items
        .map(({ kind, phoneNumber, period, explanation }) => [kind, phoneNumber, period, explanation].join(' '))
        .sort(),
    }));
    return JSON.parse(
      JSON.stringify({ accounts: await this.look(), events, invoices }, (key, value) =>
        key === 'id' ? undefined : value,
      ),
    );
  }
}
