import { readAsteriskCsv } from '../../src/files/usage/asterisk';
import { readUsageCsv } from '../../src/files/usage/usage-csv';
import { Calendar } from '../../src/values/calendar';
import { money } from '../../src/values/money';
import { readLineNumber } from '../../src/values/phone-number';
import { all } from './saved-tables';

const ZAGREB = new Calendar('Europe/Zagreb');
const HEADER = 'external_id;phone_number;kind;started_at;quantity;destination';
const PLAIN = { onNet: null, roamingCountry: null, social: false, valueAdded: false, price: null };

const usage = (...rows: string[]) => all(readUsageCsv([Buffer.from(rows.join('\r\n'))], ZAGREB));
const master = (rows: string[], calendar = ZAGREB) => all(readAsteriskCsv([Buffer.from(rows.join('\n'))], calendar));

describe('the usage CSV', () => {
  test('gives what is left out its default', async () => {
    const [row] = await usage(HEADER, 'xY7;0980000001;voice;31.3.2026. 14:05;61;+385980000002');
    expect(row?.record).toEqual({
      ...PLAIN,
      externalId: 'xY7',
      phoneNumber: '0980000001',
      kind: 'VOICE',
      startedAt: Date.parse('2026-03-31T12:05Z'),
      quantity: 61,
      destination: '+385980000002',
    });
  });

  test('reads every optional column, and 12,50 is never 1250', async () => {
    const rows = await usage(
      `\uFEFF${HEADER};onNet;Roaming country;social;value_added;price;currency`,
      'a;0980000001;DATA;2026-03-31T12:05Z;1;;ne;at;da;da;12,50;',
      'b;0980000001;CONTENT;2026-03-31T12:05Z;1;;;;;;4;KM',
      'c;0980000001;CONTENT;2026-03-31T12:05Z;1;;;;;;4 €;KM',
    );
    expect(rows[0]?.record).toMatchObject({
      destination: null,
      onNet: false,
      roamingCountry: 'AT',
      social: true,
      valueAdded: true,
    });
    expect(rows[0]?.record?.price).toEqual({ amount: money('12.50'), currency: null });
    expect(rows[1]?.record?.price).toEqual({ amount: money(4), currency: 'BAM' });
    expect(rows[2]?.error?.message.en).toBe(
      'Row 4, column price: The price is in EUR, but the currency column says BAM.',
    );
  });

  test('keeps each way of writing a number readable as the same line', async () => {
    const numbers = ['0980000001', '385980000001', '980000001', "'+385980000001", '="0980000001"'];
    const rows = await usage(HEADER, ...numbers.map((number) => `a;${number};SMS;2026-03-31 14:05;1`));
    expect(rows.map(({ record }) => record && readLineNumber(record.phoneNumber, 'HR'))).toEqual(
      numbers.map(() => '+385980000001'),
    );
  });

  test('takes pasted cells with invisible characters in them, and leaves an id as it is', async () => {
    const [row] = await usage(HEADER, 'a\u200Bb;098\u200B0000001;\u2066SMS\u2069;2026\u00AD-03-31 14:05;1\u200B0');
    expect(row?.record).toMatchObject({ externalId: 'a\u200Bb', phoneNumber: '0980000001', kind: 'SMS', quantity: 10 });
  });

  test.each([
    ['a;3,85981E+11;SMS;2026-03-31 14:05;1', /^Row 2, column phone_number: "3,85981E\+11" .*spreadsheet shortened/],
    ['1,23457E+15;0980000001;SMS;2026-03-31 14:05;1', /^Row 2, column external_id: .*digits are lost/],
    ['a;0980000001;FAX;2026-03-31 14:05;1', /^Row 2, column kind: "FAX" is not one of VOICE, SMS, MMS, DATA, CONTENT/],
    ['a;0980000001;SMS;2026-03-31 14:05;-1', /^Row 2, column quantity: "-1" is below zero/],
  ])('rejects %s', async (row, message) => {
    expect((await usage(HEADER, row))[0]?.error?.message.en).toMatch(message);
  });
});

describe("Asterisk's Master.csv", () => {
  const call = (leg: string, outcome: string): string =>
    `"","0980000001","0980000002","office","""Ana"" <0980000001>","PJSIP/ana-01","${leg}","Dial","PJSIP/trunk,60","2026-03-31 14:05:00",${outcome},"DOCUMENTATION"`;
  const ANSWERED = '"2026-03-31 14:05:07","2026-03-31 14:06:08",68,61,"ANSWERED"';

  test('bills the seconds from the answer, in the given zone', async () => {
    expect((await master([call('PJSIP/trunk-02', ANSWERED)]))[0]?.record).toEqual({
      ...PLAIN,
      externalId: expect.stringMatching(/^asterisk-/),
      phoneNumber: '0980000001',
      kind: 'VOICE',
      startedAt: Date.parse('2026-03-31T12:05:07Z'),
      quantity: 61,
      destination: '0980000002',
    });
    const [inUtc] = await master([call('PJSIP/trunk-02', ANSWERED)], new Calendar('UTC'));
    expect(inUtc?.record?.startedAt).toBe(Date.parse('2026-03-31T14:05:07Z'));
  });

  test('BILL-8: a call that was not answered lasts zero seconds', async () => {
    const [row] = await master([call('', ',"2026-03-31 14:05:20",20,20,"NO ANSWER"')]);
    expect(row?.record).toMatchObject({ quantity: 0, startedAt: Date.parse('2026-03-31T12:05:00Z') });
  });

  test('BILL-8: a leg has one id whatever else is logged, and two legs of a call have two', async () => {
    const logged = ',"1774958700.1","note"';
    const rows = await master([
      call('PJSIP/a-02', ANSWERED),
      call('PJSIP/a-02', ANSWERED) + logged,
      call('PJSIP/b-03', ANSWERED) + logged,
    ]);
    const ids = rows.map(({ record }) => record?.externalId);
    expect(ids.map((id) => id && ids.indexOf(id))).toEqual([0, 0, 2]);
  });

  test('rejects a row that was cut short', async () => {
    const [row] = await master(['"","0980000001","0980000002"']);
    expect(row?.error?.message.en).toMatch(/^Row 1: .*at least 16 cells.*has 3/);
  });
});
