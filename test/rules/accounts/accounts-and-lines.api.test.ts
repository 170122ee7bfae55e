import { freshTaxId } from '../../support/company';
import { sandboxAt } from '../../support/timski';

const faults = ({ userErrors }) => userErrors.map(({ code, field }) => `${code} ${field.slice(1).join('.')}`);

test('a business needs a valid OIB or JIB, unique within its operator, and may share a VAT number', async () => {
  const timski = await sandboxAt('2026-03-01');
  const open = async (operatorCode, taxId, vatNumber) =>
    faults(await timski.attempt('createAccount', { operatorCode, name: 'Primjer d.o.o.', taxId, vatNumber }));
  for (const taxId of [null, '33392005962', '3339200596', '4200000000001'])
    expect(await open('HT', taxId)).toEqual(['INVALID_INPUT taxId']);
  expect(await open('HT', '33392005961', 'HR33392005961')).toEqual([]);
  expect(await open('HT', '333 920 059 61')).toEqual(['ALREADY_EXISTS taxId']);
  expect(await open('ERONET', '5200000000001', '20000000001')).toEqual([
    'INVALID_INPUT taxId',
    'INVALID_INPUT vatNumber',
  ]);
  for (const taxId of ['4200000000001', '4200000000002'])
    expect(await open('ERONET', taxId, '200000000001')).toEqual([]);
  expect(await open('NOBODY', '33392005961')).toEqual(['NOT_FOUND operatorCode']);
  const { userErrors } = await timski
    .speaking('hr-HR')
    .attempt('createAccount', { operatorCode: 'HT', name: ' ', taxId: '33392005962' });
  expect(userErrors.map(({ message }) => message)).toEqual([
    'OIB 33392005962 ima pogrešnu kontrolnu znamenku.',
    'Ovo ne smije biti prazno.',
  ]);
});

test('an update keeps what is left out, clears what is null, and is refused whole', async () => {
  const timski = await sandboxAt('2026-03-01');
  const address = { street: 'Izmišljena 2', postalCode: '21000', city: 'Split' };
  const company = await timski.company('HT', { address, vatNumber: 'HR33392005961' });
  const accountId = company.id;
  await timski.do('updateAccount', { accountId, name: ' Novo ime d.o.o. ', vatNumber: null });
  expect(faults(await timski.attempt('updateAccount', { accountId, name: null, address: null }))).toEqual([
    'INVALID_INPUT name',
  ]);
  expect(await company.read('name vatNumber address { street postalCode city }')).toEqual({
    name: 'Novo ime d.o.o.',
    vatNumber: null,
    address,
  });

  const { id: lineId } = await company.line(undefined, { label: 'Ana', costCentre: 'Prodaja' });
  await timski.do('updateLine', { lineId, label: null });
  expect(faults(await timski.attempt('updateLine', { lineId, label: 'Iva', costCentre: 'x'.repeat(201) }))).toEqual([
    'INVALID_INPUT costCentre',
  ]);
  expect(await timski.read(lineId, 'label costCentre')).toEqual({ label: null, costCentre: 'Prodaja' });
});

test('a search ignores case and Croatian accents, finds numbers, and takes % and _ as text', async () => {
  const timski = await sandboxAt('2026-03-01');
  const [name, other] = ['Čelik Đakovo d.o.o.', '100% Žito d.d.'];
  const company = await timski.company('HT', { name, taxId: '33392005961' });
  await timski.company('HT', { name: other });
  await company.line(undefined, { phoneNumber: '098 123 4567', label: 'Šime Ćorić', costCentre: 'Računovodstvo' });
  await company.line(undefined, { phoneNumber: '099 765 4321', label: 'Ana' });
  const accounts = async (search) =>
    (
      await timski.query('query ($search: String) { accounts(search: $search) { nodes { name } } }', { search })
    ).accounts.map((account) => account.name);
  for (const search of ['celik', 'ČELIK', 'dakovo CELIK', 'Đak', '33392005961', '098/123-4567'])
    expect(await accounts(search)).toEqual([name]);
  expect([await accounts('%'), await accounts('_')]).toEqual([[other], []]);
  for (const search of ['sime coric', 'RACUNOVOD', '098 123', '+385981234567'])
    expect((await company.read(`lines(search: "${search}") { nodes { label } }`)).lines).toEqual([
      { label: 'Šime Ćorić' },
    ]);
});

