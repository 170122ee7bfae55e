import { stated } from '../../support/client';
import { usage } from '../../support/company';
import {
  billed,
  currentItems,
  L,
  notesOf,
  onInstalments,
  teamOn,
  upfront,
  XL_PLUS,
  XXL_PLUS,
} from '../../support/plan-za-tim';
import { instantOf } from '../../support/time';
import { sandboxAt } from '../../support/timski';

test('BILL-1: a period is invoiced at 00:00 local on the 1st, in winter and in summer, and is due 15 days later', async () => {
  const { timski, company } = await teamOn('2026-02-01', L);
  for (const [period, end, dueOn] of [
    ['2026-02', '2026-02-28T23:00:00Z', '2026-03-16'],
    ['2026-03', '2026-03-31T22:00:00Z', '2026-04-16'],
  ]) {
    await timski.advanceTo(new Date(Date.parse(end) - 1).toISOString());
    expect(await company.invoices(period)).toEqual([]);
    await timski.advanceTo(end);
    expect(await company.invoice(period)).toMatchObject({ issuedOn: `${dueOn.slice(0, 8)}01`, dueOn });
  }
});

test('BILL-2, BILL-4, BILL-14: whole suspended days take off fees and discounts, not instalments, and extend the commitment', async () => {
  const { timski, company, team, read, contract, change } = await teamOn('2026-03-15', L, {
    commitment: onInstalments(12, 'PHONE_S'),
  });
  await timski.advanceTo('2026-04-10');
  expect(await timski.refusals('resumeContract', contract)).toEqual(['CONTRACT_NOT_SUSPENDED']);
  expect((await timski.do('suspendContract', contract)).outcome.effectiveAt).toBe(instantOf('2026-04-10'));
  expect(await timski.read(team.lines[1].id, 'status networkPolicy { outgoingBarred }')).toEqual({
    status: 'SUSPENDED',
    networkPolicy: { outgoingBarred: true },
  });
  expect(await timski.refusals('changeTariff', change(XL_PLUS))).toEqual(['CONTRACT_NOT_ACTIVE']);
  await timski.advanceTo('2026-04-17');
  await timski.do('resumeContract', contract);
  await timski.advanceTo('2026-05-01');
  expect(stated((await company.invoice('2026-04')).items).slice(0, 5)).toEqual([
    ['MONTHLY_FEE', '240.00'],
    ['FEE_DISCOUNT', '-20.00'],
    ['RADIO_FREQUENCY_FEE', '4.00'],
    ['NETWORK_ACCESS_FEE', '8.00'],
    ['DEVICE_INSTALMENT', '100.00'],
  ]);
  expect((await read('commitment { lastDay }')).commitment.lastDay).toBe('2027-03-20');
});

test('BILL-14, BILL-6: a suspension ends by itself after 180 days, and a month with no charges has no invoice', async () => {
  const { timski, company, read, contract } = await teamOn('2026-01-01', L);
  await timski.do('suspendContract', contract);
  await timski.advanceTo('2026-06-30 08:59');
  expect(await read('status')).toEqual({ status: 'SUSPENDED' });
  await timski.advanceTo('2026-07-01');
  expect((await company.invoices()).map(({ period, total }) => [period, total.gross])).toEqual([
    ['2026-06', '11.00'],
    ['2026-01', '10.64'],
  ]);
  expect(await company.events(['contract.resumed'])).toHaveLength(1);
});

test('BILL-3: VAT is rounded once for the invoice and shared among its items, and usage once for an item', async () => {
  const { timski, company, team } = await teamOn('2026-03-01', L);
  await timski.advanceTo('2026-03-10');
  const content = team.lines.map((line) => usage(line, 'CONTENT', '2026-03-02', 1, { price: company.money('0.10') }));
  const valueAdded = usage(team.lines[1], 'SMS', '2026-03-02', 1, { valueAdded: true, price: company.money('0.10') });
  const crumbs = Array.from({ length: 10 }, () =>
    usage(team.lines[0], 'DATA', '2026-03-03', 1, { roamingCountry: 'AT' }),
  );
  await timski.record(...content, valueAdded, ...crumbs);
  await timski.advanceTo('2026-04-01');
  const { items, recap, total } = await company.invoice('2026-03');
  expect(items.filter(({ kind }) => kind === 'THIRD_PARTY').map(({ price }) => price.vat)).toEqual([
    '0.03',
    '0.03',
    '0.02',
  ]);
  // 100 kB at 5.00 a MB is 0.488, where ten records rounded each would be 0.50.
  expect(await billed(company, '2026-03', 'USAGE')).toEqual(['0.49']);
  expect(total).toEqual({ net: '266.69', vat: '64.18', gross: '330.87' });
  expect(recap.map((row) => row.total.gross)).toEqual(['15.62', '15.25', '300.00']);
});

