// A sorted and filtered page of lines, from a small fleet and from a large one.
import { deepStrictEqual } from 'node:assert';
import { planZaTim, seed } from './data.mjs';
import { ask, inTurns, millisecondsOf, report, serving } from './measuring.mjs';

const PAGES = 15;
const PAGE = `query ($id: ID!, $orderBy: LineOrder, $after: String) { account(id: $id) {
  lines(filter: { kind: POSTPAID }, orderBy: $orderBy, descending: true, after: $after) {
    totalCount pageInfo { endCursor } nodes { id phoneNumber label team { name } spend { gross { amount } } } } } }`;

export async function fleet() {
  const data = await seed('LIVE', 'HT', 2, (draft, openLine, index) =>
    planZaTim([100, 1000][index], 8, 2)(draft, openLine),
  );
  await serving(data, async (server) => {
    const paging = ({ id }, orderBy, pages) =>
      millisecondsOf(async () => {
        for (let [page, after] = [0, null]; page < pages; page++) {
          const { lines } = (await ask(server, data.key, PAGE, { id, orderBy, after })).account;
          deepStrictEqual(lines.nodes.length, 50);
          after = lines.pageInfo.endCursor;
        }
      }, pages);
    const [small, large] = data.accounts;
    console.log(
      `The first page of 10,000 lines, which loads them and works their bill out: ${(await paging(large, 'SPEND', 1)()).toFixed(0)} ms`,
    );
    for (const orderBy of ['LABEL', 'SPEND']) {
      const contenders = { '10,000 lines': paging(large, orderBy, PAGES), '1,000': paging(small, orderBy, PAGES) };
      report(`Milliseconds for a page by ${orderBy}`, await inTurns(contenders));
    }
    console.log(`The server's peak over these: ${server.peakMegabytes()} MB`);
  }).finally(data.drop);
}
