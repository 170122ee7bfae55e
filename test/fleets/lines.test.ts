import { applySteps } from '../support/jobs';
import { teamOn } from '../support/plan-za-tim';
import { freshNumber, L, usage } from '../support/requests';
import { sandboxAt } from '../support/timski';

async function fleetOf(details) {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('HT');
  const add = (each) => ({ addLine: { accountId: company.id, phoneNumber: freshNumber('HT'), ...each } });
  const lines = details.length > 0 ? (await applySteps(timski, details.map(add))).steps.map(({ node }) => node) : [];
  const page = async (args) =>
    (await company.read(`lines(${args}) { totalCount nodes { label } pageInfo { endCursor hasNextPage } }`)).lines;
  const labels = async (args) => (await page(args)).nodes.map(({ label }) => label);
  return { timski, company, lines, page, labels };
}

test('labels sort by the Croatian alphabet, numbers within them by size, and lines without one come last', async () => {
  const sorted = [
    'Cvita',
    'čedo',
    'Ćiro',
    'Duje',
    'Džemal',
    'Đuro',
    'Luka',
    'Ljerka',
    'Ured 2',
    'Ured 10',
    'Zvone',
    'Žarko',
  ];
  const { labels } = await fleetOf([null, ...sorted.toSorted().reverse()].map((label) => ({ label })));

  expect(await labels('orderBy: LABEL')).toEqual([...sorted, null]);
  expect(await labels('orderBy: LABEL, descending: true')).toEqual([...sorted.toReversed(), null]);
});

test('a page goes on from its cursor while lines come, go and change, and a cursor belongs to its order', async () => {
  const { timski, company, lines, page, labels } = await fleetOf(['B', 'D', 'D', 'F', 'H'].map((label) => ({ label })));
  const { pageInfo } = await page('orderBy: LABEL, first: 2');
  const after = `after: "${pageInfo.endCursor}"`;

  await company.lines(2, undefined, { label: 'A' });
  await company.line(undefined, { label: 'E' });
  await timski.do('updateLine', { lineId: lines[1].id, label: 'C' });

  expect(await page(`orderBy: LABEL, first: 3, ${after}`)).toMatchObject({
    totalCount: 8,
    nodes: [{ label: 'D' }, { label: 'E' }, { label: 'F' }],
    pageInfo: { hasNextPage: true },
  });
  for (const other of ['orderBy: SPEND', 'orderBy: COST_CENTRE', 'orderBy: LABEL, descending: true', 'first: 9'])
    await expect(labels(`${other}, ${after}`)).rejects.toThrow('BAD_USER_INPUT');
});

test('filters add up, and each keeps the lines that meet it', async () => {
  const { timski, company, lines, labels } = await fleetOf([
    { label: 'a', costCentre: 'Prodaja' },
    { label: 'b' },
    { label: 'c', costCentre: 'Prodaja', tariffCode: 'BONOVI', registered: true },
    { label: 'd', costCentre: 'prodaja', tariffCode: 'SOLO_200' },
  ]);
  const lineIds = lines.slice(0, 3).map(({ id }) => id);
  const team = await timski.do('createTeam', {
    accountId: company.id,
    name: 'Tim',
    tariffCode: L,
    lineIds,
    holderId: lineIds[0],
  });
  await timski.do('setLineControls', { lineId: lines[1].id, barRoaming: true });
  const found = {
    [`teamId: "${team.id}"`]: 'abc',
    'inTeam: false': 'd',
    [`tariffCode: "${L}"`]: 'ab',
    'costCentre: "Prodaja"': 'ac',
    'costCentre: ""': 'b',
    'kind: PREPAID': 'c',
    'hasControls: true': 'b',
    'kind: POSTPAID, costCentre: "Prodaja"': 'a',
  };

  for (const [filter, expected] of Object.entries(found))
    expect([filter, (await labels(`filter: { ${filter} }`)).join('')]).toEqual([filter, expected]);
  const user = await timski.as('LINE_USER', { lineId: lines[1].id });
  const seen = async (args) =>
    (await user.read(lines[1].id, `account { lines(${args}) { totalCount pageInfo { endCursor } } }`)).account.lines;
  expect(await seen('orderBy: SPEND')).toEqual({ ...(await seen('first: 9')), totalCount: 1 });
});

test('a line shows its spend and usage so far, and sorts by spend as new usage comes', async () => {
  const { timski, company, labels } = await fleetOf([]);
  const [small, large] = [
    await company.line('SOLO_100', { label: 'small' }),
    await company.line('SOLO_200', { label: 'large' }),
  ];
  await timski.advanceTo('2026-04-10');
  expect(await labels('orderBy: SPEND, descending: true')).toEqual(['large', 'small']);

  await timski.record(
    usage(small, 'VOICE', '2026-04-02', 61),
    usage(small, 'SMS', '2026-04-03', 101, { roamingCountry: 'DE' }),
    usage(small, 'DATA', '2026-04-04', 5000),
    usage(large, 'SMS', '2026-03-31', 7),
  );

  expect(await labels('orderBy: SPEND, descending: true')).toEqual(['small', 'large']);
  // 100 and 15 in fees, and 1.00 for each message in roaming.
  expect(
    (
      await company.read(
        'lines { nodes { spend { gross { amount } } usageSoFar { seconds messages bytes cost { amount } } } }',
      )
    ).lines,
  ).toEqual([
    { spend: { gross: '216.00' }, usageSoFar: { seconds: 61, messages: 101, bytes: 5000, cost: '101.00' } },
    { spend: { gross: '215.00' }, usageSoFar: { seconds: 0, messages: 0, bytes: 0, cost: '0.00' } },
  ]);
});

