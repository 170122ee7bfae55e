// The three commonest jobs, each beside its rivals.
import { deepStrictEqual } from 'node:assert';
import { DASHBOARD, membersOf, topUpOn } from './data.mjs';
import { cycle, inTurns, launch, post, rateOf, report, secondsOf } from './measuring.mjs';
import { floorOn } from './rivals/floor-writes.mjs';

export { byHand } from './by-hand.mjs';

const RECORD = 'mutation ($records: [UsageInput!]!) { recordUsage(input: { records: $records }) { accepted } }';

/** How many accounts are busy at a time, unless a job says otherwise. */
const ACTIVE = 100;
const BATCH = 5000;

/** `servers` has Timski and perhaps the other checkout, by name. */
const onEach = (servers, make) => Object.fromEntries(Object.entries(servers).map(([name, each]) => [name, make(each)]));

export async function dashboard(servers, data) {
  const rivals = {
    'the floor': await launch('test/bench/rivals/floor-server.mjs', [], { DATABASE_URL: data.url }),
    Mercurius: await launch('test/bench/rivals/mercurius-server.mjs', [], { DATABASE_URL: data.url }),
  };
  const ask = (server, { id }) => post(server.url, data.key, { query: DASHBOARD, variables: { id } });
  try {
    const all = { ...servers, ...rivals };
    const answers = await Promise.all(Object.values(all).map((server) => ask(server, data.accounts[0])));
    for (const answer of answers) deepStrictEqual(JSON.parse(answer), JSON.parse(answers[0]));
    for (const accounts of [data.accounts.slice(0, ACTIVE), data.accounts]) {
      const contenders = onEach(all, (server) => {
        const next = cycle(accounts);
        return () => rateOf(() => ask(server, next()));
      });
      report(`Dashboards a second, ${accounts.length} of ${data.accounts.length} accounts`, await inTurns(contenders));
    }
  } finally {
    await Promise.all(Object.values(rivals).map((rival) => rival.stop()));
  }
}

export async function topUp(servers, data) {
  const floor = floorOn(data.url);
  const contenders = onEach(servers, (server) => {
    const next = cycle(membersOf(data.accounts.slice(0, ACTIVE)));
    return () => rateOf(() => topUpOn(server, data.key, next()));
  });
  const next = cycle(membersOf(data.accounts.slice(-ACTIVE)));
  contenders['the floor'] = () => rateOf(() => floor.topUp(next()));
  // A transaction that a failure left open would keep the database from being dropped, and the error from showing.
  report('Top-ups a second', await inTurns(contenders).finally(floor.close));
}

/** Calls, messages and data of the busy accounts' postpaid lines, to 20,000 numbers. */
export async function usage(servers, data) {
  const floor = floorOn(data.url);
  const lines = data.accounts.slice(0, ACTIVE).flatMap(({ teams }) => teams.flatMap(({ postpaid }) => postpaid));
  const first = Date.now() % 1e9;
  const contenders = onEach(servers, (server) => {
    const nextLine = cycle(lines);
    let [serial, batch] = [0, first];
    return async () => {
      batch += 1;
      const records = Array.from({ length: BATCH }, () => recordOf(batch, ++serial, nextLine()));
      const body = JSON.stringify({ query: RECORD, variables: { records } });
      const send = async () => JSON.parse(await post(server.url, data.key, body)).data.recordUsage.accepted;
      return BATCH / (await secondsOf(async () => deepStrictEqual(await send(), BATCH)));
    };
  });
  let batch = first;
  contenders['the floor'] = async () => BATCH / (await secondsOf(await floor.usageLike(`cdr-${++batch}-`)));
  report('Usage records a second', await inTurns(contenders).finally(floor.close));
}

function recordOf(batch, serial, { phoneNumber }) {
  const kind = ['VOICE', 'VOICE', 'SMS', 'DATA', 'DATA', 'DATA', 'VOICE'][serial % 7];
  return {
    externalId: `cdr-${batch}-${1_000_000 + serial}`,
    phoneNumber,
    kind,
    startedAt: new Date().toISOString(),
    quantity: { VOICE: 20 + (serial % 400), SMS: 1, DATA: 100_000 + 997 * (serial % 9000) }[kind],
    destination: kind === 'DATA' ? undefined : `+38591${2_000_000 + ((serial * 7919) % 20_000)}`,
  };
}
