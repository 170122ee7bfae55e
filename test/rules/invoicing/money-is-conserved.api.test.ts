import { Handovers1797900000004 } from '../../../migrations/1797900000004-handovers';
import { verifyDatabase } from '../../../src/services/verification/verify-database';
import { verbatim } from '../../../src/store/sql';
import { stated } from '../../support/client';
import { usage } from '../../support/company';
import { currentItems } from '../../support/plan-za-tim';
import { sandboxAt } from '../../support/timski';
import { businessAt, prepaidAt } from '../../support/eronet';

/** Super 25 is 29.25 with VAT. April and May are invoiced. */
async function owingTwoMonths() {
  const { timski, company } = await businessAt('2026-04-01');
  await company.line('SUPER_25');
  await timski.advanceTo('2026-06-02');
  const [may, april] = await company.invoices();
  const standing = async () => [
    ...(await company.invoices()).reverse().map(({ amountDue }) => amountDue),
    `credit ${(await company.read('credit { amount }')).credit}`,
  ];
  return { timski, company, april, may, standing };
}

const balanceOf = async (timski, line) => (await timski.read(line.id, 'prepaidBalance { amount }')).prepaidBalance;
const usageOn = async (customer) => stated((await currentItems(customer)).filter(({ kind }) => kind === 'USAGE'));

describe('credit beside debt', () => {
  test.each([
    ['58.50', ['0.00', '0.00', 'credit 0.00']],
    ['58.49', ['0.01', '0.00', 'credit 0.00']],
    ['58.51', ['0.00', '0.00', 'credit 0.01']],
    ['29.25', ['29.25', '0.00', 'credit 0.00']],
  ])("BILL-9b: of %s paid on May's invoice, what is left settles April's", async (amount, expected) => {
    const { timski, company, may, standing } = await owingTwoMonths();
    await timski.do('recordPayment', { invoiceId: may.id, amount: company.money(amount) });
    expect(await standing()).toEqual(expected);
    expect(await company.events(['invoice.paid'])).toHaveLength(expected.filter((due) => due === '0.00').length);
  });

  test('BILL-9b: a credit note on a paid invoice, and the balance of a line that closes, settle the oldest', async () => {
    const { timski, company, may, standing } = await owingTwoMonths();
    await timski.do('recordPayment', { invoiceId: may.id, amount: company.money('29.25') });
    await timski.do('issueCreditNote', { invoiceId: may.id, amount: company.money('9.25'), reason: 'Goodwill' });
    expect(await standing()).toEqual(['20.00', '0.00', 'credit 0.00']);
    const hej = await company.line('HEJ_FULL');
    await timski.do('rechargeLine', { lineId: hej.id, amount: company.money('50') });
    await timski.do('terminateContract', { contractId: hej.contractId });
    expect(await standing()).toEqual(['0.00', '0.00', 'credit 30.00']);
  });

  test('BILL-9b: what release 1.0 left unsettled is no fault until the next closing, which settles it', async () => {
    const { timski, company, may, standing } = await owingTwoMonths();
    const hej = await company.line('HEJ_FULL');
    await timski.do('terminateContract', { contractId: hej.contractId });
    await timski.do('recordPayment', { invoiceId: may.id, amount: company.money('29.25') });
    for (const statement of [
      'UPDATE payment SET credited = 3000',
      'UPDATE account SET credit = 3000, version_copy = version + 1, version = version + 1',
      `UPDATE line SET balance = 5000000, balance_entry_count = 1 WHERE id = '${hej.id}'`,
      `INSERT INTO balance_entry VALUES ('${hej.id}', 1, '${company.id}', 0, 'RECHARGE', 5000000, 5000000, NULL)`,
    ])
      await timski.core.database.run(verbatim(statement));
    const broken = async () => (await verifyDatabase(timski.core)).map(({ invariant }) => invariant);
    expect(await broken()).toEqual(['CREDIT_BESIDE_DEBT', 'BALANCE_STRANDED']);

    const runner = timski.core.database.source.createQueryRunner();
    await new Handovers1797900000004().up(runner).finally(() => runner.release());
    expect(await broken()).toEqual([]);
    await timski.advanceTo('2026-07-01');
    // 30.00 and 5.00 pay April's 29.25, and 5.75 of June's.
    expect(await standing()).toEqual(['0.00', '0.00', '23.50', 'credit 0.00']);
    expect(await broken()).toEqual([]);
  });
});

