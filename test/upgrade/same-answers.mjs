// Fills databases with an older release, and asks it and this build the same of a copy each:
// node test/upgrade/same-answers.mjs OLDER_CHECKOUT [SEED...]. TEST_DATABASE_URL names a MySQL server to do it on.
import { Webhook } from 'standardwebhooks';
import { countValues, differences, everything } from './answers.mjs';
import { correctionOf } from './corrections.mjs';
import { demo, sequence } from './filling.mjs';
import { cleanUp, copyOf, NEWER, OLDER, older, run, serve } from './releases.mjs';

const { CHARGE } = older('test/support/client');
const { eventually } = older('test/partners/receiver');

const PRICE = '{ net { amount } vat { amount } gross { amount } }';
const INVOICES = `{ nodes { number issuedOn dueOn amountDue { amount } total ${PRICE}
  items(first: 250) { nodes { ${CHARGE} } } recap(first: 250) { nodes { phoneNumber label costCentre total ${PRICE} } } } }`;

async function observe(release, url, { hook, secret, keys, sent, nextPages, links }) {
  hook.requests.length = 0;
  hook.answer = (response) => response.end();
  const api = await serve(release, url);
  const seen = { repeated: {}, nextPages: [], links: [], webhooks: {}, months: {} };

  const pending = '{ webhookEndpoints { nodes { deliveries(status: PENDING) { totalCount } } } }';
  await eventually(async () => (await api.query(pending)).webhookEndpoints[0].deliveries.totalCount === 0);
  for (const { headers, body } of hook.requests)
    seen.webhooks[headers['webhook-id']] = new Webhook(secret).verify(body, headers);

  let now = new Date((await api.query('{ clock { now } }')).clock.now);
  const periodOf = (instant) => instant.toISOString().slice(0, 7);
  seen.administrator = await everything(api, periodOf(now));
  for (const [role, key] of Object.entries(keys)) seen[role] = await everything(api.withKey(key), periodOf(now));
  for (const query of nextPages) seen.nextPages.push(await api.query(query));
  for (const link of links) {
    const response = await api.withKey(null).fetch(link);
    seen.links.push(response.ok ? (await response.text()).split('\n') : response.status);
  }
  for (const { name, query, variables } of sent) {
    const { data, errors } = await api.request(query, variables);
    seen.repeated[`${variables.options.idempotencyKey} ${name}`] = errors ?? data[name];
  }

  for (const month of [1, 2, 3]) {
    const period = periodOf(now);
    const { accounts } = await api.query(
      '{ accounts { nodes { id lines(first: 250) { nodes { phoneNumber status } } } } }',
    );
    const numbers = accounts.flatMap(({ lines }) => lines.filter(({ status }) => status === 'ACTIVE'));
    const { rejected } = await api.attempt('recordUsage', { records: numbers.flatMap((line) => usageOf(line, now)) });
    now = new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() + 1, 10));
    await api.do('advanceClock', { to: now.toISOString() });
    seen.months[month] = { rejected };
    for (const { id } of accounts)
      seen.months[month][id] = await api.read(id, `invoices(period: "${period}") ${INVOICES}`);
  }
  await api.process.stop();
  return seen;
}

/** Some of it is late, and so meets what the older release has summed up and invoiced. */
function usageOf({ phoneNumber }, now) {
  return [0, 35].flatMap((days) =>
    Object.entries({ VOICE: 9000, SMS: 40, DATA: 700_000_000 }).map(([kind, quantity]) => ({
      externalId: `${phoneNumber} ${kind} ${+now} ${days}`,
      phoneNumber,
      kind,
      quantity,
      startedAt: new Date(now - days * 86_400_000).toISOString(),
      destination: kind === 'DATA' ? null : phoneNumber.slice(0, -1),
    })),
  );
}

const seeds = process.argv.length > 3 ? process.argv.slice(3) : ['demo', '1', '2'];
for (const seed of seeds) {
  try {
    const operatorCode = seed % 2 ? 'HT' : 'ERONET';
    const left = await (seed === 'demo' ? demo() : sequence(operatorCode, Number(seed)));
    const upgraded = await copyOf(left.url);
    await run(NEWER, ['migrate'], upgraded);
    await run(NEWER, ['verify'], upgraded);
    const [before, after] = [await observe(OLDER, left.url, left), await observe(NEWER, upgraded, left)];
    await run(NEWER, ['verify'], upgraded);

    const counts = {};
    for (const difference of differences(before, after)) {
      const correction = correctionOf(difference, before, after) ?? 'UNEXPLAINED';
      counts[correction] = (counts[correction] ?? 0) + 1;
      if (correction === 'UNEXPLAINED' && counts[correction] <= 5)
        console.log(JSON.stringify(difference).slice(0, 400));
    }
    const changes = Object.keys(before.administrator).filter((key) => key.startsWith('ScheduledChange')).length;
    console.log(
      `${seed}: ${countValues(before)} values, ${changes} scheduled changes, ${Object.keys(before.webhooks).length} pending webhooks, ${left.sent.length} idempotency keys. Differences:`,
      counts,
    );
    if (counts.UNEXPLAINED) process.exitCode = 1;
  } finally {
    await cleanUp();
  }
}
