import { usage } from '../support/requests';
import { sandboxAt } from '../support/timski';

const BARS = 'outgoingBarred roamingBarred internationalBarred valueAddedBarred';

async function lineOn(operatorCode, tariffCode) {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company(operatorCode);
  const line = await company.line(tariffCode);
  await timski.advanceTo('2026-03-20');
  const set = (controls) => timski.do('setLineControls', { lineId: line.id, ...controls });
  const bars = async () => {
    const { networkPolicy } = await timski.read(line.id, `networkPolicy { ${BARS} }`);
    return Object.keys(networkPolicy).filter((bar) => networkPolicy[bar]);
  };
  const announced = async () => {
    const fields = `events(types: ["line.network_policy_changed"], newestFirst: true, first: 1) { nodes { data { ... on PolicyEventData { policy { ${BARS} } } } } }`;
    return (await company.read(fields)).events[0].data.policy;
  };
  return { timski, company, line, set, bars, announced };
}

test('BILL-29: each control reaches the network by its policy and its event, and what is left out stays', async () => {
  const { company, set, bars, announced } = await lineOn('HT', 'SOLO_200');

  await set({ barRoaming: true, barValueAdded: true });
  await set({ barInternational: true, barValueAdded: false, barRoaming: null });
  await set({ barRoaming: true });

  expect(await bars()).toEqual(['roamingBarred', 'internationalBarred']);
  expect(await announced()).toEqual({
    outgoingBarred: false,
    roamingBarred: true,
    internationalBarred: true,
    valueAddedBarred: false,
  });
  expect(await company.events(['line.controls_set'])).toHaveLength(2);
});

test("BILL-29: neither the customer's bar nor the operator's lifts the other", async () => {
  const { timski, line, set, bars } = await lineOn('HT', 'SOLO_200');

  await timski.do('barLine', { lineId: line.id });
  await set({ barOutgoing: true });
  await set({ barOutgoing: false });
  expect(await bars()).toEqual(['outgoingBarred']);
  await set({ barOutgoing: true });
  await timski.do('liftLineBar', { lineId: line.id });
  expect(await bars()).toEqual(['outgoingBarred']);
  await set({ barOutgoing: false });
  expect(await bars()).toEqual([]);
});

// A message in roaming is 0.30 and VAT, so a hundred cost 35.10.
test.each(['SUPER_25', 'HEJ_FULL'])(
  'BILL-29: on %s, the usage limit bars once usage costs that much with VAT, until it is raised or the period ends',
  async (tariffCode) => {
    const { timski, company, line, set, bars, announced } = await lineOn('ERONET', tariffCode);
    if (tariffCode === 'HEJ_FULL') await timski.do('rechargeLine', { lineId: line.id, amount: company.money('500') });
    const send = (count, when = '2026-03-10') =>
      timski.record(usage(line, 'SMS', when, count, { roamingCountry: 'DE' }));

    await send(99);
    await set({ usageLimit: company.money('35.10') });
    expect(await bars()).toEqual([]);
    await send(1);
    expect([await bars(), (await announced()).outgoingBarred]).toEqual([['outgoingBarred'], true]);
    await set({ usageLimit: company.money('35.11') });
    expect(await bars()).toEqual([]);
    await send(100);
    expect(await bars()).toEqual(['outgoingBarred']);
    expect((await timski.read(line.id, 'usageSoFar { cost { amount } }')).usageSoFar.cost).toBe('70.20');

    await timski.advanceTo('2026-04-02');
    await send(200, '2026-03-30');
    expect([await bars(), (await announced()).outgoingBarred]).toEqual([[], false]);
    await send(200, '2026-04-01');
    await set({ usageLimit: null });
    expect(await bars()).toEqual([]);
  },
);

test("BILL-29: a limit is above zero and in the account's currency, and a line that changes owner loses its controls", async () => {
  const { timski, company, line, set, bars } = await lineOn('ERONET', 'SUPER_25');
  for (const usageLimit of [company.money('0'), { amount: '5', currency: 'EUR' }])
    expect(await timski.refusals('setLineControls', { lineId: line.id, usageLimit })).toEqual(['INVALID_INPUT']);
  await set({ barOutgoing: true, barRoaming: true, usageLimit: company.money('5') });

  await timski.do('transferContract', {
    contractId: line.contractId,
    toAccountId: (await timski.company('ERONET')).id,
  });
  await timski.advanceTo('2026-04-01');

  expect([await bars(), await timski.read(line.id, 'controls { usageLimit { amount } }')]).toEqual([
    [],
    { controls: { usageLimit: null } },
  ]);
});
