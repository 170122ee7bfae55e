import { usage } from '../../support/company';
import {
  ABROAD,
  allowancesOf,
  billed,
  businessAt,
  commitmentOf,
  FIXED_LINE,
  GB,
  MB,
  move,
  policyOf,
  ratedOf,
  subscriberAt,
  withDiscount,
} from '../../support/eronet';

test('SUP-3, SUP-4, SUP-9: the fee includes use in BiH, the rest costs the list price, and nothing carries over', async () => {
  const { timski, person, line } = await subscriberAt('2026-03-01', 'SUPER_15');
  await timski.advanceTo('2026-04-20');
  await timski.record(
    usage(line, 'VOICE', '2026-04-02', 90 * 60),
    usage(line, 'VOICE', '2026-04-03', 20 * 60, { destination: FIXED_LINE }),
    usage(line, 'SMS', '2026-04-04', 99),
    usage(line, 'MMS', '2026-04-05', 3),
    usage(line, 'DATA', '2026-04-06', 600 * MB),
    usage(line, 'VOICE', '2026-04-01 10:00', 60, { destination: ABROAD }),
    usage(line, 'SMS', '2026-04-01 11:00', 1, { destination: ABROAD }),
    usage(line, 'VOICE', '2026-04-01 12:00', 60, { roamingCountry: 'RS' }),
    usage(line, 'DATA', '2026-04-01 13:00', 10 * MB, { roamingCountry: 'RS' }),
  );

  expect(await ratedOf(timski, line.id)).toEqual([
    ['INTERNATIONAL', 0, 0.936],
    ['INTERNATIONAL', 0, 0.1053],
    ['ROAMING', 0, 1.17],
    ['ROAMING', 0, 11.7],
    ['NATIONAL', 5400, 0],
    ['NATIONAL', 600, 1.989],
    ['NATIONAL', 99, 0],
    ['NATIONAL', 1, 0.234],
    ['NATIONAL', 500 * MB, 0],
  ]);
  expect(await allowancesOf(timski, line.contractId)).toEqual({
    SECONDS: [6000, 6000, 0],
    MESSAGES: [100, 100, 0],
    BYTES: [500 * MB, 500 * MB, 0],
  });
  expect(await policyOf(timski, line)).toEqual({ outgoingBarred: false, speedLimitKbps: 64 });

  await timski.advanceTo('2026-05-01 00:00');
  expect(await policyOf(timski, line)).toEqual({ outgoingBarred: false, speedLimitKbps: null });
  expect(await allowancesOf(timski, line.id)).toMatchObject({ SECONDS: [6000, 0, 6000] });
  // 15 + 0.80 + 0.09 + 1.00 + 10.00 + 1.70 + 0.20.
  expect((await person.invoice('2026-04')).total.net).toBe('28.79');
});

test('SUP-5: lines that share a tax id or a VAT number call and text each other free, except from roaming', async () => {
  const { timski, company } = await businessAt('2026-04-01', { vatNumber: '200000000001' });
  const [ana, ivo] = await company.lines(2, 'SUPER_15');
  const branch = await (await timski.company('ERONET', { vatNumber: '200000000001' })).line('SUPER_25');
  const stranger = await (await timski.company('ERONET')).line('SUPER_25');
  const prepaid = await company.line('HEJ_FULL');
  await timski.advanceTo('2026-04-20');
  const to = (line, details) => ({ destination: line.phoneNumber, ...details });
  await timski.record(
    usage(ana, 'VOICE', '2026-04-02', 60, to(ivo)),
    usage(ana, 'SMS', '2026-04-03', 1, to(branch)),
    usage(ana, 'MMS', '2026-04-04', 1, to(ivo)),
    usage(ana, 'VOICE', '2026-04-05', 60, to(stranger)),
    usage(ana, 'VOICE', '2026-04-06', 60, to(prepaid)),
    usage(ana, 'VOICE', '2026-04-07', 60, to(ivo, { roamingCountry: 'HR' })),
  );

  expect(await ratedOf(timski, ana.id)).toEqual([
    ['IN_GROUP', 0, 0],
    ['IN_GROUP', 0, 0],
    ['NATIONAL', 1, 0],
    ['NATIONAL', 60, 0],
    ['NATIONAL', 60, 0],
    ['ROAMING', 0, 1.17],
  ]);
  const group = 'businessGroup { lines { nodes { id } } }';
  const idsSeenBy = async (api) => (await api.read(company.id, group)).businessGroup.lines.map(({ id }) => id).sort();
  expect(await idsSeenBy(timski)).toEqual([ana.id, ivo.id, branch.id].sort());
  expect(await idsSeenBy(await timski.as('ACCOUNT_VIEWER', { accountIds: [company.id] }))).toEqual(
    [ana.id, ivo.id].sort(),
  );
});

test("SUP-5: a suspended line is outside the group until it resumes, and a person's lines form none", async () => {
  const { timski, company } = await businessAt('2026-04-01');
  const [ana, ivo] = await company.lines(2, 'SUPER_15');
  const person = await timski.person('ERONET');
  const [own, other] = await person.lines(2, 'SUPER_15');
  await timski.advanceTo('2026-04-10');
  await timski.do('suspendContract', { contractId: ivo.contractId });
  expect(await timski.read(ivo.id, 'businessGroup { __typename }')).toEqual({ businessGroup: null });
  await timski.advanceTo('2026-04-15');
  await timski.do('resumeContract', { contractId: ivo.contractId });
  await timski.advanceTo('2026-04-20');

  await timski.record(
    ...['09', '12', '16'].map((day) => usage(ana, 'VOICE', `2026-04-${day}`, 60, { destination: ivo.phoneNumber })),
    usage(own, 'VOICE', '2026-04-09', 60, { destination: other.phoneNumber }),
  );
  expect((await ratedOf(timski, ana.id)).map(([usageClass]) => usageClass)).toEqual([
    'IN_GROUP',
    'NATIONAL',
    'IN_GROUP',
  ]);
  expect(await ratedOf(timski, own.id)).toEqual([['NATIONAL', 60, 0]]);
  expect(await person.read('businessGroup { __typename }')).toEqual({ businessGroup: null });
});

