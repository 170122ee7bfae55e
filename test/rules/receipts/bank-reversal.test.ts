import { originalOf } from '../../../src/rules/receipts/bank-reversal';
import { money } from '../../../src/values/money';

const PAID = {
  amount: money(10),
  currency: 'EUR',
  receivedOn: '2026-04-10',
  reference: 'HR01 1-20260',
  payerName: 'Ana',
};
const MATCHED = {
  ...PAID,
  status: 'MATCHED',
  accountId: 'ana',
  invoiceId: 'first',
  transferId: null,
  reversalId: null,
};
const WAITING = { status: 'UNMATCHED', accountId: null, invoiceId: null };
const OF_IVO = { accountId: 'ivo', invoiceId: 'second', reference: 'HR01 2-20264' };

test.each([
  ['the id that it cites, before the reference', [{}, OF_IVO], { cites: ['1'] }, '1'],
  [
    'the reference, where a batch shares one id',
    [{ ...OF_IVO, transferId: 'T' }, { transferId: 'T' }],
    { cites: ['T'] },
    '1',
  ],
  ['the later of two payments of one invoice', [{ receivedOn: '2026-04-09' }, {}], {}, '1'],
  ['the one that was reversed by hand', [{}, { status: 'REVERSED', receivedOn: '2026-04-09' }], {}, '1'],
  ['an unmatched one of the same payer', [{ ...WAITING, payerName: 'Ivo' }, WAITING], {}, '1'],
  ['no unmatched one by its words alone', [{ ...WAITING, payerName: null }], { payerName: null }, 'NOT_FOUND'],
  [
    'none of another amount or currency',
    [{ amount: money('10.01') }, { currency: 'HRK' }],
    { cites: ['0', '1'] },
    'NOT_FOUND',
  ],
  ['none that came later', [{ receivedOn: '2026-04-11' }], {}, 'NOT_FOUND'],
  [
    'no other, where the one that it cites has been taken back',
    [{ reversalId: 'R' }, {}],
    { cites: ['0'] },
    'NOT_FOUND',
  ],
  ['neither of two that went different ways', [WAITING, { invoiceId: null }], {}, 'INVALID_INPUT'],
])("BILL-27: a bank's reversal takes %s", (_which, receipts, details, expected) => {
  const reversal = { ...PAID, amount: { amount: money(10), currency: 'EUR' }, cites: [], ...details };

  const original = originalOf(
    reversal,
    receipts.map((each, place) => ({ ...MATCHED, externalId: String(place), ...each })),
  );

  expect(original.externalId ?? original.code).toBe(expected);
});
