import { chromium } from 'playwright-core';
import { afterTest } from '../support/database';
import { findChromium } from './find-chromium.mjs';

let browser;

beforeAll(async () => {
  browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] });
});

afterAll(() => browser?.close());

/** The test fails afterwards if the page asked for anything outside these addresses' origins, broke its policy, or threw. */
export async function watchedPage(addresses, options = {}) {
  const isOutside = (url) => !addresses.some((address) => new URL(address).host === new URL(url).host);
  const context = await browser.newContext({ viewport: { width: 1366, height: 860 }, locale: 'en-GB', ...options });
  context.setDefaultTimeout(20_000);
  const faults = [];
  await context.route(isOutside, (route) => {
    faults.push(`Outside request: ${route.request().url()}`);
    return route.abort();
  });
  const page = await context.newPage();
  page.on('websocket', (socket) => isOutside(socket.url()) && faults.push(`Outside socket: ${socket.url()}`));
  page.on('pageerror', (error) => faults.push(error.message));
  // What the policy blocks never becomes a request.
  page.on(
    'console',
    (message) => /Content Security Policy|Trusted/.test(message.text()) && faults.push(message.text()),
  );
  afterTest(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  return { page, faults };
}

/** Whether the page's own request for an address is `sent` or `blocked`. */
export function fetchedBy(page, address) {
  return page.evaluate(
    (url) =>
      fetch(url).then(
        () => 'sent',
        () => 'blocked',
      ),
    address,
  );
}
