import { usage } from '../../support/company';
import { instantOf } from '../../support/time';
import { ABROAD, billed, businessAt, FIXED_LINE, MB, move, VOICEMAIL, withPhone } from '../../support/eronet';

const joining = (team, line, details) => ({ teamId: team.id, lineId: line.id, annexReference: 'A-1', ...details });

test('TIM-2, TIM-3: a team is for a business, has no holder, and gets one zbirni račun with a recap', async () => {
  const { timski, company } = await businessAt('2026-04-01');
  const person = await timski.person('ERONET');
  const form = async (customer, details) => {
    const { id } = await customer.line();
    const input = { accountId: customer.id, tariffCode: 'XS80', name: 'Tim', lineIds: [id], ...details?.(id) };
    return timski.refusals('createTeam', input);
  };
  expect(await form(person)).toEqual(['TARIFF_NOT_AVAILABLE TEAM_TARIFFS 2']);
  expect(await form(company, (holderId) => ({ holderId }))).toEqual(['INVALID_INPUT']);

  const team = await company.team('XS80');
  expect(await timski.read(team.id, 'holder { id }')).toEqual({ holder: null });
  await timski.advanceTo('2026-05-01');
  const { consolidated, recap } = await company.invoice('2026-04');
  expect(consolidated).toBe(true);
  expect(recap.map(({ phoneNumber, total }) => [phoneNumber, total.net])).toEqual([
    [team.lines[0].phoneNumber, '5.00'],
    [team.lines[1].phoneNumber, '5.00'],
    [null, '80.00'],
  ]);
});

test('TIM-2, TIM-4e: a prepaid line joins at once with an annex, turns postpaid, and its balance becomes credit', async () => {
  const { timski, company } = await businessAt('2026-04-01');
  const team = await company.team('XS80', { size: 1 });
  const line = await company.line('HEJ_FULL');
  await timski.do('rechargeLine', { lineId: line.id, amount: company.money('12') });
  await timski.do('activateOption', { lineId: line.id, optionCode: 'DODATNI_4' });
  await timski.advanceTo('2026-04-02');

  expect(await timski.refusals('addTeamMember', { teamId: team.id, lineId: line.id })).toEqual([
    'ANNEX_REQUIRED TEAM_TARIFFS 4',
  ]);
  const { outcome } = await timski.do('addTeamMember', joining(team, line));
  expect(outcome).toMatchObject({
    effectiveAt: instantOf('2026-04-02'),
    charges: [],
    notes: [{ code: 'BALANCE_CHANGED' }, { code: 'DATA_LOST', clause: 'DODATNI 15' }],
  });
  expect(await timski.read(line.id, 'kind prepaidBalance { amount } contract { id }')).toEqual({
    kind: 'POSTPAID',
    prepaidBalance: null,
    contract: { id: team.id },
  });

  await timski.advanceTo('2026-05-01');
  // (80 + 5) × 1.17, less the 8.00 that was left.
  expect(await company.invoice('2026-04')).toMatchObject({ total: { gross: '99.45' }, amountDue: '91.45' });
});

test('TIM-4e, TIM-5: a change needs an annex, which a dry run only notes, and comes once a period', async () => {
  const { timski, company } = await businessAt('2026-04-01');
  const team = await company.team('XS80');
  const unsigned = { contractId: team.id, tariffCode: 'S140' };

  expect(await timski.attempt('changeTariff', unsigned)).toMatchObject({
    userErrors: [{ code: 'ANNEX_REQUIRED', clause: 'TEAM_TARIFFS 4', field: ['input', 'annexReference'] }],
  });
  expect((await timski.quote('changeTariff', unsigned)).outcome.notes).toMatchObject([{ code: 'ANNEX_NEEDED' }]);
  await timski.do('changeTariff', move(team.id, 'S140'));

  await timski.advanceTo('2026-04-30 23:59');
  expect(await timski.refusals('changeTariff', move(team.id, 'M220'))).toEqual([
    'TARIFF_ALREADY_CHANGED TEAM_TARIFFS 5',
  ]);
  await timski.advanceTo('2026-05-01 00:00');
  expect(await timski.refusals('changeTariff', move(team.id, 'M220'))).toEqual([]);
});

