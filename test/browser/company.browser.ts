// A company's administrator and viewer. Prices are the catalog's kuna at 7.53450 to the euro.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { Client } from '../support/client';
import { afterTest } from '../support/database';
import { runningDemo } from './demo';
import { portalAs } from './portal';

const demo = runningDemo({ WEBHOOK_ALLOW_PRIVATE: 'true' });

const ARTICLE = (number) => `Article ${number}, Specifikacija Plan za tim tarifnih modela`;
const line = (last, fields) => demo.line(`+38598000${last}`, fields);
const teamOf = async (last, fields) => (await line(last, `team { ${fields} }`)).team;
const statusesIn = async (last) =>
  Object.fromEntries(
    (await teamOf(last, 'members { status line { phoneNumber } }')).members.map(({ status, line }) => [
      line.phoneNumber.slice(-4),
      status,
    ]),
  );
const euro = (amount) => `${Number(amount).toLocaleString('en-GB', { minimumFractionDigits: 2 })} €`;

async function administratorAt(section, name?) {
  const user = await portalAs(demo, 'ACCOUNT_ADMIN');
  await user.follow(section, user.page.getByRole('navigation'));
  if (name) await user.follow(name);
  return user;
}

test('the portal opens on the company: this month, a year of spend, and what needs attention', async () => {
  const user = await portalAs(demo, 'ACCOUNT_VIEWER');
  const { currentBill, spend, invoices } = await demo.api.read(
    demo.fleetId,
    'currentBill { total { gross { amount } } } spend { months { total { gross { amount } } } } invoices(overdue: true) { nodes { number } }',
  );

  expect(await user.text()).toMatch(
    new RegExp(`^Ogledna logistika d.o.o. .* This month so far ${euro(currentBill.total.gross)} `),
  );
  const bars = await user.page.getByRole('list', { name: 'Spend by month' }).getByRole('listitem').allTextContents();
  expect(bars.map((bar) => bar.split(': ')[1].replace('\u00a0', ' '))).toEqual(
    spend.months.map(({ total }) => euro(total.gross)),
  );
  await user.follow(`Invoice ${invoices[0].number}`, user.card('Needs attention'));
  await user.sees('Overdue');
});

test("one month's roaming is broken down by line, beside another month's", async () => {
  const user = await portalAs(demo, 'ACCOUNT_VIEWER');
  const { spend } = await demo.api.read(
    demo.fleetId,
    'spend(months: 2, through: "2026-08") { series(by: LINE, filter: { usageClass: ROAMING }, first: 250) { nodes { label points { total { gross { amount } } } } } }',
  );
  const [{ label, points }] = spend.series.toSorted(
    (one, other) => other.points[1].total.gross - one.points[1].total.gross,
  );
  for (const [name, option] of [
    ['Month', 'August'],
    ['Compared with', 'July'],
    ['Broken down', 'By line'],
    ['Part of the spend', 'Only roaming'],
  ])
    await user.select(name, option);

  const first = user.card('Where it goes').getByRole('meter').first();
  await first.filter({ hasText: points[1].total.gross }).waitFor();
  expect(await user.text(first)).toBe(`${label} ${euro(points[1].total.gross)} (Jul ${euro(points[0].total.gross)})`);
});

test('a viewer is offered no change', async () => {
  const user = await portalAs(demo, 'ACCOUNT_VIEWER', `${demo.fleet}/teams`);
  await user.follow('Vozači sjever');

  expect(await user.text(user.card('Members'))).toMatch(/^Members · 10 of 10 \+ 2 prepaid .*Luka Probnić Holder/);
  expect(await user.text(user.card('Contract'))).toContain('Commitment 24 months, until 21 Apr 2027');
  expect(await user.page.getByRole('main').getByRole('button').count()).toBe(0);
});

