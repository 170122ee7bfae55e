import { lastCursor, rename, subscribe } from '../partners/subscriber';
import { sandboxAt } from '../support/timski';

const page = (list, after) =>
  `${list}(after: ${JSON.stringify(after)}) { nodes { id } pageInfo { hasNextPage endCursor } }`;

async function twoCompanies() {
  const timski = await sandboxAt('2026-03-01');
  const [company, other] = [await timski.company('HT'), await timski.company('HT')];
  await company.line('SOLO_200');
  await other.line('SOLO_200');
  await timski.advanceTo('2026-04-02');
  return { timski, company, other };
}

test('past the end of a list, `endCursor` is the cursor that was sent, so a loop that keeps it does not start over', async () => {
  const { company } = await twoCompanies();

  for (const list of ['events', 'lines', 'invoices']) {
    const { endCursor } = (await company.read(page(list, null)))[list].pageInfo;
    expect((await company.read(page(list, endCursor)))[list]).toEqual({
      nodes: [],
      pageInfo: { hasNextPage: false, endCursor: expect.stringMatching(`^${endCursor}$`) },
    });
  }
});

test("another account's cursor, or another list's, is refused by the lists and by the subscription", async () => {
  const { timski, company, other } = await twoCompanies();
  const feedCursor = await lastCursor(company);

  for (const list of ['events', 'lines', 'invoices']) {
    const { endCursor } = (await other.read(page(list, null)))[list].pageInfo;
    await expect(company.read(page(list, endCursor))).rejects.toThrow('BAD_USER_INPUT');
  }
  await expect(company.read(`payments(after: "${feedCursor}") { totalCount }`)).rejects.toThrow('BAD_USER_INPUT');
  expect(await subscribe(timski, { accountId: other.id, after: feedCursor }).fails()).toMatchObject([
    { extensions: { code: 'BAD_USER_INPUT' } },
  ]);
});

test("an event's own cursor, and one that release 1.0 gave out, resume the list and the subscription", async () => {
  const { timski, company } = await twoCompanies();
  const { cursor, sequence } = (await company.read('events { nodes { cursor sequence } }')).events.at(-1);
  const released = Buffer.from(`[${sequence}]`).toString('base64url');
  await rename(company, 'Renamed');

  for (const after of [cursor, released]) {
    expect(await company.read(`events(after: "${after}") { nodes { type } }`)).toEqual({
      events: [{ type: 'account.updated' }],
    });
    const subscription = subscribe(timski, { accountId: company.id, after });
    await subscription.gets(1);
    expect(subscription.names()).toEqual(['Renamed']);
  }
});