test('TIM-7, TIM-8, TIM-12: all lines spend toward one minimum, but not on premium services, content or fees', async () => {
  const { timski, company } = await businessAt('2026-04-01');
  const { id, lines } = await company.team('XS80');
  const [ana, ivo] = lines;
  await timski.advanceTo('2026-04-20');
  const day = '2026-04-10';
  await timski.record(
    usage(ana, 'VOICE', day, 600), // 1.80
    usage(ana, 'VOICE', day, 541, { destination: FIXED_LINE }), // 1.70
    usage(ana, 'VOICE', day, 600, { destination: ivo.phoneNumber }), // 0.30
    usage(ana, 'VOICE', day, 120, { destination: VOICEMAIL }), // 0.10
    usage(ana, 'VOICE', day, 60, { destination: ABROAD }), // 0.80
    usage(ivo, 'VOICE', day, 120, { destination: ana.phoneNumber, roamingCountry: 'HR' }), // 2.00
    usage(ivo, 'SMS', day, 10), // 0.60
    usage(ivo, 'MMS', day, 2), // 0.20
    usage(ivo, 'DATA', day, 50 * MB), // 5.00
    usage(ivo, 'SMS', day, 1, { valueAdded: true, price: company.money('2.50') }),
    usage(ivo, 'CONTENT', day, 1, { price: company.money('4') }),
  );
  const interest = { kind: 'LATE_INTEREST', description: 'Kamata', amount: company.money('1') };
  await timski.do('postCharge', { accountId: company.id, contractId: id, ...interest });
  await timski.advanceTo('2026-05-01');

  const { items } = await company.invoice('2026-04');
  const amounts = (kind) => items.filter((item) => item.kind === kind).map(({ price }) => price.net);
  expect(amounts('USAGE').sort()).toEqual(['0.10', '0.20', '0.30', '0.60', '0.80', '2.00', '3.50', '5.00']);
  expect(amounts('THIRD_PARTY').sort()).toEqual(['2.50', '4.00']);
  expect(items[0]).toMatchObject({
    kind: 'MINIMUM_SPEND_SHORTFALL',
    clause: 'TEAM_TARIFFS 12',
    price: { net: '67.50' },
    explanation: expect.stringMatching(/80\.00 KM.*12\.50 KM.*67\.50 KM/),
  });
});

test('TIM-14: a new payer, which must be a business, takes over the commitment and the budget', async () => {
  const { timski, company } = await businessAt('2026-01-01');
  const team = await company.team('S140', withPhone(12, 'PHONE_S'));
  const [heir, person] = [await timski.company('ERONET'), await timski.person('ERONET')];
  await timski.advanceTo('2026-03-10');

  expect(await timski.refusals('transferContract', { contractId: team.id, toAccountId: person.id })).toEqual([
    'TARIFF_NOT_AVAILABLE TEAM_TARIFFS 2',
  ]);
  await timski.do('transferContract', { contractId: team.id, toAccountId: heir.id });
  await timski.advanceTo('2026-05-01');

  expect(await timski.read(team.id, 'account { id } commitment { lastDay } budget { available { amount } }')).toEqual({
    account: { id: heir.id },
    commitment: { lastDay: '2026-12-31' },
    budget: { available: '251.00' },
  });
  expect(await billed(company, '2026-03')).toEqual([['MINIMUM_SPEND_SHORTFALL', '140.00']]);
  expect(await billed(heir, '2026-04')).toEqual([['MINIMUM_SPEND_SHORTFALL', '140.00']]);
  expect(await company.invoices('2026-04')).toEqual([]);
});

test('TIM-15, TIM-16: suspended days extend the commitment, and leaving costs all its remaining fees', async () => {
  const { timski, company } = await businessAt('2026-01-01');
  const team = await company.team('S140', { commitment: { months: 12 } });
  await timski.advanceTo('2026-04-10');
  await timski.do('suspendContract', { contractId: team.id });
  await timski.advanceTo('2026-04-21');
  const { outcome: resumed } = await timski.do('resumeContract', { contractId: team.id });
  expect(resumed.notes).toMatchObject([{ clause: 'TEAM_TARIFFS 15', message: expect.stringContaining('2027-01-10') }]);

  await timski.advanceTo('2026-11-16');
  // 20 of April's 30 days.
  expect(await billed(company, '2026-04')).toEqual([['MINIMUM_SPEND_SHORTFALL', '93.33']]);
  const { outcome } = await timski.do('terminateContract', { contractId: team.id });
  // 70 + 140 + 140 × 10/31, although no budget was used.
  expect(outcome.charges).toMatchObject([{ clause: 'TEAM_TARIFFS 16', price: { net: '255.16' } }]);

  await timski.advanceTo('2027-01-01');
  expect(await billed(company, '2026-11')).toEqual([
    ['MINIMUM_SPEND_SHORTFALL', '70.00'],
    ['EARLY_TERMINATION_FEE', '255.16'],
  ]);
  expect(await company.invoices('2026-12')).toEqual([]);
  expect(await timski.read(team.lines[0].id, 'status')).toEqual({ status: 'CLOSED' });
});
