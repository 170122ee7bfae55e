import { GB, given, instantOf, verdictOf, when } from '../../support/rules';

const grant = (line, bucketCode, bytes) => ({ lineId: line.id, bucketCode, bytes, expiresAt: instantOf('2026-04-01') });

test('DOD-1, DOD-2: the options are for active lines on !hej Full and !hej Savršena', () => {
  const { person, line } = given.prepaidAt('2026-03-02', '10', 'HEJ_SAVRSENA');
  const take = ({ id }) => when.tried('activateOption', { lineId: id, optionCode: 'DODATNI_10' }).refusals;

  expect(take(person.line('HEJ_BASIC'))).toEqual(['OPTION_NOT_AVAILABLE DODATNI 1']);
  expect(take(person.line('SUPER_15'))).toEqual(['OPTION_NOT_AVAILABLE DODATNI 1']);
  expect(take(person.line())).toEqual(['LINE_NOT_ACTIVE DODATNI 2']);
  when.done('suspendContract', { contractId: line.contractId });
  expect(take(line)).toEqual(['LINE_NOT_ACTIVE DODATNI 2']);
  when.done('resumeContract', { contractId: line.contractId });
  when.done('barLine', { lineId: line.id });
  expect(take(line)).toEqual(['LINE_NOT_ACTIVE DODATNI 2']);
  when.done('liftLineBar', { lineId: line.id });
  expect(take(line)).toEqual([]);
});

test('DOD-11: taking an option again does not shorten data that was granted for longer', () => {
  const { line, activate, buckets } = given.prepaidAt('2026-03-02', '10');
  when.done('grantData', grant(line, 'DODATNI_10', GB));
  activate('DODATNI_10');
  when.clockReaches('2026-03-04');

  expect(buckets()).toEqual([['DODATNI_10', GB]]);
});

test.each([
  ['DODATNI_10', '1.99', ['INSUFFICIENT_BALANCE DODATNI 6'], '1.99'],
  ['DODATNI_10', '2.00', ['OPTION_FEE 2.00 DODATNI 3'], '0.00'],
  ['DODATNI_4', '3.99', ['INSUFFICIENT_BALANCE DODATNI 6'], '3.99'],
  ['DODATNI_4', '4.00', ['OPTION_FEE 4.00 DODATNI 3'], '0.00'],
])('DOD-3, DOD-4: %s on a balance of %s gives %j and leaves %s', (optionCode, before, verdict, after) => {
  const { line, balance } = given.prepaidAt('2026-03-02', before);

  const answer = when.tried('activateOption', { lineId: line.id, optionCode });

  expect([verdictOf(answer), balance()]).toEqual([verdict, after]);
});

test.each([
  ['2026-03-03 08:59', 20],
  ['2026-03-03 09:00', 10],
])('DOD-11: 10 GB taken at 09:00 and again the next day, at %s, make %i GB for 24 hours', (time, gigabytes) => {
  const { activate, buckets } = given.prepaidAt('2026-03-02 09:00', '4');
  activate('DODATNI_10');

  when.clockReaches(time);
  activate('DODATNI_10');

  when.clockReaches('2026-03-04 08:58');
  expect(buckets()).toEqual([['DODATNI_10', gigabytes * GB]]);
  when.clockReaches('2026-03-04 09:00');
  expect(buckets()).toEqual([]);
});
