import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { importUsage } from '../../src/cli/import';
import { importUsageFile } from '../../src/files/usage/import-usage';
import { sql } from '../../src/store/sql';
import { administrator } from '../../src/values/access';
import { afterTest, temporaryFolder } from '../support/database';
import { sandboxAt } from '../support/timski';
import { workbookOf } from './workbooks';

const HEADER = 'external_id,phone_number,kind,started_at,quantity,destination';

async function withLine() {
  const api = await sandboxAt('2026-03-01');
  const company = await api.company('ERONET');
  const [line] = (await company.team('XXS30', { size: 1 })).lines;
  await api.advanceTo('2026-03-20');
  const call = (id, seconds = 60) => `${id},${line.phoneNumber},VOICE,2026-03-02 10:00,${seconds},061123456`;
  const spent = async () => {
    const { currentBill } = await company.read('currentBill { items { nodes { kind price { net { amount } } } } }');
    return currentBill.items.find(({ kind }) => kind === 'USAGE')?.price.net;
  };
  return { api, line, call, spent };
}

const fileOf = (...rows) => [HEADER, ...rows].join('\n');

async function send(client, body, query = 'operator=ERONET', headers = {}) {
  const response = await client.fetch(`/imports/usage?${query}`, { method: 'POST', body, headers });
  return { status: response.status, ...(await response.json()) };
}

test('BILL-8: a file is rated once, however often and in whatever form it is sent', async () => {
  const { api, line, call, spent } = await withLine();
  const file = fileOf(call('a'), call('b', 120), call('a'));
  expect(await send(api, file)).toEqual({ status: 200, accepted: 2, duplicates: 1, rejected: [], rejectedCount: 0 });
  const headers = { 'content-type': 'application/json', 'content-encoding': 'gzip' };
  expect(await send(api, gzipSync(file), undefined, headers)).toMatchObject({ accepted: 0, duplicates: 3 });
  const saved = `\uFEFFPozivi\r\n${HEADER.replaceAll(',', ';').toUpperCase()}\r\na;0${line.phoneNumber.slice(4)};voice;2.3.2026. 10:00;60;061123456`;
  expect(await send(api, Buffer.from(saved, 'utf16le'))).toMatchObject({ accepted: 0, duplicates: 1 });
  const row = ['a', Number(line.phoneNumber), 'VOICE', '2026-03-02 10:00', 60, 61123456];
  expect(await send(api, await workbookOf([HEADER.split(','), row]))).toMatchObject({ accepted: 0, duplicates: 1 });
  // Three minutes at 0.18.
  expect(await spent()).toBe('0.54');
});

test('good rows are taken, and each of the others is named with its row, column and cause', async () => {
  const { api, call } = await withLine();
  const file = fileOf(call('a'), 'b,063999999,SMS,2026-03-02 10:00,1,061123456', call('c', 'x'), call('a', 61));
  const { accepted, rejected } = await send(api.speaking('hr'), file);
  expect(accepted).toBe(1);
  expect(rejected.map(({ row, column, code }) => [row, column, code])).toEqual([
    [3, 'phone_number', 'NOT_FOUND'],
    [4, 'quantity', 'INVALID_INPUT'],
    [5, 'external_id', 'ALREADY_EXISTS'],
  ]);
  expect(rejected[1].message).toBe('Redak 4, stupac quantity: "x" nije broj poput 60 ili 12,50.');
});

test('the first 1000 rejected rows are listed, and all are counted', async () => {
  const { api, call } = await withLine();
  const unread = Array.from({ length: 2500 }, (_, index) => call(index, 'x'));
  const { rejected, rejectedCount } = await send(api, fileOf('b,063999999,DATA,2026-03-02 10:00,1', ...unread));
  expect([rejectedCount, rejected.length, rejected[0].row, rejected[999].row]).toEqual([2501, 1000, 2, 1001]);
});

test('a file that cannot be read is answered with the cause, even while it is still being sent', async () => {
  const { api } = await withLine();
  const answer = await send(api, `external_id,kind\n${'a,VOICE\n'.repeat(1_000_000)}`);
  expect(answer).toMatchObject({ status: 400, accepted: 0, errors: [{ extensions: { code: 'UNREADABLE_FILE' } }] });
  expect(answer.errors[0].message).toBe('Row 1: The header lacks phone_number, started_at, quantity.');
});

test("Asterisk's times are read in the zone that is asked for", async () => {
  const { api, line } = await withLine();
  const times = '"2026-03-02 10:00:00","2026-03-02 10:00:05","2026-03-02 10:01:05"';
  const file = `"","${line.phoneNumber}","061123456","out","","SIP/a-1","SIP/b-2","Dial","",${times},65,60,"ANSWERED","BILLING"`;
  expect(await send(api, file, 'operator=ERONET&format=asterisk&timeZone=UTC')).toMatchObject({ accepted: 1 });
  const { usage } = await api.read(line.id, 'usage { nodes { startedAt } }');
  expect(Date.parse(usage[0].startedAt)).toBe(Date.parse('2026-03-02T10:00:05Z'));
});

test('the route needs RECORD_USAGE, an operator in reach, and parameters that it knows', async () => {
  const { api, call, spent } = await withLine();
  const status = async (client, query) => (await send(client, fileOf(call('a')), query)).status;
  expect(await status(api.withKey(null))).toBe(401);
  expect(await status(await api.as('SALES_REP', { operatorCode: 'ERONET' }))).toBe(403);
  expect(await status(await api.as('OPERATOR_ADMIN', { operatorCode: 'HT' }))).toBe(400);
  for (const more of ['X', '&operator=HT', '&format=xls', '&timeZone=Mars', '&dryRun=true'])
    expect(await status(api, `operator=ERONET${more}`)).toBe(400);
  expect(await send(api, fileOf(call('a')), 'operator=HT')).toMatchObject({ accepted: 0, rejectedCount: 1 });
  expect(await spent()).toBeUndefined();
});