test('BILL-3: a dry run, the request, the running bill and the invoice have the same charges', async () => {
  const { timski, company, team, contract, hop, topUp } = await teamOn('2026-01-17', XL_PLUS, {
    prepaid: 1,
    commitment: upfront(12, 'PHONE_M'),
  });
  await timski.advanceTo('2026-11-09');
  const quoted = [];
  for (const [name, input] of [
    ['topUpMember', topUp(team.prepaid[0], '33.33')],
    ['renewWithHop', hop(upfront(24, 'PHONE_L'), XXL_PLUS)],
    ['terminateContract', contract],
  ]) {
    const { outcome } = await timski.quote(name, input);
    expect((await timski.do(name, input, { maxCharge: company.money(outcome.total.gross) })).outcome).toEqual(outcome);
    quoted.push(...stated(outcome.charges));
  }
  expect(quoted).toEqual([
    ['EXTRA_TOP_UP', '33.33'],
    ['HOP_FEE', '682.26'],
    ['DEVICE', '4200.00'],
    ['EARLY_TERMINATION_FEE', '3000.00'],
  ]);
  const running = await currentItems(company);
  await timski.advanceTo('2026-12-01');
  const { items } = await company.invoice('2026-11');
  expect(items).toEqual(running);
  expect(stated(items)).toEqual(expect.arrayContaining(quoted));
});

test('BILL-4: a commitment ends the day before its date comes again, and one runs at a time', async () => {
  const { timski, read, contract } = await teamOn('2028-02-29', L, { commitment: { months: 12 } });
  const sign = (months) => timski.refusals('signCommitment', { ...contract, commitment: { months } });
  await timski.advanceTo('2029-02-27 23:59');
  expect((await read('commitment { lastDay }')).commitment.lastDay).toBe('2029-02-27');
  expect(await sign(12)).toEqual(['COMMITMENT_ALREADY_RUNNING']);
  await timski.advanceTo('2029-02-28 00:00');
  expect([await sign(18), await sign(24)]).toEqual([['INVALID_INPUT'], []]);
});

test('BILL-4: signed while a tariff change is pending, a commitment is on the new tariff and binds the change', async () => {
  const { timski, read, contract, change, cancellation } = await teamOn('2026-03-01', XXL_PLUS);
  await timski.do('changeTariff', change(L));
  const { outcome } = await timski.do('signCommitment', { ...contract, commitment: upfront(24, 'PHONE_M') });
  expect(outcome.charges[0].explanation).toBe('Retail price 3600.00 kn − subsidy 1200.00 kn = 2400.00 kn.');
  expect((await read('commitment { signedTariff { code } }')).commitment.signedTariff.code).toBe(L);
  expect(await timski.refusals('cancelScheduledChange', await cancellation('TARIFF_CHANGE'))).toEqual([
    'COMMITMENT_ALREADY_RUNNING PLAN_ZA_TIM 17',
  ]);
});

test('BILL-10, BILL-11: a euro account has every figure at 7.53450, and its last instalment takes the odd cents', async () => {
  const { timski, company, team, topUp } = await teamOn('2026-01-01', L, {
    account: { currency: 'EUR' },
    prepaid: 1,
    commitment: onInstalments(12, 'PHONE_S'),
  });
  const [prepaid] = team.prepaid;
  expect(
    await timski.refusals('topUpMember', { ...topUp(prepaid, '1'), amount: { amount: '1', currency: 'HRK' } }),
  ).toEqual(['INVALID_INPUT']);
  await timski.advanceTo('2026-02-10');
  expect((await timski.attempt('topUpMember', topUp(prepaid, '39.82'))).userErrors[0].message).toMatch(
    /46\.45 €.*39\.81 € is left/,
  );
  await timski.do('topUpMember', topUp(prepaid, '39.81'));
  await timski.record(usage(team.lines[1], 'VOICE', '2026-02-02', 5400, { destination: '+4930123456' }));
  await timski.advanceTo('2027-03-01');
  const perLine = [
    ['RADIO_FREQUENCY_FEE', '0.66'],
    ['NETWORK_ACCESS_FEE', '1.33'],
  ];
  expect(stated((await company.invoice('2026-02')).items)).toEqual([
    ['MONTHLY_FEE', '39.82'],
    ['FEE_DISCOUNT', '-3.32'],
    ...perLine,
    ['DEVICE_INSTALMENT', '13.27'],
    ...perLine,
    // 90 minutes at 0.5309.
    ['USAGE', '47.78'],
    ['PREPAID_MEMBER_FEE', '2.65'],
    ['MANDATORY_TOP_UP', '6.64'],
    ['TOP_UP_SURCHARGE', '0.66'],
    ['EXTRA_TOP_UP', '39.81'],
  ]);
  // 159.27 less 11 × 13.27.
  expect(await billed(company, '2027-01', 'DEVICE_INSTALMENT')).toEqual(['13.30']);
  expect(await billed(company, '2027-02', 'DEVICE_INSTALMENT')).toEqual([]);
});

