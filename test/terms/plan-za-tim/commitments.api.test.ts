import { OUTCOME, stated, USER_ERROR } from '../../support/client';
import { billed, L, onInstalments, teamOn, upfront, XL_PLUS, XXL_PLUS } from '../../support/plan-za-tim';
import { instantOf } from '../../support/time';

const discounts = (company, ...periods) =>
  Promise.all(periods.map((period) => billed(company, period, 'FEE_DISCOUNT')));

test('PZT-15: ending within a commitment costs the lesser of the remaining fees and the discounts received', async () => {
  const { timski, company, team, contract } = await teamOn('2026-01-16', L, {
    prepaid: 1,
    commitment: upfront(12, 'PHONE_M'),
  });
  const exitFee = async (api = timski) => (await api.quote('terminateContract', contract)).outcome.charges;
  expect(await exitFee()).toMatchObject([{ clause: 'PLAN_ZA_TIM 15', price: { gross: '600.00', vat: '120.00' } }]);

  await timski.advanceTo('2026-11-10');
  expect((await exitFee(timski.speaking('hr')))[0].explanation).toContain('Naplaćuje se: preostale naknade, 445,16 kn');
  const { outcome } = await timski.do('terminateContract', contract);
  expect(outcome.effectiveAt).toBe(instantOf('2026-12-01 00:00'));
  expect(outcome.charges[0].explanation).toBe(
    'The lesser of the remaining fees (Plan za tim L from 2026-12-01 through 2027-01-15, ' +
      '1 × 300.00 kn + 145.16 kn (15/31 × 300.00 kn) = 445.16 kn) and the discounts received ' +
      '(subsidy 600.00 kn + fee discounts 0.00 kn = 600.00 kn). Charged: the remaining fees, 445.16 kn with VAT. ' +
      "Remaining fees are those of the present tariff, at today's price.",
  );

  await timski.advanceTo('2027-01-01');
  expect(await billed(company, '2026-11', 'EARLY_TERMINATION_FEE')).toEqual(['445.16']);
  expect(await company.invoices('2026-12')).toEqual([]);
  const lines = [...team.lines, ...team.prepaid].map(({ id }) => timski.read(id, 'status'));
  expect((await Promise.all(lines)).map(({ status }) => status)).toEqual(['CLOSED', 'CLOSED', 'ACTIVE']);
});

test('PZT-17, PZT-18: one tariff change is pending at a time, and the members must fit its caps', async () => {
  const { timski, company, read, change } = await teamOn('2026-03-01', XL_PLUS, { size: 3 });
  expect(await timski.refusals('changeTariff', change(L))).toEqual(['TOO_MANY_MEMBERS PLAN_ZA_TIM 8']);
  await timski.advanceTo('2026-03-15');
  await timski.do('changeTariff', change(XXL_PLUS));
  expect(await timski.refusals('changeTariff', change(XXL_PLUS))).toEqual(['TARIFF_ALREADY_CHANGED PLAN_ZA_TIM 17']);
  expect(await read('tariff { code } scheduledChanges { kind effectiveAt }')).toEqual({
    tariff: { code: XL_PLUS },
    scheduledChanges: [{ kind: 'TARIFF_CHANGE', effectiveAt: instantOf('2026-04-01 00:00') }],
  });
  await timski.advanceTo('2026-05-01');
  expect(await billed(company, '2026-03', 'MONTHLY_FEE')).toEqual(['450.00']);
  expect(await billed(company, '2026-04', 'MONTHLY_FEE')).toEqual(['750.00']);
});

test('PZT-18: the way back to the signed tariff is always open, and months on a higher one count', async () => {
  const { timski, company, change } = await teamOn('2026-01-01', XL_PLUS, { commitment: { months: 24 } });
  const refusals = (code) => timski.refusals('changeTariff', change(code), { dryRun: true });
  await timski.do('changeTariff', change(XXL_PLUS));
  await timski.advanceTo('2026-02-10');
  expect([await refusals(XL_PLUS), await refusals(L)]).toEqual([[], ['DOWNGRADE_TOO_EARLY PLAN_ZA_TIM 18']]);
  await timski.advanceTo('2027-01-10');
  await company.pay();
  expect(await refusals(L)).toEqual([]);
});

test('PZT-18: tariffOptions answers as a dry run does, for a team and for an individual tariff', async () => {
  const { timski, company, team } = await teamOn('2026-01-01', XL_PLUS, {
    size: 3,
    commitment: onInstalments(24, 'PHONE_M'),
  });
  const solo = await company.line('SOLO_400', { commitment: { months: 12 } });
  const allowed = [];
  for (const contractId of [team.id, solo.contractId]) {
    const fields = `tariffOptions { tariff { code } allowed reasons { ${USER_ERROR} } outcome { ${OUTCOME} } }`;
    const { tariffOptions } = await timski.read(contractId, fields);
    expect(tariffOptions).toHaveLength(10);
    for (const { tariff, reasons, outcome } of tariffOptions) {
      const quote = await timski.quote('changeTariff', { contractId, tariffCode: tariff.code });
      expect([reasons, outcome]).toEqual([quote.userErrors, quote.outcome]);
    }
    allowed.push(tariffOptions.filter((option) => option.allowed).map(({ tariff }) => tariff.code));
  }
  expect(allowed).toEqual([[XXL_PLUS], ['SOLO_500', 'SOLO_800']]);
});

