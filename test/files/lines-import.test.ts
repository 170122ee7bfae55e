import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { importLines } from '../../src/cli/import';
import { afterTest, temporaryFolder } from '../support/database';
import { sandboxAt } from '../support/timski';
import { workbookOf } from './workbooks';

const DETAILS = 'label costCentre controls { barOutgoing barRoaming usageLimit { amount } }';
const NOTHING = { status: 200, accepted: 0, changes: [], rejected: [], rejectedCount: 0 };

async function withLines(count) {
  const api = await sandboxAt('2026-03-01');
  const company = await api.company('ERONET');
  const lines = await company.lines(count, 'SUPER_25');
  const admin = await api.as('ACCOUNT_ADMIN', { accountIds: [company.id] });
  const send = async (body, query = '', client = admin) => {
    const response = await client.fetch(`/imports/lines?account=${company.id}${query}`, { method: 'POST', body });
    return { status: response.status, ...(await response.json()) };
  };
  const exported = async (format, language = 'en') =>
    Buffer.from(
      await (await admin.speaking(language).fetch(`/exports/lines.${format}?account=${company.id}`)).arrayBuffer(),
    );
  return { api, company, lines, send, exported };
}

test('an export that nobody edited changes nothing, in either format and language', async () => {
  const labels = [
    '=1+1',
    "'=1+1",
    "'007",
    '007',
    '"Mali"',
    'a;b',
    'dva  razmaka',
    'c\u030C',
    'a_x0041_',
    '\uFFFD',
    '\u200Fa',
    '😀'.repeat(200),
    '-'.repeat(200),
  ];
  const { api, company, lines, send, exported } = await withLines(labels.length);
  for (const [place, label] of labels.entries())
    await api.do('updateLine', { lineId: lines[place].id, label, costCentre: label });
  await api.do('setLineControls', { lineId: lines[0].id, barValueAdded: true, usageLimit: company.money('1234.50') });
  // A closed line, whose number a new one has.
  const closed = await company.line();
  await api.do('closeLine', { lineId: closed.id });
  await company.line(undefined, { phoneNumber: closed.phoneNumber });
  const events = await company.events();

  for (const format of ['csv', 'xlsx'])
    for (const language of ['en', 'hr'])
      expect(await send(await exported(format, language))).toEqual({ ...NOTHING, duplicates: labels.length + 2 });
  expect(await company.events()).toEqual(events);
});

test('BILL-29: a dry run says what an edited export would change, and the real run changes just that', async () => {
  const { api, company, lines, send, exported } = await withLines(3);
  const [one, two] = lines;
  await api.do('updateLine', { lineId: one.id, label: 'Ana', costCentre: 'Split' });
  await api.do('setLineControls', { lineId: one.id, barRoaming: true, usageLimit: company.money('50') });
  const edited = String(await exported('csv', 'hr'))
    .replace(';Ana;Split;ne;da;ne;ne;50,00;', ";'=Šef;;ne;da;ne;ne;50;")
    .replace(';;;ne;ne;ne;ne;;', ';;;da;ne;ne;ne;1.200,5;');
  const changes = [
    {
      row: 2,
      lineId: one.id,
      phoneNumber: one.phoneNumber,
      edits: [
        { column: 'label', from: 'Ana', to: '=Šef' },
        { column: 'cost_centre', from: 'Split', to: null },
      ],
    },
    {
      row: 3,
      lineId: two.id,
      phoneNumber: two.phoneNumber,
      edits: [
        { column: 'bar_outgoing', from: false, to: true },
        { column: 'usage_limit', from: null, to: '1200.50' },
      ],
    },
  ];
  const before = await company.events();

  expect(await send(edited, '&dryRun=true')).toEqual({ ...NOTHING, accepted: 2, duplicates: 1, changes });
  expect(await company.events()).toEqual(before);
  expect(await send(edited)).toEqual({ ...NOTHING, accepted: 2, duplicates: 1, changes });

  expect(await api.read(one.id, DETAILS)).toEqual({
    label: '=Šef',
    costCentre: null,
    controls: { barOutgoing: false, barRoaming: true, usageLimit: '50.00' },
  });
  expect(await api.read(two.id, 'networkPolicy { outgoingBarred }')).toEqual({
    networkPolicy: { outgoingBarred: true },
  });
  expect((await company.events()).slice(before.length)).toEqual([
    'line.updated',
    'line.controls_set',
    'line.network_policy_changed',
  ]);
  expect(await send(edited)).toEqual({ ...NOTHING, duplicates: 3 });
});

