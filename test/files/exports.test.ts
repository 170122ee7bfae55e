import { parse } from 'csv-parse/sync';
import { EXPORTS } from '../../src/files/exports/exports';
import { LINES_SELECTION } from '../../src/files/exports/lines';
import { SPEND_SELECTION } from '../../src/files/exports/spend';
import { schema } from '../../src/graphql/schema';
import { usage } from '../support/company';
import { ABROAD } from '../support/requests';
import { sandboxAt } from '../support/timski';
import { sheetsOf } from './workbooks';

const cleanups = [];
const wall = { now: Date.parse('2026-06-01T10:00:00Z') };
let api, company, other, team, first, second, solo, gone;

beforeAll(async () => {
  api = await sandboxAt('2026-03-01', { wallTime: () => wall.now, onDone: (cleanup) => cleanups.push(cleanup) });
  [company, other] = [await api.company('ERONET'), await api.company('ERONET')];
  team = await company.team('XS80', { size: 2, name: 'Prodaja' });
  [first, second] = team.lines;
  [solo, gone] = await company.lines(2, 'SUPER_25');
  await api.do('updateLine', { lineId: first.id, label: '=1+1', costCentre: '007' });
  await api.do('setLineControls', { lineId: first.id, barRoaming: true, usageLimit: company.money('1234.50') });
  await api.advanceTo('2026-04-02');
  const call = (externalId, line, when, details) => ({ ...usage(line, 'VOICE', when, 60, details), externalId });
  await api.record(
    call('summer', first, '2026-03-31 23:59'),
    call('winter', first, '2026-03-02 06:00'),
    call('abroad', second, '2026-03-10 12:00', { destination: ABROAD }),
    call('solo', solo, '2026-03-03 12:00'),
    call('before', gone, '2026-03-04 12:00'),
    call('april', first, '2026-04-01 00:00'),
  );
  await api.do('transferLine', {
    lineId: gone.id,
    toAccountId: other.id,
    tariffCode: 'SUPER_25',
    annexReference: 'A-1',
  });
  await api.advanceTo('2026-05-02');
  await api.do('updateLine', { lineId: gone.id, label: 'Tajna' });
  await api.record(call('after', gone, '2026-05-01 12:00'));
});

afterAll(async () => {
  for (const cleanup of cleanups.reverse()) await cleanup();
});

const linkTo = async (field, client = api) => (await client.read(company.id, `url: ${field}`)).url;
const csvAt = async (url) => parse(await (await fetch(url)).text(), { delimiter: ';', bom: true });
const sheetsAt = async (url) => sheetsOf(Buffer.from(await (await fetch(url)).arrayBuffer()));
const national = ({ phoneNumber }) => phoneNumber.replace(/^\+387(\d\d)(\d{3})/, '0$1 $2 ');

async function answerTo(request) {
  const response = await request;
  const body = await response.text();
  return response.ok ? response.status : `${response.status} ${JSON.parse(body).errors[0].extensions.code}`;
}

