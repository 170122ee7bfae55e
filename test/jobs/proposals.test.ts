import { applySteps } from '../support/jobs';
import { freshNumber, usage, MB } from '../support/requests';
import { sandboxAt } from '../support/timski';

const GROSS = '{ gross { amount } }';

async function proposals(client, input, more = '') {
  const query = `query ($input: ProposalsInput!) { proposals(input: $input) {
    monthly ${GROSS} oneOff ${GROSS} limitsData parts { count tariff { code } postpaidLines prepaidLines } ${more} } }`;
  return (await client.query(query, { input })).proposals;
}

const told = ({ monthly, parts }) =>
  `${monthly.gross}: ${parts.map((part) => `${part.count} × ${part.tariff.code} ${part.postpaidLines}+${part.prepaidLines}`).join(', ')}`;

test('proposals rank teams and single lines by what a month of the expected use costs', async () => {
  const timski = await sandboxAt('2026-03-10');
  const needs = {
    operatorCode: 'HT',
    postpaidLines: 3,
    prepaidLines: 1,
    postpaidUsage: { minutes: 500 },
    prepaidUsage: { minutes: 30 },
  };

  // Each postpaid line bears 15 in fees, Solo 100 pays for 200 minutes, and the prepaid line for its 30.
  expect((await proposals(timski, needs)).map(told).slice(0, 5)).toEqual([
    '525.00: 1 × PLAN_ZA_TIM_XL_PLUS 3+0, 1 × BONOVI 0+1',
    '575.00: 1 × PLAN_ZA_TIM_L 2+0, 1 × SOLO_200 1+0, 1 × BONOVI 0+1',
    '675.00: 3 × SOLO_200 1+0, 1 × BONOVI 0+1',
    '825.00: 1 × PLAN_ZA_TIM_XXL_PLUS 3+0, 1 × BONOVI 0+1',
    '975.00: 3 × SOLO_100 1+0, 1 × BONOVI 0+1',
  ]);
});

test('a proposal that would slow the expected data is left out unless it is asked for, and a commitment takes its discount', async () => {
  const timski = await sandboxAt('2026-03-10');
  const needs = { operatorCode: 'ERONET', postpaidLines: 2, postpaidUsage: { megabytes: 3000 } };
  const best = async (more) =>
    (await proposals(timski, { ...needs, ...more })).map((each) => [told(each), each.limitsData])[0];

  expect(await best()).toEqual(['58.50: 2 × SUPER_25_NET 1+0', false]);
  expect(await best({ acceptLimitedData: true })).toEqual(['35.10: 2 × SUPER_15 1+0', true]);
  expect(await best({ commitmentMonths: 24 })).toEqual(['46.80: 2 × SUPER_25_NET 1+0', false]);
});

test.each([
  ['HT', { postpaidLines: 7, prepaidLines: 2 }],
  ['ERONET', { postpaidLines: 7, commitmentMonths: 12 }],
])(
  "BILL-22: on %s, each proposal's steps and its expected use give the invoices that it said",
  async (operatorCode, needs) => {
    const timski = await sandboxAt('2026-03-10');
    const count = needs.postpaidLines + (needs.prepaidLines ?? 0);
    const input = {
      operatorCode,
      ...needs,
      postpaidUsage: { minutes: 700, messages: 120, megabytes: 300 },
      acceptLimitedData: true,
    };
    const served = [];
    for (const place of (await proposals(timski, input)).keys()) {
      const company = await timski.company(operatorCode);
      const numbers = Array.from({ length: count }, () => freshNumber(operatorCode));
      const { steps, monthly, oneOff } = (
        await proposals(timski, input, `steps(accountId: "${company.id}", phoneNumbers: ${JSON.stringify(numbers)})`)
      )[place];
      expect((await applySteps(timski, steps)).outcome.total).toEqual(oneOff);
      served.push({
        company,
        monthly,
        lines: numbers.slice(0, needs.postpaidLines).map((phoneNumber) => ({ phoneNumber })),
      });
    }

    await timski.advanceTo('2026-04-20');
    const use = { VOICE: 700 * 60, SMS: 120, DATA: 300 * MB };
    await timski.record(
      ...served.flatMap(({ lines }) =>
        lines.flatMap((line) =>
          Object.entries(use).map(([kind, quantity]) => usage(line, kind, '2026-04-15', quantity)),
        ),
      ),
    );
    expect(served.length).toBeGreaterThan(7);
    for (const { company, monthly } of served)
      expect((await company.read(`currentBill { total ${GROSS} }`)).currentBill.total).toEqual(monthly);
  },
);

test('proposals refuse what cannot be served, and name the cause', async () => {
  const timski = await sandboxAt('2026-03-10');
  const cases = [
    [{ postpaidLines: 0 }, /postpaidLines.*1 to 200/],
    [{ postpaidLines: 150, prepaidLines: 51 }, /prepaidLines.*0 to 50/],
    [{ postpaidUsage: { minutes: -1 } }, /postpaidUsage.minutes/],
    [{ commitmentMonths: 18 }, /12 or 24/],
    [{ currency: 'BAM' }, /keeps no accounts in BAM/],
    [{ operatorCode: 'NOBODY' }, /NOT_FOUND/],
  ];
  const needs = { operatorCode: 'HT', postpaidLines: 2 };
  for (const [input, cause] of cases) await expect(proposals(timski, { ...needs, ...input })).rejects.toThrow(cause);
  await expect(proposals(timski, needs, 'steps(accountId: "@a", phoneNumbers: ["1"])')).rejects.toThrow(
    /2 lines, and has 1/,
  );
});