test('PZT-5b: a top-up past the cap is refused with its article, and one within it is billed as quoted', async () => {
  const user = await administratorAt('Teams', 'Vozači sjever');
  const balance = async () => Number((await line('1047', 'prepaidBalance { amount }')).prepaidBalance);
  const before = await balance();
  await user.press('Top up', user.row('Hrvoje Uzorčić'));

  // The cap of 46.45, less the mandatory 6.64 and the 25.00 of this month.
  await user.type('Amount', '14.82');
  expect(await user.quote()).toContain(`14.81 € is left. ${ARTICLE(5)}`);
  expect(await user.dialog.getByRole('button', { name: 'Top up' }).isDisabled()).toBe(true);

  await user.type('Amount', '14,81');
  expect(await user.quote()).toMatch(/Takes effect At once .* Once 14.81 € with VAT Each month No change/);
  await user.confirm('Top up · 14.81 €');
  expect(await balance()).toBeCloseTo(before + 14.81, 2);
});

test('PZT-9: a fifth member is quoted its monthly fee from the period’s end, joins, and the change is cancelled', async () => {
  const user = await administratorAt('Teams', 'Uprava');
  await user.press('Add a member');
  await user.pick('Line to add', '1203', /1203/);

  const quote = await user.quote();
  expect(quote).toContain('Takes effect 1 Oct 2026');
  expect(quote).toContain(`Extra member +13.27 € ${ARTICLE(9)}`);
  await user.confirm('Add the member');
  expect(await statusesIn('1001')).toMatchObject({ 1203: 'JOINING' });

  await user.press('Cancel it');
  await user.quote();
  await user.confirm('Cancel the change');
  expect(await teamOf('1001', 'scheduledChanges { id } capacity { postpaid { taken } }')).toEqual({
    scheduledChanges: [],
    capacity: { postpaid: { taken: 4 } },
  });
});

test('members are replaced, moved and removed, and the holder changes', async () => {
  const user = await administratorAt('Teams', 'Dispečeri');

  await user.menu(/1031/, 'Replace with another line');
  await user.dialog.getByRole('button', { name: /suggestions/ }).click();
  await user.page.getByRole('listbox').getByRole('option').first().click();
  await user.type('Who will use it', 'Novi dispečer');
  await user.select(/^What becomes/, 'Solo 200');
  await user.confirm('Replace the member');

  await user.menu(/1032/, 'Move to another team');
  await user.select('To the team', 'Kuriri');
  await user.confirm('Move the member');

  await user.menu(/1033/, 'Remove from the team');
  await user.select(/^What becomes/, 'Close the line');
  // An extra member's 13.27, and the line's 0.66 and 1.33.
  expect(await user.quote()).toContain('Each month -15.26 €');
  await user.confirm('Remove the member');

  await user.menu(/1034/, 'Make the holder');
  await user.confirm('Make the holder');

  expect(await statusesIn('1030')).toMatchObject({
    1030: 'ACTIVE',
    1031: 'LEAVING',
    1251: 'JOINING',
    1032: 'LEAVING',
    1033: 'LEAVING',
  });
  expect(await line('1251', 'label status')).toEqual({ label: 'Novi dispečer', status: 'RESERVED' });
  expect(await statusesIn('1094')).toMatchObject({ 1032: 'JOINING' });
  expect((await teamOf('1030', 'holder { phoneNumber }')).holder.phoneNumber).toBe('+385980001034');
});

test('a team is formed from lines that the company has', async () => {
  const user = await administratorAt('Teams');
  await user.press('Form a team');
  await user.type('Name', 'Noćna smjena');
  await user.tap(/^Plan za tim L/);
  for (const last of ['1204', '1205']) await user.pick('Add a line', last, new RegExp(last));
  await user.confirm('Form the team');

  expect(await teamOf('1205', 'name holder { phoneNumber }')).toEqual({
    name: 'Noćna smjena',
    holder: { phoneNumber: '+385980001204' },
  });
});

