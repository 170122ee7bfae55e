// The portal's table of lines in Chromium, for a fleet of 10,000: how long each step takes, and whether the page stalls.
import { chromium } from 'playwright-core';
import { findChromium } from '../browser/find-chromium.mjs';
import { planZaTim, seed } from './data.mjs';
import { secondsOf, serving } from './measuring.mjs';

export async function portal() {
  const data = await seed('LIVE', 'HT', 1, planZaTim(1000, 8, 2));
  const browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] });
  await serving(data, async (server) => {
    const page = await browser.newPage({ viewport: { width: 1366, height: 860 }, locale: 'en-GB' });
    const scripts = [];
    page.on('requestfinished', (request) => request.resourceType() === 'script' && scripts.push(request.sizes()));
    const shown = (text) => page.getByText(text, { exact: true }).first().waitFor({ timeout: 120_000 });
    const press = (name) => page.getByRole('button', { name, exact: true }).click();
    const step = async (name, work, times = 1) => {
      await page.evaluate(watchFrames);
      const seconds = await secondsOf(work);
      const frames = (await page.evaluate(() => window.frameTimes)).toSorted((one, other) => one - other);
      const [usual, longest] = [frames[Math.floor(frames.length / 2)], frames.at(-1)].map(Math.round);
      console.log(
        `${name}: ${Math.round((1000 * seconds) / times)} ms, frames of ${usual} ms and ${longest} at the longest`,
      );
    };

    const opening = await secondsOf(async () => {
      await page.goto(new URL(`/portal/accounts/${data.accounts[0].id}#key=${data.key}`, server.url).href);
      await shown('Needs attention');
    });
    const bytes = (await Promise.all(scripts)).reduce((sum, { responseBodySize }) => sum + responseBodySize, 0);
    console.log(
      `The dashboard of 10,000 lines on a fresh server: ${opening.toFixed(1)} s, ${Math.round(bytes / 1000)} kB of script`,
    );

    await step('Opening the table', () =>
      page
        .getByRole('link', { name: 'Lines', exact: true })
        .click()
        .then(() => shown('Djelatnik 100')),
    );
    await step('Scrolling it', async () => {
      for (let turn = 0; turn < 60; turn++) await page.mouse.wheel(0, turn < 30 ? 120 : -120);
    });
    await step(
      'The next page, 99 times over',
      async () => {
        for (let turn = 2; turn <= 100; turn++) await press('Next').then(() => shown(`Djelatnik ${turn * 100}`));
      },
      99,
    );
    await step('Sorting it the other way', () =>
      press('Line')
        .then(() => shown('1–100 of 10,000'))
        .then(() => page.locator('tbody tr:first-child', { hasText: 'Djelatnik 10000' }).waitFor()),
    );
    await step('Ticking a whole page', () =>
      page
        .getByRole('checkbox')
        .first()
        .check()
        .then(() => shown('100 lines selected')),
    );
    await step('Quoting a cost centre for those', async () => {
      await page.getByRole('region').getByRole('button', { name: 'Cost centre' }).click();
      await page.getByRole('textbox').fill('Prodaja');
      await shown('Takes effect');
    });
    await press('Cancel');
    await step('Searching', () =>
      page
        .getByRole('searchbox')
        .fill('Djelatnik 4242')
        .then(() => shown('Djelatnik 4242')),
    );
  }).finally(() => Promise.all([browser.close(), data.drop()]));
}

function watchFrames() {
  const times = (window.frameTimes = []);
  let last = performance.now();
  const tick = () => {
    times.push(-last + (last = performance.now()));
    if (window.frameTimes === times) requestAnimationFrame(tick);
  };
  requestAnimationFrame(tick);
}
