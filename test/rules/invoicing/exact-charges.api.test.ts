import { verbatim } from '../../../src/store/sql';
import { CHARGE, stated } from '../../support/client';
import { usage } from '../../support/company';
import { catalogWith } from '../../support/edited-catalog';
import { billed, currentItems, L, teamOn, XXL_PLUS } from '../../support/plan-za-tim';
import { sandboxAt } from '../../support/timski';
import { allowancesOf, move, ratedOf, subscriberAt } from '../../support/eronet';

describe('a quote', () => {
  async function withMinutesUsed(minutes) {
    const scene = await subscriberAt('2026-04-01', 'SUPER_80');
    await scene.timski.advanceTo('2026-04-16');
    await scene.timski.record(usage(scene.line, 'VOICE', '2026-04-05', minutes * 60));
    return { ...scene, contract: { contractId: scene.line.contractId } };
  }

  test('BILL-15, worked example 10: leaving with minutes used is quoted, counts toward maxCharge, and is billed so', async () => {
    const { timski, person, line, contract } = await withMinutesUsed(1000);
    const { outcome } = await timski.quote('terminateContract', contract);
    expect([stated(outcome.charges), outcome.total.gross]).toEqual([[['USAGE', '85.50']], '100.04']);
    const upTo = (amount) => timski.refusals('terminateContract', contract, { maxCharge: person.money(amount) });
    expect([await upTo('0'), await upTo('100.03')]).toEqual([['CHARGE_ABOVE_LIMIT'], ['CHARGE_ABOVE_LIMIT']]);
    expect(await ratedOf(timski, line.id)).toEqual([['NATIONAL', 60_000, 0]]);
    expect(await upTo('100.04')).toEqual([]);
    await timski.advanceTo('2026-05-01');
    expect(await billed(person, '2026-04', 'USAGE')).toEqual(['85.50']);
  });

  test.each([
    [525, []],
    [526, [['USAGE', '0.18']]],
  ])('BILL-15: with %i minutes used of the 525 that stay, leaving costs %j', async (minutes, charges) => {
    const { timski, contract } = await withMinutesUsed(minutes);
    expect(stated((await timski.do('terminateContract', contract)).outcome.charges)).toEqual(charges);
  });

  test('BILL-15: a suspension, a move down and tariffOptions list it too, and a move up lists nothing', async () => {
    const { timski, contract } = await withMinutesUsed(1100);
    const quoted = async (name, input) => stated((await timski.quote(name, input)).outcome.charges);
    // 50 minutes are past the allowance already. 16 of 30 days keep 560, and half of 1050 and half of 100 keep 575.
    expect(await quoted('suspendContract', contract)).toEqual([['USAGE', '88.20']]);
    expect(await quoted('changeTariff', move(contract.contractId, 'SUPER_15'))).toEqual([['USAGE', '85.50']]);
    expect(await quoted('changeTariff', move(contract.contractId, 'SUPER_VIP'))).toEqual([]);
    const { tariffOptions } = await timski.read(
      contract.contractId,
      `tariffOptions { tariff { code } outcome { charges { ${CHARGE} } } }`,
    );
    expect(stated(tariffOptions.find(({ tariff }) => tariff.code === 'SUPER_15').outcome.charges)).toEqual([
      ['USAGE', '85.50'],
    ]);
  });
});

describe('parts of a month', () => {
  test("BILL-2b: a line's access fee of 1.33 adds up across its own contract and its new team", async () => {
    const timski = await sandboxAt('2026-04-01');
    const company = await timski.company('HT', { currency: 'EUR' });
    const solo = await company.line('SOLO_100');
    await timski.advanceTo('2026-04-16');
    const lineIds = [solo.id, (await company.line()).id];
    await timski.do('createTeam', { accountId: company.id, tariffCode: L, name: 'Tim', lineIds, holderId: solo.id });
    await timski.advanceTo('2026-05-01');
    // The new line has half a month, and no other part.
    expect(await billed(company, '2026-04', 'NETWORK_ACCESS_FEE')).toEqual(['0.67', '0.66', '0.67']);
  });

  test('BILL-2b: two tariffs of one price add up to it, and two of different prices are each rounded', async () => {
    const passage = 'monthly: 25 published\n        included: { minutes: ';
    const env = catalogWith('eronet.yaml', new RegExp(passage, 'g'), passage.replace('25', '25.01'));
    const timski = await sandboxAt('2026-04-01', { env });
    const company = await timski.company('ERONET');
    const [same, other] = await company.lines(2, 'SUPER_25');
    await timski.advanceTo('2026-04-16');
    await timski.do('changeTariff', move(same.contractId, 'SUPER_25_NET'));
    await timski.do('changeTariff', move(other.contractId, 'SUPER_35'));
    await timski.advanceTo('2026-05-01');
    expect(await billed(company, '2026-04', 'MONTHLY_FEE')).toEqual(['12.51', '12.50', '12.51', '17.50']);
  });

  test.each([
    ['2026-06-01 00:00', []],
    ['2026-05-31 23:00', ['30.00']],
  ])('BILL-2b: suspended from April until %s, an option is billed for May as %j', async (resumed, fees) => {
    const { timski, company, team, contract } = await teamOn('2026-04-01', L);
    await timski.do('activateOption', { lineId: team.lines[0].id, optionCode: 'EXTRA_1GB' });
    await timski.do('suspendContract', contract);
    await timski.advanceTo(resumed);
    await timski.do('resumeContract', contract);
    await timski.advanceTo('2026-06-02');
    expect(await billed(company, '2026-05', 'OPTION_FEE')).toEqual(fees);
    expect(await company.invoices('2026-05')).toHaveLength(fees.length);
  });
});