test("BILL-12: a number is one line however it is written, and has to be a mobile number of the operator's country", async () => {
  const timski = await sandboxAt('2026-03-01');
  const [company, other] = [await timski.company('HT'), await timski.company('HT')];
  const line = await company.line(undefined, { phoneNumber: '091/123-4567' });
  expect(line.phoneNumber).toBe('+385911234567');
  const open = async (phoneNumber) => faults(await timski.attempt('addLine', { accountId: other.id, phoneNumber }));
  for (const phoneNumber of [
    '0911234567',
    '385911234567',
    '00385 91 123 4567',
    '+385 (0)91 123 4567',
    '(091) 123.4567',
  ]) {
    expect(await open(phoneNumber)).toEqual(['ALREADY_EXISTS phoneNumber']);
    const query = 'query ($phoneNumber: String!) { lineByNumber(phoneNumber: $phoneNumber) { id } }';
    expect((await timski.query(query, { phoneNumber })).lineByNumber).toEqual({ id: line.id });
  }
  for (const phoneNumber of ['3,85981E+11', '01 4567 890', '+38763123456', '091 12', 'mobitel', ''])
    expect(await open(phoneNumber)).toEqual(['INVALID_INPUT phoneNumber']);
});

test('a reserved line costs nothing until it is activated, and only a reserved one is closed on its own', async () => {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('HT');
  const [{ id: lineId }, spare] = await company.lines(2);
  await timski.advanceTo('2026-04-16');
  expect(await timski.refusals('activateLine', { lineId, tariffCode: 'PLAN_ZA_TIM_L' })).toEqual([
    'TARIFF_NOT_AVAILABLE',
  ]);
  await timski.do('activateLine', { lineId, tariffCode: 'SOLO_200' });
  expect(await timski.refusals('registerLine', { lineId })).toEqual(['INVALID_INPUT']);
  expect(await timski.refusals('closeLine', { lineId })).toEqual(['LINE_NOT_RESERVED']);
  await timski.do('closeLine', { lineId: spare.id });
  expect(await timski.refusals('activateLine', { lineId: spare.id, tariffCode: 'SOLO_200' })).toEqual([
    'LINE_NOT_ACTIVE',
  ]);
  expect((await company.read('lines(status: CLOSED) { nodes { id } }')).lines).toEqual([{ id: spare.id }]);
  await timski.advanceTo('2026-05-01');
  expect((await company.invoices()).map(({ period, total }) => [period, total.gross])).toEqual([['2026-04', '107.50']]);
});

test("SUP-5: only a caller who reaches a business group's accounts may add another to it", async () => {
  const timski = await sandboxAt('2026-04-01');
  const vatNumber = '200000000001';
  const stranger = await timski.company('ERONET', { vatNumber });
  const own = await timski.company('ERONET');
  const rep = await timski.as('SALES_REP', { accountIds: [own.id] });
  const importer = await timski.as('PARTNER', { accountIds: [own.id], scopes: ['MANAGE_BILLING'] });
  const branch = (details) => ({ operatorCode: 'ERONET', name: 'Podružnica', taxId: freshTaxId('ERONET'), ...details });

  const attempts = [
    await rep.attempt('createAccount', branch({ vatNumber })),
    await rep.quote('createAccount', branch({ vatNumber: '2000 0000 0001' })),
    await rep.attempt('updateAccount', { accountId: own.id, vatNumber }),
    await importer.attempt('importAccount', branch({ vatNumber, lines: [] })),
  ];
  for (const { userErrors } of attempts)
    expect(userErrors).toMatchObject([{ code: 'ALREADY_EXISTS', field: ['input', 'vatNumber'] }]);

  await rep.do('createAccount', branch({ vatNumber: '200000000002' }));
  await rep.do('createAccount', branch({ vatNumber: '200000000002' }));
  await timski.do('updateAccount', { accountId: own.id, vatNumber });
  await rep.do('updateAccount', { accountId: own.id, name: 'Renamed in its group', vatNumber });
  const repOfBoth = await timski.as('SALES_REP', { accountIds: [own.id, stranger.id] });
  await repOfBoth.do('createAccount', branch({ vatNumber }));
});

test('a Croatian business that is opened, imported or updated without an address gets a note', async () => {
  const timski = await sandboxAt('2026-04-01');
  const address = { street: 'Primjerna 1', postalCode: '10000', city: 'Zagreb' };
  const notes = async (name, input) => (await timski.do(name, input)).outcome.notes.map(({ code }) => code);
  const account = (operatorCode, details) => ({
    operatorCode,
    name: 'Primjer',
    taxId: freshTaxId(operatorCode),
    ...details,
  });
  const { id: accountId } = await timski.company('HT');

  expect(await notes('createAccount', account('HT'))).toEqual(['ADDRESS_MISSING']);
  expect(await notes('importAccount', account('HT', { lines: [] }))).toEqual(['ADDRESS_MISSING']);
  expect(await notes('updateAccount', { accountId, name: 'Renamed' })).toEqual(['ADDRESS_MISSING']);
  expect(await notes('updateAccount', { accountId, address })).toEqual([]);
  expect(await notes('updateAccount', { accountId, address: null })).toEqual(['ADDRESS_MISSING']);
  expect(await notes('createAccount', account('HT', { address }))).toEqual([]);
  expect(await notes('createAccount', account('HT', { kind: 'PRIVATE' }))).toEqual([]);
  expect(await notes('createAccount', account('ERONET'))).toEqual([]);
});