test('BILL-8: an import that is cut short and run again counts each record once', async () => {
  const { api, call, spent } = await withLine();
  const file = Buffer.from(fileOf(...Array.from({ length: 7000 }, (_, index) => call(`call-${index}`))));
  function* cutShort() {
    yield file.subarray(0, file.length * 0.95);
    throw new Error('The disk is gone.');
  }
  const options = { operatorCode: 'ERONET', format: 'csv' };
  await expect(importUsageFile(api.core, administrator('test', 'Test'), cutShort(), options)).rejects.toThrow('disk');
  expect(await send(api, file)).toMatchObject({ accepted: 2000, duplicates: 5000, rejectedCount: 0 });
  expect(await spent()).toBe('1260.00');
});

test('the command ends with 0 where all is taken, 3 where some is rejected, and 1 where it cannot finish', async () => {
  const { api, call } = await withLine();
  jest.replaceProperty(process, 'env', { DATABASE_URL: api.databaseUrl });
  const [printed] = [process.stdout, process.stderr].map((to) => jest.spyOn(to, 'write').mockReturnValue(true));
  afterTest(() => {
    jest.restoreAllMocks();
    process.exitCode = undefined;
  });
  const path = join(temporaryFolder(), 'usage.csv');
  const run = async (content) => {
    if (content) writeFileSync(path, content);
    await importUsage(path, { operator: 'ERONET', format: 'csv' });
    return [process.exitCode, printed.mock.lastCall[0].trim().split('\n').at(-1)];
  };
  await expect(run()).rejects.toThrow('There is no file');
  expect(await run(fileOf(call('a')))).toEqual([0, 'Records: 1 accepted, 0 imported before, 0 rejected.']);
  expect(await run(fileOf(call('a'), call('b', 'x')))).toEqual([
    3,
    'Records: 0 accepted, 1 imported before, 1 rejected.',
  ]);
  expect((await run('no header'))[0]).toBe(1);
});

describe('with Accept: application/x-ndjson', () => {
  async function linesOf(client, path, body) {
    const headers = { accept: 'application/x-ndjson' };
    const response = await client.fetch(`/imports/${path}`, { method: 'POST', body, headers });
    const lines = (await response.text()).trimEnd().split('\n');
    return [response.status, response.headers.get('content-type'), ...lines.map((line) => JSON.parse(line))];
  }
  const IN_LINES = [200, 'application/x-ndjson'];
  const failing = (code) => ({ errors: [expect.objectContaining({ extensions: expect.objectContaining({ code }) })] });

  test('each import tells its progress, and then gives its answer', async () => {
    const { api, line, call } = await withLine();
    const { account } = await api.read(line.id, 'account { id }');
    const taken = { accepted: 1, duplicates: 0, rejected: [], rejectedCount: 0 };
    const files = [
      ['usage?operator=ERONET', fileOf(call('a')), null],
      ['payments?operator=ERONET', 'external_id,amount,currency,received_on,reference\np1,1.00,BAM,2026-03-10,x', null],
      ['customers?operator=ERONET', 'account,name,kind,phone_number,tariff\n1,Ana,PRIVATE,063000777,SUPER_15', 1],
      [`lines?account=${account.id}`, `phone_number,label\n${line.phoneNumber},Porta`, 1],
    ];

    for (const [path, file, total] of files) {
      expect(await linesOf(api, path, file)).toEqual([
        ...IN_LINES,
        { progress: { done: 1, total } },
        expect.objectContaining(taken),
      ]);
    }
  });

  test('progress comes while the file is still being sent, and a later fault is the last line', async () => {
    const { api, call } = await withLine();
    const { readable, writable } = new TransformStream();
    const writer = writable.getWriter();
    const write = (text) => void writer.write(Buffer.from(text));
    // A batch is 5,000 records. The rest pushes it through the reader's buffers.
    write(fileOf(...Array(8000).fill(call('a'))));
    const headers = { accept: 'application/x-ndjson' };
    const response = await api.fetch('/imports/usage?operator=ERONET', {
      method: 'POST',
      body: readable,
      duplex: 'half',
      headers,
    });

    await api.core.database.run(sql`ALTER TABLE usage_record RENAME TO usage_gone`);
    await writer.close();

    const lines = (await response.text()).trimEnd().split('\n');
    expect(lines.map((each) => JSON.parse(each))).toEqual([
      { progress: { done: 5000, total: null } },
      failing('INTERNAL_SERVER_ERROR'),
    ]);
  });

  test('an unreadable file is told in the last line, and a fault before any work keeps its status', async () => {
    const { api, call } = await withLine();
    const blind = await api.as('PARTNER', { operatorCode: 'ERONET', scopes: ['READ'] });
    const [path, file, plain] = ['usage?operator=ERONET', fileOf(call('a')), 'application/json; charset=utf-8'];

    expect(await linesOf(api, path, 'no,such,columns\n1,2,3')).toMatchObject([
      ...IN_LINES,
      { accepted: 0, ...failing('UNREADABLE_FILE') },
    ]);
    expect(await linesOf(api.withKey(null), path, file)).toEqual([401, plain, failing('UNAUTHENTICATED')]);
    expect(await linesOf(blind, path, file)).toEqual([403, plain, failing('FORBIDDEN')]);
    expect(await linesOf(api, `${path}&timeZone=Mars`, file)).toEqual([400, plain, failing('BAD_USER_INPUT')]);
  });
});
