import { Decimal } from 'decimal.js';
import { readdirSync } from 'node:fs';
import { verifyDatabase } from '../../src/services/verification/verify-database';
import { sql } from '../../src/store/sql';
import { FeedReader } from '../support/feed-reader';
import { startTimski } from '../support/timski';
import { migrationDigests, repeatTopUp, SAVED_KEY } from './reading';
import { readSaved, restore } from './restoring';

function savedIn(format) {
  const read = (file) => readSaved(format, file);
  const saved = read('saved.json');
  const opened = async (otherRows = {}) =>
    startTimski({
      env: {
        DATABASE_URL: await restore(saved.migrations, { ...read('rows.json'), ...otherRows }),
        CATALOG_DIR: `${__dirname}/${format}/catalog`,
      },
      wallTime: () => saved.wallTime,
    });
  return { read, saved, opened };
}

describe.each(readdirSync(__dirname).filter((name) => name.startsWith('format-')))('a database in %s', (format) => {
  const { saved, opened } = savedIn(format);

  test('has migrations that nobody has edited', () => {
    expect(migrationDigests()).toMatchObject(saved.digests);
  });

  test('opens whole with its catalog, remembers its keys, and bills on', async () => {
    const timski = await opened();
    expect(await verifyDatabase(timski.core)).toEqual([]);
    await repeatTopUp(timski.withKey(SAVED_KEY), saved.topUp);
    expect(await timski.query(saved.query)).toEqual(saved.answer);

    await timski.advanceTo('2017-06-01');
    const { accounts } = await timski.query(
      '{ accounts { nodes { invoices(period: "2017-05") { nodes { total { gross { amount } } } } } } }',
    );
    const cents = (bills) => bills.reduce((sum, { total }) => sum + Number(total.gross.replace('.', '')), 0);
    expect(accounts.map(({ invoices }) => cents(invoices))).toEqual(
      saved.answer.accounts.map(({ currentBill }) => cents([currentBill])),
    );
    expect(await verifyDatabase(timski.core)).toEqual([]);
  });
});

describe('what the migrations fill in for format-1', () => {
  const { read, opened } = savedIn('format-1');

  test('BILL-24, BILL-25, BILL-26, BILL-27: has ids on its items and payments, and takes every correction', async () => {
    const rows = read('rows.json');
    const [topUp] = rows.unbilled_charge;
    const posted = { ...topUp, id: `chg_${'1'.repeat(24)}`, seq: 9000, kind: 'SERVICE_FEE', clause: null };
    const timski = await opened({ unbilled_charge: [...rows.unbilled_charge, posted] });
    const reason = 'Pogreška';
    const { invoice_id: invoiceId } = rows.payment.find(({ kind }) => kind === 'PAYMENT');
    const fields = 'amountDue { amount } items { nodes { id } } payments { nodes { id kind settled { amount } } }';
    const { amountDue, items, payments } = await timski.read(invoiceId, fields);
    const payment = payments.find(({ kind }) => kind === 'PAYMENT');
    const { currency } = rows.invoice.find(({ id }) => id === invoiceId);

    await timski.do('reversePayment', { paymentId: payment.id, reason });
    const credited = [{ chargeId: items[0].id, amount: { amount: '3', currency } }];
    await timski.do('issueCreditNote', { invoiceId, items: credited, reason });
    for (const { account_id: accountId, external_id: externalId } of rows.usage_record)
      await timski.do('voidUsage', { accountId, externalIds: [externalId], reason });
    const voiding = ({ id }) => timski.refusals('voidCharge', { accountId: topUp.account_id, chargeId: id, reason });

    expect([await voiding(posted), await voiding(topUp)]).toEqual([[], ['NOT_FOUND']]);
    expect((await timski.read(invoiceId, fields)).amountDue).toBe(
      Decimal.sum(amountDue, payment.settled, -3).toFixed(2),
    );
    expect(await verifyDatabase(timski.core)).toEqual([]);
  });

  test('has all its events in the feed and in words, its usage by class, and no news for the network', async () => {
    const { event: events, invoice_item: items, line: lines } = read('rows.json');
    // None of its invoices bills usage, so three items are made to, in that release's words.
    const billed = [
      ['USAGE', 'Data, roaming'],
      ['THIRD_PARTY', 'Content, third parties'],
      ['SERVICE_FEE', 'Calls, roaming'],
    ].map(([kind, en], index) => ({ ...items[index], kind, description: JSON.stringify({ en, hr: en }) }));
    const timski = await opened({ invoice_item: [...billed, ...items.slice(3)] });
    const feed = new FeedReader(timski, 250);
    await feed.catchUp();
    feed.expectEachOnce(events.map(({ id }) => id));
    await timski.query(
      '{ events(first: 250) { nodes { description data { ... on PolicyEventData { policy { roamingBarred } } } } } }',
    );

    const classed = sql`SELECT usage_class FROM invoice_item WHERE usage_class IS NOT NULL ORDER BY usage_class`;
    expect(await timski.core.database.rows(classed)).toEqual([{ usage_class: 'CONTENT' }, { usage_class: 'ROAMING' }]);
    await timski.do('updateLine', { lineId: lines[0].id, label: 'Nova' });
    await feed.catchUp();
    expect(feed.events).toHaveLength(events.length + 1);
  });
});