test("BILL-10: an account is in its operator's currency unless Hrvatski Telekom opens it in euro", async () => {
  const { timski, company } = await teamOn('2026-01-01', L);
  const eronet = await timski.company('ERONET');
  await eronet.line('SUPER_50');
  expect([company.currency, eronet.currency]).toEqual(['HRK', 'BAM']);
  for (const [operatorCode, currency] of [
    ['ERONET', 'EUR'],
    ['HT', 'BAM'],
  ])
    expect(
      await timski.refusals('createAccount', { operatorCode, currency, kind: 'PRIVATE', name: 'Ana Primjer' }),
    ).toEqual(['INVALID_INPUT']);
  await timski.advanceTo('2026-02-01');
  const due = async (account) => (await account.read('balanceDue { amount inEuro }')).balanceDue;
  expect([await due(company), await due(eronet)]).toEqual([
    { amount: '330.00', inEuro: '43.80' },
    { amount: '58.50', inEuro: '29.91' },
  ]);
});

test('BILL-12: a contract that ends drops its scheduled changes, and its numbers can be opened again', async () => {
  const { timski, company, team, read, contract, member, change } = await teamOn('2026-03-01', L);
  const solo = await company.line('SOLO_100');
  await timski.do('changeTariff', change(XL_PLUS));
  await timski.do('addTeamMember', member(solo));
  expect(notesOf(await timski.do('terminateContract', contract))).toEqual(['CHANGE_DROPPED', 'CHANGE_DROPPED']);
  const reopen = () => timski.refusals('addLine', { accountId: company.id, phoneNumber: team.lines[0].phoneNumber });
  expect(await reopen()).toEqual(['ALREADY_EXISTS']);
  await timski.advanceTo('2026-05-01');
  expect(await read('status tariff { code } scheduledChanges { id }')).toEqual({
    status: 'ENDED',
    tariff: { code: L },
    scheduledChanges: [],
  });
  expect((await company.invoice('2026-04')).total.gross).toBe('115.00');
  expect([await reopen(), await reopen()]).toEqual([[], ['ALREADY_EXISTS']]);
});

test("BILL-14: a transfer, within one operator and currency, takes effect at the period's end and leaves old invoices behind", async () => {
  const { timski, company, team, read, contract } = await teamOn('2026-03-01', L, {
    prepaid: 1,
    commitment: { months: 12 },
  });
  const buyer = await timski.company('HT');
  for (const { id } of [company, await timski.company('HT', { currency: 'EUR' }), await timski.company('ERONET')])
    expect(await timski.refusals('transferContract', { ...contract, toAccountId: id })).toEqual(['INVALID_INPUT']);
  const { outcome } = await timski.do('transferContract', { ...contract, toAccountId: buyer.id });
  expect(outcome.effectiveAt).toBe(instantOf('2026-04-01 00:00'));
  expect((await read('account { id }')).account.id).toBe(company.id);

  await timski.advanceTo('2026-05-01');
  const totals = async (account) => (await account.invoices()).map(({ period, total }) => [period, total.gross]);
  expect([await totals(company), await totals(buyer)]).toEqual([[['2026-03', '405.00']], [['2026-04', '405.00']]]);
  expect(await timski.read(team.prepaid[0].id, 'account { id } prepaidBalance { amount }')).toEqual({
    account: { id: buyer.id },
    prepaidBalance: '150.00',
  });
  await buyer.pay();
  await company.pay();
  expect((await read('commitment { lastDay paidInvoices }')).commitment).toEqual({
    lastDay: '2027-02-28',
    paidInvoices: 2,
  });
});

test("BILL-14: a transferred contract comes after the new payer's own, in its lists and among its invoices", async () => {
  const timski = await sandboxAt('2026-03-01');
  const [seller, buyer] = [await timski.company('HT'), await timski.company('HT')];
  const sold = await seller.line('SOLO_400');
  const lines = [await buyer.line('SOLO_100'), await buyer.line('SOLO_200'), sold];
  await timski.do('transferContract', { contractId: sold.contractId, toAccountId: buyer.id });
  await timski.advanceTo('2026-05-01');
  expect(await buyer.read('lines { nodes { id } } contracts { nodes { id } }')).toEqual({
    lines: lines.map(({ id }) => ({ id })),
    contracts: lines.map(({ contractId }) => ({ id: contractId })),
  });
  expect(await billed(buyer, '2026-04', 'MONTHLY_FEE')).toEqual(['100.00', '200.00', '400.00']);
});

test('BILL-14: lines that both payers add while a transfer is pending page through once each, in order', async () => {
  const { timski, company, team, contract, member } = await teamOn('2026-03-01', XXL_PLUS);
  const buyer = await timski.company('HT');
  await timski.do('transferContract', { ...contract, toAccountId: buyer.id });
  const lines = [...team.lines];
  for (const ownFirst of [1, 2, 3]) {
    const joiner = await company.line();
    lines.push(...(await buyer.lines(ownFirst)), joiner);
    await timski.do('addTeamMember', member(joiner));
  }
  lines.push(await buyer.line());
  await timski.advanceTo('2026-04-01');

  const seen = [];
  for (let after = null, more = true; more;) {
    const page = `lines(first: 1, after: ${JSON.stringify(after)}) { nodes { id } pageInfo { endCursor hasNextPage } }`;
    const { nodes, pageInfo } = (await buyer.read(page)).lines;
    seen.push(...nodes.map(({ id }) => id));
    [after, more] = [pageInfo.endCursor, pageInfo.hasNextPage];
  }
  expect(seen).toEqual(lines.map(({ id }) => id));
});
