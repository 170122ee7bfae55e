// How long a small query waits beside one caller who asks for all that the limits allow, and the server's peak memory.
import { match, ok, strictEqual } from 'node:assert';
import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { built, onServer, planZaTim, seed } from './data.mjs';
import { ask, secondsOf, serving } from './measuring.mjs';
import { randomQuery } from './random-queries.mjs';

const { decideConsolidatedBilling } = built('rules/accounts/accounts');
const { oibCheckDigit } = built('values/tax-id');

const QUERIES = Number(process.env.BENCH_QUERIES ?? 500);
const SEED = Number(process.env.BENCH_SEED ?? 1);
/** Some random queries ask for minutes of work. Their caller hangs up after so long, which has to stop it. */
const PATIENCE_MS = 1000 * Number(process.env.BENCH_PATIENCE ?? 3);
const GROSS = '{ gross { amount } }';
const TOTAL = `currentBill { total ${GROSS} }`;

const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const atOnce = (count, make) => Promise.all(repeat(count, make));
const advanceTo = (day) => `mutation { advanceClock(input: { to: "${day}T08:00:00Z" }) { userErrors { code } } }`;
const commitment = (team) => `{ contractId: "${team.id}", commitment: { months: 24, serviceDiscount: true } }`;
const forecast = (months) => `userErrors { message } outcome { forecast(months: ${months}) { after ${GROSS} } }`;
const customerRow = (account, line) => {
  const digits = String(5_000_000_000 + account);
  return `K${account},Primjer K${account} d.o.o.,${digits}${oibCheckDigit(digits)},+38599${1_000_000 + line},SOLO_200\n`;
};
const CUSTOMERS = 'account,name,tax_id,phone_number,tariff_code\n';

