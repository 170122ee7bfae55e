import { hash } from 'node:crypto';
import type { Calendar, Instant } from '../../values/calendar';
import type { UsageRequest } from '../../rules/rating/intake';
import type { ByteSource } from '../table/bytes';
import type { Cells } from '../table/cell-rows';
import { optional, required } from '../table/format';
import { wholeNumberCell } from '../table/number-cells';
import { EMPTY_CELL, Problem } from '../table/problem';
import { readTable, type TableRow } from '../table/read-table';
import { instantCell } from '../table/time-cells';
import { choiceCell, phoneNumberCell, textCell } from '../table/word-cells';
import { type Leg, oncePerCall } from './asterisk-legs';

/** What `cdr_csv` always writes. The cells after these depend on its settings. */
const ORDER = [
  'accountcode',
  'src',
  'dst',
  'dcontext',
  'clid',
  'channel',
  'dstchannel',
  'lastapp',
  'lastdata',
  'start',
  'answer',
  'end',
  'duration',
  'billsec',
  'disposition',
  'amaflags',
];
const dispositionCell = choiceCell(['ANSWERED', 'NO_ANSWER', 'BUSY', 'FAILED', 'CONGESTION', 'CANCEL', 'UNKNOWN']);

/** Too short for any subscriber's number, or a feature code such as `*97`. */
const SHORT_NUMBER = /^[*#]?\d{1,5}#?$/;
/** Public short codes start with 1 in both countries. Those that go on with 0 are taken for extensions. */
const PUBLIC_SHORT_CODE = /^1[1-9]\d+$/;
const DATE_AND_TIME = /^\s*\d{1,4}[-./]\s?\d{1,2}[-./]\s?\d{1,4}.+:\d\d/;
const WHOLE_NUMBER = /^\+?\d{6,}$/;

/**
 * Asterisk's `Master.csv`. A call counts from its answer; one that was not answered lasts zero seconds and so costs
 * nothing (BILL-8). A row that is no sale has the record null. For an exchange with `usegmtime=yes`, pass a calendar in UTC.
 */
export function readAsteriskCsv(
  source: ByteSource,
  calendar: Calendar,
  isEmergency: (dialled: string, at: Instant) => boolean = () => false,
): AsyncGenerator<TableRow<UsageRequest | null>, void> {
  const legs = readTable(source, {
    order: ORDER,
    isOutOfOrder,
    columns: {
      src: optional('src', phoneNumberCell),
      dst: optional('dst', phoneNumberCell),
      channel: required('channel', textCell),
      dstChannel: optional('dstchannel', textCell),
      start: required('start', instantCell(calendar)),
      answer: optional('answer', instantCell(calendar)),
      seconds: required('billsec', wholeNumberCell),
      disposition: required('disposition', dispositionCell),
      flag: optional('amaflags', textCell),
    },
    assemble: ({ src, dst, channel, dstChannel, start, answer, seconds, disposition, flag }): Leg | null | Problem => {
      if (flag?.toUpperCase() === 'OMIT') return null;
      if (dst === null) return EMPTY_CELL.in('dst');
      if (isExtension(dst, dstChannel) && !isEmergency(dst, start)) return null;
      if (src === null) return EMPTY_CELL.in('src');
      const call: UsageRequest = {
        externalId: callId([channel, dstChannel, start, answer]),
        phoneNumber: src,
        kind: 'VOICE',
        startedAt: answer ?? start,
        quantity: disposition === 'ANSWERED' ? seconds : 0,
        destination: dst,
        onNet: null,
        roamingCountry: null,
        social: false,
        valueAdded: false,
        price: null,
      };
      return { channel, dstChannel, call };
    },
  });
  return oncePerCall(legs);
}

/** A number that could be a public one is an extension where it rang the phone of that name, as in `PJSIP/150-0000002a`. */
function isExtension(dst: string, dstChannel: string | null): boolean {
  return SHORT_NUMBER.test(dst) && (!PUBLIC_SHORT_CODE.test(dst) || (dstChannel?.includes(`/${dst}-`) ?? false));
}

/** Judged by the cells whose look gives them away: the disposition, the times and the two numbers. */
function isOutOfOrder(cells: Cells): boolean {
  const isDisposition = (cell = ''): boolean => !(dispositionCell(cell.trim()) instanceof Problem);
  const at = (name: string): string => cells[ORDER.indexOf(name)] ?? '';
  const firstTime = cells.findIndex((cell) => DATE_AND_TIME.test(cell));
  return (
    (!isDisposition(at('disposition')) && cells.some(isDisposition)) ||
    (firstTime >= 0 && firstTime < ORDER.indexOf('start')) ||
    DATE_AND_TIME.test(at('billsec')) ||
    /[<>]|^[a-z]\w+\//i.test(at('src')) ||
    (!/\d/.test(at('dst')) && WHOLE_NUMBER.test(at('dcontext')))
  );
}

/** Asterisk's own `uniqueid` will not do: it is logged only on request, and all the legs of a call share it. */
function callId(leg: readonly (string | number | null)[]): string {
  return `asterisk-${hash('sha256', JSON.stringify(leg)).slice(0, 32)}`;
}