test("BILL-11, TIM-4c: the catalog has a tariff's seats, allowances and benefits, and a device's price on it", async () => {
  const timski = await sandboxAt('2026-03-10');
  const price = (tariffCode, months) =>
    `${tariffCode}${months}: priceOn(tariffCode: "${tariffCode}", months: ${months}) { upfront { amount } instalment { amount } }`;
  const { operators } = await timski.query(`{ operators { code
    tariffs { code minLines maxLines offersHop included { minutes bytes throttleKbps } extraMembers { includedLines monthlyFee ${GROSS} } prepaidMembers { maxLines topUpCap { amount } }
      connectionFee ${GROSS} options { code } commitments { months subsidy { amount } budget { amount } instalmentDiscount ${GROSS} serviceDiscount ${GROSS} } }
    devices { code ${price('PLAN_ZA_TIM_XL_PLUS', 24)} ${price('PLAN_ZA_TIM_XL', 24)} ${price('S140', 12)} ${price('S140', 24)} ${price('S140', 18)} } } }`);
  const find = (operator, list, wanted) =>
    operators.find(({ code }) => code === operator)[list].find(({ code }) => code === wanted);

  expect(find('HT', 'tariffs', 'PLAN_ZA_TIM_XXL_PLUS')).toMatchObject({
    minLines: 2,
    maxLines: 10,
    offersHop: true,
    included: { minutes: 5000, bytes: 10 * 1024 * MB, throttleKbps: 64 },
    extraMembers: { includedLines: 4, monthlyFee: { gross: '100.00' } },
    prepaidMembers: { maxLines: 4, topUpCap: '350.00' },
    options: [{ code: 'EXTRA_1GB' }],
    commitments: [
      { months: 12, subsidy: '1500.00' },
      { subsidy: '3000.00', instalmentDiscount: { gross: '100.00' }, serviceDiscount: { gross: '60.00' } },
    ],
  });
  expect(find('ERONET', 'tariffs', 'S140')).toMatchObject({
    included: null,
    connectionFee: { gross: '5.85' },
    commitments: [{ budget: '500.00', subsidy: null }, { budget: '1200.00' }],
  });
  expect(find('HT', 'devices', 'PHONE_M')).toMatchObject({
    PLAN_ZA_TIM_XL_PLUS24: { upfront: '1800.00', instalment: '150.00' },
    PLAN_ZA_TIM_XL24: null,
    S14024: null,
  });
  expect(find('ERONET', 'devices', 'PHONE_M')).toMatchObject({
    S14012: { upfront: '400.00' },
    S14024: { upfront: '1.00' },
    S14018: null,
  });
});

const standIns = async (client, operatorCode, lines) =>
  (await client.query(`{ standIns(operatorCode: "${operatorCode}", lines: ${lines}) { taxId phoneNumbers } }`))
    .standIns;

test.each([
  ['HT', /^0{7}\d{4}$/, /^\+385980000\d{3}$/],
  ['ERONET', /^40{9}\d{3}$/, /^\+38763000\d{3}$/],
])(
  'stand-ins of %s open an account, look made up, and are never ones in use',
  async (operatorCode, taxIds, numbers) => {
    const timski = await sandboxAt('2026-03-10');
    const open = ({ taxId, phoneNumbers }) =>
      applySteps(timski, [
        { as: 'firm', createAccount: { operatorCode, name: 'Ogledna pekara d.o.o.', taxId } },
        ...phoneNumbers.map((phoneNumber) => ({ addLine: { accountId: '@firm', phoneNumber } })),
      ]);

    const first = await standIns(timski, operatorCode, 200);
    expect(first.taxId).toMatch(taxIds);
    expect(first.phoneNumbers.filter((number) => numbers.test(number))).toHaveLength(200);
    expect(first.phoneNumbers.map((number) => number - first.phoneNumbers[0])).toEqual([...Array(200).keys()]);
    expect((await open(first)).userErrors).toEqual([]);

    // Of the runs of 200 among the first thousand numbers, a quarter or more now meet one that is in use.
    for (let draw = 0; draw < 20; draw++) {
      const { phoneNumbers } = await standIns(timski, operatorCode, 200);
      expect(phoneNumbers.filter((number) => first.phoneNumbers.includes(number))).toEqual([]);
    }
  },
);

test('stand-ins are null for an operator that is unknown or out of reach, and number from 1 to 200', async () => {
  const timski = await sandboxAt('2026-03-10');

  expect(await standIns(timski, 'NOBODY', 1)).toBeNull();
  expect(await standIns(await timski.as('OPERATOR_ADMIN', { operatorCode: 'ERONET' }), 'HT', 1)).toBeNull();
  for (const lines of [0, 201]) await expect(standIns(timski, 'HT', lines)).rejects.toThrow(/1 to 200/);
});

test('the teams of Plan za tim have a holder, and no other tariff does', async () => {
  const { operators } = await (await sandboxAt('2026-03-10')).query('{ operators { tariffs { code hasHolder } } }');
  const tariffs = operators.flatMap((operator) => operator.tariffs);

  expect(tariffs.filter(({ hasHolder }) => hasHolder)).toEqual(tariffs.filter(({ code }) => /^PLAN_ZA_TIM/.test(code)));
});
