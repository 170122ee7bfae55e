import { join } from 'node:path';
import { loadCatalog } from '../../src/catalog/catalog';
import { stated } from '../support/client';
import { usage } from '../support/company';
import { temporaryFolder } from '../support/database';
import { sandboxAt } from '../support/timski';
import { catalogWith } from './edited-catalog';

test.each([
  ['monthly: 300 sample', 'monthly: 3OO sample', 'priceLists.0.tariffs.PLAN_ZA_TIM_L.monthly: expected an amount'],
  ['monthly: 300 sample', 'monthly: 300.005', 'two decimals at most'],
  ['cap: 350 terms', 'cap: -350', 'priceLists.0.families.plan-za-tim.prepaidMembers.cap: expected an amount'],
  ['serviceDiscount: 15 sample', 'serviceDiscont: 15', 'Unrecognized key'],
  ['options: [EXTRA_1GB]', 'options: [EXTRA_2GB]', 'there is no option EXTRA_2GB'],
  ['subsidy: { 12: 600 sample, 24: 1200 sample }', 'subsidy: { 12: 601 }', 'has no figure for 24 months'],
  ['timeZone: Europe/Zagreb', 'timeZone: Europe/Zagrb', 'timeZone: expected a time zone'],
  ['from: 2014-04-24', 'from: 2010-04-24', 'priceLists.1.from: must come after 2011-01-01'],
  ['taxIdKind: OIB', 'defaultCurrency: BAM\ntaxIdKind: OIB', 'accounts are kept in: HRK or EUR'],
  ['name: Ogledni telekom d.d.', 'name: Ogledni telekom Ä‡ d.d.', 'seller.name: has garbled letters'],
  ['paymentModel: HR01', 'paymentModel: HR02', 'priceLists.0.paymentModel: '],
  ['mms: 2.00 sample', 'mms: 2.00: sample', 'Nested mappings'],
])('a catalog with %s written as %s is refused with its file, line and reason', (good, bad, reason) => {
  const { folder, path, lineOf } = catalogWith('ht.yaml', (text) => text.replace(good, bad));

  expect(() => loadCatalog(folder)).toThrow(`${path}:${lineOf(bad)}:`);
  expect(() => loadCatalog(folder)).toThrow(reason);
});

test('BILL-28b: a payment model is refused outside Croatia', () => {
  const { folder } = catalogWith('eronet.yaml', (text) =>
    text.replace('    paymentDays:', '    paymentModel: HR01\n$&'),
  );

  expect(() => loadCatalog(folder)).toThrow('only Croatian banks take a payment model');
});