describe('usage', () => {
  const idsOf = async (args) =>
    (await csvAt(await linkTo(`usageExportUrl(format: CSV ${args})`))).slice(1).map((row) => row.at(-1));

  // A minute to another network is 0.18, and 0.2106 with VAT of 17%. 2 March 2026 is day 46083.
  test('in a workbook, times are dates on the local clock, figures are numbers, and the rest is text', async () => {
    const url = await linkTo(`usageExportUrl(period: "2026-03", lineId: "${first.id}")`, api.speaking('hr'));
    const [header, winter, summer] = (await sheetsAt(url))['Potrošnja'];

    expect(Object.fromEntries(header.map((heading, place) => [heading, winter[place]]))).toEqual({
      Broj: national(first),
      Naziv: '=1+1',
      'Mjesto troška': '007',
      Tim: 'Prodaja',
      Početak: [46083.25, 'dd\\.mm\\.yyyy\\.\\ hh:mm:ss'],
      Vrsta: 'Pozivi',
      Kategorija: 'u zemlji',
      Odredište: '061 123 456',
      'Država roaminga': '',
      Količina: [60, 0],
      Uključeno: [0, 0],
      Jedinica: 's',
      'S PDV-om': [0.2106, '#,##0.00####'],
      Valuta: 'BAM',
      'Vanjski id': 'winter',
    });
    expect(summer[4][0]).toBeCloseTo(46113 - 1 / 1440, 8);
  });

  test('in CSV, what a spreadsheet would work out or take for a number has an apostrophe', async () => {
    const response = await fetch(await linkTo('usageExportUrl(format: CSV, period: "2026-03")'));
    const rows = (await response.text()).split('\r\n');

    expect(response.headers.get('content-disposition')).toBe('attachment; filename="usage_2026-03.csv"');
    expect(rows).toContain(
      `${national(first)};'=1+1;'007;Prodaja;2026-03-02 06:00:00;Calls;national;061 123 456;;60;0;s;0,2106;BAM;winter`,
    );
    expect(rows.find((row) => row.endsWith('abroad'))).toContain(`;'${ABROAD};`);
  });

  test('it goes line by line, for a period or for days that both count, and for a line or a team', async () => {
    expect(await idsOf('period: "2026-03"')).toEqual(['winter', 'summer', 'abroad', 'solo', 'before']);
    expect(await idsOf('from: "2026-03-10" through: "2026-03-31"')).toEqual(['summer', 'abroad']);
    expect(await idsOf('from: "2026-03-31"')).toEqual(['summer', 'april']);
    expect(await idsOf(`period: "2026-03" lineId: "${solo.id}"`)).toEqual(['solo']);
    expect(await idsOf(`period: "2026-03" teamId: "${team.id}"`)).toEqual(['winter', 'abroad', 'summer']);
    expect(await idsOf('period: "2026-03" kind: SMS')).toEqual([]);
  });

  test('BILL-29: of a line that changed owner, each owner has its own records and its own label alone', async () => {
    const fileOf = async ({ id }) => (await api.fetch(`/exports/usage.csv?account=${id}&from=2026-01-01`)).text();

    expect(await fileOf(company)).not.toMatch(/Tajna|after/);
    expect(await fileOf(other)).toMatch(/^[^\n]*\n[^\n]*Tajna[^\n]*;after\r\n$/);
    expect(await answerTo(api.fetch(`/exports/usage.csv?account=${company.id}&lineId=${gone.id}`))).toBe(
      '404 NOT_FOUND',
    );
  });

  test.each([
    ['period=2026-13', /period cannot be read/],
    ['from=2026-02-30', /from cannot be read/],
    ['period=2026-03&through=2026-03-05', /not both/],
    ['from=2026-03-05&through=2026-03-04', /before `from`/],
    ['lineId=a&teamId=b', /not both/],
    ['kind=FAX', /one of: VOICE, SMS/],
    ['line=a', /takes only the parameters .*lineId/],
    ['kind=SMS&kind=MMS', /more than once/],
  ])('%s is refused with its cause', async (query, message) => {
    const response = await api.fetch(`/exports/usage.xlsx?account=${company.id}&${query}`);

    expect([response.status, (await response.json()).errors[0].message]).toEqual([400, expect.stringMatching(message)]);
  });

  test('the API gives no link that the route would refuse', async () => {
    await expect(linkTo('usageExportUrl(period: "2026-03", from: "2026-03-01")')).rejects.toThrow('BAD_USER_INPUT');
  });
});

describe('lines', () => {
  test('a row has the controls and the spend that the API gives', async () => {
    const [header, row] = (await sheetsAt(await linkTo('linesExportUrl'))).Lines;
    const { spend } = await api.read(first.id, 'spend { gross { amount } }');

    expect(Object.fromEntries(header.map((heading, place) => [heading, row[place]]))).toMatchObject({
      'Phone number': national(first),
      Label: '=1+1',
      'Cost centre': '007',
      'Bar outgoing': 'no',
      'Bar roaming': 'yes',
      'Usage limit': [1234.5, 4],
      'Spend so far, with VAT': [Number(spend.gross), 4],
      Status: 'Active',
      Team: 'Prodaja',
      'Line id': first.id,
    });
  });

  test('it takes the search, the filter and the order of `lines`', async () => {
    const idsOf = async (args) =>
      (await csvAt(await linkTo(`linesExportUrl(format: CSV ${args})`))).slice(1).map((row) => row.at(-1));

    expect(await idsOf('')).toEqual([first.id, second.id, solo.id]);
    expect(await idsOf(`filter: { teamId: "${team.id}" } orderBy: PHONE_NUMBER descending: true`)).toEqual([
      second.id,
      first.id,
    ]);
    expect(await idsOf('filter: { inTeam: false }')).toEqual([solo.id]);
    expect(await idsOf('filter: { costCentre: "" }')).toEqual([second.id, solo.id]);
    expect(await idsOf('search: "=1+1" status: ACTIVE')).toEqual([first.id]);
  });
});

