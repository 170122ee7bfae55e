// An operator's administrator.
import { runningDemo } from './demo';
import { portalAs } from './portal';

const demo = runningDemo();

const administrator = (path = '') => portalAs(demo, 'OPERATOR_ADMIN', path);
const choose = (user, text) =>
  user.page
    .locator('input[type=file]')
    .setInputFiles({ name: 'file.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
const accountOf = async (number, fields) => (await demo.line(number, `account { ${fields} }`)).account;
const STUDIO = '+385980000201';

async function atInvoicesOf(search, name) {
  const user = await administrator();
  await user.page.getByRole('searchbox').fill(search);
  await user.page.locator('tbody tr').nth(1).waitFor({ state: 'detached' });
  await user.follow(name);
  await user.follow('Invoices');
  return user;
}

test('an unmatched receipt is assigned, and pays the overdue invoice', async () => {
  const overdue = async () =>
    (await demo.api.read(demo.fleetId, 'invoices(overdue: true) { totalCount }')).invoices.totalCount;
  expect(await overdue()).toBe(1);
  const user = await administrator();
  await user.follow('Receipts');
  await user.press('Assign');
  await user.dialog.waitFor();
  await user.tap(/^Ogledna logistika/);
  await user.confirm('Assign the receipt');

  await user.sees('Every receipt has found its customer.');
  expect(await overdue()).toBe(0);
});

test("a receipt that is no customer's is dismissed", async () => {
  await demo.api.do('receivePayment', {
    operatorCode: 'HT',
    externalId: 'interest-1',
    amount: { amount: '1.20', currency: 'EUR' },
    receivedOn: '2026-09-15',
    reference: 'Kamata',
    payerName: 'Ogledna banka',
  });
  const user = await administrator();
  await user.follow('Receipts');
  await user.press('Assign', user.row('Ogledna banka'));
  await user.dialog.waitFor();
  await user.press("It is no customer's");
  await user.sees('It can still be assigned later.');
  await user.quote();
  expect(await user.text(user.dialog)).toMatch(/Ogledna banka.*1\.20 €.*Kamata/);
  await user.confirm('Dismiss the receipt');

  await user.row('Ogledna banka').waitFor({ state: 'detached' });
  expect(await demo.api.query('{ receipts(status: DISMISSED) { nodes { payerName } } }')).toEqual({
    receipts: [{ payerName: 'Ogledna banka' }],
  });
});

test('an account is found by a number, and a charge is posted on it and voided', async () => {
  const total = async () =>
    Number((await accountOf(STUDIO, 'currentBill { total { gross { amount } } }')).currentBill.total.gross);
  const before = await total();
  const user = await atInvoicesOf('098 000 0201', 'Ogledni studio d.o.o.');
  await user.follow('This month so far');
  await user.press('Post a charge');
  await user.type('What it is for', 'Nova SIM kartica');
  await user.type('Amount', '10');
  await user.confirm('Post the charge · 10.00 €');
  expect(await total()).toBeCloseTo(before + 10, 2);

  await user.tap('Items');
  await user.press('Void', user.row('Nova SIM kartica'));
  await user.type('Reason', 'Krivi korisnik');
  expect(await user.quote()).toContain('Once -10.00 €');
  await user.confirm('Void the charge');
  expect(await total()).toBe(before);
});

test('an item is credited, the invoice overpaid, the credit refunded, and a payment reversed', async () => {
  const state = () =>
    accountOf(
      STUDIO,
      'credit { amount } invoices(first: 2) { nodes { total { gross { amount } } amountDue { amount } } }',
    );
  const [august, july] = (await state()).invoices.map(({ total }) => Number(total.gross));
  const user = await atInvoicesOf('studio', 'Ogledni studio d.o.o.');
  await user.follow('August 2026');
  await user.tap('Items');
  await user.press('Credit', user.row('Monthly fee'));
  await user.type('Reason', 'Prekid usluge');
  await user.type('Amount with VAT', '20');
  await user.confirm('Issue the credit note');
  expect(Number((await state()).invoices[0].amountDue)).toBeCloseTo(august - 20, 2);

  await user.menu('Billing', 'Record a payment');
  await user.type('Amount', august.toFixed(2));
  await user.confirm('Record the payment');
  expect((await state()).credit).toBe('20.00');

  await user.follow('Invoices');
  await user.follow('Payments');
  await user.press('Refund credit');
  await user.confirm('Record the refund');
  expect((await state()).credit).toBe('0.00');

  await user.press('Reverse', user.row('15 Aug 2026'));
  await user.type('Reason', 'Banka je vratila uplatu');
  await user.confirm('Reverse the payment');
  expect(Number((await state()).invoices[1].amountDue)).toBe(july);
});

test('usage is imported with its progress in sight, and its newest record is voided', async () => {
  const usage = async () => (await demo.line('+385980000131', 'usage { totalCount }')).usage.totalCount;
  const before = await usage();
  const rows = Array.from(
    { length: 2000 },
    (_, index) => `m-${1000 + index},0980000131,SMS,2026-09-15 09:00,1,0911234567`,
  );
  const user = await administrator();
  await user.follow('Imports');
  await user.tap(/^Usage/);
  await user.tap('Hrvatski Telekom');
  await choose(
    user,
    [
      'external_id,phone_number,kind,started_at,quantity,destination',
      ...rows,
      'm-1,0980000131,SMS,jučer,1,0911234567',
    ].join('\n'),
  );
  await Promise.all([user.page.getByRole('progressbar').waitFor(), user.press('Import')]);

  await user.sees('The import has ended.');
  expect(await user.text()).toMatch(/Taken 2,000 Taken before 0 Rejected 1 Row 2002, column started_at/);
  expect(await usage()).toBe(before + 2000);

  const { id, account } = await demo.line('+385980000131', 'id account { id }');
  await user.page.goto(`${demo.url}/portal/accounts/${account.id}/lines/${id}`);
  await user.press('Void');
  await user.sees('m-2999');
  await user.type('Reason', 'Poslano dvaput');
  // An SMS past the allowance.
  expect(await user.quote()).toContain('Once -0.50 kn');
  await user.confirm('Void the record');
  expect(await usage()).toBe(before + 1999);
});

test('a file of customers is tried first, and stores nothing until it is imported', async () => {
  const user = await administrator('/imports?kind=customers&operator=ERONET');
  await choose(user, 'account,name,kind,phone_number,tariff,note\n1,Vera Primjerić,PRIVATE,063000777,SUPER_15,\n');
  await user.sees('This was a trial.');
  await user.sees('Unknown columns are ignored: note');
  expect(await demo.line('+38763000777')).toBeNull();

  await user.press('Import');
  await user.sees('The import has ended.');
  expect(await accountOf('+38763000777', 'name')).toEqual({ name: 'Vera Primjerić' });
});

test("the sandbox's clock moves to the next month, which issues this month's invoices", async () => {
  const user = await administrator();
  await user.follow('Sandbox clock');
  await user.press('Move the clock');
  await user.confirm('Move the clock');

  await user.sees(/^1\sOct\s2026 10:00$/);
  expect((await accountOf(STUDIO, 'invoices(first: 1) { nodes { period } }')).invoices).toEqual([
    { period: '2026-09' },
  ]);
});
