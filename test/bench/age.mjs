// The dashboard and the top-up on accounts that have changed every month for five years, beside new ones of their size.
import { deepStrictEqual } from 'node:assert';
import { DASHBOARD, membersOf, onServer, planZaTim, SANDBOX_CLOCK, seed, topUpOn } from './data.mjs';
import { ask, cycle, inTurns, post, rateOf, report, secondsOf, serving } from './measuring.mjs';

const MONTHS = 60;
const ACCOUNTS = 16;
const PASSES = 10;
const APPLY = `mutation ($steps: [StepInput!]!) { applyChanges(input: { steps: $steps }) { userErrors { message } steps { node { id } } } }`;
const ADVANCE = 'mutation ($to: DateTime!) { advanceClock(input: { to: $to }) { userErrors { message } } }';

export async function age() {
  const data = await agedAndNew();
  await serving(data, async (server) => {
    const jobs = {
      Dashboards: ({ id }) => post(server.url, data.key, { query: DASHBOARD, variables: { id } }),
      'Top-ups': (account) => topUpOn(server, data.key, account.nextMember()),
    };
    const cached = (job, accounts) => {
      const next = cycle(accounts);
      return () => rateOf(() => job(next()));
    };
    // A version that has moved on is what a replica finds after another's write.
    const uncached = (job, accounts) => async () => {
      let seconds = 0;
      for (let pass = 0; pass < PASSES; pass++) {
        await onServer(`UPDATE ${data.name}.account SET version_copy = version + 1, version = version + 1`);
        seconds += await secondsOf(() => Promise.all(accounts.map(job)));
      }
      return (PASSES * accounts.length) / seconds;
    };
    for (const [name, job] of Object.entries(jobs)) {
      // Uncached first, before thousands of top-ups have made the books alike in size.
      for (const [state, rate] of Object.entries({ uncached, cached })) {
        const contenders = { 'new accounts': rate(job, data.young), 'old ones': rate(job, data.accounts) };
        report(`${name} a second, ${state}`, await inTurns(contenders));
      }
    }
    console.log(`The server's peak over these: ${server.peakMegabytes()} MB`);
  }).finally(data.drop);
}

/** Its `accounts` are the old ones. */
export async function agedAndNew() {
  const data = await seed('SANDBOX', 'HT', ACCOUNTS, planZaTim(5, 8, 2));
  await serving(data, async (server) => {
    for (let month = 0; month < MONTHS; month++) {
      for (const [index, account] of data.accounts.entries()) await change(server, data.key, account, month, index);
      const to = new Date(SANDBOX_CLOCK);
      to.setUTCMonth(to.getUTCMonth() + month + 1);
      deepStrictEqual((await ask(server, data.key, ADVANCE, { to })).advanceClock.userErrors, []);
    }
  });
  const young = await data.addAccounts(ACCOUNTS, planZaTim(5, 8, 2));
  for (const account of [...data.accounts, ...young]) account.nextMember = cycle(membersOf([account]));
  return { ...data, young };
}

/** In one team a month a member's line is closed for a new one, another line becomes the holder, and a member is topped up. */
async function change(server, key, { id: accountId, teams }, month, index) {
  const { id: teamId, postpaid, prepaid } = teams[month % teams.length];
  const [{ id: lineId }] = postpaid.splice(2, 1);
  const holderId = postpaid[1 - (Math.floor(month / teams.length) % 2)].id;
  const phoneNumber = `+38599${1_000_000 + 1000 * index + month}`;
  const steps = [
    { addLine: { accountId, phoneNumber, label: `Novi djelatnik ${month}` }, as: 'new' },
    { replaceTeamMember: { teamId, lineId, withLineId: '@new', destinations: [{ lineId, close: true }] } },
    { reassignHolder: { teamId, lineId: holderId } },
    { topUpMember: { teamId, lineId: prepaid[0].id, amount: { amount: '10.00', currency: 'HRK' } } },
  ];
  const { applyChanges } = await ask(server, key, APPLY, { steps });
  deepStrictEqual(applyChanges.userErrors, []);
  postpaid.push(applyChanges.steps[0].node);
}
