import { CHARGE, OUTCOME, stated } from '../support/client';
import { Company, usage } from '../support/company';
import { sandboxAt } from '../support/timski';

const LINE = `phoneNumber kind status prepaidBalance { amount } superNumber spendLimit { amount }
  networkPolicy { outgoingBarred speedLimitKbps maxCallSeconds safeSurfing }
  instalmentPlans { deviceName nextPeriod remainingInstalments instalment { amount } remaining { amount } }`;
const CONTRACT = `status tariff { code }
  commitment { months firstDay lastDay benefit billedFees paidInvoices subsidy { amount } signedTariff { code } }
  tariffOptions { tariff { code } allowed reasons { code message } outcome { ${OUTCOME} } }`;
const TEAM = `${CONTRACT} budget { granted { amount } used { amount } available { amount } lastDay }
  hop { eligible eligibleFrom reasons { code } charges { ${CHARGE} } }
  members { isHolder isExtra status topUps { remaining { amount } } line { ${LINE} } }`;

/**
 * Lets a customer live its `history` in one sandbox, imports it into another, and goes on with the same `story` in
 * both. `step` gives what the two then show, after checking that they show the same.
 */
async function twins({ operatorCode, details = {}, from, history, importedOn, imported }) {
  const home = await sandboxAt(from);
  const company = await Company.open(home, operatorCode, details);
  await history(company, home);
  await home.advanceTo(importedOn);
  const away = await sandboxAt(importedOn);
  const { name, taxId, kind } = await company.read('name taxId kind');
  const { id } = await away.do('importAccount', { operatorCode, name, taxId, kind, ...imported(company) });

  const sides = [];
  for (const each of [company, new Company(away, id, operatorCode, company.currency)]) {
    const { lines } = await each.read('lines { nodes { id phoneNumber contract { id } } }');
    sides.push({ api: each.api, company: each, lines, contractId: lines[0].contract.id });
  }
  async function step(act = () => null) {
    const seen = [];
    for (const side of sides) {
      const { api, contractId } = side;
      const result = await act(side);
      const isTeam = contractId.startsWith('team_');
      const contract = await api.read(contractId, isTeam ? TEAM : `${CONTRACT} line { ${LINE} }`);
      const { outcome } = await api.quote('terminateContract', { contractId });
      const invoices = (await side.company.invoices())
        .filter(({ period }) => period >= importedOn.slice(0, 7))
        .map(({ id, number, ...invoice }) => invoice);
      seen.push({ result, contract, exit: outcome && stated(outcome.charges), outcome, invoices });
    }
    expect(seen[1]).toEqual(seen[0]);
    return seen[1];
  }
  return step;
}

const on = (day) => (side) => side.api.advanceTo(day);

async function payInvoice({ api, company }, period) {
  const { id, amountDue } = await company.invoice(period);
  await api.do('recordPayment', { invoiceId: id, amount: company.money(amountDue) });
}

const commitment = (firstDay, months, benefit, billedFees, paidInvoices, rest) => ({
  firstDay,
  months,
  benefit,
  billedFees,
  paidInvoices,
  ...rest,
});