describe('a prepaid line that closes', () => {
  test('BILL-9c: its balance becomes credit', async () => {
    const { timski, person, line } = await prepaidAt('2026-04-01', '50');
    const { outcome } = await timski.do('terminateContract', { contractId: line.contractId });
    expect(outcome.notes.map(({ code }) => code)).toEqual(['BALANCE_CHANGED']);
    expect(await person.read('credit { amount }')).toEqual({ credit: '50.00' });
  });

  test('BILL-9c: its overdraft is quoted and billed, and so is usage that comes later', async () => {
    const { timski, person, line } = await prepaidAt('2026-04-01');
    await timski.advanceTo('2026-04-16');
    // 100 × 0.18 × 1.17.
    await timski.record(usage(line, 'VOICE', '2026-04-05', 6000));
    const { outcome } = await timski.do('terminateContract', { contractId: line.contractId });
    expect(stated(outcome.charges)).toEqual([['USAGE', '21.06']]);
    await timski.record(usage(line, 'VOICE', '2026-04-06', 600));
    await timski.advanceTo('2026-05-01');
    expect(stated((await person.invoice('2026-04')).items)).toEqual([
      ['USAGE', '21.06'],
      ['USAGE', '2.11'],
    ]);
  });

  test("BILL-9c, BILL-15: at the period's end too, with the overdraft quoted as it stands", async () => {
    const timski = await sandboxAt('2026-04-01');
    const person = await timski.person('HT');
    const [rich, poor] = await person.lines(2, 'BONOVI');
    await timski.do('rechargeLine', { lineId: rich.id, amount: person.money('50') });
    await timski.record(usage(poor, 'VOICE', '2026-04-01', 420));
    await timski.do('terminateContract', { contractId: rich.contractId });
    const { outcome } = await timski.do('terminateContract', { contractId: poor.contractId });
    expect(stated(outcome.charges)).toEqual([['USAGE', '7.00']]);
    await timski.advanceTo('2026-06-01');
    expect(stated((await person.invoice('2026-05')).items)).toEqual([['USAGE', '7.00']]);
    expect(await person.read('credit { amount }')).toEqual({ credit: '43.00' });
  });
});

describe('a line that changes hands', () => {
  test.each(['HEJ_FULL', 'SUPER_15'])(
    'BILL-9c: the old owner pays for a late call, with the line now on %s',
    async (tariffCode) => {
      const { timski, person, line } = await prepaidAt('2026-04-01');
      const heir = await timski.person('ERONET');
      await timski.advanceTo('2026-04-16');
      await timski.do('transferLine', { lineId: line.id, toAccountId: heir.id, tariffCode, annexReference: 'A-1' });
      await timski.record(usage(line, 'VOICE', '2026-04-05', 6000));
      expect([await usageOn(person), await usageOn(heir)]).toEqual([[['USAGE', '21.06']], []]);
      expect(Number(await balanceOf(timski, line))).toBe(0);
      expect(await timski.read(line.id, 'networkPolicy { outgoingBarred }')).toEqual({
        networkPolicy: { outgoingBarred: false },
      });
      expect(await verifyDatabase(timski.core)).toEqual([]);
    },
  );

  test('BILL-9c: an overdraft stays with the old owner', async () => {
    const { timski, person, line } = await prepaidAt('2026-04-01');
    const heir = await timski.person('ERONET');
    await timski.record(usage(line, 'VOICE', '2026-04-01', 6000));
    await timski.advanceTo('2026-04-16');
    const { outcome } = await timski.do('transferLine', {
      lineId: line.id,
      toAccountId: heir.id,
      tariffCode: 'HEJ_FULL',
    });
    expect(stated(outcome.charges)).toEqual([['USAGE', '21.06']]);
    expect([await usageOn(person), await balanceOf(timski, line)]).toEqual([[['USAGE', '21.06']], '0.00']);
  });

  test.each(['old', 'new'])(
    "BILL-9c, BILL-14: with its contract it leaves its notes and overdraft on the old owner's invoice, when the %s owner closes first",
    async (first) => {
      const timski = await sandboxAt('2026-04-01');
      const accounts = [await timski.company('HT'), await timski.company('HT')];
      const [giver, taker] = first === 'old' ? accounts : accounts.toReversed();
      const line = await giver.line('BONOVI', { label: 'Direktor', costCentre: 'Uprava' });
      await timski.record(usage(line, 'VOICE', '2026-04-01', 420));
      const { outcome } = await timski.do('transferContract', { contractId: line.contractId, toAccountId: taker.id });
      expect(stated(outcome.charges)).toEqual([['USAGE', '7.00']]);
      await timski.advanceTo('2026-05-01');
      expect(await timski.read(line.id, 'account { id } label costCentre prepaidBalance { amount }')).toEqual({
        account: { id: taker.id },
        label: null,
        costCentre: null,
        prepaidBalance: '0.00',
      });
      const invoice = await giver.invoice('2026-04');
      expect(await timski.read(invoice.id, 'recap { nodes { label costCentre total { gross { amount } } } }')).toEqual({
        recap: [{ label: 'Direktor', costCentre: 'Uprava', total: { gross: '7.00' } }],
      });
      expect(await verifyDatabase(timski.core)).toEqual([]);
    },
  );
});