test.each([
  ['Windows-1250', (text) => Buffer.from(text.replaceAll('š', '\x9a'), 'latin1')],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['big-endian UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ['a tool that writes True', (text) => text.replace('accountsInEuro: true', 'accountsInEuro: True')],
  ['UTF-8 with CR line ends', (text) => `\uFEFF${text.replaceAll('\n', '\r')}`],
])('a catalog saved in %s is the same catalog', (_form, save) => {
  const { seller, digest } = loadCatalog(catalogWith('ht.yaml', save).folder).get('HT');

  expect(seller.address.street).toBe('Izmišljena ulica 1');
  expect(digest).toBe(loadCatalog().get('HT').digest);
});

test('a catalog file that is no text is refused as such', () => {
  const { folder } = catalogWith('ht.yaml', () => Buffer.from('504b030414000000', 'hex'));

  expect(() => loadCatalog(folder)).toThrow('ht.yaml: is not text in UTF-8');
});

test('BILL-10: with defaultCurrency, an account is opened or imported in euro unless it asks for kuna', async () => {
  const { folder } = catalogWith('ht.yaml', (text) => `${text}defaultCurrency: EUR\n`);
  const timski = await sandboxAt('2026-01-01', { env: { CATALOG_DIR: folder } });
  for (const more of [{ name: 'A' }, { name: 'B', currency: 'HRK' }])
    await timski.do('createAccount', { operatorCode: 'HT', kind: 'PRIVATE', ...more });
  const body = 'account,name,kind,currency,phone_number\n1,C,PRIVATE,,0980009001\n2,D,PRIVATE,kn,0980009002';
  await timski.fetch('/imports/customers?operator=HT', { method: 'POST', body });

  const { accounts, operators } = await timski.query(
    '{ accounts { nodes { name currency } } operators { currency defaultCurrency } }',
  );
  expect(accounts.map(({ name, currency }) => `${name} ${currency}`).sort()).toEqual([
    'A EUR',
    'B HRK',
    'C EUR',
    'D HRK',
  ]);
  expect(operators).toEqual([
    { currency: 'BAM', defaultCurrency: 'BAM' },
    { currency: 'HRK', defaultCurrency: 'EUR' },
  ]);
  expect(loadCatalog(folder).get('HT').digest).toBe(loadCatalog().get('HT').digest);
});

test('a folder that is missing or empty is refused by name', () => {
  const folder = temporaryFolder();

  expect(() => loadCatalog(folder)).toThrow(`${folder}: holds no .yaml file`);
  expect(() => loadCatalog(join(folder, 'none'))).toThrow('none: cannot be read (ENOENT)');
});

test('the shipped tariffs have the monthly amounts of the price lists, and say that some prices are samples', async () => {
  const timski = await sandboxAt('2026-01-01');
  const { operators } = await timski.query(
    '{ operators { code tariffs { code onSale hasSamplePrices monthlyAmount { net { amount } gross { amount } } } } }',
  );
  const [eronet, ht] = operators.map(({ code, tariffs }) =>
    tariffs
      .map((tariff) => `${tariff.code} ${Number(tariff.monthlyAmount[code === 'HT' ? 'gross' : 'net'])}`)
      .join(', '),
  );
  const tariffs = operators.flatMap((operator) => operator.tariffs);

  expect(ht).toBe(
    'PLAN_ZA_TIM_L 300, PLAN_ZA_TIM_XL 450, PLAN_ZA_TIM_XL_PLUS 450, PLAN_ZA_TIM_XXL 750, PLAN_ZA_TIM_XXL_PLUS 750, SOLO_100 100, SOLO_200 200, SOLO_400 400, SOLO_500 500, SOLO_800 800, BONOVI 0',
  );
  expect(eronet).toBe(
    'XXS30 30, XS80 80, S140 140, M220 220, L420 420, SUPER_15 15, SUPER_25 25, SUPER_25_NET 25, SUPER_35 35, SUPER_50 50, SUPER_80 80, SUPER_VIP 150, OPTIMUM_25 25, OPTIMUM_50 50, HEJ_FULL 0, HEJ_SAVRSENA 0, HEJ_BASIC 0',
  );
  expect(tariffs.filter(({ onSale }) => !onSale).map(({ code }) => code)).toEqual([
    'OPTIMUM_25',
    'OPTIMUM_50',
    'PLAN_ZA_TIM_XL',
    'PLAN_ZA_TIM_XXL',
  ]);
  expect(tariffs.filter(({ hasSamplePrices }) => !hasSamplePrices)).toEqual([]);
});

test("an operator's own figures are no samples", () => {
  const { folder } = catalogWith('eronet.yaml', (text) => text.replaceAll(' sample', ''));

  expect(loadCatalog(folder).get('ERONET').priceLists.get('BAM')[0].tariffs.get('S140').hasSamplePrices).toBe(false);
});

test('BILL-2, BILL-7: a later edition changes a fee and a rate from its day, and leaves the days before it alone', async () => {
  const edition = `  - from: 2026-04-11
    rates: { call: { international: 1.20, firstSeconds: 30, nextSeconds: 1, setUpFee: 0.10 } }
    tariffs: { SUPER_15: { monthly: 18 } }\n`;
  const timski = await sandboxAt('2026-04-01', {
    env: { CATALOG_DIR: catalogWith('eronet.yaml', (text) => text + edition).folder },
  });
  const company = await timski.company('ERONET');
  const line = await company.line('SUPER_15');
  await timski.advanceTo('2026-04-30');
  await timski.record(
    ...['2026-04-10', '2026-04-11'].map((day) => usage(line, 'VOICE', day, 45, { destination: '+4915112345678' })),
  );

  await timski.advanceTo('2026-05-01');
  // 15 × 10/30 and 18 × 20/30; then a started minute at 0.80, and 45 seconds at 1.20 with 0.10 to set up.
  expect(stated((await company.invoice('2026-04')).items)).toEqual([
    ['MONTHLY_FEE', '5.00'],
    ['MONTHLY_FEE', '12.00'],
    ['USAGE', '1.80'],
  ]);
});

test('a catalog that lacks a tariff which a contract has had stops the start', async () => {
  const timski = await sandboxAt('2026-01-01');
  await (await timski.company('ERONET')).line('SUPER_35');
  const { folder } = catalogWith('eronet.yaml', (text) => text.replace('SUPER_35:', 'SUPER_36:'));

  await expect(
    sandboxAt('2026-01-01', { env: { DATABASE_URL: timski.databaseUrl, CATALOG_DIR: folder } }),
  ).rejects.toThrow('lacks the tariff SUPER_35 of ERONET');
});