test('PZT-2, 18, 22: an imported XXL team with 5 fees billed goes on as one that lived here', async () => {
  let team;
  const step = await twins({
    operatorCode: 'HT',
    from: '2014-05-01',
    async history(company, api) {
      const signed = { months: 24, device: { code: 'PHONE_M' } };
      team = await company.team('PLAN_ZA_TIM_XXL', { size: 5, prepaid: 1, commitment: signed });
      await api.advanceTo('2014-09-20');
      await company.pay();
    },
    importedOn: '2014-10-01',
    imported: (company) => ({
      teams: [
        {
          name: 'Prodaja',
          tariffCode: 'PLAN_ZA_TIM_XXL',
          commitment: commitment('2014-05-01', 24, 'SUBSIDY', 5, 4, { subsidy: company.money('3000') }),
        },
      ],
      lines: [
        ...team.lines.map(({ phoneNumber }, index) => ({ phoneNumber, holder: index === 0 })),
        {
          phoneNumber: team.prepaid[0].phoneNumber,
          tariffCode: 'BONOVI',
          registered: true,
          balance: company.money('250'),
        },
      ].map((line) => ({ ...line, teamName: 'Prodaja' })),
    }),
  });
  expect(await step()).toMatchObject({
    contract: { commitment: { billedFees: 5, lastDay: '2016-04-30' }, hop: { reasons: [{ code: 'HOP_NOT_OFFERED' }] } },
    exit: [['EARLY_TERMINATION_FEE', '3000.00']],
  });

  const november = await step(async ({ api, company, contractId, lines }) => {
    await api.advanceTo('2014-10-10');
    await api.record(usage(lines[1], 'VOICE', '2014-10-02', 60, { roamingCountry: 'AT' }));
    await api.do('topUpMember', { teamId: contractId, lineId: lines[5].id, amount: company.money('300') });
    await api.do('changeTariff', { contractId, tariffCode: 'PLAN_ZA_TIM_XXL_PLUS' });
    await api.advanceTo('2014-11-01');
  });
  // The first worked example's 1300.00, and a minute of roaming.
  expect(november.invoices.map(({ total }) => total.gross)).toEqual(['1305.00']);
  expect(november.contract.hop.eligible).toBe(true);
  expect(stated(november.contract.hop.charges)).toEqual([['HOP_FEE', '3000.00']]);

  // Four invoices were paid before, so the step down opens with the eighth paid here.
  const stepDown = ({ contract }) =>
    contract.tariffOptions.find(({ tariff }) => tariff.code === 'PLAN_ZA_TIM_XL_PLUS').reasons.map(({ code }) => code);
  const early = await step(async (side) => {
    await side.api.advanceTo('2015-06-01');
    for (const period of ['2014-10', '2014-11', '2014-12', '2015-01', '2015-02', '2015-03', '2015-04'])
      await payInvoice(side, period);
  });
  expect(stepDown(early)).toContain('DOWNGRADE_TOO_EARLY');
  expect(stepDown(await step((side) => payInvoice(side, '2015-05')))).not.toContain('DOWNGRADE_TOO_EARLY');
  expect((await step(on('2016-05-01'))).contract.commitment).toBeNull();
});

test('OPT-8, 9, 17: an imported Optimum line goes on as one that lived here', async () => {
  let line;
  const step = await twins({
    operatorCode: 'ERONET',
    details: { kind: 'PRIVATE', taxId: null },
    from: '2017-05-15',
    async history(company, api) {
      line = await company.line('OPTIMUM_25', { commitment: { months: 24, device: { code: 'PHONE_M' } } });
      for (const phoneNumber of ['063555001', '063555002'])
        await api.do('setSuperNumber', { lineId: line.id, phoneNumber });
      await api.advanceTo('2017-07-10');
      await company.pay(1);
      await api.do('suspendContract', { contractId: line.contractId });
      await api.advanceTo('2017-07-21');
      await api.do('resumeContract', { contractId: line.contractId });
    },
    importedOn: '2017-08-01',
    imported: (company) => ({
      lines: [
        {
          phoneNumber: line.phoneNumber,
          tariffCode: 'OPTIMUM_25',
          paidInvoices: 1,
          commitment: commitment('2017-05-15', 24, 'SUBSIDY', 3, 1, {
            subsidy: company.money('250'),
            suspendedDays: 10,
          }),
          superNumber: '063555002',
          superNumbersSet: 2,
        },
      ],
    }),
  });
  expect(await step()).toMatchObject({
    contract: { commitment: { lastDay: '2019-05-24' }, line: { spendLimit: '80.00', superNumber: '+38763555002' } },
    exit: [['EARLY_TERMINATION_FEE', '250.00']],
  });

  const overLimit = await step(async ({ api, lines: [own] }) => {
    await api.advanceTo('2017-08-20');
    await api.record(
      usage(own, 'VOICE', '2017-08-02', 600, { destination: '063555002' }),
      usage(own, 'VOICE', '2017-08-03', 81 * 60, { roamingCountry: 'AT' }),
    );
    return stated((await api.do('setSuperNumber', { lineId: own.id, phoneNumber: '063555003' })).outcome.charges);
  });
  expect(overLimit.result).toEqual([['SERVICE_FEE', '3.00']]);
  expect(overLimit.contract.line.networkPolicy.outgoingBarred).toBe(true);

  const paid = await step(async (side) => {
    await side.api.advanceTo('2017-09-01');
    await payInvoice(side, '2017-08');
    await side.api.do('changeTariff', { contractId: side.contractId, tariffCode: 'OPTIMUM_50' });
  });
  // 10 × 0.03 + 81 × 1.00 + 3.00.
  expect(paid).toMatchObject({ invoices: [{ total: { net: '84.30' } }], contract: { line: { spendLimit: null } } });
  await step(on('2017-10-01'));
});

