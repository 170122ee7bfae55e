// A sales representative, on a tablet.
import { runningDemo } from './demo';
import { portalAs } from './portal';

const demo = runningDemo();

const seller = (path = '') =>
  portalAs(demo, 'SALES_REP', path, { viewport: { width: 1024, height: 768 }, hasTouch: true });
const forecastIs = (user, pattern) =>
  user.card('Forecast').locator('.quote[aria-busy=false] .figures').filter({ hasText: pattern }).waitFor();
const more = (user, name) => user.page.getByRole('button', { name: `Increase ${name}`, exact: true }).tap();

test('the portfolio names the customers, and whose HOP opens, commitment ends and budget lapses', async () => {
  const user = await seller();

  expect(await user.text(user.card('Commitments that end'))).toContain(
    'Financije Ogledna logistika d.o.o. · until 19 Oct 2026',
  );
  expect(await user.text(user.card('Budgets that lapse'))).toMatch(
    /Probna vinarija d.o.o. · [\d.]+ KM until 19 Nov 2026/,
  );
  await user.press(/^Show all/, user.card('HOP'));
  await user.sees(/Primjer gradnja d.o.o. · open now/);

  await user.page.getByRole('searchbox').fill('pekara');
  await user.row('Ogledna logistika').waitFor({ state: 'detached' });
  expect(await user.card('Customers').getByRole('row').allInnerTexts()).toEqual([
    expect.anything(),
    expect.stringContaining('Izmišljena pekara'),
  ]);
});

test('PZT-22: HOP takes three taps', async () => {
  const user = await seller();
  await user.card('HOP').getByRole('listitem').filter({ hasText: 'Financije' }).getByRole('button').tap();
  await user.dialog.getByText('Phone M').tap();

  // 19/31 of 59.73 is left of the fees. The phone is 477.80, less a subsidy of 238.90.
  expect(await user.quote()).toMatch(/Once 275.51 € .* HOP fee 36.61 € .* Article 22, .* Phone M .* 238.90 €/);
  await user.dialog.getByRole('button', { name: 'Renew · 275.51 €' }).tap();
  await user.dialog.waitFor({ state: 'detached' });

  expect((await demo.line('+385980001005', 'team { commitment { firstDay lastDay } }')).team.commitment).toEqual({
    firstDay: '2026-09-15',
    lastDay: '2028-09-14',
  });
});

test('an offer to a prospect is built by touch, compared with two others, handed over as a PDF and accepted', async () => {
  const user = await seller();
  await user.follow('New offer');
  await user.tap('HT Eronet');
  await user.press('A new team');
  await user.tap(/^XS80/);
  // The minimum spends of 80, 140 and 220, and a connection fee of 5 for each line, all with 17 % of VAT.
  await forecastIs(user, /5.85\sKM.*\+93.60\sKM/);
  await more(user, 'Lines');
  await more(user, 'Lines');
  await forecastIs(user, /17.55\sKM.*\+93.60\sKM/);
  await user.tap('24 months');
  for (const [tariff, monthly] of [
    [/^M220/, /\+257.40\sKM/],
    [/^S140/, /\+163.80\sKM/],
  ]) {
    await user.press('Compare with another');
    await user.tap(tariff);
    await forecastIs(user, monthly);
  }
  expect(await user.text(user.card('Side by side'))).toMatch(
    /A Lowest fees XS80, 3 lines.* \+93.60 KM .* B M220.* \+257.40 KM .* C S140.* \+163.80 KM/,
  );

  await user.press('Offer C');
  await user.type("The company's name", 'Ogledni obrt');
  await user.type('Numbers of the new lines', '063 000 901\n063 000 902\n063 000 903');
  await user.confirm('Make the offer');
  const pdf = await fetch(await user.page.getByRole('link', { name: 'PDF' }).getAttribute('href'));
  expect(await pdf.text()).toMatch(/^%PDF-/);
  expect(await demo.line('+38763000901')).toBeNull();

  await user.press('Accept');
  await user.confirm('Accept · 17.55\\sKM');
  expect(await demo.line('+38763000903', 'account { name } team { tariff { code } commitment { months } }')).toEqual({
    account: { name: 'Ogledni obrt' },
    team: { tariff: { code: 'S140' }, commitment: { months: 24 } },
  });
});

test('an offer to a customer renews a team that it has and adds the cheapest lines, and can be withdrawn', async () => {
  const user = await seller();
  await user.follow('New offer', user.row('Primjer gradnja'));
  await user.select('Or renew or change what the customer has', 'Teren');
  await user.tap('24 months');
  await user.tap(/^A lower fee/);
  await forecastIs(user, /-60.00\skn/);

  await user.press('Find the cheapest');
  await user.press('Use', user.row('5 × Solo 100'));
  // Five lines at 100 + 5 + 10, less the discount.
  await forecastIs(user, /\+515.00\skn/);
  await user.press('Make the offer');
  await user.type("The offer's title", 'Teren i pet novih');
  await user.confirm('Make the offer');

  const latest = async () =>
    (await demo.api.query('{ offers(first: 1) { nodes { title status customerName commitments { contractNames } } } }'))
      .offers[0];
  expect(await latest()).toMatchObject({
    title: 'Teren i pet novih',
    status: 'OPEN',
    customerName: 'Primjer gradnja d.o.o.',
    commitments: [{ contractNames: ['Teren'] }],
  });
  await user.press('Withdraw');
  await user.confirm('Withdraw it');
  expect((await latest()).status).toBe('WITHDRAWN');
});

test('a budget that is about to lapse buys a phone', async () => {
  const user = await seller();
  const budget = async () =>
    Number(
      (
        await demo.api.query(
          '{ portfolio(filter: { budgetLapsesWithinDays: 90 }) { nodes { contract { ... on Team { budget { available { amount } } } } } } }',
        )
      ).portfolio[0].contract.budget.available,
    );
  const before = await budget();
  await user.follow('Spend it');
  await user.dialog.waitFor();
  await user.tap(/^Phone S/);
  await user.confirm('Buy · 1.00\\sKM');

  expect(await budget()).toBe(before - 249);
});