/** `answered` fails on any error, and `sent` gives whatever comes. Each case has a fresh server. */
const CASES = {
  portfolio: ({ answered }) =>
    answered(
      `{ portfolio(first: 250) { nodes { contract { account { lines(search: "djelatnik 77") { nodes { id } } } } } } }`,
    ),
  searches: ({ answered, id }) =>
    answered(
      `{ account(id: "${id}") { ${repeat(400, (n) => `a${n}: lines(search: "djelatnik ${n}") { totalCount }`).join(' ')} } }`,
    ),
  async longSearch({ sent, id }) {
    const aliases = repeat(400, (n) => `a${n}: lines(search: $search) { totalCount }`).join(' ');
    match(
      await sent(`query ($search: String) { account(id: "${id}") { ${aliases} } }`, { search: 'a '.repeat(2 ** 20) }),
      /at most/,
    );
  },
  async destinations({ sent, teams }) {
    const destinations = repeat(100_000, (n) => ({ lineId: `line_${n}`, close: true }));
    const query =
      'mutation ($input: TerminateContractInput!) { terminateContract(input: $input) { userErrors { message } } }';
    match(await sent(query, { input: { contractId: teams[0].id, destinations } }), /limit|at most/);
  },
  bill: ({ answered, id }) => answered(`{ account(id: "${id}") { ${TOTAL} } }`),
  closing: ({ answered }) => answered(advanceTo('2026-05-01')),
  mutations: ({ answered, id }) =>
    answered(
      `mutation { ${repeat(100, (n) => `a${n}: updateAccount(input: { accountId: "${id}", name: "Primjer ${n}" }) { account { ${TOTAL} } }`).join(' ')} }`,
    ),
  manyAtOnce: ({ answered, id }) =>
    atOnce(60, (n) =>
      answered(`{ account(id: "${id}") { ${TOTAL} lines(search: "${n}", orderBy: SPEND) { nodes { id } } } }`),
    ),
  storedPages: ({ answered, id }) =>
    atOnce(4, () =>
      answered(
        `{ account(id: "${id}") { lines(first: 250) { nodes { ${repeat(4, (n) => `a${n}: usage { totalCount }`).join(' ')} } } } }`,
      ),
    ),
  largeAnswers: ({ answered, id }) =>
    atOnce(6, () =>
      answered(
        `{ account(id: "${id}") { lines(first: 190) { nodes { account { lines(first: 250) { nodes { ${repeat(16, (n) => `a${n}: label`).join(' ')} } } } } } } }`,
      ),
    ),
  pages: ({ answered, id }) =>
    answered(
      `{ account(id: "${id}") { lines(first: 50) { nodes { account { ${repeat(20, (n) => `a${n}: contracts(first: 1) { totalCount } b${n}: currentBill { items(first: 1) { totalCount } }`).join(' ')} } } } } }`,
    ),
  introspection: ({ answered }) =>
    answered(
      `{ ${repeat(60, (n) => `a${n}: __schema { types { fields { name description type { name } } } }`).join(' ')} }`,
    ),
  portal: ({ answered, id, teams }) =>
    Promise.all([
      answered(
        `{ account(id: "${id}") { lines(first: 100) { nodes { label spend ${GROSS} usageSoFar { seconds } } } } }`,
      ),
      answered(
        `{ account(id: "${id}") { ${TOTAL} spend(months: 12) { months { total ${GROSS} } series(by: LINE) { nodes { label } } } } }`,
      ),
      answered(
        `mutation { signCommitment(input: ${commitment(teams[0])}, options: { dryRun: true }) { ${forecast(3)} } }`,
      ),
    ]),
  offers: ({ answered, teams }) =>
    atOnce(3, (n) =>
      answered(
        `mutation { createOffer(input: { title: "Ponuda", steps: [{ signCommitment: ${commitment(teams[n])} }] }, options: { dryRun: true }) { ${forecast(24)} } }`,
      ),
    ),
  async forecasts({ answered, id }) {
    const options = `tariffOptions { outcome { forecast(months: 1) { after ${GROSS} } } }`;
    match(await answered(`{ account(id: "${id}") { contracts(first: 1) { nodes { ${options} } } } }`), /"after"/);
  },
  reports: ({ answered, id }) =>
    answered(
      `{ account(id: "${id}") { ${repeat(36, (n) => `a${n}: spend(months: ${n + 1}) { series(by: LINE, first: 1) { totalCount } }`).join(' ')} } }`,
    ),
  storedOffer: ({ answered, teams }) =>
    answered(
      `mutation { createOffer(input: { title: "Ponuda", steps: [{ signCommitment: ${commitment(teams[0])} }] }) { userErrors { message } } }`,
    ),
  steps: ({ answered, id }) =>
    answered('mutation ($steps: [StepInput!]!) { applyChanges(input: { steps: $steps }) { userErrors { message } } }', {
      steps: repeat(500, (n) => ({
        addLine: { accountId: id, phoneNumber: `+38597${6_000_000 + n}`, tariffCode: 'SOLO_200', externalId: `x${n}` },
      })),
    }),
  proposals: ({ answered }) =>
    answered(
      `{ ${repeat(24, (n) => `a${n}: proposals(input: { operatorCode: "HT", postpaidLines: ${100 + n}, prepaidLines: 70 }) { monthly ${GROSS} }`).join(' ')} }`,
    ),
  usage: ({ answered, teams }) =>
    answered(
      'mutation ($records: [UsageInput!]!) { recordUsage(input: { records: $records }) { rejected { index } } }',
      {
        records: repeat(5000, (n) => ({
          externalId: `cdr-${n}`,
          phoneNumber: teams[n % teams.length].postpaid[n % 7].phoneNumber,
          kind: 'VOICE',
          startedAt: '2026-04-01T07:00:00Z',
          quantity: 60,
          destination: '+385911234567',
        })),
      },
    ),
  pdfs: ({ file, invoiceId }) => atOnce(6, () => file(`/invoices/${invoiceId}.pdf`)),
  invoiceFiles: ({ file, invoiceId }) => atOnce(6, (n) => file(`/invoices/${invoiceId}.${['csv', 'xml'][n % 2]}`)),
  exports: ({ file, id }) =>
    atOnce(6, (n) => file(`/exports/${['lines', 'spend', 'usage'][n % 3]}.${['csv', 'xlsx'][n % 2]}?account=${id}`)),
  async customers({ file }) {
    const body = CUSTOMERS + repeat(50_000, (n) => customerRow(Math.floor(n / 10_000), n)).join('');
    strictEqual(
      JSON.parse(await file('/imports/customers?operator=HT&dryRun=true', { method: 'POST', body })).accepted,
      5,
    );
  },
  async importedAccount({ answered }) {
    const lines = repeat(10_000, (n) => ({ phoneNumber: `+38595${8_000_000 + n}`, tariffCode: 'SOLO_200' }));
    const query =
      'mutation ($input: ImportAccountInput!) { importAccount(input: $input, options: { dryRun: true }) { userErrors { message } } }';
    await answered(query, { input: { operatorCode: 'HT', kind: 'PRIVATE', name: 'Ogledna osoba', lines } });
  },
  async wideRows({ file }) {
    async function* body() {
      yield Buffer.from('external_id,phone_number,kind,started_at,quantity,destination,note\n');
      for (let row = 0; row < 10_000; row++)
        yield Buffer.from(
          `wide-record-number-${row},+385981000001,SMS,2026-04-01T07:00:00Z,1,+385911234567,${'x'.repeat(60_000)}\n`,
        );
    }
    const report = JSON.parse(
      await file('/imports/usage?operator=HT', { method: 'POST', body: body(), duplex: 'half' }),
    );
    strictEqual(report.accepted + report.duplicates, 10_000);
  },
  async random({ sent, id, teams }) {
    const ids = { account: [id], team: teams.map((team) => team.id), line: teams.map((team) => team.postpaid[0].id) };
    const counts = { whole: 0, partly: 0, abandoned: 0 };
    for (let index = 0; index < QUERIES; index++) {
      const query = randomQuery(SEED * 1_000_000 + index, ids);
      const signal = AbortSignal.timeout(PATIENCE_MS);
      const answer = await sent(query, {}, signal).catch((error) => (signal.aborted ? null : Promise.reject(error)));
      ok(
        answer === null || (answer.includes('"data":') && !answer.includes('INTERNAL_SERVER_ERROR')),
        `Query ${index}: ${answer?.slice(0, 500)}`,
      );
      counts[answer === null ? 'abandoned' : answer.includes('"errors":') ? 'partly' : 'whole'] += 1;
    }
    console.log(
      `  Of ${QUERIES} queries from seed ${SEED}, ${counts.whole} were answered whole, ${counts.partly} with errors such as a limit, and ${counts.abandoned} given up after ${PATIENCE_MS / 1000} s`,
    );
  },
};

