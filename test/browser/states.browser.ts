// What holds on every screen, tried on a few.
import { fetchedBy, watchedPage } from './chromium';
import { runningDemo } from './demo';
import { portalAs, userOf } from './portal';

const demo = runningDemo();

const topUpsOf = async (number) =>
  (await demo.line(number, 'balanceEntries(first: 250) { nodes { kind } }')).balanceEntries.filter(
    ({ kind }) => kind === 'EXTRA_TOP_UP',
  ).length;
const isConfirmation = (request) => request.postDataJSON()?.variables?.options?.idempotencyKey !== undefined;

async function atTopUpOf(number, options?) {
  const { id, team } = await demo.line(number, 'id team { id }');
  const user = await portalAs(demo, 'ACCOUNT_ADMIN', `${demo.fleet}/teams/${team.id}?do=top-up&on=${id}`, options);
  await user.dialog.waitFor();
  return user;
}

test("the printed address opens the company's first screen with under 300 kB of script and three requests to the API", async () => {
  const { page } = await watchedPage([demo.url]);
  const [scripts, calls] = [[], []];
  page.on('requestfinished', (request) => request.resourceType() === 'script' && scripts.push(request.sizes()));
  page.on(
    'request',
    (request) => request.url().endsWith('/graphql') && calls.push(request.postDataJSON().operationName),
  );
  page.on('websocket', () => calls.push('the subscription'));
  const user = userOf(page);
  await page.goto(demo.portal);
  await user.card('Needs attention').waitFor();
  await user.subscribed;
  await page.waitForLoadState('networkidle');

  expect(calls.toSorted()).toEqual(['Dashboard', 'Session', 'the subscription']);
  const bytes = (await Promise.all(scripts)).reduce((sum, { responseBodySize }) => sum + responseBodySize, 0);
  expect(bytes).toBeGreaterThan(100_000);
  expect(bytes).toBeLessThan(300_000);
  expect(page.url()).toBe(`${demo.url}/portal${demo.fleet}`);

  await user.select('Try the demo as', 'Sales representative');
  await page.getByRole('heading', { name: 'Portfolio' }).waitFor();
});

test('taps before and after the answer top up once', async () => {
  const before = await topUpsOf('+385980001069');
  const user = await portalAs(demo, 'ACCOUNT_ADMIN', `${demo.fleet}/teams`);
  await user.follow('Skladište Zagreb');
  await user.press('Top up', user.row('Lucija Uzorčić'));
  await user.type('Amount', '1');
  await user.quote();
  // A slow device takes its time to close the dialog.
  await user.page.evaluate(() => (history.back = () => undefined));
  const sent = [];
  user.page.on('request', (request) => isConfirmation(request) && sent.push(request));
  const tapTwice = () =>
    user.dialog.getByRole('button', { name: /^Top up · / }).evaluate((button) => [button.click(), button.click()]);
  await tapTwice();
  await user.sees('The line is topped up.');
  await tapTwice();

  await user.page.reload();
  await user.settled();
  expect([sent.length, await topUpsOf('+385980001069')]).toEqual([1, before + 1]);
});

test("an open quote follows a colleague's change", async () => {
  const { id: lineId, team } = await demo.line('+385980001117', 'id team { id }');
  const user = await atTopUpOf('+385980001117');
  await user.type('Amount', '30');
  expect(await user.quote()).toContain('Once 30.00 €');
  await user.subscribed;
  await demo.api.do('topUpMember', { teamId: team.id, lineId, amount: { amount: '30', currency: 'EUR' } });

  // The cap of 46.45, less the mandatory 6.64 and those 30.00.
  await user.sees(/9\.81\s€ is left/);
});

test("another account's team is not shown under this one's name", async () => {
  const { team } = await demo.line('+38763000301', 'team { id }');
  const user = await portalAs(demo, 'SALES_REP', `${demo.fleet}/teams/${team.id}?do=constructor`);

  expect(await user.text()).toMatch(/^Not found/);
});

test('a top-up whose answer is lost is sent again, also after a reload, and happens once', async () => {
  const before = await topUpsOf('+385980001070');
  const user = await atTopUpOf('+385980001070');
  let losses = 2;
  await user.page.route('**/graphql', async (route) => {
    if (!isConfirmation(route.request()) || losses-- <= 0) return route.fallback();
    await route.fetch();
    return route.abort();
  });
  await user.type('Amount', '2');
  await user.press(/^Top up · /);
  await user.sees('It may have gone through.');
  expect(await user.dialog.getByRole('textbox').isDisabled()).toBe(true);
  await Promise.all([user.page.waitForEvent('requestfailed', isConfirmation), user.press('Try again')]);

  await user.page.reload();
  await user.dialog.waitFor();
  await user.type('Amount', '2');
  await user.sees('You sent this before');
  await user.confirm('Top up · ');
  expect([losses, await topUpsOf('+385980001070')]).toEqual([-1, before + 1]);
});

test('a change is confirmed with its quoted total as the most that may be charged', async () => {
  const user = await atTopUpOf('+385980001077');
  // As if the price had risen since the quote.
  await user.page.route('**/graphql', (route) =>
    route.fallback(
      isConfirmation(route.request())
        ? { postData: route.request().postData().replace('"amount":"3"', '"amount":"4"') }
        : {},
    ),
  );
  await user.type('Amount', '3');
  const before = await topUpsOf('+385980001077');
  await user.press('Top up · 3.00 €');

  expect(await user.dialog.getByRole('alert').innerText()).toMatch(/4\.00.*3\.00/);
  expect(await topUpsOf('+385980001077')).toBe(before);
});

