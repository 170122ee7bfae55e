import { setTimeout as sleep } from 'node:timers/promises';
import { mutationOf } from '../support/client';
import { Company } from '../support/company';
import { times, until } from './processes';

const MOST_PER_MEMBER = 2500;

/**
 * Eight prepaid members of two companies, each topped up over and over by a client of its own, with amounts that
 * differ from one request to the next. As a client should, it repeats an unanswered request under the same key.
 */
export class TopUpLoad {
  /** Requests that got an error or no answer. */
  failures = 0;
  private isStopping = false;
  private running;

  private constructor(
    private readonly api,
    private readonly members,
  ) {}

  static async start(api) {
    const members = await times(2, async () => {
      const company = await Company.open(api, 'HT');
      const team = await company.team('PLAN_ZA_TIM_L', { prepaid: 4 });
      return team.prepaid.map(({ id }) => ({ company, teamId: team.id, lineId: id, acknowledged: [] }));
    });
    const load = new TopUpLoad(api, members.flat());
    load.running = Promise.all(load.members.map((member) => load.topUpAgainAndAgain(member)));
    await load.goesOn();
    return load;
  }

  /** Returns once every member has had further top-ups acknowledged. */
  async goesOn() {
    const before = this.members.map(({ acknowledged }) => acknowledged.length);
    const hasGoneOn = () => this.members.every(({ acknowledged }, index) => acknowledged.length >= before[index] + 3);
    await Promise.race([this.running, until('top-ups go through', hasGoneOn)]);
  }

  async stop() {
    this.isStopping = true;
    await this.running;
  }

  /** Each ledger holds what was acknowledged, in that order, and nothing else. */
  async expectEachOnce(rows) {
    for (const { lineId, acknowledged } of this.members) {
      const entries = await rows(
        `SELECT amount FROM balance_entry WHERE line_id = '${lineId}' AND kind = 'EXTRA_TOP_UP' ORDER BY position`,
      );
      expect(entries.map(({ amount }) => amount / 10_000)).toEqual(acknowledged);
    }
  }

  private async topUpAgainAndAgain({ company, teamId, lineId, acknowledged }) {
    while (!this.isStopping && acknowledged.length < MOST_PER_MEMBER) {
      const cents = 1 + (acknowledged.length % 19);
      const input = { teamId, lineId, amount: company.money(`0.${String(cents).padStart(2, '0')}`) };
      const { query, variables } = mutationOf('topUpMember', input, {
        idempotencyKey: `${lineId} ${acknowledged.length}`,
      });
      const payload = await until('a top-up is answered', () => this.send(query, variables), 200);
      expect(payload.userErrors).toEqual([]);
      acknowledged.push(cents);
      await sleep(20);
    }
  }

  private async send(query, variables) {
    const { data, errors } = await this.api.request(query, variables).catch(() => ({ errors: [] }));
    if (!errors) return data.topUpMember;
    for (const { extensions } of errors) expect(extensions.code).toBe('SERVICE_UNAVAILABLE');
    this.failures += 1;
    return null;
  }
}

/** The load runs before the fault, through it and after it. Returns how many requests failed. */
export async function topUpThrough({ api, rows }, fault) {
  const load = await TopUpLoad.start(api);
  try {
    await fault(load);
    await load.goesOn();
  } finally {
    await load.stop();
  }
  await load.expectEachOnce(rows);
  return load.failures;
}

/**
 * Clients that send each recharge once, with no idempotency key and an amount of its own. One that fails may have been
 * made, but the server must not make it twice by trying again itself.
 */
export async function rechargeThrough({ api, rows }, fault) {
  let isOver = false;
  const clients = await times(6, async () => {
    const company = await Company.open(api, 'HT');
    return { company, line: await company.line('BONOVI'), acknowledged: [] };
  });
  const running = clients.map(async ({ company, line, acknowledged }) => {
    for (let amount = 1; !isOver; amount++, await sleep(30)) {
      const input = { lineId: line.id, amount: company.money(String(amount)) };
      if (await api.do('rechargeLine', input).catch(() => null)) acknowledged.push(amount);
    }
  });
  await fault().finally(() => (isOver = true));
  await Promise.all(running);
  for (const { line, acknowledged } of clients) {
    const entries = await rows(`SELECT amount FROM balance_entry WHERE line_id = '${line.id}' ORDER BY position`);
    const made = entries.map(({ amount }) => amount / 1_000_000);
    expect(acknowledged).not.toEqual([]);
    expect(made).toEqual([...new Set(made)]);
    expect(made).toEqual(expect.arrayContaining(acknowledged));
  }
}
