import { statementOf } from '../files/statements';
import { Company } from '../support/company';
import { instantOf } from '../support/time';
import { IS_SHORT, times, until } from './processes';
import { topUpThrough } from './top-up-load';

/*
 * Each takes a site: `api` is the address that clients have, `victim` the server that gets killed, `rows` reads the
 * database, and `takeOver` returns a server that can go on: another replica, or the same one started again.
 */

/** Enough that closing their month takes seconds, so that a fault can strike in the middle of it. */
export const CUSTOMERS = 1500;
const PAYERS = IS_SHORT ? 120 : 600;
const RECORDS = IS_SHORT ? 20_000 : 60_000;

/** Each has one line on Solo 100, which comes to 115.00 a month with its two fees. */
export async function openCustomers(api) {
  const companies = [];
  await times(4, async () => {
    for (let opened = 0; opened < CUSTOMERS / 4; opened++) {
      const company = await Company.open(api, 'HT', { name: 'Ogledni obrt' });
      await company.line('SOLO_100');
      companies.push(company);
    }
  });
  return companies;
}

export async function customerInvoices({ rows }, period) {
  return rows(`SELECT account_id, gross FROM invoice JOIN account ON account.id = account_id
    WHERE period = '${period}' AND name = 'Ogledni obrt'`);
}

export async function expectEachInvoicedOnce(site, period) {
  const invoices = await customerInvoices(site, period);
  expect(invoices.map(({ gross }) => gross)).toEqual(Array(CUSTOMERS).fill(11_500));
  expect(new Set(invoices.map((invoice) => invoice.account_id)).size).toBe(CUSTOMERS);
  const serials = await site.rows("SELECT serial FROM invoice WHERE operator_code = 'HT' ORDER BY serial");
  expect(serials.map(({ serial }) => serial)).toEqual(serials.map((_, index) => index + 1));
}

/** Nobody asks again: the background job of whichever server lives finishes the month. */
export async function killDuringClosing(site, period, nextDay) {
  const advancing = site.victim.do('advanceClock', { to: instantOf(nextDay) }).catch(() => 'unanswered');
  await until('closing is under way', async () => (await customerInvoices(site, period)).length > 5);
  await site.victim.process.end('SIGKILL');
  expect(await advancing).toBe('unanswered');
  expect((await customerInvoices(site, period)).length).toBeLessThan(CUSTOMERS);

  await site.takeOver();
  const open = () => site.rows(`SELECT id FROM account WHERE open_period <= '${period}'`);
  await until('the month is closed', async () => (await open()).length === 0, 200);
  await expectEachInvoicedOnce(site, period);
}

/** Messages of prepaid lines, at 0.50 each, so that one taken twice would show in a balance. */
export async function usageFileFor(site) {
  const company = await Company.open(site.api, 'HT');
  const lines = await company.lines(10, 'BONOVI');
  const { now } = (await site.api.query('{ clock { now } }')).clock;
  const records = Array.from(
    { length: RECORDS },
    (_, index) =>
      `sms-${lines[0].phoneNumber}-${index},${lines[index % lines.length].phoneNumber},SMS,${now},1,+385911234567`,
  );
  const body = ['external_id,phone_number,kind,started_at,quantity,destination', ...records].join('\n');
  const send = async (server) => (await server.fetch('/imports/usage?operator=HT', { method: 'POST', body })).json();
  const stored = async () =>
    (await site.rows(`SELECT COUNT(*) AS total FROM usage_record WHERE account_id = '${company.id}'`))[0].total;
  return {
    send,
    stored,
    /** Sends it again, and returns how many records the first try had left. */
    async expectEachChargedOnce(server) {
      const { accepted, duplicates, rejected } = await send(server);
      expect([duplicates > 0, accepted + duplicates, rejected]).toEqual([true, RECORDS, []]);
      expect(await stored()).toBe(RECORDS);
      const balances = await site.rows(`SELECT balance FROM line WHERE id IN (${lines.map(({ id }) => `'${id}'`)})`);
      expect(balances).toEqual(lines.map(() => ({ balance: -500_000 * (RECORDS / lines.length) })));
      return accepted;
    },
  };
}

export async function killDuringImport(site) {
  const { send, stored, expectEachChargedOnce } = await usageFileFor(site);
  const importing = send(site.victim).catch(() => 'unanswered');
  await until('the import is under way', stored, 50);
  await site.victim.process.end('SIGKILL');
  expect(await importing).toBe('unanswered');
  expect(await expectEachChargedOnce(await site.takeOver())).toBeGreaterThan(0);
}

/** Pays the first customers' invoices for a period in 23 parts of 5.00. Every fifth entry names no invoice. */
async function statementFor(site, period) {
  const ofPayers = `FROM invoice JOIN account ON account.id = account_id
    WHERE period = '${period}' AND name = 'Ogledni obrt' ORDER BY serial LIMIT ${PAYERS}`;
  const invoices = await site.rows(`SELECT number, issued_on ${ofPayers}`);
  const parts = Array.from({ length: 23 }, () => invoices).flat();
  const entries = parts
    .flatMap((invoice, index) => (index % 4 === 0 ? [{ ...invoice, number: 'Uplata' }, invoice] : invoice))
    .map(({ number, issued_on: bookedOn }, index) => ({
      id: `${period}-${index}`,
      amount: '5.00',
      currency: 'HRK',
      reference: number,
      bookedOn,
    }));
  const body = statementOf(entries);
  const stored = async () =>
    (await site.rows(`SELECT COUNT(*) AS total FROM receipt WHERE external_id LIKE '%/${period}-%'`))[0].total;
  return {
    size: entries.length,
    stored,
    send: async (server) => (await server.fetch('/imports/payments?operator=HT', { method: 'POST', body })).json(),
    async expectEachPaidOnce() {
      const paid = await site.rows(`SELECT amount_due, credit,
          (SELECT COUNT(*) FROM payment WHERE invoice_id = invoice.id AND payment.kind = 'PAYMENT' AND settled = 500) AS parts
        ${ofPayers}`);
      expect(paid).toEqual(Array(PAYERS).fill({ amount_due: 0, credit: 0, parts: 23 }));
      expect(await stored()).toBe(entries.length);
    },
  };
}

export async function raceStatement(site, replicas, period) {
  const { size, send, expectEachPaidOnce } = await statementFor(site, period);
  const [one, other] = await Promise.all(replicas.map(send));
  expect([one.errors, other.errors, one.rejected, other.rejected]).toEqual([undefined, undefined, [], []]);
  expect([one.accepted + other.accepted, one.duplicates + other.duplicates]).toEqual([size, size]);
  await expectEachPaidOnce();
}

export async function killDuringStatement(site, period) {
  const { size, send, stored, expectEachPaidOnce } = await statementFor(site, period);
  const importing = send(site.victim).catch(() => 'unanswered');
  await until('a third of the statement is in', async () => (await stored()) > size / 3, 20);
  await site.victim.process.end('SIGKILL');
  expect(await importing).toBe('unanswered');

  const { accepted, duplicates, rejected } = await send(await site.takeOver());
  expect([accepted > 0, duplicates > 0, accepted + duplicates, rejected]).toEqual([true, true, size, []]);
  await expectEachPaidOnce();
}

export async function killDuringTopUps(site) {
  const failures = await topUpThrough(site, async (load) => {
    for (let kills = 0; kills < (IS_SHORT ? 1 : 4) || load.failures === 0; kills++) {
      await site.victim.process.end('SIGKILL');
      await site.victim.start();
      await load.goesOn();
      expect(kills).toBeLessThan(10);
    }
  });
  expect(failures).toBeGreaterThan(0);
}
