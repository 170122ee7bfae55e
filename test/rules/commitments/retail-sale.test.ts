import { billedAs, budgetOf, commitmentOf, given, L, verdictOf, when } from '../../support/rules';

const sell = (line, deviceCode = 'PHONE_M') => verdictOf(when.tried('sellDevice', { lineId: line.id, deviceCode }));

test('BILL-20: a member or a single line pays the retail price on the next invoice, and signs nothing', () => {
  const { company, team } = given.teamOn('2026-03-10', L);
  const single = company.line('SOLO_100');
  expect([sell(team.lines[1]), sell(single, 'PHONE_S')]).toEqual([['DEVICE 3600.00'], ['DEVICE 1200.00']]);
  expect([team.id, single.contractId].map(commitmentOf)).toEqual([null, null]);
  when.clockReaches('2026-05-01');
  expect(billedAs(company, '2026-03', 'DEVICE')).toEqual(['3600.00', '1200.00']);
  expect(billedAs(company, '2026-04', 'DEVICE')).toEqual([]);
});

test('BILL-20, BILL-10: a euro account pays the converted price', () => {
  const { team } = given.teamOn('2026-03-10', L, { account: { currency: 'EUR' } });
  expect(sell(team.lines[0], 'PHONE_S')).toEqual(['DEVICE 159.27']);
});

test('BILL-20, TIM-4c: it takes nothing from the timski budžet', () => {
  const team = given.businessAt('2026-03-10').team('S140', { commitment: { months: 24 } });
  expect(sell(team.lines[0])).toEqual(['DEVICE 900.00']);
  expect(budgetOf(team)).toEqual(['1200.00', '0.00', '1200.00']);
});

test('BILL-20: a line that is suspended throughout a period, and closes with it, is still billed', () => {
  const company = given.businessAt('2026-03-10', { operatorCode: 'HT' });
  const line = company.line('SOLO_100');
  when.done('suspendContract', line);
  when.clockReaches('2026-04-10');
  when.done('terminateContract', line);
  expect(sell(line)).toEqual(['DEVICE 3600.00']);
  when.clockReaches('2026-05-01');
  expect(company.invoice('2026-04').total.gross).toBe('3600.00');
  expect(sell(line)).toEqual(['LINE_NOT_ACTIVE']);
});

test('BILL-20: a prepaid line, a reserved line and an unknown device are refused', () => {
  const { company, team } = given.teamOn('2026-03-10', L, { prepaid: 1 });
  expect(sell(team.prepaid[0])).toEqual(['INVALID_INPUT']);
  expect(sell(company.line(), 'PHONE_X')).toEqual(['LINE_NOT_ACTIVE', 'NOT_FOUND']);
});
