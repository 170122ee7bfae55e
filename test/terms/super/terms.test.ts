import {
  allowancesOf,
  billed,
  billedAs,
  commitmentOf,
  GB,
  given,
  instantOf,
  MB,
  move,
  notesOf,
  policyOf,
  ratedOf,
  stated,
  UNIT,
  usage,
  verdictOf,
  when,
  withDiscount,
  withPhone,
} from '../../support/rules';

test('SUP-6b: a commitment brings a subsidy or a service discount, not both', () => {
  const { person, line } = given.subscriberAt('2026-04-01', 'SUPER_50');
  const sign = (commitment) => ({ contractId: line.contractId, commitment });
  when.clockReaches('2026-04-16');

  const device = { code: 'PHONE_M' };
  expect(when.tried('signCommitment', sign({ months: 12, device, serviceDiscount: true })).refusals).toEqual([
    'INVALID_INPUT SUPER 6',
  ]);
  expect(stated(when.quoted('signCommitment', sign({ months: 12, device })).outcome.charges)).toEqual([
    ['DEVICE', '700.00'],
  ]);
  when.done('signCommitment', sign({ months: 12, serviceDiscount: true }));

  when.clockReaches('2027-06-01');
  const discountIn = (period) => billed(person, period).slice(1);
  expect(discountIn('2026-04')).toEqual([['FEE_DISCOUNT', '-5.00']]);
  expect(discountIn('2026-05')).toEqual([['FEE_DISCOUNT', '-10.00']]);
  expect(discountIn('2027-04')).toEqual([['FEE_DISCOUNT', '-5.00']]);
  expect(discountIn('2027-05')).toEqual([]);
});

test('SUP-2, SUP-6c, SUP-6d: the same or a higher fee is free at once, with an annex and once a period', () => {
  const { line } = given.subscriberAt('2026-01-01', 'SUPER_25', withPhone(24));
  const { contractId } = line;
  when.clockReaches('2026-02-10');

  expect(when.tried('changeTariff', { contractId, tariffCode: 'SUPER_25_NET' }).refusals).toEqual([
    'ANNEX_REQUIRED SUPER 6',
  ]);
  expect(when.done('changeTariff', move(contractId, 'SUPER_25_NET')).outcome).toMatchObject({
    effectiveAt: instantOf('2026-02-10'),
    charges: [],
  });
  expect(when.tried('changeTariff', move(contractId, 'SUPER_VIP')).refusals).toEqual([
    'TARIFF_ALREADY_CHANGED SUPER 6',
  ]);

  when.clockReaches('2026-03-01');
  expect(when.done('changeTariff', move(contractId, 'SUPER_VIP')).outcome.charges).toEqual([]);
  expect(commitmentOf(contractId)).toMatchObject({ lastDay: '2027-12-31', benefit: 'SUBSIDY' });
});

test('SUP-6d: a lower fee costs the lesser of the subsidy and the remaining fees, or all of them after a discount', () => {
  const company = given.businessAt('2026-01-01');
  const subsidised = company.line('SUPER_50', withPhone(12));
  const discounted = company.line('SUPER_50', withDiscount(12));
  const plain = company.line('SUPER_50', { commitment: { months: 12 } });
  const down = ({ contractId }) => move(contractId, 'SUPER_15');

  when.clockReaches('2026-02-01');
  expect(when.quoted('changeTariff', down(subsidised)).outcome.charges).toMatchObject([
    { kind: 'DOWNGRADE_FEE', clause: 'SUPER 6', price: { gross: '200.00' } },
  ]);
  when.clockReaches('2026-11-16');
  expect(when.done('changeTariff', down(subsidised)).outcome.charges).toMatchObject([
    { price: { net: '75.00' }, explanation: expect.stringMatching(/200\.00.*87\.75.*Charged: the remaining fees/) },
  ]);
  expect(commitmentOf(subsidised.contractId)).toBeNull();
  expect(when.done('changeTariff', down(plain)).outcome.charges).toEqual([]);
  expect(commitmentOf(plain.contractId)).toMatchObject({ lastDay: '2026-12-31' });
  expect(notesOf(when.done('changeTariff', down(discounted)))).toEqual([
    'COMMITMENT_CHANGED SUPER 6',
    'DISCOUNT_CHANGED SUPER 6',
  ]);

  when.clockReaches('2026-12-01');
  expect(stated(company.invoices('2026-11')[1].items)).toEqual([
    ['MONTHLY_FEE', '25.00'],
    ['MONTHLY_FEE', '7.50'],
    ['FEE_DISCOUNT', '-5.00'],
    ['DOWNGRADE_FEE', '75.00'],
  ]);
});

