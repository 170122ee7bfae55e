import { sql } from '../../src/store/sql';
import { Company, usage } from '../support/company';
import { sandboxAt } from '../support/timski';

const pasted = (text) => `\u202A${text.slice(0, 3)}\u200B${text.slice(3)}\u202C`;

async function accountsFound(api, search) {
  const { accounts } = await api.query('query ($search: String) { accounts(search: $search) { nodes { name } } }', {
    search,
  });
  return accounts.map(({ name }) => name);
}

const NAMES = ['Obrt Đurđević', 'Ana Kovač', 'Odjel prodaje', 'Medjimurje'];
const SEARCHES = [
  ['djurdjevic', 'Obrt Đurđević'],
  ['durdevic', 'Obrt Đurđević'],
  ['\u00D0URDJEVIĆ obrt', 'Obrt Đurđević'],
  ['kovac ana', 'Ana Kovač'],
  ['Kovač, Ana', 'Ana Kovač'],
  [pasted('Kovač'), 'Ana Kovač'],
  ['jel', 'Odjel prodaje'],
  ['Međimurje', 'Medjimurje'],
  ['kovac obrt'],
  [','],
];

test('accounts are found by words in any order, with đ typed as d or as dj', async () => {
  const timski = await sandboxAt('2026-03-01');
  for (const name of NAMES) await timski.company('HT', { name });

  for (const [search, ...names] of SEARCHES)
    expect([search, ...(await accountsFound(timski, search))]).toEqual([search, ...names]);
});

test('so are lines, by their labels and cost centres together', async () => {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('HT');
  for (const label of NAMES)
    await company.line(undefined, { label, costCentre: label === 'Ana Kovač' ? 'Uprava' : null });
  const [{ phoneNumber }] = (await company.read('lines { nodes { phoneNumber } }')).lines;

  for (const [search, ...labels] of [...SEARCHES, ['uprava ana', 'Ana Kovač'], [pasted(phoneNumber), NAMES[0]]]) {
    const { lines } = await company.read(`lines(search: ${JSON.stringify(search)}) { nodes { label } }`);
    expect([search, ...lines.map(({ label }) => label)]).toEqual([search, ...labels]);
  }
});

test('the search keys that release 1.0 stored are rebuilt', async () => {
  const before = await sandboxAt('2026-03-01');
  const stored = { '\u00D0urđević': 'ðurdevic', 'Ko\u00ADvač Łukasz': 'ko\u00ADvac łukasz' };
  for (const [name, key] of Object.entries(stored)) {
    const { id } = await before.company('HT', { name });
    await before.core.database.run(sql`UPDATE account SET search_name = ${key} WHERE id = ${id}`);
  }
  await before.core.database.run(sql`DELETE FROM migration WHERE name = 'SearchKeys1797900000003'`);
  await before.stop();

  const timski = await sandboxAt('2026-03-01', { env: { DATABASE_URL: before.databaseUrl } });
  expect(await accountsFound(timski, 'djurdjevic')).toEqual(['\u00D0urđević']);
  expect(await accountsFound(timski, 'lukasz kovac')).toEqual(['Ko\u00ADvač Łukasz']);
});

test('numbers, tax ids, codes, ids and amounts are taken with the invisible marks that pasting adds', async () => {
  const timski = await sandboxAt('2026-03-10');
  const company = await Company.open(timski, pasted('HT'), {
    taxId: pasted('12345678903'),
    vatNumber: pasted('HR12345678903'),
  });
  const line = await company.line(`${pasted('SOLO_200')} `, {
    accountId: pasted(company.id),
    phoneNumber: pasted('098 765 4321'),
  });

  expect(await company.read('taxId vatNumber')).toEqual({ taxId: '12345678903', vatNumber: 'HR12345678903' });
  expect(line.phoneNumber).toBe('+385987654321');
  expect(await accountsFound(timski, pasted('12345678903'))).toHaveLength(1);
  expect(await timski.query(`{ lineByNumber(phoneNumber: "${pasted('0987654321')}") { id } }`)).toEqual({
    lineByNumber: { id: line.id },
  });
  await timski.record(usage(line, 'VOICE', '2026-03-10', 60, { destination: pasted('091 123 4567') }));
  await timski.as('PARTNER', { operatorCode: pasted('HT'), scopes: ['READ'], accountIds: [pasted(company.id)] });
  const team = await (
    await timski.company('HT')
  ).team(pasted('PLAN_ZA_TIM_XXL_PLUS'), {
    prepaid: 1,
    commitment: { months: 24, device: { code: pasted('PHONE_M'), payment: 'INSTALMENTS' } },
  });
  await timski.do('activateOption', { lineId: team.lines[0].id, optionCode: pasted('EXTRA_1GB') });
  await timski.do('topUpMember', {
    teamId: team.id,
    lineId: team.prepaid[0].id,
    amount: company.money(pasted('5.00')),
  });
});

test('a name keeps the joiners that its script needs', async () => {
  const timski = await sandboxAt('2026-03-01');
  const name = 'نمونه\u200Cسازی';

  expect(await (await timski.company('HT', { name })).read('name')).toEqual({ name });
});

test('an OIB of ten digits is refused with the hint that a leading zero may be lost', async () => {
  const timski = await sandboxAt('2026-03-01');
  const messages = async (details, api = timski) =>
    (await api.attempt('createAccount', { operatorCode: 'HT', name: 'Primjer', ...details })).userErrors.map(
      ({ message }) => message,
    );

  expect(await messages({ taxId: '1234567896', vatNumber: '1234567896' })).toEqual([
    expect.stringMatching(/leading zero may be lost.* 01234567896 would be valid/),
    expect.stringMatching(/leading zero may be lost/),
  ]);
  expect(await messages({ taxId: '1234567890' })).toEqual([expect.stringMatching(/leading zero.*from a number\.$/)]);
  expect(await messages({ taxId: '1234567896' }, timski.speaking('hr'))).toEqual([
    expect.stringContaining('početna nula'),
  ]);
  expect(await messages({ taxId: '01234567896' })).toEqual([]);
});