test("an open screen follows another caller's change, and users' text stays text", async () => {
  const { id: lineId, team } = await demo.line('+385980001002', 'id team { id }');
  const user = await portalAs(demo, 'ACCOUNT_VIEWER', `${demo.fleet}/teams/${team.id}`);
  await user.sees('Marko Oglednić');
  await user.subscribed;
  const label = '<img src=x onerror=alert(1)> &amp; <b>Marko</b>';
  await demo.api.do('updateLine', { lineId, label });

  await user.follow(label);
  expect(await user.text()).toContain(label);
  expect(await user.page.title()).toBe(`${label} · Timski`);
  expect(await user.page.locator('main :is(img, b)').count()).toBe(0);
});

test('offline, the screen stays and says so, and afterwards it catches up', async () => {
  const { id: lineId } = await demo.line('+385980001003');
  const user = await portalAs(demo, 'ACCOUNT_ADMIN', `${demo.fleet}/lines/${lineId}`);
  await user.settled();
  await user.page.context().setOffline(true);
  await user.sees('No connection.');
  await user.select('Month', 'August 2026');
  await user.sees('What you see may be out of date.');
  await demo.api.do('updateLine', { lineId, label: 'Petra je na putu' });
  expect(await user.text()).toContain('Petra Uzorčić');

  await user.page.context().setOffline(false);
  await user.sees('Petra je na putu');
  expect(await user.text()).not.toMatch(/No connection|out of date/);
});

test('the back button closes a dialog, and then leaves the screen', async () => {
  const user = await portalAs(demo, 'ACCOUNT_ADMIN', `${demo.fleet}/teams`);
  await user.follow('Marketing');
  await user.press('Change tariff');
  await user.dialog.waitFor();
  await user.page.goBack();
  await user.dialog.waitFor({ state: 'detached' });

  await user.press('Rename');
  await user.confirm('Cancel');
  await user.page.goBack();
  await user.page.getByRole('heading', { name: 'Teams', exact: true }).waitFor();
  expect(user.page.url()).toBe(`${demo.url}/portal${demo.fleet}/teams`);
});

test('a member is added by keyboard alone, and the focus comes back to where it was', async () => {
  const user = await portalAs(demo, 'ACCOUNT_ADMIN');
  const { keyboard } = user.page;
  const focused = () =>
    user.page.evaluate(() => document.activeElement.labels?.[0]?.innerText ?? document.activeElement.innerText);
  const tabTo = async (name) => {
    await user.settled();
    for (let presses = 0; (await focused()) !== name; presses++) {
      if (presses > 40) throw new Error(`The Tab key does not reach ${name}.`);
      await keyboard.press('Tab');
    }
  };
  for (const name of ['Teams', 'Prodaja Split', 'Add a member']) {
    await user.page.getByText(name).first().waitFor();
    await tabTo(name);
    await keyboard.press('Enter');
  }
  await tabTo('Line to add');
  await keyboard.type('1206');
  await user.page.getByRole('option').nth(1).waitFor({ state: 'detached' });
  await user.page.getByRole('option', { name: /1206/ }).waitFor();
  await keyboard.press('ArrowDown');
  await keyboard.press('Enter');
  await user.quote();
  await tabTo('Add the member');
  await keyboard.press('Enter');
  await user.row('Joining').waitFor();

  expect(await focused()).toBe('Add a member');
  expect((await demo.line('+385980001018', 'team { scheduledChanges { kind } }')).team.scheduledChanges).toEqual([
    { kind: 'JOIN' },
  ]);
});

test('Croatian has its own words, numbers and dates, from the server too, and the choice of language and theme is kept', async () => {
  const user = await atTopUpOf('+385980001102', { locale: 'hr-HR' });
  await user.type('Iznos', '1.234,50');
  expect(await user.quote()).toContain('Članak 5.');
  await user.type('Iznos', '12,50');
  expect(await user.quote()).toMatch(
    /^Stupa na snagu Odmah 15. 9. 2026. Jednokratno 12,50 € .* Rujan 2026. \d\.\d{3},\d\d €/,
  );
  await user.type('Iznos', '1.500');
  await user.sees('Upišite iznos kao 25 ili 12,50.');
  await user.confirm('Odustani');

  await user.press('Tamna tema');
  await user.press('English');
  await user.card('Members').waitFor();
  expect(
    await user.page.evaluate(() => [document.documentElement.lang, getComputedStyle(document.body).colorScheme]),
  ).toEqual(['en', 'dark']);
});

test('on a tablet, every button and field of the offer is a target of 44 px', async () => {
  const user = await portalAs(demo, 'SALES_REP', '/offers/new?market=HT-EUR', {
    viewport: { width: 768, height: 1024 },
    hasTouch: true,
  });
  await user.press('A new team');
  await user.tap('24 months');
  await user.page.getByRole('button', { name: 'Make the offer' }).waitFor();

  const sizes = await user.page
    .locator(':is(button, .option, .counter input):not([tabindex="-1"]:not(.button)):visible')
    .evaluateAll((targets) => targets.map((target) => Math.min(target.offsetWidth, target.offsetHeight)));
  expect(sizes.length).toBeGreaterThan(20);
  expect(Math.min(...sizes)).toBeGreaterThanOrEqual(44);
});

test('the page may not reach another origin or write markup, and a try is noticed', async () => {
  const { page, faults } = await watchedPage([demo.url]);
  await page.goto(`${demo.url}/portal`);
  // The same server under another name.
  const other = demo.url.replace('127.0.0.1', 'localhost');

  expect(await fetchedBy(page, other)).toBe('blocked');
  await expect(page.evaluate(() => (document.body.innerHTML = '<b>x</b>'))).rejects.toThrow('TrustedHTML');
  await page.close();
  expect(faults.splice(0)).toContainEqual(expect.stringContaining(other));
});
