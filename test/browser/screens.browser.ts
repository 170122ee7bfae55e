import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runningDemo } from './demo';
import { portalAs } from './portal';
import { screensOf } from './screens';

/** A folder for a picture of each screen, at three widths and in both languages. */
const PICTURES = process.env.SCREENSHOTS;
const AXE = readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8');
const ROLES = ['ACCOUNT_ADMIN', 'SALES_REP', 'LINE_USER', 'OPERATOR_ADMIN', 'nobody'];

/** Croatian has the longer words. */
const LANGUAGES = PICTURES ? ['hr', 'en'] : ['hr'];
const VIEWS = [
  { width: 1366, height: 860, colorScheme: 'light', isAudited: true },
  { width: 768, height: 1024, colorScheme: 'light' },
  { width: 390, height: 844, colorScheme: 'dark', isAudited: true },
];

const demo = runningDemo();

test.each(LANGUAGES.flatMap((language) => ROLES.map((role) => [role, language])))(
  'no screen of %s is wider than its window, and axe finds nothing serious on any (%s)',
  async (role, language) => {
    const user = await portalAs(demo, role, '', { locale: language, hasTouch: true, reducedMotion: 'reduce' });
    const { page } = user;
    await user.settled();
    await page.evaluate(AXE);
    const findings = [];
    for (const [name, path, act] of (await screensOf(demo))[role]) {
      await view(page, VIEWS[0]);
      // By way of no screen, so that each starts afresh.
      for (const to of ['/-', path])
        await page.evaluate((address) => history.pushState(null, '', address), `/portal${to}`);
      await user.settled();
      if (path.includes('do=')) await user.dialog.waitFor();
      await act?.(user);
      await user.settled();
      // On a touch screen a dialog stays unseen until the keyboard has had its time to open, and axe would pass over it.
      await page.waitForFunction(() =>
        [...document.querySelectorAll('.overlay')].every(({ style }) => style.opacity !== '0'),
      );
      for (const each of VIEWS) {
        await view(page, each);
        for (const finding of await findingsOn(page, each)) findings.push(`${name} at ${each.width}: ${finding}`);
        if (PICTURES) await takePicture(user, `${name}-${language}-${each.width}`);
      }
    }
    expect(findings).toEqual([]);
  },
  PICTURES ? 600_000 : 300_000,
);

async function view(page, { width, height, colorScheme }) {
  await page.setViewportSize({ width, height });
  await page.emulateMedia({ colorScheme });
  await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
  await page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
}

function findingsOn(page, { isAudited }) {
  return page.evaluate(async (audits) => {
    const tooWide = [document.documentElement, ...document.querySelectorAll('.card, .dialog-body, .figures')]
      .filter((box) => box.scrollWidth > box.clientWidth + 1)
      .map((box) => `too wide: ${box.className || 'the page'}`);
    // The rows of a long table are alike, and axe takes a second for a hundred.
    const context = { exclude: ['tbody tr:nth-child(n + 13)', '.tiles > :nth-child(n + 5)'] };
    const { violations } = audits
      ? await axe.run(context, { preload: false, resultTypes: ['violations'] })
      : { violations: [] };
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    return [...tooWide, ...serious.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 120)}`)];
  }, isAudited);
}

async function takePicture({ page, dialog }, name) {
  mkdirSync(PICTURES, { recursive: true });
  await page.evaluate(() => scrollTo(0, 0));
  await page.screenshot({ path: join(PICTURES, `${name}.png`), fullPage: (await dialog.count()) === 0 });
}
