import { pendingChanges } from '../../../src/book/contracts';
import { contractOfLine } from '../../../src/book/lines';
import { loadCatalog } from '../../../src/catalog/catalog';
import { dataBucketsOf } from '../../../src/terms/dodatni/buckets';
import { catalogWith } from '../edited-catalog';
import { freshNumber, freshTaxId, teamRequests } from '../requests';
import { beginAt, when, world } from './when';
import { writtenCharge, writtenPrice } from './writing';

/** A fictional customer, with the methods of `Company`. */
class Customer {
  readonly id;

  constructor(
    readonly operatorCode,
    details,
  ) {
    const input = { operatorCode, kind: 'BUSINESS', name: 'Primjer d.o.o.', taxId: freshTaxId(operatorCode) };
    this.id = when.done('createAccount', { ...input, ...details }).id;
  }

  money(amount) {
    return { amount, currency: world.stateOf(this.id).account.currency };
  }

  /** `{id, phoneNumber, contractId}`. Without a tariff it is reserved. */
  line(tariffCode, details) {
    const phoneNumber = freshNumber(this.operatorCode);
    const { id } = when.done('addLine', { accountId: this.id, phoneNumber, tariffCode, ...details });
    return { id, phoneNumber, contractId: contractOfLine(world.stateOf(this.id), id) };
  }

  lines(count, tariffCode, details) {
    return Array.from({ length: count }, () => this.line(tariffCode, details));
  }

  /** `{id, lines, prepaid}`, formed of so many new lines. On Plan za tim the first is the holder. */
  team(tariffCode, options) {
    const { input, lines, prepaid } = this.formation(tariffCode, options);
    return { id: when.done('createTeam', input).id, lines, prepaid };
  }

  /** Opens the lines of such a team, and writes the `input` that would form it. */
  formation(tariffCode, { size = 2, prepaid: prepaidCount = 0, ...details } = {}) {
    const [lines, prepaid] = [this.lines(size), this.lines(prepaidCount, 'BONOVI', { registered: true })];
    const holderId = this.operatorCode === 'HT' ? lines[0].id : undefined;
    const lineIds = [...lines, ...prepaid].map(({ id }) => id);
    return { input: { accountId: this.id, tariffCode, name: 'Tim', lineIds, holderId, ...details }, lines, prepaid };
  }

  /** Newest first. */
  invoices(period) {
    return world.invoices
      .filter((invoice) => invoice.accountId === this.id && invoice.period === (period ?? invoice.period))
      .map((invoice) => ({
        consolidated: invoice.consolidated,
        issuedOn: invoice.issuedOn,
        dueOn: invoice.dueOn,
        amountDue: invoice.amountDue.toFixed(2),
        total: writtenPrice(invoice),
        items: invoice.items.map((item) => writtenCharge(item, item)),
      }))
      .reverse();
  }

  /** For a period that has exactly one. */
  invoice(period) {
    const invoices = this.invoices(period);
    if (invoices.length !== 1) throw new Error(`${period} has ${invoices.length} invoices.`);
    return invoices[0];
  }

  /** Pays what is due, the oldest first, on so many invoices at most. */
  pay(most = Infinity) {
    for (const invoice of world.unpaidInvoices(this.id).slice(0, most))
      when.done('recordPayment', { accountId: this.id, invoice, amount: this.money(invoice.amountDue) });
  }
}

/** Where a test starts. Each `…At` and `…On` begins a new world, with its clock at that time. */
export const given = {
  company: (operatorCode, details) => new Customer(operatorCode, details),

  person: (operatorCode) => new Customer(operatorCode, { kind: 'PRIVATE', taxId: null }),

  /** From now on, the shipped catalog with one passage of a file replaced. */
  catalogWith(file, passage, replacement) {
    world.catalog = loadCatalog(catalogWith(file, passage, replacement).CATALOG_DIR);
  },

  /** A business, of Eronet unless another operator is named. */
  businessAt(time, { operatorCode = 'ERONET', ...details } = {}) {
    beginAt(time);
    return given.company(operatorCode, details);
  },

  /** A private customer of Eronet, who has a line on a tariff. */
  subscriberAt(time, tariffCode, details) {
    beginAt(time);
    const person = given.person('ERONET');
    return { person, line: person.line(tariffCode, details) };
  },

  /** The same, on a prepaid tariff and with a balance. */
  prepaidAt(time, balance, tariffCode = 'HEJ_FULL') {
    const { person, line } = given.subscriberAt(time, tariffCode);
    const recharge = (amount) => when.done('rechargeLine', { lineId: line.id, amount: person.money(amount) });
    if (balance) recharge(balance);
    return {
      person,
      line,
      recharge,
      activate: (optionCode) => when.done('activateOption', { lineId: line.id, optionCode }),
      balance: () => world.book.lines.require(line.id).balance.toFixed(2),
      buckets: () => dataBucketsOf(world.ownerOf(line.id), line.id).map((each) => [each.code, each.remainingBytes]),
    };
  },

  /** A customer of Hrvatski Telekom with a team, and the requests that a story makes of that team. */
  teamOn(time, tariffCode, { account, ...details } = {}) {
    const company = given.businessAt(time, { operatorCode: 'HT', ...account });
    const team = company.team(tariffCode, details);
    const cancellation = (kind) => ({ changeId: pendingChanges(world.ownerOf(team.id), team.id, kind)[0].id });
    return { company, team, cancellation, ...teamRequests(company, team) };
  },
};
