import { hash } from 'node:crypto';
import type { Calendar } from '../../rules/calendar';
import type { UsageRequest } from '../../rules/rating/intake';
import type { ByteSource } from '../table/bytes';
import { optional, required } from '../table/format';
import { wholeNumberCell } from '../table/number-cells';
import { readTable, type TableRow } from '../table/read-table';
import { instantCell } from '../table/time-cells';
import { choiceCell, phoneNumberCell, textCell } from '../table/word-cells';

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
const DISPOSITIONS = ['ANSWERED', 'NO_ANSWER', 'BUSY', 'FAILED', 'CONGESTION', 'CANCEL', 'UNKNOWN'] as const;

/**
 * Asterisk's `Master.csv`. A call counts from its answer; one that was not answered lasts zero seconds and so costs
 * nothing (BILL-8). For an exchange with `usegmtime=yes`, pass a calendar in UTC.
 */
export function readAsteriskCsv(source: ByteSource, calendar: Calendar): AsyncGenerator<TableRow<UsageRequest>, void> {
  return readTable(source, {
    order: ORDER,
    columns: {
      src: required('src', phoneNumberCell),
      dst: required('dst', phoneNumberCell),
      channel: required('channel', textCell),
      dstChannel: optional('dstchannel', textCell),
      start: required('start', instantCell(calendar)),
      answer: optional('answer', instantCell(calendar)),
      seconds: required('billsec', wholeNumberCell),
      disposition: required('disposition', choiceCell(DISPOSITIONS)),
    },
    assemble: (call): UsageRequest => ({
      externalId: callId([call.channel, call.dstChannel, call.start, call.answer]),
      phoneNumber: call.src,
      kind: 'VOICE',
      startedAt: call.answer ?? call.start,
      quantity: call.disposition === 'ANSWERED' ? call.seconds : 0,
      destination: call.dst,
      onNet: null,
      roamingCountry: null,
      social: false,
      valueAdded: false,
      price: null,
    }),
  });
}

/** Asterisk's own `uniqueid` will not do: it is logged only on request, and all the legs of a call share it. */
function callId(leg: readonly (string | number | null)[]): string {
  return `asterisk-${hash('sha256', JSON.stringify(leg)).slice(0, 32)}`;
}
