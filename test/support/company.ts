import { CHARGE } from './client';
import { freshNumber, freshTaxId } from './requests';

export { freshNumber, freshTaxId, usage } from './requests';

let serial = 0;

const INVOICE = `id number period issuedOn dueOn consolidated amountDue { amount } total { net { amount } vat { amount } gross { amount } }
  items(first: 250) { nodes { ${CHARGE} } }
  recap(first: 250) { nodes { phoneNumber total { net { amount } vat { amount } gross { amount } } } }`;

/** A fictional customer, set up through the API. */
export class Company {
  constructor(
    readonly api,
    readonly id: string,
    readonly operatorCode: string,
    readonly currency: string,
  ) {}

  static async open(api, operatorCode, details = {}) {
    const input = { operatorCode, name: `Primjer ${++serial} d.o.o.`, taxId: freshTaxId(operatorCode), ...details };
    const { account } = await api.do('createAccount', input, undefined, 'currency');
    return new Company(api, account.id, operatorCode, account.currency);
  }

  money(amount) {
    return { amount, currency: this.currency };
  }

  read(fields) {
    return this.api.read(this.id, fields);
  }

  /** `{id, phoneNumber, contractId}`. Without a tariff it is reserved. */
  async line(tariffCode, details = {}) {
    const input = { accountId: this.id, phoneNumber: freshNumber(this.operatorCode), tariffCode, ...details };
    const { line } = await this.api.do('addLine', input, undefined, 'phoneNumber contract { id }');
    return { id: line.id, phoneNumber: line.phoneNumber, contractId: line.contract?.id };
  }

  async lines(count, tariffCode, details) {
    const lines = [];
    while (lines.length < count) lines.push(await this.line(tariffCode, details));
    return lines;
  }

  /** `{id, lines, prepaid}`, formed of so many new lines. On Plan za tim the first is the holder. */
  async team(tariffCode, { size = 2, prepaid: prepaidCount = 0, ...details } = {}) {
    const lines = await this.lines(size);
    const prepaid = await this.lines(prepaidCount, 'BONOVI', { registered: true });
    const holderId = this.operatorCode === 'HT' ? lines[0].id : undefined;
    const lineIds = [...lines, ...prepaid].map(({ id }) => id);
    const { id } = await this.api.do('createTeam', {
      accountId: this.id,
      tariffCode,
      name: `Tim ${++serial}`,
      lineIds,
      holderId,
      ...details,
    });
    return { id, lines, prepaid };
  }

  /** Newest first, with their items and recaps. */
  async invoices(period) {
    const query = `query ($id: ID!, $period: YearMonth) { account(id: $id) { invoices(period: $period, first: 100) { nodes { ${INVOICE} } } } }`;
    return (await this.api.query(query, { id: this.id, period })).account.invoices;
  }

  /** For a period that has exactly one. */
  async invoice(period) {
    const invoices = await this.invoices(period);
    if (invoices.length !== 1) throw new Error(`${period} has ${invoices.length} invoices.`);
    return invoices[0];
  }

  /** Pays what is due, the oldest first, on so many invoices at most. */
  async pay(most = Infinity) {
    const { invoices } = await this.read('invoices(unpaid: true, first: 250) { nodes { id amountDue { amount } } }');
    for (const { id, amountDue } of invoices.reverse().slice(0, most))
      await this.api.do('recordPayment', { invoiceId: id, amount: this.money(amountDue) });
  }

  /** The types of its events, oldest first. */
  async events(types) {
    const query =
      'query ($id: ID!, $types: [String!]) { account(id: $id) { events(first: 250, types: $types) { nodes { type } } } }';
    return (await this.api.query(query, { id: this.id, types })).account.events.map(({ type }) => type);
  }
}
