import { LONGEST_REPLY } from '../../src/rules/prepaid/replies';
import { usage } from '../support/company';
import { instantOf } from '../support/time';
import { GB, ON_NET, prepaidAt, ratedOf, subscriberAt } from '../support/eronet';

/** The part of the GSM alphabet in which each character takes one place. */
const GSM = /^[A-Za-z0-9 \n!"#%&'()*+,\-./:;<=>?@_]+$/;

/** A gateway, with no scope but its own. A reply as long as the limit would have been cut, so each is held below it. */
async function gatewayFor(timski, { phoneNumber }) {
  const gateway = await timski.as('PARTNER', { operatorCode: 'ERONET', scopes: ['SELF_SERVICE'] });
  const send = async (name, input, options) => {
    const answer = await gateway.attempt(name, { phoneNumber, ...input }, options);
    expect(answer.reply).toMatch(GSM);
    expect(answer.reply.length).toBeLessThan(LONGEST_REPLY);
    return answer;
  };
  return {
    dial: (code, choices, options) => send('dialUssd', { code, choices }, options),
    text: (text, to = '063 7790') => send('receiveSms', { to, text }),
  };
}

test('DOD-6, DOD-7: every code and keyword activates its option, and the reply says when it started', async () => {
  const { timski, line, balance, buckets } = await prepaidAt('2026-07-02 14:05', '30');
  const { dial, text } = await gatewayFor(timski, line);

  expect((await dial('*105*1#')).reply).toBe(
    'Opcija Dodatni 10 GB aktivirana je 02.07.2026. u 14:05. Preostalo 10240 MB do 03.07.2026. u 14:05. Stanje racuna: 28,00 KM.',
  );
  await text('Dodatni10');
  await text(' dNEVNA\n', '387637790');
  await dial('*109*1#');
  await text('dodatni 4', '+387 63 7790');
  await text('TJEDNA');
  const user = await timski.as('LINE_USER', { lineId: line.id });
  await user.do('activateOption', { lineId: line.id, optionCode: 'DODATNI_10' });

  expect(await buckets()).toEqual([
    ['DODATNI_10', 40 * GB],
    ['DODATNI_4', 12 * GB],
  ]);
  expect(await balance()).toBe('10.00');
});

test('DOD-6, DOD-8: the *111# menu activates, tells what is left, and asks again after a wrong choice', async () => {
  const { timski, line, balance } = await prepaidAt('2026-03-02', '10');
  const { dial, text } = await gatewayFor(timski, line);
  const menu = 'Odaberite:\n1 Dodatni 10 GB (2,00 KM)\n2 Dodatni 4 GB (4,00 KM)\n3 Stanje';

  expect(await dial('*111#')).toMatchObject({ reply: menu, awaitsChoice: true });
  expect(await dial('*111#', ['7'])).toMatchObject({ reply: `Nepoznat izbor. ${menu}`, awaitsChoice: true });
  expect(await balance()).toBe('10.00');
  expect(await dial('*111#', ['7', '2'])).toMatchObject({ reply: expect.stringMatching(/4 GB aktivirana/) });
  await timski.record(usage(line, 'DATA', '2026-03-02', 1));

  const [big, small] = ['Dodatni 10 GB: nije aktivna.', 'Dodatni 4 GB: 4095 MB do 09.03.2026. u 09:00.'];
  const left = 'Stanje racuna: 6,00 KM.';
  expect(await dial('*111#', ['3'])).toMatchObject({ reply: `${big} ${small} ${left}`, awaitsChoice: false });
  expect((await text('stanje')).reply).toBe(`${big} ${small} ${left}`);
  expect((await dial('*105*2#')).reply).toBe(`${big} ${left}`);
  expect((await dial('*109*2#')).reply).toBe(`${small} ${left}`);
  expect((await dial('*111#', ['1'])).reply).toMatch(/10 GB aktivirana/);
});

test("DOD-6: a gateway's retry with the same key is charged once, and gets the same reply", async () => {
  const { timski, line, balance } = await prepaidAt('2026-03-02', '10');
  const { dial } = await gatewayFor(timski, line);
  const attempt = () => dial('*105*1#', [], { idempotencyKey: 'session-1' });

  const answers = await Promise.all([attempt(), attempt(), attempt()]);
  await timski.advanceTo('2026-03-02 09:05');
  expect([...answers, await attempt()]).toEqual(Array(4).fill(answers[0]));
  expect(await balance()).toBe('8.00');
});

test('DOD-6: a refusal, an unknown code and an unknown keyword each get a reply that says what to do', async () => {
  const { timski, person, line } = await prepaidAt('2026-03-02', '1');
  const { dial, text } = await gatewayFor(timski, line);
  const postpaid = await gatewayFor(timski, await person.line('SUPER_15'));
  const stranger = await gatewayFor(timski, { phoneNumber: ON_NET });
  const told = (code, words) => ({ codes: code ? [code] : [], reply: expect.stringMatching(words) });

  expect(await dial('*105*1#')).toMatchObject(told('INSUFFICIENT_BALANCE', /Nadoplatite/));
  expect(await dial('*999#')).toMatchObject(told(null, /\*105\*1#.*\*109\*1#.*\*111#$/));
  expect(await text('ž'.repeat(500))).toMatchObject(told(null, /Dodatni10.*Dodatni4.*Stanje za provjeru\.$/));
  expect(await text('Dodatni10', '063 123 456')).toMatchObject(told(null, /^Nepoznata poruka/));
  expect(await postpaid.text('Dnevna')).toMatchObject(told('OPTION_NOT_AVAILABLE', /tarifi/));
  expect((await postpaid.text('Stanje')).reply).not.toMatch(/KM/);
  expect(await stranger.dial('*111#')).toMatchObject({ ...told('NOT_FOUND', /nije dostupna/), awaitsChoice: false });
  await timski.do('barLine', { lineId: line.id });
  expect((await text('Dnevna')).reply).toMatch(/nije aktivan/);
});

test('DOD-8: the largest balance and the largest grants still fit one SMS', async () => {
  const { timski, line } = await prepaidAt('2026-03-02', '999999999.99');
  const { dial, text } = await gatewayFor(timski, line);
  for (const bucketCode of ['DODATNI_10', 'DODATNI_4']) {
    const expiresAt = instantOf('2026-12-31');
    await timski.do('grantData', { lineId: line.id, bucketCode, bytes: 10_000 * GB, expiresAt });
  }

  expect((await dial('*105*1#')).reply).toMatch(/10250240 MB.*999999997,99 KM\.$/);
  expect((await text('Stanje')).reply).toMatch(/10240000 MB.*999999997,99 KM\.$/);
});

test('OPT-8, DOD-9: the Super broj is set, checked and deleted by SMS, which is billed from its record', async () => {
  const { timski, line } = await subscriberAt('2017-04-03', 'OPTIMUM_25', { commitment: { months: 12 } });
  const gateway = await gatewayFor(timski, line);
  const text = async (message) => (await gateway.text(message, '063 7700')).reply;

  expect(await text('SUPER STANJE')).toBe('Nemate postavljen Super broj.');
  expect(await text('SUPER 061 123 456')).toBe('Super broj mora biti u nasoj mrezi.');
  expect(await text('SUPER 12')).toMatch(/Provjerite unos/);
  expect(await text('pomoc')).toMatch(/SUPER STOP.*SUPER STANJE za provjeru\.$/);
  expect(await text('super 063 999 001')).toBe(`Vas Super broj je ${ON_NET}.`);
  expect(await text('Super stanje')).toBe(`Vas Super broj je ${ON_NET}.`);
  expect(await text('SUPER 063999002')).toBe('Vas Super broj je +38763999002.');
  expect(await text('SUPER STOP')).toBe('Super broj je obrisan.');
  expect(await timski.read(line.id, 'superNumber')).toEqual({ superNumber: null });
  expect(await text(`SUPER ${ON_NET}`)).toBe(`Vas Super broj je ${ON_NET}. Naknada za promjenu: 3,51 KM.`);

  await timski.record(usage(line, 'SMS', '2017-04-03', 1, { destination: '063 7700' }));
  expect(await ratedOf(timski, line.id)).toEqual([['NATIONAL', 0, 0.0702]]);
});
