import { budgetOf, commitmentOf, given, L, move, verdictOf, when, XL_PLUS } from '../support/rules';
import { world } from '../support/rules/when';

/** From now on, an operator's first price list has these readings, and `later` follows its last. */
function readingAs(file, readings, later = '') {
  given.catalogWith(file, /( {4}paymentDays: .*\n)([^]*)/, `$1    readings: { ${readings} }\n$2${later}`);
}

/** The fee and its explanation, where a team ends today. */
function exitOf({ id }) {
  const { charges } = when.quoted('terminateContract', { contractId: id, annexReference: 'A-1' }).outcome;
  return charges.map(({ price, explanation }) => [price.gross, explanation]).flat();
}

describe.each([
  ['present', '807.30', 'those of the present tariff'],
  ['signed', '11302.20', 'those of the higher of the signed and the present tariff'],
])('READ-1: with exitFeeTariff %s', (value, downThenOut, said) => {
  function teamMoved(from, to) {
    const company = given.businessAt('2026-01-01');
    readingAs('eronet.yaml', `exitFeeTariff: ${value}`);
    const team = company.team(from, { size: 1, commitment: { months: 24 } });
    when.clockReaches('2026-02-01');
    expect(verdictOf(when.done('changeTariff', move(team.id, to)))).toEqual([]);
    return team;
  }

  test(`worked example 11, down and then out, costs ${downThenOut}`, () => {
    expect(exitOf(teamMoved('L420', 'XXS30'))).toEqual([downThenOut, expect.stringContaining(said)]);
  });

  test('up and then out costs the higher tariff: 23 × 420 with VAT', () => {
    expect(exitOf(teamMoved('XXS30', 'L420'))).toEqual(['11302.20', expect.stringContaining(said)]);
  });
});

test.each([
  ['current', '1170.00', "at today's price"],
  ['signed', '936.00', 'at the price of the signing day'],
])('READ-2: with exitFeePrices %s, ten months of a tariff that went from 80 to 100 cost %s', (value, fee, said) => {
  const company = given.businessAt('2026-01-01');
  readingAs(
    'eronet.yaml',
    `exitFeePrices: ${value}`,
    '  - from: 2026-02-01\n    tariffs: { XS80: { monthly: 100 } }\n',
  );
  const team = company.team('XS80', { commitment: { months: 12 } });
  when.clockReaches('2026-03-01');

  expect(exitOf(team)).toEqual([fee, expect.stringContaining(said)]);
});

test('READ-1, READ-2: a reading is dated like any figure, and a later list keeps those that it does not name', () => {
  const company = given.businessAt('2026-01-01');
  const later =
    '  - from: 2026-03-01\n    readings: { exitFeeTariff: signed }\n    tariffs: { S140: { monthly: 150 } }\n';
  readingAs('eronet.yaml', 'exitFeePrices: signed', later);
  const team = company.team('S140', { commitment: { months: 12 } });
  when.done('changeTariff', move(team.id, 'XS80'));

  when.clockReaches('2026-02-01');
  expect(exitOf(team)[0]).toBe('1029.60');
  when.clockReaches('2026-03-01');
  expect(exitOf(team)[0]).toBe('1638.00');
});