describe('spend', () => {
  const cents = (written) => Math.round(Number(written.replace(',', '.')) * 100);

  test.each(
    schema
      .getType('SpendDimension')
      .getValues()
      .map(({ name }) => name),
  )('by %s, its rows add up to each month in the API', async (by) => {
    const rows = (await csvAt(await linkTo(`spendExportUrl(format: CSV, by: ${by}, months: 3)`))).slice(1);
    const { spend } = await company.read(
      'spend(months: 3) { months { period isEstimate total { gross { amount } } } }',
    );

    for (const { period, isEstimate, total } of spend.months) {
      const ofMonth = rows.filter((row) => row[0] === `${period}-01` && row.at(-1) === (isEstimate ? 'yes' : 'no'));
      expect(ofMonth.reduce((sum, row) => sum + cents(row.at(-3)), 0)).toBe(cents(total.gross));
    }
    expect(rows.flat()).not.toContain('Tajna');
  });

  // A minute abroad is 0.80, and VAT of 17% on it 0.14. It came late, so April bills it, which starts on day 46113.
  test('a part of it by line has months as dates and amounts as numbers', async () => {
    const { Spend } = await sheetsAt(await linkTo('spendExportUrl(filter: { usageClass: INTERNATIONAL })'));

    expect(Spend).toEqual([
      ['Period', 'Phone number', 'Label', 'Without VAT', 'VAT', 'With VAT', 'Currency', 'Estimate'],
      [[46113, 'yyyy\\-mm'], national(second), '', [0.8, 4], [0.14, 4], [0.94, 4], 'BAM', 'no'],
    ]);
  });

  test('it has the limits of `spend`', async () => {
    await expect(linkTo('spendExportUrl(months: 37)')).rejects.toThrow('from 1 to 36');
  });
});

test.each([
  ['LineFilter', LINES_SELECTION],
  ['SpendFilter', SPEND_SELECTION],
])('every field of %s is a parameter of its route', (filter, { shape }) => {
  expect(Object.keys(shape)).toEqual(expect.arrayContaining(Object.keys(schema.getType(filter).getFields())));
});

describe('who may export', () => {
  const paths = Object.keys(EXPORTS).flatMap((name) => [`/exports/${name}.csv`, `/exports/${name}.xlsx`]);
  const answersTo = async (client, id = company.id) => [
    ...new Set(await Promise.all(paths.map((path) => answerTo(client.fetch(`${path}?account=${id}`))))),
  ];

  test("a key reaches what it reaches in the API, and a line's user nothing", async () => {
    const own = { accountIds: [company.id] };

    expect(await answersTo(await api.as('ACCOUNT_VIEWER', own))).toEqual([200]);
    expect(await answersTo(await api.as('ACCOUNT_ADMIN', { accountIds: [other.id] }))).toEqual(['404 NOT_FOUND']);
    expect(await answersTo(await api.as('OPERATOR_ADMIN', { operatorCode: 'HT' }))).toEqual(['404 NOT_FOUND']);
    expect(await answersTo(await api.as('LINE_USER', { lineId: first.id }))).toEqual(['404 NOT_FOUND']);
    expect(await answersTo(await api.as('PARTNER', { ...own, scopes: ['TOP_UP'] }))).toEqual(['403 FORBIDDEN']);
    expect(await answersTo(api.withKey(null))).toEqual(['401 UNAUTHENTICATED']);
    expect(await answersTo(api, 'account_none')).toEqual(['404 NOT_FOUND']);
    expect(await answersTo(api, '')).toEqual(['400 BAD_USER_INPUT']);
  });

  test("another account's line or team selects nothing", async () => {
    for (const query of [`lineId=${first.id}`, `teamId=${team.id}`])
      expect(await answerTo(api.fetch(`/exports/usage.csv?account=${other.id}&${query}`))).toBe('404 NOT_FOUND');
  });

  test('a link holds for its own selection alone, in any order and language, for fifteen minutes', async () => {
    const link = await linkTo(`usageExportUrl(period: "2026-03", lineId: "${solo.id}")`);
    const changed = (change) => {
      const url = new URL(link);
      change(url.searchParams, url);
      return answerTo(fetch(url));
    };

    expect(await changed((query) => query.sort())).toBe(200);
    expect(await changed((query) => query.set('language', 'hr'))).toBe(200);
    for (const change of [
      (query) => query.set('account', other.id),
      (query) => query.set('period', '2026-04'),
      (query) => query.delete('lineId'),
      (query) => query.set('kind', 'SMS'),
      (query) => query.set('expires', '9999999999'),
      (_query, url) => (url.pathname = '/exports/lines.xlsx'),
    ])
      expect(await changed(change)).toBe('403 LINK_INVALID');
    wall.now += 15 * 60_000;
    expect(await answerTo(fetch(link))).toBe('403 LINK_EXPIRED');
  });
});
