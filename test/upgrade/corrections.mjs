// The differences from release 1.0 that docs/upgrading.md lists, as far as they can be told from the answers.

const isWorded = ({ path }) => /\/(explanation|message)$/.test(path);
const cited = (clause) => (clause?.terms ? `${clause.terms} ${clause.article}` : clause);
const figuresIn = (text) => String(text?.match(/\d+/g));
const invoicesOf = ({ months }) =>
  Object.values(months)
    .flatMap(Object.values)
    .flatMap(({ invoices = [] }) => invoices);
const billsOverdraft = (seen) => JSON.stringify(seen).includes('Usage past the prepaid balance');
const without = (pattern, lines) => String(lines.filter((line) => !pattern.test(line)));

const CORRECTIONS = {
  'a cursor names its list': ({ path, before, after }) =>
    path.endsWith('/cursor') && JSON.stringify(JSON.parse(Buffer.from(after, 'base64url')).key) === atob(before),
  'other words for the same figures': (difference) =>
    isWorded(difference) && figuresIn(difference.before) === figuresIn(difference.after),
  'the article of late usage': ({ path, before }) => path.endsWith('/clause') && before === 'PLAN_ZA_TIM 16',
  'the article of a service discount': ({ path, before, after }) =>
    path.endsWith('/clause') && cited(before) === 'PLAN_ZA_TIM 20' && after === null,
  "an extra member's data": ({ path, before, after }) =>
    path.endsWith('/allowances') &&
    JSON.stringify(before.filter(({ kind }) => kind !== 'BYTES')) === JSON.stringify(after),
  PrepaidAmount: ({ path, before, after }) =>
    /^\/links\/\d+$/.test(path) &&
    Array.isArray(after) &&
    without(/PayableAmount/, before) === without(/(Payable|Prepaid)Amount/, after),
  'a transfer clears notes': ({ path, after }, seen) =>
    /\/recap\/\d+\/(label|costCentre)$/.test(path) &&
    after === null &&
    JSON.stringify(seen.before).includes('"TRANSFER"'),
  'an overdraft is billed': ({ path, after }) => path.startsWith('/months') && billsOverdraft(after ?? null),
  'numbers move up behind a new invoice': ({ path }, seen) =>
    /^\/months.*\/number$/.test(path) && invoicesOf(seen.after).length > invoicesOf(seen.before).length,
};

export function correctionOf(difference, before, after) {
  return Object.keys(CORRECTIONS).find((name) => CORRECTIONS[name](difference, { before, after }));
}

/** Why a test of release 1.0 fails, by the start of its name. */
export const KNOWN_FAILURES = {
  '--version and --help succeed': 'The command `prune` is new',
  'a path that names no file of a document': "A credit note's CSV is new",
  'the demo survives a kill': 'The demo has 8 accounts',
  'its first example answers every role': 'The demo has 8 accounts',
  "the README's answer": 'An explanation names its reading',
  'PZT-15: ending within a commitment costs the lesser': 'An explanation names its reading',
  'PZT-20a, 22, 24: imported instalments': "A discount's note names its team",
  'DOD-15: the data survives': "A closed line's balance goes to the account",
  'BILL-7: a prepaid balance goes with the line': 'The former owner pays for late usage',
  'a subscription is refused as a query would be': "A line's user may subscribe",
  'absurd nesting in the variables': 'A limit on inputs refuses it first, with the same code',
  'variables with a million faults': 'A limit on inputs refuses it first, with the same code',
  'a name may have 200 characters': 'A limit on inputs refuses it first, with the same code',
  'Webhook before commit: a dry run': 'It reads the text of SQL statements',
  'a batch costs as many statements': 'It reads the text of SQL statements',
  'retries back off and end': 'It calls a function of the older code',
};
