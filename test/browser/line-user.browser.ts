import { runningDemo } from './demo';
import { portalAs } from './portal';

const demo = runningDemo();

const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true };

test("a postpaid line's user opens on its allowances, sees its usage, and switches an option on and off", async () => {
  const user = await portalAs(demo, 'LINE_USER', '', PHONE);
  const line = (fields) => demo.line('+385980000101', fields);
  const { allowances, usage } = await line('allowances { kind remaining } usage(period: "2026-09") { totalCount }');
  const minutes = allowances.find(({ kind }) => kind === 'SECONDS').remaining / 60;

  expect(await user.text(user.card('Left to the team'))).toContain(
    `${minutes.toLocaleString('en-GB')} min left of 2,000 min`,
  );
  expect(await user.card('Usage').locator('tbody tr').count()).toBe(usage.totalCount);

  await user.press('Switch on');
  expect(await user.quote()).toMatch(/Once 30.00 kn .* Each month \+30.00 kn .* Article 13/);
  await user.confirm('Switch on');
  expect((await line('options { endsAt option { code } }')).options).toEqual([
    { endsAt: null, option: { code: 'EXTRA_1GB' } },
  ]);

  await user.press('Switch off');
  await user.confirm('Switch off');
  expect((await line('options { endsAt }')).options).toEqual([{ endsAt: '2026-09-30T22:00:00.000Z' }]);
});

test("a prepaid line's user opens on its balance, which follows a recharge and pays for an option", async () => {
  const line = () => demo.line('+38763000501', 'id prepaidBalance { amount }');
  const { id: lineId, prepaidBalance } = await line();
  const { secret } = await demo.api.do('createApiKey', { name: 'Lejla', role: 'LINE_USER', lineId });
  const user = await portalAs(demo, secret, '', PHONE);
  const after = (change) => (Number(prepaidBalance) + change).toFixed(2);
  expect(await user.text()).toContain(`Balance ${prepaidBalance} KM`);

  await user.subscribed;
  await demo.api.do('rechargeLine', { lineId, amount: { amount: '10', currency: 'BAM' } });
  await user.sees(after(10));

  await user.press('Switch on', user.page.getByRole('listitem').filter({ hasText: 'Dodatni 10 GB' }));
  await user.confirm('Switch on');
  expect((await line()).prepaidBalance).toBe(after(10 - 2));
});
