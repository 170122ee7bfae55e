import { getCountryCallingCode } from 'libphonenumber-js/max';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import type { AccountState } from '../../book/account-state';
import { isTeam } from '../../book/contracts';
import type { Line } from '../../book/line-rows';
import { type RatedUsage, USAGE_KINDS, type UsageKind } from '../../book/usage-rows';
import { CLASSES, KINDS } from '../../rules/invoicing/wording';
import { badInput, Rejection } from '../../services/errors';
import { type UsageFilter, usageListing } from '../../store/listings';
import { allPagesOf } from '../../store/paging';
import { addDays } from '../../values/calendar';
import { notFound } from '../../values/input';
import { nationalNumber } from '../../values/spelling';
import { type Text, text } from '../../values/text';
import type { SheetTable } from '../sheets/table';
import { day, type ExportSource, name, period } from './selection';
import { WORDS } from './words';

const RECORDS_AT_ONCE = 250;
const NUMBERS_REMEMBERED = 20_000;
const PIECES = text('pcs', 'kom');
const UNITS: Record<UsageKind, Text> = {
  VOICE: text('s', 's'),
  SMS: PIECES,
  MMS: PIECES,
  DATA: text('B', 'B'),
  CONTENT: PIECES,
};

export const USAGE_SELECTION = z.strictObject({
  period: period.optional(),
  from: day.optional(),
  through: day.optional(),
  lineId: name.optional(),
  teamId: name.optional(),
  kind: z.enum(USAGE_KINDS).optional(),
});

type UsageSelection = z.output<typeof USAGE_SELECTION>;

export function usageSheet({ core, state, language }: ExportSource, selection: UsageSelection): SheetTable<RatedUsage> {
  const filter = { ...spanOf(state, selection), kind: selection.kind };
  const subject = subjectOf(state, selection);
  const dialled = dialledIn(state);
  // What its next owner calls a line or a team stays unseen.
  const lineOf = ({ lineId }: RatedUsage): Line | null =>
    state.owns(lineId) ? state.book.lines.require(lineId) : null;
  const teamOf = ({ contractId }: RatedUsage): string | null =>
    state.owns(contractId) ? state.book.contracts.require(contractId).name : null;

  /** Records are indexed by line and by contract, and not by account. No connection is held between two pages. */
  async function* batches(): AsyncGenerator<RatedUsage[]> {
    // The whole account includes the lines that it once had, as it was billed for what they used then.
    for (const of of subject ? [subject] : state.book.lines.all().map(({ id }) => ({ lineId: id }))) {
      yield* allPagesOf(core.database, usageListing(state.accountId, { ...filter, of }), RECORDS_AT_ONCE);
      // Thousands of lines in a row may have no records, and so send nothing.
      await core.pace.giveWay();
    }
  }

  return {
    columns: [
      [WORDS.phoneNumber, 'text', ({ phoneNumber }) => dialled(phoneNumber)],
      [WORDS.lineLabel, 'text', (usage) => lineOf(usage)?.label, 24],
      [WORDS.costCentre, 'text', (usage) => lineOf(usage)?.costCentre],
      [WORDS.team, 'text', teamOf],
      [WORDS.startedAt, 'time', ({ startedAt }) => state.calendar.clockAt(startedAt)],
      [WORDS.kind, 'text', ({ kind }) => KINDS[kind][language], 10],
      [WORDS.usageClass, 'text', ({ usageClass }) => CLASSES[usageClass][language], 28],
      [WORDS.destination, 'text', ({ destination }) => destination && dialled(destination), 18],
      [WORDS.roamingCountry, 'text', ({ roamingCountry }) => roamingCountry],
      [WORDS.quantity, 'number', ({ quantity }) => String(quantity)],
      [WORDS.covered, 'number', ({ covered }) => String(covered)],
      [WORDS.unit, 'text', ({ kind }) => UNITS[kind][language], 5],
      [WORDS.gross, 'precise', ({ cost }) => cost.toString()],
      [WORDS.currency, 'text', () => state.account.currency, 5],
      [WORDS.externalId, 'text', ({ externalId }) => externalId, 24],
    ],
    batches: batches(),
  };
}

/** Both days count. With neither days nor a period, it is the present period. */
function spanOf(
  { calendar, period: present }: AccountState,
  { period, from, through }: UsageSelection,
): Pick<UsageFilter, 'from' | 'until'> {
  if (!from && !through)
    return { from: calendar.startOfPeriod(period ?? present), until: calendar.endOfPeriod(period ?? present) };
  if (period) throw badInput('Give a period or days, and not both.', 'Navedite razdoblje ili dane, a ne oboje.');
  if (from && through && through < from)
    throw badInput(
      `\`through\` is ${through}, before \`from\`, ${from}.`,
      `\`through\` je ${through}, prije \`from\`, ${from}.`,
    );
  return {
    from: from ? calendar.startOf(from) : undefined,
    until: through ? calendar.startOf(addDays(through, 1)) : undefined,
  };
}

function subjectOf(state: AccountState, { lineId, teamId }: UsageSelection): UsageFilter['of'] | null {
  if (lineId !== undefined && teamId !== undefined)
    throw badInput('Give a line or a team, and not both.', 'Navedite priključak ili tim, a ne oboje.');
  if (lineId !== undefined) {
    if (state.book.lines.get(lineId) && state.owns(lineId)) return { lineId };
    throw new Rejection('NOT_FOUND', notFound('line').message);
  }
  if (teamId !== undefined) {
    const team = state.book.contracts.get(teamId);
    if (team && isTeam(team) && state.owns(teamId)) return { contractId: teamId };
    throw new Rejection('NOT_FOUND', notFound('team').message);
  }
  return null;
}

/** As people write it at home. A number abroad keeps its country. */
function dialledIn({ operator }: AccountState): (e164: string) => string {
  const home = `+${getCountryCallingCode(operator.country)}`;
  // Made at first use, as it takes all its room at once, and a link to the file needs none.
  let written: LRUCache<string, string> | undefined;
  return (e164) => {
    written ??= new LRUCache<string, string>({ max: NUMBERS_REMEMBERED, memoMethod: (key) => nationalNumber(key) });
    return e164.startsWith(home) ? written.memo(e164) : e164;
  };
}