/** All the cases, or those named. */
export async function fairness(names) {
  const data = await largeCustomer();
  try {
    for (const name of names.length > 0 ? names : Object.keys(CASES)) await measure(name, data);
  } finally {
    await data.drop();
  }
}

/** 10,000 lines on one zbirni račun, with March invoiced, and a small customer with a key of its own. */
export async function largeCustomer() {
  const data = await seed('SANDBOX', 'HT', 2, (draft, openLine, index) => {
    draft.updateAccount({
      currency: 'EUR',
      address: { street: 'Ulica primjera 1', postalCode: '10000', city: 'Zagreb' },
    });
    decideConsolidatedBilling(draft, { enabled: true });
    for (let line = 0; line < 2000 * index; line++) openLine('SOLO_200');
    return planZaTim(index ? 800 : 1, 8, 2)(draft, openLine);
  });
  const [small, large] = data.accounts.toSorted((one, other) => one.teams.length - other.teams.length);
  const smallKey = await serving(data, async (server) => {
    await ask(server, data.key, advanceTo('2026-04-01'));
    const input = `{ name: "Small", role: ACCOUNT_VIEWER, accountIds: ["${small.id}"] }`;
    return (await ask(server, data.key, `mutation { createApiKey(input: ${input}) { secret } }`)).createApiKey.secret;
  });
  const [invoice] = await onServer(`SELECT id FROM ${data.name}.invoice WHERE account_id = '${large.id}'`);
  return {
    ...data,
    ...large,
    invoiceId: invoice.id,
    small: { key: smallKey, query: `{ account(id: "${small.id}") { name } }` },
  };
}

export function measure(name, data) {
  return serving(data, async (server) => {
    const call = (path, init) =>
      fetch(new URL(path, server.url), { ...init, headers: { authorization: `Bearer ${data.key}`, ...init?.headers } });
    // Not by `fetch`, which gives up on an answer after five minutes.
    const sent = async (query, variables, signal) => {
      const headers = { authorization: `Bearer ${data.key}`, 'content-type': 'application/json' };
      const asking = request(server.url, { method: 'POST', headers, signal, agent: false }).on(
        'error',
        () => undefined,
      );
      const [answer] = await once(asking.end(JSON.stringify({ query, variables })), 'response');
      return text(answer);
    };
    const answered = async (query, variables) => {
      const answer = await sent(query, variables);
      ok(!/"errors":|"(userErrors|rejected)":\[\{/.test(answer), answer.slice(0, 500));
      return answer;
    };
    const file = async (path, init) => {
      const answer = await call(path, init);
      const content = await answer.text();
      strictEqual(answer.status, 200, content.slice(0, 500));
      return content;
    };

    // On a thread of its own, so that making the large requests does not count as waiting.
    const asker = new Worker(new URL('./small-queries.mjs', import.meta.url), {
      workerData: { url: server.url, ...data.small },
    });
    try {
      const [idleMs] = await once(asker, 'message');
      const seconds = await secondsOf(() => CASES[name]({ ...data, sent, answered, file }));
      await sleep(20);
      asker.postMessage('stop');
      const [{ usualMs, longestMs }] = await once(asker, 'message');
      console.log(
        `Beside ${name} (${seconds.toFixed(1)} s): a small query of ${idleMs.toFixed(1)} ms took ${usualMs.toFixed(0)} ms, and ${longestMs.toFixed(0)} ms at the longest, ${(longestMs / idleMs).toFixed(0)} times as long (target 50); peak ${server.peakMegabytes()} MB (target 450)`,
      );
    } finally {
      await asker.terminate();
    }
  });
}
