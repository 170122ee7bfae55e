// Every screen, dialog and state of the portal, with the way to it in either language.
const AMOUNT = /^(Amount|Iznos)/;
const REASON = /^(Reason|Razlog)/;

const chooseFile = (user, name, text) =>
  user.page.locator('input[type=file]').setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });
const quoted = (act) => (user) => act(user).then(user.quote);
const shown = (user) => user.quote();

/** By role: a name, an address, and what to do there. */
export async function screensOf({ api, line, fleet, fleetId }) {
  const member = async (last) => {
    const { id, team, account } = await line(
      last.length > 4 ? last : `+38598000${last}`,
      'id team { id } account { id }',
    );
    const base = `/accounts/${account.id}`;
    const [ofTeam, ofLine] = [`${base}/teams/${team?.id}`, `${base}/lines/${id}`];
    return {
      id,
      base,
      team: ofTeam,
      line: ofLine,
      to: (dialog) => `${ofTeam}?do=${dialog}&on=${id}`,
      teamId: team?.id,
    };
  };
  const [driver, prepaid, finance, service, budget] = await Promise.all(
    ['1038', '1047', '1005', '1079', '+38763000301'].map(member),
  );
  const { invoices, offers, payments, changes } = await api.query(`{
    invoices: account(id: "${fleetId}") { invoices(first: 1) { nodes { id } } }
    payments: account(id: "${fleetId}") { payments(first: 1) { nodes { id } } }
    changes: team(id: "${service.teamId}") { scheduledChanges { id } }
    offers(accountId: "${fleetId}", status: OPEN) { nodes { id } }
  }`);
  const invoice = `${fleet}/invoices/${invoices.invoices[0].id}`;
  const offer = `${fleet}/offers/${offers[0].id}`;
  const buildTeam = async (user) => {
    await user.press(/^(A new team|Novi tim)$/);
    await user.tap(/^S140/);
    await user.tap(/^24/);
    await user.tap(/^Phone M/);
  };
  const forecast = (user) => user.page.locator('.builder .quote[aria-busy=false] canvas').waitFor();
  const tickTwo = async (user) => {
    for (const index of [1, 2]) await user.page.getByRole('checkbox').nth(index).check();
  };

  return {
    ACCOUNT_ADMIN: [
      ['dashboard', fleet],
      ['spend-compared', `${fleet}?period=2026-08&against=2026-03&by=LINE&part=ROAMING`],
      ['teams', `${fleet}/teams`],
      ['form-team', `${fleet}/teams?do=form`],
      ['team', driver.team],
      ['team-with-a-change', service.team],
      ['top-up', prepaid.to('top-up'), quoted((user) => user.type(AMOUNT, '10'))],
      ['top-up-refused', prepaid.to('top-up'), quoted((user) => user.type(AMOUNT, '100'))],
      ['add-member', `${service.team}?do=add`, quoted((user) => user.pick(/Line to add|koji ulazi/, '1210', /1210/))],
      [
        'replace-member',
        driver.to('replace'),
        (user) =>
          user.dialog
            .locator('.picker button')
            .click()
            .then(() => user.page.getByRole('listbox').getByRole('option').first().waitFor()),
      ],
      ['move-member', driver.to('move'), quoted((user) => user.select(/To the team|U tim/, 'Kuriri'))],
      ['remove-member', driver.to('remove'), quoted((user) => user.select(/What becomes|Što dalje/, 'Solo 100'))],
      ['holder', driver.to('holder'), shown],
      ['tariff', `${finance.team}?do=tariff`, quoted((user) => user.tap(/^Plan za tim L/))],
      ['cancel-change', `${service.team}?do=cancel&on=${changes.scheduledChanges[0].id}`, shown],
      ['fleet', `${fleet}/lines`, tickTwo],
      ['fleet-empty', `${fleet}/lines?search=nitko`],
      [
        'bulk-controls',
        `${fleet}/lines`,
        quoted(async (user) => {
          await tickTwo(user);
          await user.press(/^(Bars and limit|Zabrane i limit)$/);
          await user.tap(/^(Barred|Zabranjeno)$/, user.dialog.getByRole('radiogroup', { name: 'Roaming' }));
        }),
      ],
      [
        'import-edits',
        `${fleet}/lines?do=import`,
        async (user) => {
          await chooseFile(
            user,
            'lines.csv',
            'phone_number,label,bar_roaming\n0980001001,Uprava 1,yes\n0980009999,Nitko,no\n',
          );
          await user.dialog.getByRole('table').waitFor();
        },
      ],
      ['line', prepaid.line],
      ['invoices', `${fleet}/invoices`],
      ['invoice', invoice],
      ['bill', `${fleet}/bill?show=items`, (user) => user.page.locator('summary').first().click()],
      ['offers', `${fleet}/offers`],
      ['offer', offer],
      ['accept-offer', `${offer}?do=accept`, shown],
      ['audit', `${fleet}/audit`],
      ['keys', '/keys'],
      ['new-key', '/keys?do=new', (user) => user.select(/Role|Uloga/, 'Partner')],
      ['webhooks', '/webhooks'],
      ['new-webhook', '/webhooks?do=new'],
      ['not-found', budget.base],
      ['refused', '/receipts'],
    ],
    SALES_REP: [
      ['portfolio', '/portfolio'],
      ['hop', `/portfolio?do=hop&on=${finance.teamId}`, quoted((user) => user.tap(/^Phone M/))],
      ['team-with-a-budget', budget.team],
      ['buy-device', `${budget.team}?do=device`, quoted((user) => user.tap(/^Phone M/))],
      ['all-offers', '/offers'],
      ['offer-for-whom', '/offers/new'],
      ['cheapest', '/offers/new?market=ERONET-BAM&do=suggest', (user) => user.dialog.getByRole('table').waitFor()],
      ['builder', '/offers/new?market=ERONET-BAM', (user) => buildTeam(user).then(() => forecast(user))],
      [
        'comparison',
        '/offers/new?market=ERONET-BAM',
        async (user) => {
          for (const tariff of [/^XS80/, /^M220/]) {
            await user.press(/^(Compare with another|Usporedi s drugom)$/);
            await user.tap(tariff);
          }
          await forecast(user);
        },
      ],
      [
        'make-offer',
        '/offers/new?market=ERONET-BAM&do=make&on=0',
        quoted((user) => user.type(/company's name|Naziv tvrtke/, 'Ogledni obrt')),
      ],
    ],
    LINE_USER: [
      ['my-line', '/my-line'],
      ['option', '/my-line?do=option-on&on=EXTRA_1GB', shown],
    ],
    OPERATOR_ADMIN: [
      ['accounts', '/accounts'],
      ['prepaid-line', (await member('+38763000501')).line],
      ['payments', `${fleet}/payments`],
      [
        'reverse-payment',
        `${fleet}/payments?do=reverse&on=${payments.payments[0].id}`,
        quoted((user) => user.type(REASON, 'Dvaput')),
      ],
      [
        'credit-note',
        `${invoice}?do=credit`,
        quoted((user) => user.type(REASON, 'Prigovor').then(() => user.type(AMOUNT, '20'))),
      ],
      ['receipts', '/receipts'],
      [
        'assign-receipt',
        '/receipts',
        quoted(async (user) => {
          await user.press(/^(Assign|Dodijeli)$/);
          await user.dialog.waitFor();
          await user.pick(/Customer|Korisnik/, 'logistika', /logistika/);
        }),
      ],
      [
        'imports',
        '/imports?operator=HT',
        async (user) => {
          await chooseFile(
            user,
            'uplate.csv',
            'external_id,amount,currency,received_on,reference\nu-1,50.00,EUR,2026-09-14,\nu-2,x,EUR,2026-09-14,\n',
          );
          await user.page.locator('.figures').waitFor();
        },
      ],
      ['clock', '/clock'],
      ['move-clock', '/clock?do=advance'],
    ],
    nobody: [['signed-out', '']],
  };
}
