import { join } from 'node:path';
import { loadCatalog } from '../../src/catalog/catalog';
import { catalogWith } from '../support/edited-catalog';
import { L, teamOn } from '../support/plan-za-tim';
import { sandboxAt } from '../support/timski';

const READINGS =
  '{ operators { code readings { exitFeeTariff exitFeePrices budgetOnMoveUp paidInvoice newCustomer } } }';
const AS_RELEASED = ['PRESENT', 'CURRENT', 'WHOLE', 'SETTLED', 'NEVER_INVOICED'];
const readingsOf = async (timski, operatorCode) =>
  Object.values((await timski.query(READINGS)).operators.find(({ code }) => code === operatorCode).readings);
const reading = (readings) =>
  catalogWith('ht.yaml', '    paymentDays:', `    readings: { ${readings} }\n    paymentDays:`);

test("READ-1, READ-2, READ-3, READ-4, READ-5: an operator shows today's readings", async () => {
  const others =
    'exitFeeTariff: signed, exitFeePrices: signed, budgetOnMoveUp: prorated, paidInvoice: paidFee, newCustomer: noEarlierLine';
  const env = catalogWith('eronet.yaml', /\n$/, `\n  - from: 2026-02-01\n    readings: { ${others} }\n`);
  const timski = await sandboxAt('2026-01-31', { env });
  expect(await readingsOf(timski, 'ERONET')).toEqual(AS_RELEASED);

  await timski.advanceTo('2026-02-01');

  expect(await readingsOf(timski, 'ERONET')).toEqual(['SIGNED', 'SIGNED', 'PRORATED', 'PAID_FEE', 'NO_EARLIER_LINE']);
  expect(await readingsOf(timski, 'HT')).toEqual(AS_RELEASED);
});

test.each([
  ['paidInvoice: paid', /ht\.yaml:\d+:.*readings\.paidInvoice.*"settled"\|"paidFee"/],
  ['paidInvoices: paidFee', /ht\.yaml:\d+:.*Unrecognized key/],
])('READ-4: a catalog that reads %s is refused with its line', (readings, message) => {
  expect(() => loadCatalog(reading(readings).CATALOG_DIR)).toThrow(message);
});

test.each([
  ['settled', [1, 2, 3, 3, 2]],
  ['paidFee', [0, 1, 2, 1, 0]],
])('READ-4, BILL-27: with paidInvoice %s, credit notes and a reversal leave %j paid', async (value, counts) => {
  const { timski, company, read } = await teamOn('2026-01-01', L, {
    commitment: { months: 24 },
    env: reading(`paidInvoice: ${value}`),
  });
  await timski.advanceTo('2026-04-01');
  const [third, second, first] = (await company.invoices()).map(({ id }) => ({ invoiceId: id }));
  const reason = 'Prigovor';
  const counted = [];
  const step = async (name, input) => {
    await timski.do(name, input);
    counted.push((await read('commitment { paidInvoices }')).commitment.paidInvoices);
  };

  await step('issueCreditNote', { ...first, reason });
  await timski.do('issueCreditNote', { ...second, reason, amount: company.money('329.99') });
  await step('recordPayment', { ...second, amount: company.money('0.01') });
  await step('recordPayment', { ...third, amount: company.money('330') });
  const paymentId = (await company.read('payments { nodes { id } }')).payments.at(-1).id;
  await step('issueCreditNote', { ...second, reason });
  await step('reversePayment', { paymentId, reason });

  expect(counted).toEqual(counts);
});

test('READ-1: the catalog of release 1.0 has every reading as released, and bills worked example 11 as it did', async () => {
  const timski = await sandboxAt('2026-01-01', {
    env: { CATALOG_DIR: join(__dirname, '../released/format-1/catalog') },
  });
  expect([await readingsOf(timski, 'HT'), await readingsOf(timski, 'ERONET')]).toEqual([AS_RELEASED, AS_RELEASED]);
  const company = await timski.company('ERONET');
  const change = {
    contractId: (await company.team('L420', { size: 1, commitment: { months: 24 } })).id,
    annexReference: 'A-1',
  };
  await timski.advanceTo('2026-02-01');

  await timski.do('changeTariff', { ...change, tariffCode: 'XXS30' });
  await timski.do('terminateContract', change);
  await timski.advanceTo('2026-03-01');

  expect((await company.invoice('2026-02')).items).toMatchObject([
    { kind: 'EARLY_TERMINATION_FEE', price: { gross: '807.30' } },
  ]);
});