test('a change of tariff is quoted what it adds to each month', async () => {
  const user = await administratorAt('Teams', 'Ključni kupci');
  await user.press('Change tariff');
  await user.tap(/^Plan za tim XXL\+/);

  // 99.54 − 59.73.
  expect(await user.quote()).toMatch(/Takes effect 1 Oct 2026 .* Each month \+39.81 €/);
  await user.confirm('Change tariff');
  expect((await teamOf('1024', 'scheduledChanges { kind }')).scheduledChanges).toEqual([{ kind: 'TARIFF_CHANGE' }]);
});

test('TIM-4e: a change that needs an annex asks for its reference, and a team with a budget shows it', async () => {
  const { account, team } = await demo.line('+38763000301', 'account { id } team { id }');
  const { secret } = await demo.api.do('createApiKey', {
    name: 'Ured',
    role: 'ACCOUNT_ADMIN',
    accountIds: [account.id],
  });
  const user = await portalAs(demo, secret, `/accounts/${account.id}/teams/${team.id}`);
  // 1200.00, of which a phone of 250.00 took all but the least price of 1.00.
  expect(await user.text(user.card('Team budget'))).toContain('951.00 KM left of 1,200.00 KM');

  await user.press('Change tariff');
  await user.tap(/^M220/);
  await user.quote();
  expect(await user.dialog.getByRole('button', { name: /^Change tariff/ }).isDisabled()).toBe(true);
  await user.type('Reference of the signed annex', 'A-17');
  await user.confirm('Change tariff');

  const { events } = await demo.api.read(
    account.id,
    'events(types: ["contract.tariff_changed"]) { nodes { data { ... on ContractEventData { tariffCode annexReference } } } }',
  );
  expect(events).toEqual([{ data: { tariffCode: 'M220', annexReference: 'A-17' } }]);
});

test('lines are found, edited in bulk, exported, and edited by a file', async () => {
  const user = await administratorAt('Lines');
  const { page } = user;
  await user.select('Team', 'Informatika');
  await user.sees('2 lines');

  await page.getByRole('checkbox', { name: 'Select all on this page' }).check();
  await user.press('Bars and limit');
  await user.tap('Barred', user.dialog.getByRole('radiogroup', { name: 'Roaming' }));
  await user.tap(/^Limit$/);
  await user.type('Limit with VAT', '25');
  await user.confirm('Save');
  await page.getByRole('checkbox', { name: 'Select all on this page' }).check();
  await user.press('Cost centre', user.card('Selected lines'));
  await user.type('Cost centre', 'Razvoj');
  await user.confirm('Save');
  for (const last of ['1104', '1105']) {
    expect(await line(last, 'costCentre controls { barRoaming barOutgoing usageLimit { amount } }')).toEqual({
      costCentre: 'Razvoj',
      controls: { barRoaming: true, barOutgoing: false, usageLimit: '25.00' },
    });
  }

  const [download] = await Promise.all([page.waitForEvent('download'), user.menu('Export', 'These lines, as CSV')]);
  const csv = readFileSync(await download.path(), 'utf8');
  expect(csv.trim().split('\n')).toHaveLength(3);

  await user.press('Import edits');
  const buffer = Buffer.from(csv.replace('Tena Izmišljenović', 'Dežurni'));
  await page.locator('input[type=file]').setInputFiles({ name: 'lines.csv', mimeType: 'text/csv', buffer });
  await user.sees('Label: Tena Izmišljenović → Dežurni');
  expect((await line('1104', 'label')).label).toBe('Tena Izmišljenović');
  await user.press('Import');
  await user.sees('The import has ended.');
  expect((await line('1104', 'label')).label).toBe('Dežurni');
});

