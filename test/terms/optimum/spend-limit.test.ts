import { given, policyOf, usage, when } from '../../support/rules';

const optimumLine = () => given.subscriberAt('2017-04-01', 'OPTIMUM_25', { commitment: { months: 12 } });

test.each([
  [null, '80.00', false],
  [null, '80.01', true],
  ['200', '200.00', false],
  ['200', '200.01', true],
])('OPT-9: with the limit set to %s, after %s without VAT, barred is %s', (limit, spent, outgoingBarred) => {
  const { person, line } = optimumLine();
  if (limit) when.done('setSpendLimit', { lineId: line.id, limit: person.money(limit) });

  when.used(usage(line, 'CONTENT', '2017-04-01', 1, { price: person.money(spent) }));

  expect(policyOf(line)).toMatchObject({ outgoingBarred });
});

test.each([
  [1, true],
  [2, false],
])('OPT-9: with %i of two invoices paid, past the limit, barred is %s', (paid, outgoingBarred) => {
  const { person, line } = optimumLine();
  when.clockReaches('2017-06-01');
  person.pay(paid);

  when.used(usage(line, 'CONTENT', '2017-06-01', 1, { price: person.money('81') }));

  expect(policyOf(line)).toMatchObject({ outgoingBarred });
});