test('SUP-5: paging through a group that spans accounts gives every line once', async () => {
  const { timski, company } = await businessAt('2026-04-01', { vatNumber: '200000000001' });
  const branch = await timski.company('ERONET', { vatNumber: '200000000001' });
  const lines = [...(await company.lines(2, 'SUPER_15')), ...(await branch.lines(2, 'SUPER_15'))];

  const seen = [];
  for (let after = null, more = true; more;) {
    const page = `lines(first: 1, after: ${JSON.stringify(after)}) { nodes { id } pageInfo { endCursor hasNextPage } }`;
    const { nodes, pageInfo } = (await company.read(`businessGroup { ${page} }`)).businessGroup.lines;
    seen.push(...nodes.map(({ id }) => id));
    [after, more] = [pageInfo.endCursor, pageInfo.hasNextPage];
  }
  expect(seen.sort()).toEqual(lines.map(({ id }) => id).sort());
});

test("SUP-6a: only the operator's staff switch the zbirni račun on, and only for a business", async () => {
  const { timski, company } = await businessAt('2026-03-01');
  const lines = [await company.line('SUPER_15'), await company.line('SUPER_25')];
  await timski.advanceTo('2026-04-20');
  const switchOn = (api, { id }) => api.refusals('setConsolidatedBilling', { accountId: id, enabled: true });

  await expect(switchOn(await timski.as('ACCOUNT_ADMIN', { accountIds: [company.id] }), company)).rejects.toThrow(
    'FORBIDDEN',
  );
  expect(await switchOn(timski, await timski.person('ERONET'))).toEqual([expect.stringMatching(/^INVALID_INPUT/)]);
  expect(await switchOn(await timski.as('SALES_REP', { accountIds: [company.id] }), company)).toEqual([]);
  await timski.advanceTo('2026-05-01');

  expect((await company.invoices('2026-03')).map(({ consolidated }) => consolidated)).toEqual([false, false]);
  expect(await company.invoice('2026-04')).toMatchObject({
    consolidated: true,
    recap: [
      { phoneNumber: lines[0].phoneNumber, total: { net: '15.00' } },
      { phoneNumber: lines[1].phoneNumber, total: { net: '25.00' } },
    ],
  });
});

test('SUP-7, SUP-8: minutes and messages are prorated, summed and rounded up, and data is the largest', async () => {
  const { timski, person, line } = await subscriberAt('2026-03-11', 'SUPER_15');
  // 21 of 31 days: 67.74.
  expect(await allowancesOf(timski, line.id)).toEqual({
    SECONDS: [68 * 60, 0, 68 * 60],
    MESSAGES: [68, 0, 68],
    BYTES: [500 * MB, 0, 500 * MB],
  });

  await timski.advanceTo('2026-04-11');
  await timski.record(usage(line, 'VOICE', '2026-04-02', 170 * 60), usage(line, 'DATA', '2026-04-03', 500 * MB));
  expect(await policyOf(timski, line)).toMatchObject({ speedLimitKbps: 64 });
  await timski.do('changeTariff', move(line.contractId, 'SUPER_25'));
  // 33.33 + 133.33 minutes are 167, where rounding each part would give 168.
  expect(await allowancesOf(timski, line.id)).toEqual({
    SECONDS: [167 * 60, 167 * 60, 0],
    MESSAGES: [700, 0, 700],
    BYTES: [2 * GB, 500 * MB, 2 * GB - 500 * MB],
  });
  expect(await policyOf(timski, line)).toMatchObject({ speedLimitKbps: null });

  await timski.advanceTo('2026-05-01 12:00');
  expect(await billed(person, '2026-04')).toEqual([
    ['MONTHLY_FEE', '5.00'],
    ['MONTHLY_FEE', '16.67'],
    ['USAGE', '0.54'],
  ]);
  // Changed on the 1st, the old tariff has no billed day.
  await timski.do('changeTariff', move(line.contractId, 'SUPER_15'));
  expect((await allowancesOf(timski, line.id)).BYTES[0]).toBe(500 * MB);
});

test('SUP-8, SUP-10, SUP-11: suspension prorates the minutes and extends the commitment, which a new payer takes over', async () => {
  const { timski, person, line } = await subscriberAt('2026-03-01', 'SUPER_15', withDiscount(12));
  const heir = await timski.person('ERONET');
  const { contractId } = line;
  await timski.advanceTo('2026-04-10');
  await timski.record(usage(line, 'VOICE', '2026-04-02', 60 * 60));
  await timski.do('suspendContract', { contractId });
  await timski.advanceTo('2026-04-26');
  await timski.do('resumeContract', { contractId });
  await timski.do('transferContract', { contractId, toAccountId: heir.id });
  await timski.advanceTo('2026-06-01');

  expect(await billed(person, '2026-04')).toEqual([
    ['MONTHLY_FEE', '7.50'],
    ['FEE_DISCOUNT', '-1.50'],
    ['USAGE', '1.80'],
  ]);
  expect(await billed(heir, '2026-05')).toEqual([
    ['MONTHLY_FEE', '15.00'],
    ['FEE_DISCOUNT', '-3.00'],
  ]);
  expect(await commitmentOf(timski, contractId)).toMatchObject({ lastDay: '2027-03-15' });
});
