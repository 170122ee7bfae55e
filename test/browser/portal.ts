import { watchedPage } from './chromium';

/** A user of the portal, who finds everything by its role and its name. `who` is one of the demo's roles, or a key. */
export async function portalAs(demo, who, path = '', options = {}) {
  const { page } = await watchedPage([demo.url], options);
  const user = userOf(page);
  await page.goto(`${demo.url}/portal${path}#key=${demo.portalKeys[who] ?? who}`);
  return user;
}

export function userOf(page) {
  const dialog = page.getByRole('dialog').first();
  const top = async () => ((await dialog.count()) > 0 ? dialog : page);
  const settled = async () => {
    await page.locator('h1:not(.unseen)').waitFor();
    await page.waitForFunction(() => !document.querySelector('[aria-busy=true]'));
  };
  const user = {
    page,
    dialog,
    settled,
    /** The server does not say when a subscription has begun, so this leaves it a moment. */
    subscribed: new Promise((resolve) =>
      page.on('websocket', (socket) =>
        socket.on('framesent', ({ payload }) => payload.includes('"subscribe"') && setTimeout(resolve, 1000)),
      ),
    ),
    press: async (name, within?) =>
      (within ?? (await top())).getByRole('button', { name, exact: true }).first().click(),
    follow: (name, within = page) => within.getByRole('link', { name, exact: true }).first().click(),
    type: async (label, text) => (await top()).getByRole('textbox', { name: label }).first().fill(text),
    row: (text) => page.getByRole('row').filter({ hasText: text }).first(),
    card: (name) => page.getByRole('region', { name }).first(),
    sees: (text) => page.getByText(text).first().waitFor(),
    /** A radio button is hidden under its label, which is what a finger hits. */
    tap: async (name, within?) =>
      (within ?? (await top()))
        .locator('label')
        .filter({ has: page.getByRole('radio', { name }) })
        .first()
        .click(),
    async select(label, text) {
      const select = (await top()).getByRole('combobox', { name: label }).first();
      const value = await select.locator('option').filter({ hasText: text }).first().getAttribute('value');
      await select.selectOption(value);
    },
    async pick(label, search, option = search) {
      await (await top()).getByRole('combobox', { name: label }).pressSequentially(search);
      await page.getByRole('option', { name: option }).first().click();
    },
    async menu(button, item) {
      await page.getByRole('button', { name: button }).first().click();
      await page.getByRole('menuitem', { name: item }).click();
    },
    /** The words of the quote in the open dialog, once it is current. */
    async quote() {
      await dialog.locator('.quote[aria-busy=false] :is(.figures, .notice)').first().waitFor();
      return plain(await dialog.locator('.quote').innerText());
    },
    /** Presses the dialog's main button, and waits for it to close. */
    async confirm(verb) {
      await dialog
        .getByRole('button', { name: new RegExp(`^${verb.replaceAll(' ', '\\s')}`) })
        .last()
        .click();
      await dialog.waitFor({ state: 'detached' });
    },
    text: async (within = page.getByRole('main')) => settled().then(async () => plain(await within.innerText())),
  };
  return user;
}

function plain(text) {
  return text.replace(/\s+/g, ' ');
}
