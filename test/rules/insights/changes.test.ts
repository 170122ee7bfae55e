import { EVENT_TYPES } from '../../../src/book/events';
import { changesOf, sentenceOf } from '../../../src/rules/insights/changes';
import { finish } from '../../../src/values/work';
import { given, grouped, L, upfront, when, XL_PLUS } from '../../support/rules';
import { DECISIONS, requestOf } from '../../support/rules/decisions';
import { world } from '../../support/rules/when';

/** The sentences of a dry run of several requests, as `[English, Croatian]`. */
function told(company, ...requests) {
  const decision = (draft) => requests.forEach(([name, input]) => DECISIONS[name](draft, requestOf(input)));
  const { draft } = world.decide(world.stateOf(company.id), decision, { dryRun: true });
  expect(draft.refusals).toEqual([]);
  return finish(changesOf(draft.outcome)).map(({ en, hr }) => [en, hr]);
}

test('every type of event has a sentence of its own in each language, with nothing raw in it', () => {
  const { company, team } = given.teamOn('2026-03-10', L, { name: 'Ured' });
  const line = company.line('SOLO_100', { label: 'Ana' });
  const [amount, day, later] = [company.money('1234.50'), '2026-03-10', '2026-03-31T22:00:00.000Z'];
  const onLine = { lineId: line.id, phoneNumber: line.phoneNumber };
  const onTeam = { contractId: team.id, effectiveAt: later };
  const shapes = {
    Account: { name: 'Primjer d.o.o.' },
    Line: onLine,
    Contract: { ...onTeam, tariffCode: XL_PLUS },
    Member: { ...onLine, teamId: team.id, effectiveAt: later },
    Transfer: { ...onTeam, toAccountId: 'account_other' },
    Change: { ...onTeam, kind: 'REMOVAL' },
    Commitment: { contractId: team.id, months: 24, firstDay: day, lastDay: '2028-03-09' },
    Device: { lineId: line.id, deviceCode: 'PHONE_S', price: amount },
    Balance: { ...onLine, amount },
    Option: { ...onLine, code: 'EXTRA_1GB', endsAt: later },
    Policy: {
      ...onLine,
      policy: {
        outgoingBarred: false,
        roamingBarred: true,
        speedLimitKbps: 64,
        maxCallSeconds: null,
        safeSurfing: false,
      },
    },
    Allowance: { contractId: team.id, period: '2026-03', kind: 'BYTES' },
    Charge: { contractId: null, lineId: null, kind: 'LATE_INTEREST', amount },
    Alert: { lineId: null, teamId: team.id, period: '2026-03', threshold: amount },
    VoidedCharge: { lineId: line.id, amount, reason: 'Greška' },
    VoidedUsage: { externalIds: ['a', 'b'], cost: amount, reason: 'Greška' },
    Reversal: { amount, reason: 'Greška' },
    Refund: { amount },
    Receipt: { amount, receivedOn: day },
    Offer: { title: 'Proljeće', validThrough: day },
    Invoice: { period: '2026-02', amount, amountDue: amount },
  };

  const sentences = Object.entries(EVENT_TYPES).flatMap(([type, shape]) =>
    Object.values(sentenceOf(world.stateOf(company.id), { type, data: shapes[shape], occurredAt: world.now })),
  );

  expect(new Set(sentences).size).toBe(2 * Object.keys(EVENT_TYPES).length);
  for (const sentence of sentences) {
    expect(sentence).toMatch(/^[\p{Lu}\d].*[^.]\.$/u);
    expect(sentence).not.toMatch(/undefined|null|false|[[\]|<>_]| {2}|\d-\d|\d{5}|1234|za veljača/);
  }
});

test('a verb agrees with the number of lines, and a label is given as it was typed', () => {
  const company = given.businessAt('2026-03-10', { operatorCode: 'HT' });
  const opening = (...lasts) =>
    lasts.map((last) => ['addLine', { accountId: company.id, phoneNumber: `098 000 090${last}` }]);
  const [[, first]] = opening(1);

  expect(told(company, ['addLine', { ...first, tariffCode: 'SOLO_100', label: '[a|b] <c> $1' }])).toEqual([
    [
      'The line +385 98 000 0901 ([a|b] <c> $1) is opened on Solo 100.',
      'Otvara se priključak +385 98 000 0901 ([a|b] <c> $1) na tarifi Solo 100.',
    ],
  ]);
  expect(told(company, ...opening(1, 2))).toEqual([
    [
      '2 lines are opened: +385 98 000 0901 and +385 98 000 0902.',
      'Otvaraju se 2 priključka: +385 98 000 0901 i +385 98 000 0902.',
    ],
  ]);
  expect(told(company, ...opening(1, 2, 3, 4, 5))).toEqual([
    [
      '5 lines are opened: +385 98 000 0901 to +385 98 000 0905.',
      'Otvara se 5 priključaka: od +385 98 000 0901 do +385 98 000 0905.',
    ],
  ]);
});

test('an amount that is charged twice is told twice', () => {
  const company = given.businessAt('2026-03-10', { operatorCode: 'HT' });
  const input = { accountId: company.id, kind: 'SERVICE_FEE', description: 'Usluga', amount: company.money('1200') };
  const sentence = [
    'The account gets a one-off charge of 1,200.00 kn.',
    'Za korisnički račun obračunava se jednokratna naknada od 1.200,00 kn.',
  ];

  expect(told(company, ['postCharge', input], ['postCharge', input])).toEqual([sentence, sentence]);
});

test('a cancellation names the change, and what it will no longer cost', () => {
  const { company, team, cancellation, contract, removal } = given.teamOn('2026-03-10', XL_PLUS, {
    name: 'Ured',
    size: 3,
    commitment: upfront(24, 'PHONE_M'),
  });
  when.done('removeTeamMember', removal([[team.lines[2], 'CLOSE']]));
  const number = grouped(team.lines[2].phoneNumber);

  expect(told(company, ['cancelScheduledChange', cancellation('REMOVAL')])).toEqual([
    [
      `For the team Ured, the removal of the line ${number} planned for 1 April 2026 is cancelled.`,
      `Za tim Ured otkazuje se izlazak priključka ${number} zakazan za 1. 4. 2026.`,
    ],
  ]);
  const [fee] = when.done('terminateContract', contract).outcome.charges;
  const [[english]] = told(company, ['cancelScheduledChange', cancellation('TERMINATION')]);
  expect(english.replace(/(\d),(\d)/, '$1$2')).toBe(
    `For the team Ured, the termination of the contract planned for 1 April 2026 is cancelled, and ${fee.price.gross} kn will not be charged.`,
  );
});
