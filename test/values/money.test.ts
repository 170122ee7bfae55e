import Decimal from 'decimal.js';
import fc from 'fast-check';
import { periodsThrough, addPeriods } from '../../src/values/calendar';
import { instalmentIn } from '../../src/rules/commitments/instalments';
import { money, prorate, sum } from '../../src/values/money';
import { priceOf, priceTogether, totalOf, vatLinesOf } from '../../src/values/vat';

const SEEDED = { seed: 2026, numRuns: 200 };
const ofCents = (cents) => money(String(cents)).dividedBy(100);
const inCents = (amount) => BigInt(amount.times(100).toFixed());
const item = (amount, vatRate, includesVat) => ({ amount: money(amount), vatRate: money(vatRate), includesVat });

/** Whole-number division with halves rounded away from zero, to check the decimal arithmetic against. */
function halfUp(dividend, divisor) {
  return dividend < 0n ? -halfUp(-dividend, divisor) : (2n * dividend + divisor) / (2n * divisor);
}

test("BILL-3: another module's decimal.js settings do not reach money", () => {
  Decimal.set({ precision: 4, rounding: Decimal.ROUND_DOWN });
  try {
    expect(money('1234.56').plus('0.01').toFixed(2)).toBe('1234.57');
    expect(money(new Decimal('1234.56')).plus('0.01').toFixed(2)).toBe('1234.57');
    expect(prorate(money('0.01'), 15, 30).toFixed(2)).toBe('0.01');
  } finally {
    Decimal.set({ defaults: true });
  }
});

test.each([
  ['30.00', 5, 30, '5.00'],
  ['29.00', 3, 29, '3.00'],
  ['31.00', 1, 31, '1.00'],
  ['31.00', 28, 28, '31.00'],
  ['80.00', 20, 30, '53.33'],
])('BILL-2: %s a month for %i of %i days is %s', (monthly, days, daysInMonth, expected) => {
  expect(prorate(money(monthly), days, daysInMonth).toFixed(2)).toBe(expected);
});

test('BILL-2: proration is half-up to the cent for any amount and month', () => {
  const property = fc.property(
    fc.bigInt(0n, 10n ** 11n),
    fc.integer({ min: 28, max: 31 }),
    fc.nat(28),
    (cents, of, days) => {
      expect(inCents(prorate(ofCents(cents), days, of))).toBe(halfUp(cents * BigInt(days), BigInt(of)));
    },
  );
  fc.assert(property, SEEDED);
});

test('BILL-3: three items of 0.10 at 25% bear 0.08 of VAT, the odd cents on the earlier ones', () => {
  const priced = priceTogether([1, 2, 3].map(() => item('0.10', 25, false)));
  expect(priced.map(({ price }) => price.vat.toFixed(2))).toEqual(['0.03', '0.03', '0.02']);
});

test('BILL-3: an odd cent of VAT goes to the largest remainder', () => {
  const priced = priceTogether([item('0.01', 25, false), item('0.03', 25, false)]);
  expect(priced.map(({ price }) => price.vat.toFixed(2))).toEqual(['0.00', '0.01']);
});

test('BILL-3: stated figures stay exact, VAT is rounded once per rate and way of stating, and all adds up', () => {
  const items = fc.array(
    fc
      .tuple(fc.integer({ min: -50_000, max: 200_000 }), fc.constantFrom(0, 17, 25), fc.boolean())
      .map(([cents, rate, withVat]) => item(ofCents(cents), rate, withVat)),
    { maxLength: 20 },
  );
  const property = fc.property(items, (stated) => {
    const priced = priceTogether(stated);
    const faulty = priced.filter(
      ({ price, ...own }) =>
        !(own.includesVat ? price.gross : price.net).equals(own.amount) ||
        !price.net.plus(price.vat).equals(price.gross) ||
        price.vat.minus(priceOf(own).vat).abs().greaterThan('0.01'),
    );
    expect(faulty).toEqual([]);
    for (const rate of [0n, 17n, 25n]) {
      for (const withVat of [true, false]) {
        const group = priced.filter(
          ({ vatRate, includesVat }) => vatRate.equals(String(rate)) && includesVat === withVat,
        );
        const cents = inCents(sum(group.map(({ amount }) => amount)));
        expect(inCents(sum(group.map(({ price }) => price.vat)))).toBe(
          halfUp(cents * rate, withVat ? 100n + rate : 100n),
        );
      }
    }
    expect(inCents(totalOf(vatLinesOf(priced)).gross)).toBe(inCents(sum(priced.map(({ price }) => price.gross))));
  });
  fc.assert(property, SEEDED);
});

test('BILL-11: instalments are equal, and the last takes the odd cents', () => {
  const property = fc.property(fc.bigInt(1n, 10n ** 8n), fc.constantFrom(12, 24), (cents, months) => {
    const plan = { total: ofCents(cents), months, firstPeriod: '2026-11' };
    const parts = periodsThrough('2026-11', addPeriods('2026-11', months - 1)).map((period) =>
      inCents(instalmentIn(plan, period)),
    );
    const each = cents / BigInt(months);
    expect(parts).toEqual([...Array(months - 1).fill(each), each + (cents % BigInt(months))]);
  });
  fc.assert(property, SEEDED);
});