test('a workbook of numbers and one column leaves the other fields as they are', async () => {
  const { api, company, lines, send } = await withLines(1);
  const [{ id, phoneNumber }] = lines;
  await api.do('updateLine', { lineId: id, label: 'Ana' });
  await api.do('setLineControls', { lineId: id, barRoaming: true, usageLimit: company.money('50') });

  // The spreadsheet has dropped the number's first zero.
  await send(
    await workbookOf([
      ['Broj', 'Mjesto troška'],
      [Number(phoneNumber.slice(4)), 4100],
    ]),
  );

  expect(await api.read(id, DETAILS)).toEqual({
    label: 'Ana',
    costCentre: '4100',
    controls: { barOutgoing: false, barRoaming: true, usageLimit: '50.00' },
  });
});

test('a row goes in whole or not at all, and each that does not is named with its cause', async () => {
  const { api, lines, send } = await withLines(6);
  const stranger = await (await api.company('ERONET')).line('SUPER_25');
  const [good, ...bad] = lines.map(({ phoneNumber }) => phoneNumber);
  const file = [
    'phone_number;label;bar_roaming;usage_limit;line_id',
    `${good};Dobar;da`,
    `${good};Opet`,
    `${bad[0]};Novo;možda`,
    `${bad[1]};Novo;da;0`,
    `${bad[2]};Novo;da;10 EUR`,
    `${bad[3]};${'x'.repeat(201)};da`,
    `${bad[3]};Novo;da;;${lines[5].id}`,
    `${stranger.phoneNumber};Novo`,
    `;Novo;;;${stranger.id}`,
  ].join('\n');

  const dry = await send(file, '&dryRun=true');
  const answer = await send(file);

  expect(answer).toEqual(dry);
  expect(answer).toMatchObject({ status: 200, accepted: 1, rejectedCount: 8 });
  expect(answer.rejected.map(({ message }) => message)).toEqual(
    [
      /^Row 3: This line is in row 2 too/,
      /^Row 4, column bar_roaming: "možda" is neither/,
      /^Row 5, column usage_limit: The amount must be above zero/,
      /^Row 6, column usage_limit: The account is kept in BAM/,
      /^Row 7, column label: .*200 characters/,
      /^Row 8, column line_id: This line's number is/,
      /^Row 9, column phone_number: There is no such line/,
      /^Row 10, column line_id: There is no such line/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  for (const { id } of [...lines.slice(1), stranger])
    expect(await api.read(id, DETAILS)).toMatchObject({ label: null, controls: { barRoaming: false } });
});

test('a file that breaks off changes no line', async () => {
  const { api, lines, send } = await withLines(1);

  const answer = await send(`phone_number,label\n${lines[0].phoneNumber},Ana\n"`);

  expect([answer.status, answer.errors[0].message]).toEqual([400, expect.stringMatching(/No line was changed\.$/)]);
  expect(await api.read(lines[0].id, 'label')).toEqual({ label: null });
});

test('it needs MANAGE_TEAMS and READ, on an account in reach', async () => {
  const { api, company, lines, send } = await withLines(1);
  const own = { accountIds: [company.id] };
  const file = `phone_number,label\n${lines[0].phoneNumber},Ana`;
  const statusAs = async (role, details) => (await send(file, '', await api.as(role, details))).status;

  expect(await statusAs('ACCOUNT_VIEWER', own)).toBe(403);
  expect(await statusAs('LINE_USER', { lineId: lines[0].id })).toBe(403);
  expect(await statusAs('PARTNER', { ...own, scopes: ['MANAGE_TEAMS'] })).toBe(403);
  expect(await statusAs('ACCOUNT_ADMIN', { accountIds: [(await api.company('ERONET')).id] })).toBe(404);
  expect((await send(file, '&dryrun=true')).status).toBe(400);
  expect(await api.read(lines[0].id, 'label')).toEqual({ label: null });
});

test('the command prints each change', async () => {
  const { api, company, lines } = await withLines(1);
  jest.replaceProperty(process, 'env', { DATABASE_URL: api.databaseUrl });
  const printed = jest.spyOn(process.stdout, 'write').mockReturnValue(true);
  afterTest(() => {
    jest.restoreAllMocks();
    process.exitCode = undefined;
  });
  const path = join(temporaryFolder(), 'lines.xlsx');
  writeFileSync(
    path,
    await workbookOf([
      ['Phone number', 'Label'],
      [lines[0].phoneNumber, 'Ana'],
    ]),
  );

  await importLines(path, { account: company.id, dryRun: true });

  expect(printed.mock.lastCall[0]).toBe(
    `Row 2, ${lines[0].phoneNumber}: label from null to "Ana".\nLines (a dry run, nothing stored): 1 changed, 0 unchanged, 0 rejected.\n`,
  );
});