describe('special numbers', () => {
  async function called(operatorCode, tariffCode, calls, env) {
    const timski = await sandboxAt('2026-04-02', { env });
    const line = await (await timski.person(operatorCode)).line(tariffCode);
    const records = calls.map((details, index) =>
      usage(line, 'VOICE', '2026-04-02', 60, { externalId: `call-${10 + index}`, ...details }),
    );
    await timski.record(...records);
    return { timski, line, records, rated: await ratedOf(timski, line.id) };
  }

  test('BILL-16: emergency and toll-free calls are free and take no minutes, and premium ones are value-added', async () => {
    const { timski, line, rated } = await called('HT', 'SOLO_100', [
      { destination: '112' },
      { destination: '195', roamingCountry: 'DE' },
      { destination: '0800 1234' },
      { destination: '0800 1234', roamingCountry: 'DE' },
      { destination: '+1 800 253 0000' },
      { destination: '060 123 456' },
      { destination: '+49 900 1234567' },
      { destination: '112', price: { amount: '2.00', currency: 'HRK' } },
      { destination: '122' },
    ]);
    expect(rated).toEqual([
      ['FREE', 0, 0],
      ['FREE', 0, 0],
      ['FREE', 0, 0],
      ['ROAMING', 0, 5],
      ['INTERNATIONAL', 0, 4],
      ['VALUE_ADDED', 0, 1],
      ['VALUE_ADDED', 0, 4],
      ['FREE', 0, 2.5],
      ['NATIONAL', 60, 0],
    ]);
    expect((await timski.read(line.id, 'usage(first: 1) { nodes { destination } }')).usage).toEqual([
      { destination: '112' },
    ]);
  });

  test("BILL-16: BiH has its own emergency numbers, a prepaid line pays nothing, and the catalog's list replaces them", async () => {
    const calls = [{ destination: '124' }, { destination: '192' }];
    const classes = async (env) => (await called('ERONET', 'HEJ_FULL', calls, env)).rated;
    expect(await classes()).toEqual([
      ['FREE', 0, 0],
      ['NATIONAL', 0, 0.1989],
    ]);
    const env = catalogWith('eronet.yaml', '    ownPrefixes', '    emergencyNumbers: [192]\n    ownPrefixes');
    expect(await classes(env)).toEqual([
      ['NATIONAL', 0, 0.1989],
      ['FREE', 0, 0],
    ]);
  });

  test('BILL-8, BILL-16: a call to 112 that release 1.0 stored as a fixed line is still a duplicate', async () => {
    const { timski, records } = await called('HT', 'SOLO_100', [
      { destination: '112' },
      { destination: '060 123 456' },
    ]);
    await timski.core.database.run(
      verbatim("UPDATE usage_record SET destination = '+385112' WHERE destination = '112'"),
    );
    await timski.core.database.run(verbatim("UPDATE usage_record SET zone = 'FIXED', usage_class = 'NATIONAL'"));
    expect(await timski.attempt('recordUsage', { records })).toMatchObject({ duplicates: 2, rejected: [] });
  });
});

describe('the article of a charge', () => {
  const cited = async (customer) =>
    (await currentItems(customer))
      .filter(({ kind }) => kind === 'USAGE')
      .map(({ description, clause }) => `${description}: ${clause}`);

  test('PZT-16: only late roaming cites article 16', async () => {
    const { timski, company, team } = await teamOn('2026-04-01', L);
    await timski.advanceTo('2026-05-02');
    const [line] = team.lines;
    await timski.record(
      usage(line, 'MMS', '2026-04-05', 1),
      usage(line, 'SMS', '2026-04-05', 1, { roamingCountry: 'DE' }),
    );
    expect(await cited(company)).toEqual(['MMS, national: PLAN_ZA_TIM 4', 'SMS, roaming: PLAN_ZA_TIM 16']);
  });

  test('BILL-7: usage cites the terms that priced it, and none where two sets did', async () => {
    const { timski, person, line } = await subscriberAt('2016-04-01', 'OPTIMUM_25', { commitment: { months: 12 } });
    await timski.advanceTo('2016-04-15');
    await timski.do('changeTariff', move(line.contractId, 'SUPER_35'));
    const abroad = { roamingCountry: 'DE' };
    await timski.record(
      usage(line, 'VOICE', '2016-04-05', 60),
      usage(line, 'SMS', '2016-04-05', 1, abroad),
      usage(line, 'SMS', '2016-04-15', 1, abroad),
      usage(line, 'VOICE', '2016-04-15', 60, abroad),
    );
    expect(await cited(person)).toEqual([
      'SMS, roaming: null',
      'Calls, national: OPTIMUM 4',
      'Calls, roaming: SUPER 3',
    ]);
  });
});

test("PZT-9: the fifth line shows the team's minutes and messages, and none of its data", async () => {
  const { timski, team } = await teamOn('2026-04-01', XXL_PLUS, { size: 5 });
  expect(Object.keys(await allowancesOf(timski, team.lines[3].id))).toEqual(['SECONDS', 'MESSAGES', 'BYTES']);
  expect(Object.keys(await allowancesOf(timski, team.lines[4].id))).toEqual(['SECONDS', 'MESSAGES']);
});