test('the table is sorted and paged by the server, and the back button undoes each step', async () => {
  const user = await administratorAt('Lines');
  const { lines } = await demo.api.read(
    demo.fleetId,
    'lines(orderBy: SPEND, descending: true, first: 101) { nodes { id } }',
  );
  const firstIs = ({ id }) => user.page.locator(`tbody tr:first-child a[href$="${id}"]`).waitFor();

  await user.press('This month');
  await firstIs(lines[0]);
  await user.press('Next');
  await firstIs(lines[100]);
  expect(await user.text()).toContain('101–200 of 200');
  await user.page.reload();
  await firstIs(lines[100]);
  await user.page.goBack();
  await firstIs(lines[0]);
});

test('an invoice has its recap, and its files open', async () => {
  const user = await administratorAt('Invoices', 'August 2026');
  const { invoices } = await demo.api.read(
    demo.fleetId,
    'invoices(first: 1) { nodes { number recap(first: 1) { nodes { label total { gross { amount } } } } } }',
  );
  const [{ number, recap }] = invoices;

  expect(await user.text(user.row(recap[0].label))).toContain(euro(recap[0].total.gross));
  const file = async (name) => (await fetch(await user.page.getByRole('link', { name }).getAttribute('href'))).text();
  expect(await file('PDF')).toMatch(/^%PDF-/);
  expect((await file('CSV')).includes(recap[0].label)).toBe(true);
  expect((await file('E-invoice')).includes(number)).toBe(true);
});

test('an offer is accepted, and the audit trail says by whom', async () => {
  const user = await administratorAt('Offers', 'Novo skladište u Zadru');
  await user.press('Accept');
  await user.confirm('Accept');
  const { offers } = await demo.api.query(
    `{ offers(accountId: "${demo.fleetId}", status: ACCEPTED) { nodes { title } } }`,
  );
  expect(offers).toEqual([{ title: 'Novo skladište u Zadru' }]);

  await user.follow('Audit trail');
  const { events } = await demo.api.read(demo.fleetId, 'events(types: ["offer.accepted"]) { nodes { description } }');
  expect(await user.text(user.row(events[0].description))).toContain('Demo fleet manager');
});

test('a key is issued and revoked', async () => {
  const user = await administratorAt('Keys');
  await user.press('New key');
  await user.type('Name', 'Računovodstvo');
  await user.press('Issue the key');
  const holder = new Client(demo.url, await user.dialog.locator('code').innerText());
  expect(await holder.query('{ viewer { name role } accounts { totalCount } }')).toEqual({
    viewer: { name: 'Računovodstvo', role: 'ACCOUNT_VIEWER' },
    accounts: { totalCount: 1 },
  });
  await user.confirm('I have saved it');

  await user.press('Revoke', user.row('Računovodstvo'));
  await user.confirm('Revoke the key');
  expect((await holder.request('{ viewer { id } }')).status).toBe(401);
});

test('a webhook is added, shows its deliveries, gets a new secret, and is deleted', async () => {
  const receiver = createServer((_request, response) => response.end());
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  afterTest(() => receiver.close().closeAllConnections());
  const endpoints = async () =>
    (await demo.api.query('{ webhookEndpoints { nodes { eventTypes formerSecretEndsAt } } }')).webhookEndpoints;

  const user = await administratorAt('Webhooks');
  await user.press('New webhook');
  await user.type('Address', `http://127.0.0.1:${receiver.address().port}/`);
  await user.type('Types of event', 'line.updated');
  await user.press('Add the webhook');
  await user.sees(/^whsec_/);
  await user.confirm('I have saved it');
  await Promise.all([
    once(receiver, 'request'),
    demo.api.do('updateLine', { lineId: (await line('1002')).id, label: 'Marko' }),
  ]);
  await user.row('line.updated').waitFor();

  await user.menu(/^Actions/, 'Replace the secret');
  await user.press('Replace the secret');
  await user.confirm('I have saved it');
  expect(await endpoints()).toEqual([{ eventTypes: ['line.updated'], formerSecretEndsAt: expect.any(String) }]);
  await user.menu(/^Actions/, 'Delete');
  await user.confirm('Delete');
  expect(await endpoints()).toEqual([]);
});