describe('READ-3', () => {
  function teamUnder(value) {
    const company = given.businessAt('2026-01-01');
    readingAs('eronet.yaml', `budgetOnMoveUp: ${value}`);
    const team = company.team('S140', { commitment: { months: 12 } });
    return (day, tariffCode) => {
      when.clockReaches(day);
      const { notes } = when.done('changeTariff', move(team.id, tariffCode)).outcome;
      return [budgetOf(team)[0], notes.find(({ code }) => code === 'BUDGET_CHANGED').message];
    };
  }

  // The budgets of 12 months are 300 on XS80, 500 on S140, 800 on M220 and 1500 on L420.
  test.each([
    ['whole', '2026-10-20', '1500.00', 'in full'],
    ['whole', '2026-12-31', '1500.00', 'in full'],
    ['prorated', '2026-01-01', '1500.00', '365/365 days'],
    ['prorated', '2026-10-20', '700.00', '73/365 days'],
    ['prorated', '2026-12-31', '502.74', '1/365 days'],
  ])('with budgetOnMoveUp %s, a move from S140 to L420 on %s makes the budget %s', (value, day, budget, said) => {
    expect(teamUnder(value)(day, 'L420')).toEqual([budget, expect.stringContaining(said)]);
  });

  test("prorated, going up too far and down again brings no more than the days' share, and a move down no more than its tariff's", () => {
    const moveOn = teamUnder('prorated');
    moveOn('2026-10-20', 'L420');

    // 700 − 700 × 61/365.
    expect(moveOn('2026-11-01', 'M220')[0]).toBe('583.01');
    expect(moveOn('2026-12-01', 'XS80')[0]).toBe('300.00');
  });
});

describe.each([
  ['settled', 'Every invoice with nothing due counts.'],
  ['paidFee', 'An invoice counts if it bills a monthly amount'],
])('READ-4: with paidInvoice %s', (value, said) => {
  function twelveInvoices(during = () => undefined) {
    const company = given.businessAt('2026-01-01', { operatorCode: 'HT' });
    readingAs('ht.yaml', `paidInvoice: ${value}`);
    const team = company.team(XL_PLUS, { commitment: { months: 24 } });
    during(team);
    when.clockReaches('2027-01-10');
    return { company, stepDown: () => when.quoted('changeTariff', { contractId: team.id, tariffCode: L }).userErrors };
  }

  test('the twelfth paid invoice opens a step down, and the refusal before it says what counts', () => {
    const { company, stepDown } = twelveInvoices();
    company.pay(11);
    expect(stepDown()).toMatchObject([{ code: 'DOWNGRADE_TOO_EARLY', message: expect.stringContaining(said) }]);
    company.pay();
    expect(stepDown()).toEqual([]);
  });

  test(`an invoice of a month that was suspended throughout ${value === 'settled' ? 'counts' : 'does not count'}`, () => {
    const { company, stepDown } = twelveInvoices(({ id: contractId }) => {
      when.clockReaches('2026-02-27');
      when.done('suspendContract', { contractId });
      when.clockReaches('2026-03-10');
      const { id: accountId, currency } = world.ownerOf(contractId).account;
      when.done('postCharge', {
        accountId,
        contractId,
        kind: 'SERVICE_FEE',
        description: 'Servis',
        amount: { amount: '1', currency },
      });
      when.clockReaches('2026-04-02');
      when.done('resumeContract', { contractId });
    });
    company.pay();

    expect(stepDown()).toHaveLength(value === 'settled' ? 0 : 1);
  });
});

describe.each([
  ['neverInvoiced', 'never been invoiced', 3],
  ['noEarlierLine', 'had no line before today', undefined],
])('READ-5: with newCustomer %s', (value, said, monthsAfterPrepaid) => {
  function companyWithPrepaidLineSince(time) {
    const company = given.businessAt('2026-03-01');
    readingAs('eronet.yaml', `newCustomer: ${value}`);
    when.clockReaches(time);
    company.line('HEJ_FULL');
    when.clockReaches('2026-03-10 12:00');
    return company;
  }

  test('one whose first line is of today is committed for three months, and told why', () => {
    const { input } = companyWithPrepaidLineSince('2026-03-10 00:00').formation('XS80');

    const { id, outcome } = when.done('createTeam', input);

    expect(commitmentOf(id).months).toBe(3);
    expect(outcome.notes).toContainEqual(expect.objectContaining({ message: expect.stringContaining(said) }));
  });

  test(`one with a prepaid line of yesterday is ${monthsAfterPrepaid ? 'new' : 'not new'}`, () => {
    expect(commitmentOf(companyWithPrepaidLineSince('2026-03-09 23:59').team('XS80').id)?.months).toBe(
      monthsAfterPrepaid,
    );
  });
});
