import fc from 'fast-check';
import { paymentReferenceOf, readPaymentReference } from '../../src/values/payment-reference';

const invoice = (serial, paymentModel, year = 2026) => ({ serial, paymentModel, issuedOn: `${year}-04-01` });

// The year weighs 6×2 + 2×3 + 0×4 + 2×5 = 28, and the serial's digits 6, 7, 8 from the right.
test.each([
  [123, 'HR01 123-20269', '68 leaves 2'],
  [2, 'HR01 2-20264', '40 leaves 7'],
  [8, 'HR01 8-20261', '76 leaves 10'],
  [1, 'HR01 1-20260', '34 leaves 1'],
  [31, 'HR01 31-20260', '55 leaves 0'],
])('BILL-28b: invoice %i of 2026 has %s, as %s', (serial, reference) => {
  expect(paymentReferenceOf(invoice(serial, 'HR01'), 'HR')).toBe(reference);
});

test('BILL-28b: with no model it is HR00 in Croatia, and bare elsewhere', () => {
  expect(paymentReferenceOf(invoice(123, null), 'HR')).toBe('HR00 123-2026');
  expect(paymentReferenceOf(invoice(123, null), 'BA')).toBe('123-2026');
});

test.each(['HR01 123-20269', 'hr01123-20269', ' 123 - 2026 9\n', 'HR01\u00a0123\u201320269', 'HR00 123-20269'])(
  'BILL-28: %j reads as invoice 123 of 2026',
  (written) => {
    expect(readPaymentReference(written)).toEqual({ serial: 123, year: '2026', bare: '123-20269' });
  },
);

test.each(['HR01 123-20268', '123-20268', 'HR01 123-2026', 'HR02 123-20269', 'HR99', '12320269', '123-20269-1', ''])(
  'BILL-28: %j is no reference',
  (written) => {
    expect(readPaymentReference(written)).toBeNull();
  },
);

test('BILL-28: every reference reads back as its own invoice', () => {
  const any = [
    fc.integer({ min: 1, max: 999_999_999 }),
    fc.constantFrom('HR00', 'HR01', null),
    fc.integer({ min: 2011, max: 2199 }),
  ];
  fc.assert(
    fc.property(...any, (serial, model, year) => {
      const read = readPaymentReference(paymentReferenceOf(invoice(serial, model, year), 'HR'));
      expect(read).toMatchObject({ serial, year: String(year) });
    }),
    { seed: 28 },
  );
});
