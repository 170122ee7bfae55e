import { stated } from '../support/client';
import { Company, freshNumber, freshTaxId, usage } from '../support/company';
import { sandboxAt } from '../support/timski';

const kuna = (amount) => ({ amount, currency: 'HRK' });
const SUBSIDISED = {
  months: 24,
  firstDay: '2026-01-01',
  benefit: 'SUBSIDY',
  billedFees: 3,
  paidInvoices: 3,
  subsidy: kuna('1200'),
};

function customer({ team = {}, lines = [{}, {}], ...rest } = {}) {
  return {
    operatorCode: 'HT',
    name: 'Primjer d.o.o.',
    taxId: freshTaxId('HT'),
    teams: [{ name: 'Tim', tariffCode: 'PLAN_ZA_TIM_L', ...team }],
    lines: lines.map((line, index) => ({
      phoneNumber: freshNumber('HT'),
      teamName: 'Tim',
      holder: index === 0,
      ...line,
    })),
    ...rest,
  };
}

const accountNames = async (api) =>
  (await api.query('{ accounts { nodes { name } } }')).accounts.map(({ name }) => name).sort();

describe('importAccount', () => {
  test('PZT-5b: the mandatory top-up that the old system credited counts toward the cap', async () => {
    const api = await sandboxAt('2026-04-21');
    const input = customer({ lines: [{}, {}, { tariffCode: 'BONOVI', registered: true }] });
    const { account } = await api.do('importAccount', input, undefined, 'lines { nodes { id team { id } } }');
    const { id: lineId, team } = account.lines[2];
    const topUp = (amount) => api.refusals('topUpMember', { teamId: team.id, lineId, amount: kuna(amount) });

    expect(await topUp('300.01')).toEqual(['TOP_UP_CAP_EXCEEDED PLAN_ZA_TIM 5']);
    expect(await topUp('300')).toEqual([]);
  });

  test('BILL-2: the period of the import is billed from its day, with a whole instalment and no second top-up', async () => {
    const api = await sandboxAt('2026-04-21');
    const instalments = [{ deviceName: 'Telefon', total: kuna('1200'), months: 12, left: 1 }];
    const input = customer({
      lines: [{ instalments }, {}, { tariffCode: 'BONOVI', registered: true, balance: kuna('12.34') }],
    });
    const { id, outcome, account } = await api.do(
      'importAccount',
      input,
      undefined,
      'lines { nodes { prepaidBalance { amount } } }',
    );
    expect(outcome.charges).toEqual([]);
    expect(account.lines[2].prepaidBalance).toBe('12.34');
    const { rejected } = await api.attempt('recordUsage', { records: [usage(input.lines[0], 'SMS', '2026-04-20', 1)] });
    expect(rejected).toHaveLength(1);

    await api.advanceTo('2026-06-01');
    const company = new Company(api, id, 'HT', 'HRK');
    const [may, april, ...earlier] = await company.invoices();
    expect(earlier).toEqual([]);
    expect(stated(april.items)).toEqual([
      ['MONTHLY_FEE', '100.00'],
      ['RADIO_FREQUENCY_FEE', '1.67'],
      ['NETWORK_ACCESS_FEE', '3.33'],
      ['DEVICE_INSTALMENT', '100.00'],
      ['RADIO_FREQUENCY_FEE', '1.67'],
      ['NETWORK_ACCESS_FEE', '3.33'],
      ['PREPAID_MEMBER_FEE', '6.67'],
    ]);
    // 300 + 2 × 15 + 20 + 55.
    expect(may.total.gross).toBe('405.00');
    expect(await company.events(['account.imported'])).toHaveLength(1);
  });

  test('BILL-11: the instalments of a device bought in the period of the import start with the next', async () => {
    const api = await sandboxAt('2026-04-21');
    const commitment = {
      months: 12,
      firstDay: '2026-04-02',
      benefit: 'INSTALMENTS',
      billedFees: 0,
      paidInvoices: 0,
      discounts: kuna('0'),
    };
    const instalments = [{ deviceName: 'Telefon', total: kuna('1200'), months: 12, left: 12 }];
    const input = customer({ team: { commitment }, lines: [{ instalments }, {}] });
    const { account } = await api.do(
      'importAccount',
      input,
      undefined,
      'lines { nodes { instalmentPlans { nextPeriod } } }',
    );
    expect(account.lines[0].instalmentPlans).toEqual([{ nextPeriod: '2026-05' }]);
  });

  test('TIM-4a: an imported customer is not a new one', async () => {
    const api = await sandboxAt('2026-04-21');
    const input = { operatorCode: 'ERONET', name: 'Stari d.o.o.', taxId: freshTaxId('ERONET'), lines: [] };
    const team = await new Company(api, (await api.do('importAccount', input)).id, 'ERONET', 'BAM').team('XS80');
    expect(await api.read(team.id, 'commitment { months }')).toEqual({ commitment: null });
  });

  test('PZT-7, 8: what breaks the terms or contradicts itself is refused at its field, and nothing is stored', async () => {
    const api = await sandboxAt('2026-04-21');
    const signed = (changes) => ({ team: { commitment: { ...SUBSIDISED, ...changes } } });
    const second = (line) => ({ lines: [{}, line] });
    const third = (line) => ({ lines: [{}, {}, line] });
    const optimum = (line, kind = 'PRIVATE') => ({
      operatorCode: 'ERONET',
      kind,
      taxId: freshTaxId('ERONET'),
      teams: [],
      lines: [
        { phoneNumber: '063111222', teamName: null, holder: false, tariffCode: 'OPTIMUM_25', paidInvoices: 9, ...line },
      ],
    });
    const budget = {
      ...SUBSIDISED,
      benefit: 'BUDGET',
      subsidy: null,
      budgetUsed: { amount: '250.01', currency: 'BAM' },
    };
    const cases = [
      [third({}), 'TOO_MANY_MEMBERS teams.0'],
      [{ lines: [{}] }, 'TOO_FEW_MEMBERS teams.0'],
      [{ lines: [{ holder: false }, {}] }, 'HOLDER_REQUIRED teams.0'],
      [second({ holder: true }), 'INVALID_INPUT lines.1.holder'],
      [third({ tariffCode: 'BONOVI' }), 'PREPAID_NOT_REGISTERED lines.2.registered'],
      [second({ tariffCode: 'SOLO_100' }), 'INVALID_INPUT lines.1.tariffCode'],
      [third({ teamName: 'Drugi' }), 'INVALID_INPUT lines.2.teamName'],
      [second({ phoneNumber: '014800000' }), 'INVALID_INPUT lines.1.phoneNumber'],
      [
        { lines: [{ phoneNumber: '0981234567' }, { phoneNumber: '385981234567' }] },
        'INVALID_INPUT lines.1.phoneNumber',
      ],
      [second({ balance: kuna('5') }), 'INVALID_INPUT lines.1.balance'],
      [second({ commitment: SUBSIDISED }), 'INVALID_INPUT lines.1.commitment'],
      [second({ superNumber: '0981234567' }), 'OPTION_NOT_AVAILABLE lines.1.superNumber'],
      [
        second({ instalments: [{ deviceName: 'T', total: kuna('12'), months: 12, left: 13 }] }),
        'INVALID_INPUT lines.1.instalments.0.left',
      ],
      [{ team: { tariffCode: 'SOLO_100' } }, 'TARIFF_NOT_AVAILABLE teams.0.tariffCode'],
      [{ kind: 'PRIVATE', consolidatedBilling: true }, 'INVALID_INPUT consolidatedBilling'],
      [signed({ months: 18 }), 'INVALID_INPUT teams.0.commitment.months'],
      [signed({ firstDay: '2026-04-22' }), 'INVALID_INPUT teams.0.commitment.firstDay'],
      [signed({ firstDay: '2024-04-21' }), 'INVALID_INPUT teams.0.commitment.firstDay'],
      [signed({ billedFees: 4 }), 'INVALID_INPUT teams.0.commitment.billedFees'],
      [signed({ paidInvoices: 4 }), 'INVALID_INPUT teams.0.commitment.paidInvoices'],
      [signed({ suspendedDays: -1 }), 'INVALID_INPUT teams.0.commitment.suspendedDays'],
      [signed({ subsidy: null }), 'INVALID_INPUT teams.0.commitment.subsidy'],
      [signed({ benefit: 'NONE' }), 'INVALID_INPUT teams.0.commitment.subsidy'],
      [signed({ subsidy: { amount: '5', currency: 'EUR' } }), 'INVALID_INPUT teams.0.commitment.subsidy'],
      [signed({ tariffCode: 'SOLO_100' }), 'TARIFF_NOT_AVAILABLE teams.0.commitment.tariffCode'],
      [optimum({}, 'BUSINESS'), 'TARIFF_NOT_AVAILABLE lines.0.tariffCode'],
      [optimum({ paidInvoices: null }), 'INVALID_INPUT lines.0.paidInvoices'],
      [optimum({ spendLimit: { amount: '90', currency: 'BAM' } }), 'INVALID_INPUT lines.0.spendLimit'],
      [
        {
          ...optimum({ tariffCode: null, paidInvoices: null, teamName: 'Tim' }, 'BUSINESS'),
          teams: [{ name: 'Tim', tariffCode: 'XXS30', commitment: budget }],
        },
        'BUDGET_TOO_SMALL teams.0.commitment.budgetUsed',
      ],
    ];
    for (const [changes, expected] of cases) {
      const { userErrors } = await api.attempt('importAccount', customer(changes));
      expect(userErrors.map(({ code, field }) => `${code} ${field.slice(1).join('.')}`)).toEqual([expected]);
    }
    expect((await api.quote('importAccount', customer(signed({ firstDay: '2024-04-22' })))).codes).toEqual([]);
    expect(await accountNames(api)).toEqual([]);
  });
});

