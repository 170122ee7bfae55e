import { Company } from '../support/company';
import { times } from './processes';

/* Each takes two replicas, and sends every other request to each. */

function race(replicas, count, name, inputOf, options) {
  return times(count, (index) => replicas[index % 2].attempt(name, inputOf(index), options));
}

function verdicts(payloads) {
  const counts = {};
  for (const { codes } of payloads) counts[codes[0] ?? 'ACCEPTED'] = (counts[codes[0] ?? 'ACCEPTED'] ?? 0) + 1;
  return counts;
}

/** S140 holds five lines, and the team has two. */
export async function raceJoins(replicas) {
  const company = await Company.open(replicas[0], 'ERONET');
  const team = await company.team('S140');
  const lines = await company.lines(12);
  const payloads = await race(replicas, 12, 'addTeamMember', (index) => ({ teamId: team.id, lineId: lines[index].id }));
  expect(verdicts(payloads)).toEqual({ ACCEPTED: 3, TOO_MANY_MEMBERS: 9 });
  for (const replica of replicas) expect((await replica.read(team.id, 'members { status }')).members).toHaveLength(5);
}

/** The mandatory 50 leaves 300 of the cap. */
export async function raceTopUps(replicas) {
  const company = await Company.open(replicas[0], 'HT');
  const { id: teamId, prepaid } = await company.team('PLAN_ZA_TIM_L', { prepaid: 2 });
  const topUp = (line) => () => ({ teamId, lineId: line.id, amount: company.money('25') });
  const [distinct, repeated] = await Promise.all([
    race(replicas, 16, 'topUpMember', topUp(prepaid[0])),
    race(replicas, 6, 'topUpMember', topUp(prepaid[1]), { idempotencyKey: teamId }),
  ]);
  expect([verdicts(distinct), verdicts(repeated)]).toEqual([{ ACCEPTED: 12, TOP_UP_CAP_EXCEEDED: 4 }, { ACCEPTED: 6 }]);
  const balances = await times(2, (index) =>
    replicas[index].read(prepaid[index].id, 'balance: prepaidBalance { amount }'),
  );
  expect(balances).toEqual([{ balance: '350.00' }, { balance: '75.00' }]);
}

/** A budget of 1200 takes 899 off one phone of 900, and 301 off the next. A balance of 5 pays for one option of 4. */
export async function racePurchases(replicas) {
  const company = await Company.open(replicas[0], 'ERONET');
  const team = await company.team('S140', { commitment: { months: 24 } });
  const bought = await race(replicas, 4, 'buyDevice', () => ({ teamId: team.id, deviceCode: 'PHONE_M' }));
  expect(bought.map(({ outcome }) => outcome.total.gross).sort()).toEqual(['1.00', '599.00', '900.00', '900.00']);

  const line = await company.line('HEJ_FULL');
  await replicas[1].do('rechargeLine', { lineId: line.id, amount: company.money('5') });
  const taken = await race(replicas, 6, 'activateOption', () => ({ lineId: line.id, optionCode: 'DODATNI_4' }));
  expect(verdicts(taken)).toEqual({ ACCEPTED: 1, INSUFFICIENT_BALANCE: 5 });
  expect(await replicas[0].read(line.id, 'balance: prepaidBalance { amount }')).toEqual({ balance: '1.00' });
}

/** No account's lock covers this one: only the number's unique key does. */
export async function raceForNumber(replicas, phoneNumber) {
  const companies = await times(6, () => Company.open(replicas[0], 'HT'));
  const payloads = await race(replicas, 6, 'addLine', (index) => ({ accountId: companies[index].id, phoneNumber }));
  expect(verdicts(payloads)).toEqual({ ACCEPTED: 1, ALREADY_EXISTS: 5 });
}

/** One is for a customer, whose account is locked, and one for a person who has none yet. */
export async function raceAcceptances(replicas) {
  const company = await Company.open(replicas[0], 'HT');
  const { id: lineId } = await company.line('SOLO_200');
  const createAccount = { operatorCode: 'HT', kind: 'PRIVATE', name: 'Ogledna osoba' };
  for (const step of [{ sellDevice: { lineId, deviceCode: 'PHONE_S' } }, { createAccount }]) {
    const { id: offerId } = await replicas[0].do('createOffer', { title: 'Ponuda', steps: [step] });
    expect(verdicts(await race(replicas, 20, 'acceptOffer', () => ({ offerId })))).toEqual({
      ACCEPTED: 1,
      OFFER_NOT_OPEN: 19,
    });
  }
  expect(await company.events(['device.sold'])).toHaveLength(1);
}
