import { grouped, L, XL_PLUS } from '../support/requests';
import { sandboxAt } from '../support/timski';

async function story() {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('HT', { name: 'Primjer d.o.o.' });
  const team = await company.team(L, { name: 'Uprava' });
  const solo = await company.line('SOLO_200', { phoneNumber: '+385980000901', label: 'Ana' });
  const admin = await timski.as('ACCOUNT_ADMIN', { accountIds: [company.id] });
  await timski.advanceTo('2026-03-05 23:59');
  await admin.do('updateLine', { lineId: solo.id, label: 'Ivo', costCentre: `"teamId":"${team.id}"` });
  await timski.advanceTo('2026-03-06 00:00');
  await admin.do('changeTariff', { contractId: team.id, tariffCode: XL_PLUS });
  await timski.do('suspendContract', { contractId: solo.contractId });
  await timski.advanceTo('2026-04-01');
  const trail = async (args, fields = 'type', client = timski) =>
    (await client.read(company.id, `events(newestFirst: true, ${args}) { nodes { ${fields} } }`)).events;
  const types = async (args) => (await trail(args)).map(({ type }) => type).filter((type) => !type.includes('policy'));
  return { timski, company, team, solo, admin, trail, types };
}

test('the audit trail is read newest first, by what it is about, by actor and by dates', async () => {
  const { company, team, solo, admin, types } = await story();
  const [invoice] = await company.invoices('2026-03');

  expect(await types(`about: "${solo.id}"`)).toEqual(['contract.suspended', 'line.updated', 'line.opened']);
  expect(await types(`about: "${team.id}", first: 3`)).toEqual([
    'change.applied',
    'contract.tariff_changed',
    'team.holder_changed',
  ]);
  expect(await types(`about: "${invoice.id}"`)).toEqual(['invoice.issued']);
  expect(await types(`actorId: "${admin.keyId}"`)).toEqual(['contract.tariff_changed', 'line.updated']);
  expect(await types('from: "2026-03-02", through: "2026-03-05"')).toEqual(['line.updated']);
  expect(await types('from: "2026-03-06", through: "2026-03-06"')).toEqual([
    'contract.suspended',
    'contract.tariff_changed',
  ]);
  for (const nothing of ['about: "line_"', 'about: ""', `actorId: "${admin.keyId.slice(0, -1)}"`])
    expect(await types(nothing)).toEqual([]);
});

test('an edit has its old and new values, and each event reads as a sentence in either language', async () => {
  const { timski, company, team, solo, trail } = await story();
  await timski.do('renameTeam', { teamId: team.id, name: 'Prodaja' });
  await timski.do('updateAccount', { accountId: company.id, name: 'Uzor d.o.o.' });
  await timski.do('setLineControls', { lineId: solo.id, barRoaming: true, usageLimit: company.money('50') });
  await timski.do('updateLine', { lineId: solo.id, label: null });
  const edits =
    'types: ["line.updated", "line.controls_set", "account.updated", "team.renamed", "contract.tariff_changed"]';
  const sentences = async (client) =>
    (await trail(edits, 'description', client)).map(({ description }) => description).toSpliced(-1);

  expect((await trail(`${edits}, first: 2`, 'edits { field before after }')).flatMap((event) => event.edits)).toEqual([
    { field: 'label', before: 'Ivo', after: null },
    { field: 'barRoaming', before: 'false', after: 'true' },
    { field: 'usageLimit', before: null, after: '50.00' },
  ]);
  expect(await sentences(timski)).toEqual([
    'For the line +385 98 000 0901, the label “Ivo” is removed.',
    'For the line +385 98 000 0901, roaming is barred and the usage limit is set to 50.00 kn.',
    'For the account, the name changes from “Primjer d.o.o.” to “Uzor d.o.o.”.',
    'The team Uprava changes its name to Prodaja.',
    'The team Prodaja moves from Plan za tim L to Plan za tim XL+ on 1 April 2026.',
  ]);
  expect((await sentences(timski.speaking('hr')))[1]).toBe(
    'Za priključak +385 98 000 0901 zabranjuje se roaming i postavlja se granica potrošnje od 50,00 kn.',
  );
});

test('a former owner reads nothing in its events of what the next owner does', async () => {
  const { timski, company, team, trail } = await story();
  await timski.do('transferContract', { contractId: team.id, toAccountId: (await timski.company('HT')).id });
  await timski.advanceTo('2026-05-01');
  await timski.do('renameTeam', { teamId: team.id, name: 'Tajna' });
  await timski.do('updateLine', { lineId: team.lines[0].id, label: 'Tajna' });
  await timski.do('changeLineNumber', { lineId: team.lines[0].id, phoneNumber: '+385980000777' });

  const told = await trail(
    'first: 250',
    'description',
    await timski.as('ACCOUNT_VIEWER', { accountIds: [company.id] }),
  );

  expect(JSON.stringify(told)).toMatch(/joins a former team/);
  expect(JSON.stringify(told)).not.toMatch(/Tajna|0777|(?<!")team_/);
});

test('an event about a line that has changed hands names the number that the account knew', async () => {
  const timski = await sandboxAt('2026-03-01');
  const [company, next] = [await timski.company('ERONET'), await timski.company('ERONET')];
  const { id: lineId, phoneNumber } = await company.line('SUPER_25');
  await timski.do('sellDevice', { lineId, deviceCode: 'PHONE_S' });
  const { items } = (await company.read('currentBill { items { nodes { id } } }')).currentBill;
  await timski.advanceTo('2026-03-05');
  await timski.do('transferLine', { lineId, toAccountId: next.id, tariffCode: 'SUPER_25', annexReference: 'A-1' });
  await timski.do('changeLineNumber', { lineId, phoneNumber: '+38763000777' });

  await timski.do('voidCharge', { accountId: company.id, chargeId: items.find(({ id }) => id).id, reason: 'Vraćen' });

  const { events } = await company.read('events(types: ["charge.voided"]) { nodes { description } }');
  expect(events[0].description).toContain(grouped(phoneNumber));
});