describe('a file of customers', () => {
  const COLUMNS = `account name tax_id phone_number team_name team_tariff_code holder tariff_code registered balance
    commitment_months commitment_first_day commitment_benefit commitment_billed_fees commitment_paid_invoices
    commitment_subsidy instalments_device_name instalments_total instalments_months instalments_left`.split(/\s+/);
  const ROWS = [
    'K1;Čelik d.o.o.;33392005961;098 900 0001;Prodaja;PLAN_ZA_TIM_XXL;da;;;;24;1.1.2026.;SUBSIDY;3;2;3.000,00',
    'K2;Žito d.o.o.;12345678903;0989000004;;;;solo_200;;0;0;;NONE;0;0;0;Telefon;1200;12;5',
    'K1;;;0989000002;Prodaja;;;;;;;;;;;3000',
    'K1;Čelik\u00A0d.o.o.;;0989000003;Prodaja;;;BONOVI;da;12,50',
  ];

  async function send(client, rows, query = '') {
    const body = [COLUMNS.join(';'), ...rows].join('\r\n');
    const response = await client.fetch(`/imports/customers?operator=HT${query}`, { method: 'POST', body });
    return { status: response.status, ...(await response.json()) };
  }
  const places = ({ rejected }) => rejected.map(({ row, column, code }) => `${row} ${column} ${code}`);
  const changed = (index, from, to) => ROWS.with(index, ROWS[index].replace(from, to));

  test('is tried, imported, and known when it comes again', async () => {
    const api = await sandboxAt('2026-04-21');
    const whole = { status: 200, accepted: 2, duplicates: 0, rejected: [], rejectedCount: 0 };
    expect(await send(api, ROWS, '&dryRun=true')).toEqual(whole);
    expect(await accountNames(api)).toEqual([]);
    expect(await send(api, ROWS)).toEqual(whole);
    for (const query of ['', '&dryRun=true'])
      expect(await send(api, ROWS, query)).toEqual({ ...whole, accepted: 0, duplicates: 2 });
    expect(places(await send(api, changed(1, 'Žito', 'Raž')))).toEqual([
      '3 tax_id ALREADY_EXISTS',
      '3 phone_number ALREADY_EXISTS',
    ]);

    const { accounts } = await api.query(`{ accounts(first: 5) { nodes { name lines(first: 5) { nodes {
      phoneNumber prepaidBalance { amount } instalmentPlans { remaining { amount } } team { holder { phoneNumber } }
      contract { tariff { code } commitment { lastDay billedFees paidInvoices subsidy { amount } } } } } } } }`);
    const linesOf = (name) => accounts.find((account) => account.name === name).lines;
    const commitment = { lastDay: '2027-12-31', billedFees: 3, paidInvoices: 2, subsidy: '3000.00' };
    const team = { holder: { phoneNumber: '+385989000001' } };
    expect(linesOf('Čelik d.o.o.')).toMatchObject([
      { team, contract: { tariff: { code: 'PLAN_ZA_TIM_XXL' }, commitment } },
      { team, phoneNumber: '+385989000002' },
      { team, prepaidBalance: '12.50' },
    ]);
    expect(linesOf('Žito d.o.o.')).toMatchObject([
      { contract: { tariff: { code: 'SOLO_200' }, commitment: null }, instalmentPlans: [{ remaining: '500.00' }] },
    ]);
  });

  test('leaves out the whole of an account with one bad row, and says where that is', async () => {
    const api = await sandboxAt('2026-04-21');
    const cases = [
      [changed(3, '12,50', '1.250'), '5 balance INVALID_INPUT'],
      [changed(2, '0989000002', '3,85989E+11'), '4 phone_number INVALID_INPUT'],
      [changed(2, '3000', '300'), '4 commitment_subsidy INVALID_INPUT'],
      [changed(3, 'K1', 'k1'), '5 account INVALID_INPUT'],
      [changed(3, 'Prodaja', 'PRODAJA'), '5 team_name INVALID_INPUT'],
      [changed(0, 'SUBSIDY', ''), '2 commitment_benefit INVALID_INPUT'],
      [changed(0, ';3;2;', ';4;2;'), '2 commitment_billed_fees INVALID_INPUT'],
      [changed(0, 'XXL', 'XXXL'), '2 team_tariff_code TARIFF_NOT_AVAILABLE'],
      [changed(0, ';da;', ';;'), '2 team_name HOLDER_REQUIRED'],
      [changed(3, ';da;', ';ne;'), '5 registered PREPAID_NOT_REGISTERED'],
    ];
    for (const [rows, place] of cases) {
      const answer = await send(api, rows);
      expect(places(answer)).toEqual([place]);
      expect(answer.rejectedCount).toBe(1);
    }
    expect(await accountNames(api)).toEqual(['Žito d.o.o.']);
  });

  const tried = async (api, body) =>
    (await api.fetch('/imports/customers?operator=HT&dryRun=true', { method: 'POST', body })).json();

  test('tells a column that it lacks from a cell that is empty', async () => {
    const api = await sandboxAt('2026-04-21');
    const [header, row] = ['account,name,tax_id,phone_number,team_name', 'K1,Žito,12345678903,0989000004,Tim'];

    expect((await tried(api, `${header}\n${row}`)).rejected).toMatchObject([
      { message: 'Row 2, column team_tariff_code: The file has no such column, and this row needs it.' },
    ]);
    expect((await tried(api, `${header},team_tariff\n${row},`)).rejected).toMatchObject([
      { message: 'Row 2, column team_tariff_code: This needs a value.' },
    ]);
  });

  test('names the columns that were ignored', async () => {
    const api = await sandboxAt('2026-04-21');
    const body = 'account,name,OIB,department,phone_number,\nK1,Žito,12345678903,Prodaja,0989000004,';
    expect(await tried(api, body)).toMatchObject({ accepted: 1, ignoredColumns: ['department'] });
  });

  test("gives a tariff's code where its name was written instead", async () => {
    const api = await sandboxAt('2026-04-21');
    const messageFor = async (code) => (await send(api, changed(0, 'PLAN_ZA_TIM_XXL', code))).rejected[0].message;

    expect(await messageFor('PLAN_ZA_TIM_XL+')).toMatch(/this code\. Plan za tim XL\+ is PLAN_ZA_TIM_XL_PLUS\.$/);
    expect(await messageFor('PLAN_ZA_TIM_XS')).toMatch(/this code\.$/);
  });

  test('is not imported at all where a row does not say whose it is', async () => {
    const api = await sandboxAt('2026-04-21');
    const swallowed = changed(1, 'Žito', '"Žito').with(2, 'K1;x";;0989000002');
    for (const rows of [changed(3, 'K1', ''), changed(3, '12,50', `12${';50'.repeat(11)}`), swallowed]) {
      const { status, errors } = await send(api, rows);
      expect([status, errors[0].message]).toEqual([400, expect.stringMatching(/^Row \d.*No account was imported\.$/)]);
    }
    expect(await accountNames(api)).toEqual([]);
  });

  test('BILL-12: a dry run foresees that two of its accounts clash', async () => {
    const api = await sandboxAt('2026-04-21');
    const rows = [...ROWS, ROWS[1].replace('K2', 'K3')];
    const tried = await send(api, rows, '&dryRun=true');
    expect(places(tried)).toEqual(['6 tax_id ALREADY_EXISTS', '6 phone_number ALREADY_EXISTS']);
    expect(await send(api, rows)).toEqual(tried);
  });

  test('needs MANAGE_BILLING, as the mutation does, and is not imported under a misspelt dryRun', async () => {
    const api = await sandboxAt('2026-04-21');
    const seller = await api.as('SALES_REP', { operatorCode: 'HT' });
    expect((await send(seller, ROWS)).status).toBe(403);
    await expect(seller.attempt('importAccount', customer())).rejects.toThrow('FORBIDDEN');
    for (const query of ['&dryrun=true', '&dryRun=1', '&dryRun'])
      expect((await send(api, ROWS, query)).status).toBe(400);
    expect(await accountNames(api)).toEqual([]);
  });
});