test('PZT-20a, 22, 24: imported instalments and their discount go on, and HOP opens with the sixth fee', async () => {
  let team;
  const step = await twins({
    operatorCode: 'HT',
    from: '2026-01-15',
    async history(company) {
      const signed = { months: 12, device: { code: 'PHONE_S', payment: 'INSTALMENTS' } };
      team = await company.team('PLAN_ZA_TIM_L', { name: 'Teren', commitment: signed });
    },
    importedOn: '2026-06-01',
    imported: (company) => ({
      teams: [
        {
          name: 'Teren',
          tariffCode: 'PLAN_ZA_TIM_L',
          commitment: commitment('2026-01-15', 12, 'INSTALMENTS', 5, 0, { discounts: company.money('100') }),
        },
      ],
      lines: team.lines.map(({ phoneNumber }, index) => ({
        phoneNumber,
        teamName: 'Teren',
        holder: index === 0,
        instalments: index === 0 ? [{ deviceName: 'Phone S', total: company.money('1200'), months: 12, left: 8 }] : [],
      })),
    }),
  });
  expect((await step()).contract.hop).toMatchObject({ eligible: false, eligibleFrom: '2026-07-01' });
  expect(stated((await step(on('2026-07-01'))).contract.hop.charges)).toEqual([['INSTALMENT_PAYOFF', '700.00']]);
  const { invoices } = await step(on('2027-03-01'));
  // 300 + 2 × 15, and through January 100 for the device less 25 off the fee.
  expect(invoices.slice(0, 2).map(({ total }) => total.gross)).toEqual(['330.00', '405.00']);
});

test('TIM-4c, 4i: an imported team has what is left of its budget, and pays for moving down', async () => {
  let team;
  const step = await twins({
    operatorCode: 'ERONET',
    from: '2026-01-01',
    async history(company) {
      team = await company.team('S140', { commitment: { months: 24, device: { code: 'PHONE_M' } } });
    },
    importedOn: '2026-03-01',
    imported: (company) => ({
      teams: [
        {
          name: 'Uprava',
          tariffCode: 'S140',
          commitment: commitment('2026-01-01', 24, 'BUDGET', 2, 0, { budgetUsed: company.money('899') }),
        },
      ],
      lines: team.lines.map(({ phoneNumber }) => ({ phoneNumber, teamName: 'Uprava' })),
    }),
  });
  const { contract } = await step();
  expect(contract.budget).toMatchObject({ granted: '1200.00', available: '301.00' });
  const down = contract.tariffOptions.find(({ tariff }) => tariff.code === 'XS80');
  expect(stated(down.outcome.charges)).toEqual([['DOWNGRADE_FEE', '3080.00']]);
  const { invoices } = await step(async ({ api, contractId }) => {
    await api.do('buyDevice', { teamId: contractId, deviceCode: 'PHONE_M' });
    await api.advanceTo('2026-04-01');
  });
  expect(stated(invoices[0].items)).toEqual([
    ['MINIMUM_SPEND_SHORTFALL', '140.00'],
    ['DEVICE', '599.00'],
  ]);
});