test('spend breaks down by class of usage, and roaming by line, over invoiced months and the running one', async () => {
  const { timski, company } = await fleetOf([]);
  const [ana, ivo] = [
    await company.line('SOLO_100', { label: 'Ana' }),
    await company.line('SOLO_100', { label: 'Ivo' }),
  ];
  const roaming = (line, when, count) => usage(line, 'SMS', when, count, { roamingCountry: 'DE' });
  await timski.advanceTo('2026-03-20');
  await timski.record(
    roaming(ana, '2026-03-05', 30),
    roaming(ivo, '2026-03-05', 20),
    usage(ana, 'SMS', '2026-03-06', 9, { destination: '+4915112345678' }),
  );
  await timski.advanceTo('2026-04-20');
  await timski.record(roaming(ivo, '2026-04-05', 15));
  const series = async (args) =>
    (
      await company.read(
        `spend(months: 2) { series(${args}) { nodes { label points { total { gross { amount } } } } } }`,
      )
    ).spend.series.map(({ label, points }) => [label, ...points.map(({ total }) => total.gross)].join(' '));

  expect(await series('by: USAGE_CLASS')).toEqual([
    'Other than usage 230.00 230.00',
    'Roaming 50.00 15.00',
    'International 9.00 0.00',
  ]);
  expect(await series('by: LINE, filter: { usageClass: ROAMING }')).toEqual(['Ivo 20.00 15.00', 'Ana 30.00 0.00']);
  expect(await series(`by: USAGE_CLASS, filter: { lineId: "${ana.id}", chargeKind: USAGE }`)).toEqual([
    'Roaming 30.00 0.00',
    'International 9.00 0.00',
  ]);
});

test("a line's usage and an account's payments are paged from the newest, and a team's fee names its team", async () => {
  const { timski, company, team } = await teamOn('2026-03-01', L);
  await timski.advanceTo('2026-04-02');
  await timski.record(...[1, 2, 3].map((day) => usage(team.lines[0], 'SMS', `2026-03-0${day}`, day)));
  const [invoice] = await company.invoices();
  // The second pays more than is due.
  for (const [reference, amount] of [
    ['first', '1'],
    ['second', '1000'],
  ])
    await timski.do('recordPayment', { invoiceId: invoice.id, amount: company.money(amount), reference });
  const page = async (after) =>
    (
      await timski.read(
        team.lines[0].id,
        `usage(newestFirst: true, first: 2, after: ${JSON.stringify(after)}) { nodes { quantity } pageInfo { endCursor } }`,
      )
    ).usage;

  const newest = await page(null);
  expect([newest.nodes, (await page(newest.pageInfo.endCursor)).nodes]).toEqual([
    [{ quantity: 3 }, { quantity: 2 }],
    [{ quantity: 1 }],
  ]);
  expect(
    (await company.read('payments(newestFirst: true) { nodes { reference amount { amount } } }')).payments,
  ).toEqual([
    { reference: 'second', amount: '1000.00' },
    { reference: 'first', amount: '1.00' },
  ]);
  const { items } = await timski.read(invoice.id, 'items(first: 1) { nodes { kind contract { id } } }');
  expect(items).toEqual([{ kind: 'MONTHLY_FEE', contract: { id: team.id } }]);
});

test('BILL-17: a replacement is listed on both its lines, names them, and says that one closes', async () => {
  const { timski, company, team } = await teamOn('2026-03-01', L);
  const [[holder, leaver], [spare]] = [team.lines, await company.lines(1)];
  const input = {
    teamId: team.id,
    lineId: leaver.id,
    withLineId: spare.id,
    destinations: [{ lineId: leaver.id, close: true }],
  };
  const { replaceTeamMember } = await timski.query(
    'mutation ($input: ReplaceTeamMemberInput!) { replaceTeamMember(input: $input) { outcome { changes } } }',
    { input },
  );
  const changesOf = async ({ id }) =>
    (await timski.read(id, 'scheduledChanges { kind lines { id } }')).scheduledChanges;

  expect(replaceTeamMember.outcome.changes).toContainEqual(
    expect.stringMatching(/leaves the team .* and closes for good on 1 April 2026/),
  );
  const listed = [{ kind: 'REPLACEMENT', lines: expect.arrayContaining([{ id: leaver.id }, { id: spare.id }]) }];
  expect(await Promise.all([holder, leaver, spare].map(changesOf))).toEqual([[], listed, listed]);
  await timski.advanceTo('2026-04-01');
  expect(await changesOf(spare)).toEqual([]);
});