test('PZT-22: a partial first month counts, unpaid too, and the new commitment starts at once', async () => {
  const { timski, company, read, hop } = await teamOn('2026-01-31', XL_PLUS, { commitment: upfront(12, 'PHONE_M') });
  await timski.advanceTo('2026-06-30 23:59');
  expect(await timski.refusals('renewWithHop', hop(upfront(24, 'PHONE_M'), L))).toEqual([
    'HOP_TOO_EARLY PLAN_ZA_TIM 22',
  ]);
  await timski.advanceTo('2026-07-01 00:00');
  expect(await timski.refusals('renewWithHop', hop({ months: 24 }))).toEqual(['INVALID_INPUT PLAN_ZA_TIM 22']);
  const { outcome } = await timski.do('renewWithHop', hop(upfront(24, 'PHONE_M')));
  expect(stated(outcome.charges)).toEqual([
    ['HOP_FEE', '900.00'],
    ['DEVICE', '1800.00'],
  ]);
  expect(outcome.charges[0].explanation).toMatch(
    /from 2026-08-01 through 2027-01-30.* = 2685\.48 kn.*subsidy received \(900\.00 kn\)/,
  );
  expect(await read('commitment { firstDay lastDay billedFees } hop { eligible eligibleFrom }')).toEqual({
    commitment: { firstDay: '2026-07-01', lastDay: '2028-06-30', billedFees: 0 },
    hop: { eligible: false, eligibleFrom: '2027-01-01' },
  });
  await timski.advanceTo('2026-08-01');
  expect(await billed(company, '2026-07', 'HOP_FEE')).toEqual(['900.00']);
});

test("PZT-23: HOP may go one step down, with that tariff's subsidy, and a service discount runs out its months", async () => {
  const { timski, company, read, hop } = await teamOn('2026-01-01', XXL_PLUS, {
    commitment: { months: 12, serviceDiscount: true },
  });
  const commitment = upfront(24, 'PHONE_M');
  await timski.advanceTo('2026-07-10');
  expect((await read('hop { allowedTariffs { code } }')).hop.allowedTariffs).toEqual([
    { code: XL_PLUS },
    { code: XXL_PLUS },
  ]);
  expect(await timski.refusals('renewWithHop', hop(commitment, L))).toEqual(['DOWNGRADE_TOO_FAR PLAN_ZA_TIM 23']);
  expect(await timski.refusals('renewWithHop', hop(commitment, 'PLAN_ZA_TIM_XL'))).toContain(
    'HOP_NOT_OFFERED PLAN_ZA_TIM 23',
  );
  expect(stated((await timski.do('renewWithHop', hop(commitment, XL_PLUS))).outcome.charges)).toEqual([
    ['DEVICE', '1800.00'],
  ]);
  expect(await read('tariff { code } commitment { signedTariff { code } }')).toEqual({
    tariff: { code: XXL_PLUS },
    commitment: { signedTariff: { code: XL_PLUS } },
  });
  await timski.advanceTo('2027-02-01');
  expect(await discounts(company, '2026-07', '2026-08', '2026-12', '2027-01')).toEqual([
    ['-60.00'],
    ['-30.00'],
    ['-30.00'],
    [],
  ]);
});

test("a contract's history has its tariffs, members, holders, commitments and suspensions, with what is scheduled", async () => {
  const { timski, team, read, contract, change, member, removal } = await teamOn('2026-01-10', XL_PLUS, {
    size: 3,
    commitment: { months: 12 },
  });
  const [first, second, third] = team.lines;
  await timski.do('suspendContract', contract);
  await timski.advanceTo('2026-01-13');
  await timski.do('resumeContract', contract);
  await timski.do('changeTariff', change(XXL_PLUS));
  await timski.do('removeTeamMember', removal([[first, 'SOLO_500']], second));
  await timski.do('reassignHolder', member(third));

  const { history } = await read('history { nodes { kind from until tariff { code } line { id } months } }');
  const [formed, resumed, february] = ['2026-01-10', '2026-01-13', '2026-02-01 00:00'].map(instantOf);
  expect(
    history.map(({ kind, from, until, tariff, line, months }) => [
      kind,
      tariff?.code ?? line?.id ?? months,
      from,
      until,
    ]),
  ).toEqual([
    ['TARIFF', XL_PLUS, formed, february],
    ['COMMITMENT', 12, formed, instantOf('2027-01-12 00:00')],
    ['MEMBER', first.id, formed, february],
    ['MEMBER', second.id, formed, null],
    ['MEMBER', third.id, formed, null],
    ['HOLDER', first.id, formed, resumed],
    ['SUSPENSION', null, formed, resumed],
    ['HOLDER', third.id, resumed, null],
    ['TARIFF', XXL_PLUS, february, null],
  ]);
});
