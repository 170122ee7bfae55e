import { createHash } from 'node:crypto';
import { catalogWith } from '../catalog/edited-catalog';
import { usage } from '../support/company';
import { sandboxAt } from '../support/timski';

const LOCAL = 'Local/061123456@out-00000007';
const CALLERS_HALF = { dstchannel: `${LOCAL};1` };
const OUTER_HALF = { channel: `${LOCAL};2` };

async function exchange(env = {}) {
  const api = await sandboxAt('2026-03-01', { env });
  const [line] = (await (await api.company('ERONET')).team('XXS30', { size: 1 })).lines;
  await api.advanceTo('2026-03-20');
  const cellsOf = (changes) => ({
    accountcode: '',
    src: line.phoneNumber,
    dst: '061123456',
    dcontext: 'out',
    clid: `Ana <${line.phoneNumber}>`,
    channel: 'PJSIP/ana-01',
    dstchannel: 'PJSIP/trunk-02',
    lastapp: 'Dial',
    lastdata: '',
    start: '2026-03-02 10:00:00',
    answer: '2026-03-02 10:00:05',
    end: '2026-03-02 10:01:05',
    duration: 65,
    billsec: 60,
    disposition: 'ANSWERED',
    amaflags: 'DOCUMENTATION',
    ...changes,
  });
  async function send(rows, arrange = Object.values) {
    const body = rows.map((row) => `"${arrange(cellsOf(row)).join('","')}"`).join('\n');
    const path = '/imports/usage?operator=ERONET&format=asterisk&timeZone=UTC';
    return (await api.fetch(path, { method: 'POST', body })).json();
  }
  const taken = async () =>
    (await api.read(line.id, 'usage { nodes { quantity } }')).usage.map(({ quantity }) => quantity).sort();
  return { api, line, send, taken };
}

test.each([
  ['its caller dials the first half', [CALLERS_HALF, OUTER_HALF]],
  ['the second half is written first', [OUTER_HALF, CALLERS_HALF]],
  ['each half is the channel of its row', [{ channel: `${LOCAL};1` }, OUTER_HALF]],
  ['it is forwarded to another number', [{ ...CALLERS_HALF, dst: '062123456', billsec: 64 }, OUTER_HALF]],
  ['the first half is flagged OMIT', [{ ...CALLERS_HALF, amaflags: 'OMIT' }, OUTER_HALF]],
  ['the second half is flagged OMIT', [CALLERS_HALF, { ...OUTER_HALF, amaflags: 'OMIT' }]],
])('BILL-8: a call through a Local channel is billed once where %s', async (_case, rows) => {
  const { send, taken } = await exchange();
  expect(await send(rows)).toEqual({ accepted: 1, duplicates: 0, skipped: 1, rejected: [], rejectedCount: 0 });
  expect(await send(rows)).toMatchObject({ accepted: 0, duplicates: 1, skipped: 1 });
  expect(await taken()).toEqual([60]);
});

test.each([
  ['has no second', [CALLERS_HALF], [60]],
  ['holds all the seconds', [CALLERS_HALF, { ...OUTER_HALF, billsec: 0 }], [0, 60]],
  ['dialled another number itself', [{ channel: `${LOCAL};1`, dst: '062123456' }, OUTER_HALF], [60, 60]],
  ['shares its name with a later call', [CALLERS_HALF, { ...OUTER_HALF, answer: '2026-03-03 10:00:05' }], [60, 60]],
  ["has a second that is nobody's", [CALLERS_HALF, { ...OUTER_HALF, src: '036123456' }], [60]],
])('a first half that %s is still billed', async (_case, rows, seconds) => {
  const { send, taken } = await exchange();
  await send(rows);
  expect(await taken()).toEqual(seconds);
});

test('the halves of a call find each other a thousand rows apart, anywhere in a long file', async () => {
  const { send } = await exchange();
  const omitted = (count) => Array(count).fill({ amaflags: 'OMIT' });
  const answer = await send([...omitted(1999), CALLERS_HALF, ...omitted(999), OUTER_HALF, ...omitted(1500)]);
  expect(answer).toMatchObject({ accepted: 1, skipped: 4499 });
});

test('BILL-8: a file whose every row was taken by release 1.0 adds nothing when it is sent again', async () => {
  const { api, line, send, taken } = await exchange();
  const times = ['2026-03-02T10:00:00Z', '2026-03-02T10:00:05Z'];
  const released = (...channels) => {
    const hash = createHash('sha256').update(JSON.stringify([...channels, ...times.map(Date.parse)]));
    const externalId = `asterisk-${hash.digest('hex').slice(0, 32)}`;
    return { ...usage(line, 'VOICE', '2026-03-02', 60), externalId, startedAt: times[1], destination: '061123456' };
  };
  await api.record(
    released('PJSIP/ana-01', 'PJSIP/trunk-02'),
    released('PJSIP/ana-01', `${LOCAL};1`),
    released(`${LOCAL};2`, 'PJSIP/trunk-02'),
  );
  expect(await send([{}, CALLERS_HALF, OUTER_HALF])).toMatchObject({ accepted: 0, duplicates: 2, rejectedCount: 0 });
  expect(await taken()).toHaveLength(3);
});

test('rows flagged OMIT and calls within the exchange are left out, and counted', async () => {
  const { send, taken } = await exchange();
  const rows = [
    { amaflags: 'OMIT' },
    { amaflags: 'OMIT', src: '', dst: 's' },
    ...['201', '101', '1001', '60000', '*97'].map((dst) => ({ dst })),
    { src: '202', dst: '201' },
    { dst: '150', dstchannel: 'PJSIP/150-0000002a' },
  ];
  expect(await send(rows)).toEqual({ accepted: 0, duplicates: 0, skipped: 9, rejected: [], rejectedCount: 0 });
  expect(await taken()).toEqual([]);
});

test("BILL-16: emergency numbers, the catalog's too, and other public short codes are no extensions", async () => {
  const listed = (text) => text.replace('    ownPrefixes', '    emergencyNumbers: [112, 911]\n    ownPrefixes');
  const { send } = await exchange({ CATALOG_DIR: catalogWith('eronet.yaml', listed).folder });
  const rows = ['112', '911', '1182', '116111', '0631234'].map((dst) => ({ dst, channel: `PJSIP/ana-${dst}` }));
  expect(await send(rows)).toMatchObject({ accepted: 5, skipped: 0 });
});

test.each([
  [
    'the caller id first and no account code',
    ({ accountcode, clid, ...rest }) => [clid, ...Object.values(rest), accountcode],
  ],
  ['the time first', ({ start, ...rest }) => [start, ...Object.values(rest)]],
  ['the caller id before the numbers', ({ accountcode, clid, ...rest }) => [accountcode, clid, ...Object.values(rest)]],
  ['fewer columns', ({ src, dst, start, billsec, disposition }) => [src, dst, start, billsec, disposition]],
])('a Master.csv with %s gets one message, about its layout', async (_case, arrange) => {
  const { send } = await exchange();
  const { rejectedCount, errors } = await send([{}, {}, {}], arrange);
  expect(rejectedCount).toBe(1);
  expect(errors[0].message).toMatch(/^Row 1: The file has another layout.*accountcode, src, dst, dcontext/);
});

test('a row with a bad cell is an error of its own, even where it is the whole file', async () => {
  const { send } = await exchange();
  for (const column of ['src', 'dst', 'start', 'billsec', 'disposition'])
    expect(await send([{ [column]: '' }])).toMatchObject({ rejected: [{ row: 1, column }] });
});
