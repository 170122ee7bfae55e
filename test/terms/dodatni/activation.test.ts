import { GB, given, instantOf, when } from '../../support/rules';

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
