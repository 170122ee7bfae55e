import { randomUUID } from 'node:crypto';
import { createRequire } from 'node:module';
import { createConnection } from 'mysql2/promise';
import { post } from './measuring.mjs';

export const built = (path) => createRequire(import.meta.url)(`../../dist/src/${path}.js`);
const { loadCatalog } = built('catalog/catalog');
const { administrator } = built('values/access');
const { decideAccount, decideConsolidatedBilling } = built('rules/accounts/accounts');
const { decideLine } = built('rules/contracts/line-opening');
const { oibCheckDigit } = built('values/tax-id');
const { decideTeam } = built('rules/teams/forming');
const { perform } = built('services/changes/perform');
const { openCore } = built('services/core');
const { createApiKey } = built('services/keys/api-keys');

const SEEDER = administrator('bench', 'Benchmark');
export const SANDBOX_CLOCK = Date.parse('2026-03-01T08:00:00Z');

export const DASHBOARD = `query ($id: ID!) { account(id: $id) { name teams { nodes { id name tariff { code } holder { phoneNumber }
  members { isHolder line { id phoneNumber label } } } } } }`;

const TOP_UP =
  'mutation ($input: TopUpMemberInput!) { topUpMember(input: $input) { userErrors { code } outcome { total { gross { amount } } } } }';

/** The prepaid members of accounts that `planZaTim` furnished. */
export function membersOf(accounts) {
  return accounts.flatMap((account) =>
    account.teams.flatMap((team) => team.prepaid.map((line) => ({ account, team, line }))),
  );
}

export async function topUpOn(server, key, { team, line }) {
  const input = { teamId: team.id, lineId: line.id, amount: { amount: '0.01', currency: 'HRK' } };
  const answer = await post(server.url, key, { query: TOP_UP, variables: { input } });
  if (!answer.includes('"userErrors":[]')) throw new Error(answer);
}

export async function onServer(statement) {
  const connection = await createConnection({ uri: process.env.BENCH_DATABASE_URL, multipleStatements: true });
  return connection
    .query(statement)
    .then(([rows]) => rows)
    .finally(() => connection.end());
}

/**
 * A new database, `LIVE` or `SANDBOX`, with so many accounts, each furnished by `furnish(draft, openLine, index)` through the real rules,
 * in one request. Returns its URL, a stored key, what `furnish` returned, what adds more accounts, and what drops it.
 */
export async function seed(kind, operatorCode, count, furnish) {
  const name = `timski_bench_${randomUUID().slice(0, 8)}`;
  await onServer(`CREATE DATABASE ${name}`);
  const url = new URL(name, process.env.BENCH_DATABASE_URL).href;
  const onCore = async (work) => {
    const core = await openCore({
      database: { url, poolSize: 4 },
      catalog: loadCatalog(),
      sandboxClock: kind === 'SANDBOX' ? SANDBOX_CLOCK : null,
      log: { info() {}, warn: console.error, error: console.error },
    });
    return work(core).finally(() => core.database.close());
  };
  const made = { accounts: 0, numbers: 0 };
  const addAccounts = (...howMany) => onCore((core) => openAccounts(core, operatorCode, made, ...howMany));
  const accounts = await addAccounts(count, furnish);
  const holder = { name: 'Benchmark', role: 'OPERATOR_ADMIN', operatorCode };
  const { secret } = await onCore((core) => createApiKey(core, SEEDER, holder));
  return { name, url, key: secret, accounts, addAccounts, drop: () => onServer(`DROP DATABASE ${name}`) };
}

async function openAccounts(core, operatorCode, made, count, furnish) {
  const action = {
    name: 'seed',
    needs: 'SELL',
    about: () => [{ thing: 'operator', id: operatorCode, field: 'operatorCode' }],
    decide(draft, index) {
      const digits = String(4_000_000_000 + index);
      const taxId = operatorCode === 'HT' ? digits + oibCheckDigit(digits) : `${digits}000`;
      decideAccount(draft, { operatorCode, kind: 'BUSINESS', name: `Primjer ${index} d.o.o.`, taxId }, false);
      const openLine = (tariffCode) => {
        const phoneNumber =
          operatorCode === 'HT' ? `+38598${1_000_000 + ++made.numbers}` : `+38763${100_000 + ++made.numbers}`;
        return {
          phoneNumber,
          id: decideLine(
            draft,
            { tariffCode, label: `Djelatnik ${made.numbers}`, registered: true },
            { phoneNumber, isOpen: false, generations: 0 },
          ),
        };
      };
      return { id: draft.accountId, ...furnish(draft, openLine, index) };
    },
  };
  const accounts = [];
  const last = made.accounts + count;
  const worker = async () => {
    while (made.accounts < last) {
      const { accepted, refusals } = await perform(core, SEEDER, action, made.accounts++);
      if (!accepted) throw new Error(JSON.stringify(refusals));
      accounts.push(accepted.result);
    }
  };
  await Promise.all([worker(), worker(), worker()]);
  return accounts;
}

/** So many teams on XXL+, each of so many postpaid lines and prepaid members. */
export function planZaTim(teamCount, postpaid, prepaid) {
  return (draft, openLine) => ({
    teams: Array.from({ length: teamCount }, (_, index) => {
      const lines = Array.from({ length: postpaid + prepaid }, (_line, place) =>
        openLine(place < postpaid ? undefined : 'BONOVI'),
      );
      const lineIds = lines.map(({ id }) => id);
      const id = decideTeam(draft, {
        tariffCode: 'PLAN_ZA_TIM_XXL_PLUS',
        name: `Tim ${index + 1}`,
        lineIds,
        holderId: lineIds[0],
        settlement: 'INVOICE',
      });
      return { id, postpaid: lines.slice(0, postpaid), prepaid: lines.slice(postpaid) };
    }),
  });
}

/** So many Super lines on one zbirni račun. */
export function superLines(count) {
  return (draft, openLine) => {
    decideConsolidatedBilling(draft, { enabled: true });
    for (let index = 0; index < count; index++) openLine('SUPER_25');
  };
}
