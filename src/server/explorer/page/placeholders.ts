// An example's variables name what they need, as "<teamId>", and this finds it in the demo when the example is run.
// It uses nothing of the browser, as the test of the examples fills them with it too.

/** Answers with a query's data. */
export type Ask = (query: string) => Promise<unknown>;

const HOLDER = '+385980000101';
const HEJ = '+38763000501';
const LATEST_INVOICE = 'account { invoices(first: 1) { nodes { id } } }';
const SPARE_LINES = 'account { lines(status: RESERVED, first: 2) { nodes { id } } }';

/** A demo line's number, the way from it to an id, and which of the ids found is meant, if not the first. */
const IDS: Record<string, readonly [string, string, number?]> = {
  accountId: [HOLDER, 'account { id }'],
  teamId: [HOLDER, 'team { id }'],
  contractId: [HOLDER, 'contract { id }'],
  lineId: [HOLDER, 'id'],
  memberLineId: ['+385980000102', 'id'],
  prepaidLineId: ['+385980000111', 'id'],
  spareLineId: [HOLDER, SPARE_LINES],
  otherSpareLineId: [HOLDER, SPARE_LINES, 1],
  invoiceId: [HOLDER, LATEST_INVOICE],
  largeTeamId: ['+385980000121', 'team { id }'],
  changeId: ['+385980000121', 'team { scheduledChanges { id } }'],
  soloLineId: ['+385980000131', 'id'],
  soloContractId: ['+385980000131', 'contract { id }'],
  euroAccountId: ['+385980000201', 'account { id }'],
  euroTeamId: ['+385980000201', 'team { id }'],
  euroInvoiceId: ['+385980000201', LATEST_INVOICE],
  budgetAccountId: ['+38763000301', 'account { id }'],
  budgetTeamId: ['+38763000301', 'team { id }'],
  budgetLineId: ['+38763000301', 'id'],
  superAccountId: ['+38763000401', 'account { id }'],
  superContractId: ['+38763000401', 'contract { id }'],
  superLineId: ['+38763000401', 'id'],
  optimumLineId: ['+38763000411', 'id'],
  hejLineId: [HEJ, 'id'],
};

const OTHERS: Record<string, (ask: Ask) => string | Promise<string>> = {
  phoneNumber: () => HOLDER,
  hejPhoneNumber: () => HEJ,
  idempotencyKey: () => crypto.randomUUID(),
  externalId: () => crypto.randomUUID(),
  offerId: async (ask) => idIn(await ask('{ offers(status: OPEN, first: 1) { nodes { id } } }'), 'offerId'),
  now: nowOf,
  nextMonth: async (ask) => firstOfMonth(await nowOf(ask), 1),
  period: async (ask) => firstOfMonth(await nowOf(ask), 0).slice(0, 7),
  lastPeriod: async (ask) => firstOfMonth(await nowOf(ask), -1).slice(0, 7),
};

export const PLACEHOLDERS: readonly string[] = [...Object.keys(IDS), ...Object.keys(OTHERS)];

/** A placeholder that stands twice gets one value. */
export async function fillPlaceholders(variables: unknown, ask: Ask): Promise<unknown> {
  const values = new Map<string, string>();
  for (const name of placeholdersIn(variables)) values.set(`<${name}>`, await valueOf(name, ask));
  return JSON.parse(JSON.stringify(variables ?? {}), (_key, value: unknown) =>
    typeof value === 'string' ? (values.get(value) ?? value) : value,
  );
}

export function placeholdersIn(variables: unknown): string[] {
  return [...new Set(stringsIn(variables).flatMap((text) => /^<(\w+)>$/.exec(text)?.[1] ?? []))];
}

export function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}

async function valueOf(name: string, ask: Ask): Promise<string> {
  if (!PLACEHOLDERS.includes(name))
    throw new Error(`<${name}> is not a placeholder. These are: ${PLACEHOLDERS.join(', ')}.`);
  const other = OTHERS[name];
  if (other) return other(ask);
  const [phoneNumber = '', way = '', index = 0] = IDS[name] ?? [];
  return idIn(await ask(`{ lineByNumber(phoneNumber: "${phoneNumber}") { ${way} } }`), name, index);
}

function idIn(data: unknown, name: string, index = 0): string {
  const id = stringsIn(data)[index];
  if (id) return id;
  throw new Error(`The demo has nothing left for <${name}>. Put an id in its place, or start the demo with --reset.`);
}

async function nowOf(ask: Ask): Promise<string> {
  return stringsIn(await ask('{ clock { now } }')).join();
}

/** In the morning, so many months from the one that the instant is in. Both operators keep Zagreb's time. */
function firstOfMonth(instant: string, months: number): string {
  const part = (options: Intl.DateTimeFormatOptions): number =>
    Number(new Date(instant).toLocaleString('en', { timeZone: 'Europe/Zagreb', ...options }));
  return new Date(Date.UTC(part({ year: 'numeric' }), part({ month: 'numeric' }) - 1 + months, 1, 8)).toISOString();
}