test('SUP-12, SUP-13: leaving costs the discounts received if less, and the instalments left fall due', () => {
  const company = given.businessAt('2026-01-01');
  const discounted = company.line('SUPER_50', withDiscount(24));
  const device = { code: 'PHONE_M', payment: 'INSTALMENTS' };
  const financed = company.line('SUPER_50', { commitment: { months: 12, device } });
  when.clockReaches('2026-04-16');
  const end = ({ contractId }) => when.done('terminateContract', { contractId }).outcome.charges;

  // 3.5 months of 10.00, with VAT.
  expect(end(discounted)).toMatchObject([{ clause: 'SUPER 12', price: { gross: '40.95' } }]);
  // February's and March's 75.00 are billed.
  expect(end(financed)).toMatchObject([{ clause: 'SUPER 13', price: { gross: '750.00' } }]);

  when.clockReaches('2026-06-01');
  expect(stated(company.invoices('2026-04')[0].items)).toEqual([
    ['MONTHLY_FEE', '25.00'],
    ['INSTALMENT_PAYOFF', '750.00'],
  ]);
  expect(company.invoices('2026-05')).toEqual([]);
});

test.each([
  ['SUPER_15', '15.00', 100, 100, 500 * MB],
  ['SUPER_25', '25.00', 200, 1000, 2 * GB],
  ['SUPER_25_NET', '25.00', 125, 1000, 5 * GB],
  ['SUPER_35', '35.00', 450, 1000, 6 * GB],
  ['SUPER_50', '50.00', 650, 1000, 8 * GB],
  ['SUPER_80', '80.00', 1050, 1000, 16 * GB],
  ['SUPER_VIP', '150.00', 10_000, 1000, 32 * GB],
])(
  'SUP-3: %s costs %s for %i minutes and %i messages, and the next of each costs the list price',
  (tariffCode, fee, minutes, messages, bytes) => {
    const { person, line } = given.subscriberAt('2026-04-01', tariffCode);
    when.clockReaches('2026-04-30');

    when.used(usage(line, 'VOICE', '2026-04-02', minutes * 60), usage(line, 'SMS', '2026-04-03', messages));
    when.used(usage(line, 'VOICE', '2026-04-28', 1), usage(line, 'SMS', '2026-04-29', 1));

    // 0.18 and 0.06, with VAT.
    expect(ratedOf(line.id).map(([, , cost]) => cost)).toEqual([0, 0, 0.2106, 0.0702]);
    expect(allowancesOf(line.id).BYTES).toEqual([bytes, 0, bytes]);
    when.clockReaches('2026-05-01');
    expect(billedAs(person, '2026-04', 'MONTHLY_FEE')).toEqual([fee]);
  },
);

test.each([
  [500 * MB - UNIT, null],
  [500 * MB, 64],
])('SUP-3: after %i bytes of 500 MB the speed limit is %s', (bytes, speedLimitKbps) => {
  const { line } = given.subscriberAt('2026-04-01', 'SUPER_15');

  when.used(usage(line, 'DATA', '2026-04-01', bytes));

  expect(policyOf(line)).toMatchObject({ speedLimitKbps });
});

test.each([
  ['2026-04-16', 50, '7.50'],
  // 33.33 and 3.33 minutes.
  ['2026-04-21', 34, '5.00'],
  ['2026-04-30 23:59', 4, '0.50'],
])('SUP-7, SUP-8: Super 15 from %s has %i minutes and messages, rounded up, for %s', (time, included, fee) => {
  const { person, line } = given.subscriberAt(time, 'SUPER_15');

  expect(allowancesOf(line.id)).toMatchObject({
    SECONDS: [included * 60, 0, included * 60],
    MESSAGES: [included, 0, included],
  });
  when.clockReaches('2026-05-01');
  expect(billed(person, '2026-04')).toEqual([['MONTHLY_FEE', fee]]);
});

test.each([
  // 11 × 50, and one of December's 31 days, 1.61. Both with VAT.
  ['2026-02-01', ['DOWNGRADE_FEE 643.50 SUPER 6']],
  ['2026-12-31 23:59', ['DOWNGRADE_FEE 1.88 SUPER 6']],
  ['2027-01-01 00:00', []],
])('SUP-6d: after a service discount, moving down from Super 50 at %s costs %j', (time, verdict) => {
  const { line } = given.subscriberAt('2026-01-01', 'SUPER_50', withDiscount(12));

  when.clockReaches(time);

  expect(verdictOf(when.quoted('changeTariff', move(line.contractId, 'SUPER_35')))).toEqual(verdict);
});
