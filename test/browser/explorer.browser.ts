import { BUILT, launch } from '../cli/command';
import { Client } from '../support/client';
import { ADMIN_KEY } from '../support/timski';
import { fetchedBy, watchedPage } from './chromium';
import { runningDemo } from './demo';

const demo = runningDemo();

async function explorerAt(address) {
  const { page, faults } = await watchedPage([address]);
  await page.goto(address);

  const result = () => page.evaluate(() => document.querySelector('.result-window .CodeMirror')?.CodeMirror.getValue());
  const start = async (title) => {
    const editor = await page.locator('.graphiql-container').elementHandle();
    await page.getByRole('navigation').getByRole('button', { name: title, exact: true }).first().click();
    await page.waitForFunction(
      (old) => !old.isConnected && document.querySelectorAll('.CodeMirror').length === 4,
      editor,
    );
    await page.getByRole('button', { name: /^Execute query/ }).click();
  };
  const answer = async () => {
    await page
      .locator('.result-window .CodeMirror-line', { hasText: /"data"|"errors"/ })
      .first()
      .waitFor();
    return JSON.parse(await result());
  };
  return { page, faults, start, answer, run: (title) => start(title).then(answer) };
}

test('a new user forms a team, is refused a member, tops up, gets a HOP quote, moves the clock and opens the PDF', async () => {
  const { page, run } = await explorerAt(demo.address);

  expect((await run('Form a team')).data.createTeam).toMatchObject({ team: { name: 'Novi tim' }, userErrors: [] });
  expect((await run('Be refused a member')).data.addTeamMember.userErrors).toMatchObject([
    { code: 'TOO_MANY_MEMBERS', clause: { terms: 'PLAN_ZA_TIM' } },
  ]);
  expect((await run('Top up a member')).data.topUpMember.outcome.charges).toMatchObject([
    { price: { gross: { amount: '100.00' } } },
  ]);
  // The subsidy of 1800.00 is less than the fees that remain.
  expect((await run('Quote HOP')).data.team.hop).toMatchObject({
    eligible: true,
    charges: [{ price: { gross: { amount: '1800.00' } } }],
  });
  await run('Move the clock');
  await page.getByText('Sandbox at 2026-10-01').waitFor();
  expect((await run('Read the invoice')).data.invoice).toMatchObject({
    period: '2026-09',
    recap: { nodes: expect.arrayContaining([expect.objectContaining({ label: 'Ana Primjerić' })]) },
  });

  await run('Open the PDF');
  const pdf = await fetch(await page.getByRole('link', { name: 'Open the PDF' }).getAttribute('href'));
  expect([pdf.status, (await pdf.text()).slice(0, 5)]).toEqual([200, '%PDF-']);
});

test('the role and the language apply to the next request, and the keys outlast the address and a reload', async () => {
  const { page, run } = await explorerAt(demo.address);
  await page.getByText('Demo administrator').waitFor();
  expect(page.url()).toBe(`${demo.url}/`);
  await page.reload();

  await page.getByLabel('Role').selectOption('ACCOUNT_VIEWER');
  await page.getByLabel('Messages').selectOption('hr');
  expect((await run('Companies at a glance')).data.accounts.nodes).toMatchObject([{ name: 'Primjer gradnja d.o.o.' }]);
  expect((await run('Top up a member')).errors).toMatchObject([{ message: 'Za ovo je potrebna ovlast TOP_UP.' }]);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test("the schema's documentation and the dialogs open", async () => {
  const { page } = await explorerAt(demo.address);
  await page.getByRole('button', { name: 'Show Documentation Explorer' }).click();
  await page.getByRole('link', { name: 'Mutation', exact: true }).first().click();
  expect(await page.locator('.graphiql-doc-explorer').innerText()).toContain('topUpMember');
  await page.getByRole('button', { name: 'Open short keys dialog' }).click();
  expect(await page.getByRole('dialog').innerText()).toContain('Execute query');
});

test('a subscription shows an event that another client causes', async () => {
  const { page, start, answer } = await explorerAt(demo.address);
  const socket = page.waitForEvent('websocket');
  await start('Watch events');
  await socket;

  const api = new Client(demo.url, demo.keys.OPERATOR_ADMIN);
  const { lineByNumber } = await api.query('{ lineByNumber(phoneNumber: "+385980000103") { id } }');
  // The server does not say when the subscription has begun, so the change is repeated until one is heard.
  let heard;
  void answer().then((first) => (heard = first));
  for (let round = 0; !heard && round < 50; round++) {
    await api.do('updateLine', { lineId: lineByNumber.id, label: `Round ${round}` });
    await page.waitForTimeout(300);
  }
  expect(heard.data.events).toMatchObject({ actor: { name: 'Demo administrator' } });
});

test('on a live server the user gives a key, and no placeholder is guessed', async () => {
  const server = launch(BUILT, ['serve'], { env: { ADMIN_API_KEY: ADMIN_KEY } });
  const [, url] = await server.printed(/"url":"([^"]+)"/);
  const { page, run } = await explorerAt(url);
  expect((await run('My key and the clock')).errors).toMatchObject([{ extensions: { code: 'UNAUTHENTICATED' } }]);

  await page.getByLabel('API key').fill(ADMIN_KEY);
  await page.keyboard.press('Enter');
  await page.getByText('Live: changes are real').waitFor();
  expect((await run('My key and the clock')).data.clock.sandbox).toBe(false);
  expect((await run('Quote HOP')).errors).toEqual([
    { message: 'Under Variables, put your own values in place of <teamId>.' },
  ]);
});

test('the page may not reach another origin, and a try is noticed', async () => {
  const { page, faults } = await explorerAt(demo.address);
  const noticed = page.waitForEvent('console', (message) => /Content Security Policy/.test(message.text()));
  // The same server under another name.
  const other = demo.url.replace('127.0.0.1', 'localhost');
  expect(await fetchedBy(page, other)).toBe('blocked');
  await noticed;
  await page.close();
  expect(faults.splice(0)).toContainEqual(expect.stringContaining(other));
});
