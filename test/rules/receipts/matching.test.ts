import fc from 'fast-check';
import { numberFrom } from '../../../src/rules/invoicing/document-numbers';
import { keysIn, matchAmong } from '../../../src/rules/receipts/matching';
import { paymentReferenceOf } from '../../../src/values/payment-reference';
import { seeded } from '../../limits/arbitraries';

const USUAL = 'HT-{year}-{serial:6}';
const PATTERNS = [USUAL, '{serial}/Posl1/1', '{year}{serial:4}', '{serial}-{year}', 'r{serial}', 'HR01{serial}'];

function invoice(serial, { year = 2026, paymentModel = 'HR01', pattern = USUAL } = {}) {
  const issuedOn = `${year}-04-01`;
  const number = numberFrom(pattern, issuedOn, serial);
  return { id: `${serial} of ${year}`, serial, issuedOn, paymentModel, number, currency: 'EUR', pattern };
}

/** As the store does, it offers only the invoices that have one of the reference's keys. */
function matchOf(invoices, reference, { receivedOn = '2028-01-01', currency = 'EUR' } = {}) {
  const { serials, numbers } = keysIn(reference, { numbers: invoices.map(({ pattern }) => ({ invoice: pattern })) });
  const found = invoices.filter(({ serial, number }) => serials.includes(serial) || numbers.includes(number));
  const match = matchAmong(found, { reference, receivedOn, amount: { currency } });
  return match.id ?? match;
}

const ISSUED = [invoice(123), invoice(123, { year: 2027 }), invoice(3, { paymentModel: null }), invoice(23)];

test.each([
  ['HR01 123-20269', '123 of 2026'],
  ['hr01123-20269', '123 of 2026'],
  ['123-20269', '123 of 2026'],
  ['ht - 2027 - 000 123', '123 of 2027'],
  ['HR00 HT-2026-000123', '123 of 2026'],
  ['3-2026', '3 of 2026'],
  ['Plaćanje računa HT-2026-000123.', '123 of 2026'],
  ['Račun HT-2026-000123, poziv HR01 123-20269', '123 of 2026'],
  ['HR01 123-20268', 'NO_INVOICE'],
  ['123-2026', 'NO_INVOICE'],
  ['HR01 3-20269', 'NO_INVOICE'],
  ['123', 'NO_INVOICE'],
  ['Rata 3-2026', 'NO_INVOICE'],
  ['Račun HT-2026-0001234', 'NO_INVOICE'],
  ['HT-CN-2026-000123', 'NO_INVOICE'],
  ['HT-2026-000123 i HT-2026-000023', 'SEVERAL_INVOICES'],
])('BILL-28: %j is %s', (reference, expected) => {
  expect(matchOf(ISSUED, reference)).toBe(expected);
});

test('BILL-28: a space within a number does not make it a shorter one', () => {
  const invoices = [23, 123].map((serial) => invoice(serial, { pattern: '{serial}/Posl1/1' }));
  expect(matchOf(invoices, '1 23/POSL1/1')).toBe('123 of 2026');
});

test('BILL-28: a number names no invoice that was issued after the money came', () => {
  expect(matchOf(ISSUED, 'HT-2026-000123', { receivedOn: '2026-04-01' })).toBe('123 of 2026');
  expect(matchOf(ISSUED, 'HT-2026-000123', { receivedOn: '2026-03-31' })).toBe('NO_INVOICE');
});

test("BILL-28: one invoice's number that is another's reference names neither", () => {
  const style = { year: 2027, paymentModel: null, pattern: '{year}-{serial}' };
  expect(
    matchOf([invoice(2027, style), invoice(2028, style), invoice(2027, { ...style, year: 2028 })], '2027-2028'),
  ).toBe('SEVERAL_INVOICES');
});

describe('fuzzed', () => {
  const settings = seeded(1000);
  const style = fc.record({ paymentModel: fc.constantFrom('HR01', null), pattern: fc.constantFrom(...PATTERNS) });
  /** Two years of invoices whose serials are a slip of the finger apart, and the one that a payer means. */
  const scene = fc.tuple(style, style, fc.nat(15), fc.boolean()).map(([first, second, place, byNumber]) => {
    const invoices = [1, 2, 11, 12, 21, 112, 121, 2026].flatMap((serial) => [
      invoice(serial, first),
      invoice(serial, { ...second, year: 2027 }),
    ]);
    const meant = invoices[place];
    return { invoices, meant, written: byNumber ? meant.number : paymentReferenceOf(meant, 'HR') };
  });

  test('BILL-28: whatever the case and the spaces, it is the invoice that was meant, or it waits as ambiguous', () => {
    const typing = fc.array(fc.tuple(fc.boolean(), fc.constantFrom('', '', ' ', '\u00a0', '\u200b')), {
      minLength: 20,
    });
    const property = fc.property(scene, typing, ({ invoices, meant, written }, keys) => {
      const typed = [...written]
        .map((letter, at) => (keys[at][0] ? letter.toLowerCase() : letter) + keys[at][1])
        .join('');
      const isAlone = invoices.every(({ pattern }) => pattern === USUAL);
      expect(isAlone ? [meant.id] : [meant.id, 'SEVERAL_INVOICES']).toContain(matchOf(invoices, typed));
    });
    fc.assert(property, settings);
  });

  test('BILL-28: damaged text matches only an invoice whose whole number or reference is in it, and never throws', () => {
    const damage = fc.tuple(
      fc.nat(20),
      fc.nat(2),
      fc.oneof(fc.stringMatching(/^[0-9 ./-]{0,2}$/), fc.string({ unit: 'binary' })),
    );
    const property = fc.property(scene, damage, ({ invoices, written }, [at, dropped, added]) => {
      const typed = written.slice(0, at) + added + written.slice(at + dropped);
      const found = invoices.find(({ id }) => id === matchOf(invoices, typed));
      if (!found) return;
      const squeezed = (words) => words.toUpperCase().replace(/[^A-Z\d]/g, '');
      const own = [found.number, paymentReferenceOf(found, 'BA').replace('HR01', '')];
      expect(own.some((name) => squeezed(typed).includes(squeezed(name)))).toBe(true);
    });
    fc.assert(property, settings);
  });

  test('BILL-28b: one wrong digit in a checked reference names none of 999 invoices', () => {
    const invoices = Array.from({ length: 999 }, (_, index) => invoice(index + 1));
    const slips = [...'123-20269'].flatMap((digit, at) =>
      digit === '-'
        ? []
        : [...'0123456789'.replace(digit, '')].map((other) => [...'123-20269'].with(at, other).join('')),
    );
    expect(new Set(slips.map((slip) => matchOf(invoices, `HR01 ${slip}`)))).toEqual(new Set(['NO_INVOICE']));
  });
});
