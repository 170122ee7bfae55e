import { prune } from '../../src/services/time/pruning';
import { verifyDatabase } from '../../src/services/verification/verify-database';
import { HOLDINGS } from '../../src/store/holdings/holdings';
import { sql } from '../../src/store/sql';
import { TABLES } from '../../src/store/tables';
import { eventually, receiver } from '../partners/receiver';
import { usage } from '../support/company';
import { businessAt, prepaidAt } from '../support/eronet';
import { teamOn } from '../support/plan-za-tim';
import { freshTaxId, L, onInstalments, upfront } from '../support/requests';
import { sandboxAt, startTimski } from '../support/timski';
import { allRows, invoiceFiles } from './tables';

/** The tables that hold nothing on any one account. */
const EXEMPT = 'event_feed installation link_secret number_series pending_erasure rate_usage';

/** The columns that could hold a name, a number or free text, and that an erasure leaves. */
const KEPT = {
  'What an issued document says': `invoice.seller invoice.buyer invoice.teams invoice.vatLines
    invoice_item.phoneNumber invoice_item.description invoice_item.clause invoice_item.explanation invoice_item.costCentre
    invoice_recap.phoneNumber invoice_recap.label invoice_recap.costCentre
    credit_note.seller credit_note.buyer credit_note.vatLines credit_note.reason`,
  'Figures, codes and ids': `account.unpaidPenalty account.parkedReason line.controls line.prepaidUsage line.announcedPolicy
    instalment_plan.deviceName balance_entry.reference api_key.scopes webhook_delivery.attempts
    receipt.externalId receipt.transferId receipt.reversalId`,
  "The operator's own staff": 'receipt.authorName',
  'A closed account has none': `scheduled_change.description
    unbilled_charge.phoneNumber unbilled_charge.description unbilled_charge.clause unbilled_charge.explanation`,
  'The rule erases them': 'account.name account.searchName account.externalId account.address',
};
const PRUNED = 'usage_record usage_tally';

const words = (list) => list.trim().split(/\s+/);
/** At the start of a word, as a random id may have those letters within it. */
const SECRET = /\btajn|38761999|38763777/i;
const DOCUMENTS = /^(invoice|invoice_item|invoice_recap|credit_note)$/;

const tablesNaming = (tables, pattern) =>
  Object.keys(tables).filter((name) => pattern.test(JSON.stringify(tables[name])));
const erase = (timski, { id }, options) => timski.attempt('eraseAccount', { accountId: id }, options, 'name erasedAt');

async function exportOf(api, { id }) {
  const response = await api.fetch(`/exports/account.json?account=${id}`);
  expect(response.status).toBe(200);
  return (await response.json()).tables;
}

test('every table is exported and erased, or is declared to hold nothing on an account', () => {
  // A new table needs an entry in src/store/holdings/holdings.ts, or a place in EXEMPT.
  expect([...HOLDINGS.map(({ name }) => name), ...words(EXEMPT)].sort()).toEqual(TABLES.map(({ name }) => name).sort());
});

test('every column that can hold a personal detail is erased, or is declared to be kept', () => {
  const sample = { phoneNumber: '+385', name: 'Ana', answer: {}, data: {}, edits: null, actor: null };
  const left = HOLDINGS.filter(({ name }) => !words(PRUNED).includes(name)).flatMap(({ name, open }) =>
    open(({ table, erase }) =>
      Object.entries(erase === 'DELETE' ? {} : table.shape.columns)
        .filter(([field, { type, length }]) => type === 'text' || length >= 200 || field === 'phoneNumber')
        .filter(([field]) => !(field in (erase?.(sample, 0) ?? {})))
        .map(([field]) => `${name}.${field}`),
    ),
  );

  expect(left.sort()).toEqual(Object.values(KEPT).flatMap(words).sort());
});

/** A customer with a secret in every place that holds text, who has left, and a neighbour who took one of its lines. */
async function customerWhoLeft() {
  const timski = await sandboxAt('2026-01-01', { env: { WEBHOOK_ALLOW_PRIVATE: 'true' } });
  let keys = 0;
  const change = (name, input, api = timski) => api.do(name, input, { idempotencyKey: `key ${++keys}` });
  const address = { street: 'Tajna ulica 1', postalCode: '88000', city: 'Mostar' };
  const company = await timski.company('ERONET', { name: 'Tajna d.o.o.', externalId: 'Tajna-1', address });
  const neighbour = await timski.company('ERONET', { name: 'Susjed d.o.o.', externalId: 'Susjed-1' });
  const accountId = company.id;
  const admin = await timski.as('ACCOUNT_ADMIN', { name: 'Tajana Tajnić', accountIds: [accountId] });
  const shared = await timski.as('ACCOUNT_VIEWER', { name: 'Knjigovođa', accountIds: [accountId, neighbour.id] });
  const [own, ofAll] = [await receiver(), await receiver()];
  await admin.do('createWebhookEndpoint', { url: `${own.url}/tajna` });
  await timski.do('createWebhookEndpoint', { url: ofAll.url, eventTypes: ['account.erased'] });

  let numbers = 0;
  const line = (tariffCode, more) =>
    company.line(tariffCode, {
      phoneNumber: `+3876377700${++numbers}`,
      label: 'Tajni Ivan',
      costCentre: 'Tajni ured',
      ...more,
    });
  const [member, prepaid] = [await line(), await line('HEJ_FULL')];
  const handedOver = await line('SUPER_25', { phoneNumber: '+38763555001' });
  const team = await change('createTeam', {
    accountId,
    name: 'Tajni tim',
    tariffCode: 'XS80',
    lineIds: [member.id],
    annexReference: 'Tajni aneks',
  });
  await change('updateAccount', { accountId, name: 'Tajnija d.o.o.' });
  await change('updateLine', { lineId: member.id, label: 'Tajna Ana' }, admin);
  await change('updateLine', { lineId: member.id, externalId: 'Tajna-2' });
  await change('rechargeLine', { lineId: prepaid.id, amount: company.money('10') });
  await change('setLineSpendAlert', { lineId: member.id, threshold: company.money('900') });
  await change('postCharge', {
    accountId,
    kind: 'SERVICE_FEE',
    description: 'Tajna usluga',
    amount: company.money('1'),
  });
  await change('createOffer', {
    title: 'Tajna ponuda',
    steps: [{ renameTeam: { teamId: team.id, name: 'Tajniji tim' } }],
  });
  await timski.advanceTo('2026-01-20');
  const calls = [member, prepaid, handedOver].map((each) =>
    usage(each, 'VOICE', '2026-01-10', 60, { destination: '+38761999000' }),
  );
  await timski.record(...calls);
  await change('voidUsage', { accountId, externalIds: [calls[0].externalId], reason: 'Tajni razlog' });
  await change('transferLine', {
    lineId: handedOver.id,
    toAccountId: neighbour.id,
    tariffCode: 'SUPER_25',
    annexReference: 'A-1',
  });
  await timski.advanceTo('2026-01-21');
  await change('updateLine', { lineId: handedOver.id, label: 'Susjedov' });
  await change('changeLineNumber', { lineId: handedOver.id, phoneNumber: '+38763555002' });
  await timski.record(
    usage({ phoneNumber: '+38763555002' }, 'VOICE', '2026-01-21', 60, { destination: '+38761555003' }),
  );
  for (const contractId of [team.id, prepaid.contractId])
    await change('terminateContract', {
      contractId,
      annexReference: 'Tajni aneks',
      destinations: contractId === team.id ? [{ lineId: member.id, close: true }] : [],
    });
  // As release 1.0 stored them.
  await timski.core.database.run(
    sql`UPDATE idempotency_record SET account_id = NULL WHERE INSTR(answer, ${prepaid.contractId}) > 0`,
  );

  await timski.advanceTo('2026-02-05');
  const [invoice] = await company.invoices();
  await change('issueCreditNote', { invoiceId: invoice.id, amount: company.money('1'), reason: 'Tajno odobrenje' });
  const receipt = {
    operatorCode: 'ERONET',
    externalId: 'bank-1',
    amount: company.money('900'),
    receivedOn: '2026-02-05',
    payerName: 'Tajana Tajnić',
    reference: 'Tajna uplata',
  };
  await change('assignReceipt', { receiptId: (await timski.do('receivePayment', receipt)).id, accountId });
  const { credit } = await company.read('credit { amount }');
  await change('refundCredit', { accountId, amount: company.money(credit), reference: 'Tajni IBAN' });
  return { timski, company, neighbour, admin, shared, ofAll, member, handedOver, calls, receipt, invoice };
}

test("BILL-31: an export has every row that names the account's details, no secret and nothing of another customer", async () => {
  const { timski, company, neighbour, admin, member } = await customerWhoLeft();
  const stored = await allRows(timski);

  const tables = await exportOf(timski, company);

  expect(Object.keys(tables)).toEqual(HOLDINGS.map(({ name }) => name));
  const naming = (rows) => rows.filter((row) => SECRET.test(JSON.stringify(row))).length;
  for (const name of tablesNaming(stored, SECRET))
    expect([name, naming(tables[name])]).toEqual([name, naming(stored[name])]);
  expect(tables.account).toMatchObject([
    { name: 'Tajnija d.o.o.', openedAt: expect.stringMatching(/^202.*Z$/), debt: '0' },
  ]);
  expect(tables.usage_record.map(({ destination }) => destination)).toEqual(Array(3).fill('+38761999000'));
  expect(tables.line).toContainEqual(expect.objectContaining({ id: member.id, label: 'Tajna Ana' }));
  const secrets = [
    ...stored.api_key.map((key) => key.secret_hash),
    ...stored.webhook_endpoint.map(({ secret }) => secret),
  ];
  expect(secrets.filter((secret) => JSON.stringify(tables).includes(secret))).toEqual([]);
  expect(tablesNaming(tables, /susjed|555002|555003/i)).toEqual([]);
  const others = await exportOf(timski, neighbour);
  expect(tablesNaming(others, SECRET)).toEqual([]);
  expect(others.line_number.map(({ phoneNumber }) => phoneNumber).sort()).toEqual(['+38763555001', '+38763555002']);

  const { dataExportUrl } = await company.read('dataExportUrl');
  expect((await (await fetch(dataExportUrl)).json()).tables.account).toEqual(tables.account);
  expect((await fetch(dataExportUrl.replace(company.id, neighbour.id))).status).toBe(403);
  expect(await admin.read(company.id, 'dataExportUrl')).toEqual({ dataExportUrl: null });
  expect((await admin.fetch(`/exports/account.json?account=${company.id}`)).status).toBe(403);
});

test("BILL-31: an erasure leaves personal details only on invoices, which stay whole, and touches nobody else's", async () => {
  const { timski, company, neighbour, admin, shared, ofAll, handedOver } = await customerWhoLeft();
  const { taxId } = await company.read('taxId');
  const replica = await startTimski({ env: { DATABASE_URL: timski.databaseUrl, WEBHOOK_ALLOW_PRIVATE: 'true' } });
  const seen = () =>
    replica.read(
      company.id,
      `name taxId address { city } lines { nodes { label phoneNumber } }
    contracts { nodes { ... on Team { name } } } events(first: 250) { nodes { description actor { name } } }
    spend { series(by: LINE) { nodes { label } } }`,
    );
  await seen();
  const kept = async () => [
    await invoiceFiles(company),
    await company.read('spend { months { total { gross { amount } } } }'),
  ];
  const [documents, before, others] = [await kept(), await allRows(timski), await exportOf(timski, neighbour)];
  expect(tablesNaming(before, SECRET).sort()).toEqual(
    words(`account api_key contract credit_note event external_id idempotency_record invoice invoice_item invoice_recap line
      line_number offer offer_content ownership payment receipt usage_record webhook_endpoint`),
  );

  expect((await erase(timski, company, { dryRun: true })).codes).toEqual([]);
  expect((await allRows(timski)).account).toEqual(before.account);
  const answer = await erase(timski, company, { idempotencyKey: 'erase' });

  expect(answer.account).toMatchObject({ name: '[erased]', erasedAt: expect.stringMatching(/^2026-02-0/) });
  const after = await allRows(timski);
  expect(
    tablesNaming(after, new RegExp(`${SECRET.source}|${taxId}`, 'i')).filter((name) => !DOCUMENTS.test(name)),
  ).toEqual([]);
  expect(JSON.stringify(await seen())).not.toMatch(SECRET);
  expect([await kept(), await verifyDatabase(timski.core)]).toEqual([documents, []]);
  expect(after.event).toHaveLength(before.event.length + 1);
  expect(await exportOf(timski, neighbour)).toEqual({ ...others, idempotency_record: expect.any(Array) });
  expect(await timski.read(handedOver.id, 'label')).toEqual({ label: 'Susjedov' });
  for (const [key, status] of [
    [admin, 401],
    [shared, 200],
  ])
    expect((await key.request('{ clock { now } }')).status).toBe(status);
  expect((await ofAll.gets(1))[0].event).toMatchObject({ type: 'account.erased', accountId: company.id });
  for (const name of ['lines.csv', 'usage.csv', 'spend.csv', 'account.json'])
    expect((await timski.fetch(`/exports/${name}?account=${company.id}`)).status).toBe(200);
  expect([(await erase(timski, company, { idempotencyKey: 'erase' })).account, timski.logged]).toEqual([
    answer.account,
    [],
  ]);
});

test('BILL-31: an erased account takes only money, nothing old happens twice, and its ids and numbers are free', async () => {
  const { timski, company, handedOver, member, calls, receipt, invoice } = await customerWhoLeft();
  const { taxId } = await company.read('taxId');
  await erase(timski, company);
  const accountId = company.id;

  for (const [name, input] of [
    ['updateAccount', { accountId, name: 'Opet' }],
    ['addLine', { accountId, phoneNumber: '+38763555009' }],
    ['postCharge', { accountId, kind: 'SERVICE_FEE', description: 'Opet', amount: company.money('1') }],
    ['transferLine', { lineId: handedOver.id, toAccountId: accountId, tariffCode: 'SUPER_25', annexReference: 'A-1' }],
    ['createOffer', { title: 'Opet', steps: [{ updateAccount: { accountId, name: 'Opet' } }] }],
  ])
    expect([name, await timski.refusals(name, input)]).toEqual([name, ['ACCOUNT_ERASED']]);
  const { accepted, rejected } = await timski.attempt('recordUsage', { records: calls });
  expect([accepted, rejected.map(({ error }) => error.code)]).toEqual([0, ['NOT_FOUND', 'NOT_FOUND', 'USAGE_TOO_OLD']]);
  expect(
    await timski.refusals('updateAccount', { accountId, name: 'Tajnija d.o.o.' }, { idempotencyKey: 'key 2' }),
  ).toEqual(['IDEMPOTENCY_KEY_REUSED']);
  await timski.do('receivePayment', receipt);
  expect(await company.read('balanceDue { amount }')).toEqual({ balanceDue: '0.00' });

  const note = await timski.do('issueCreditNote', {
    invoiceId: invoice.id,
    amount: company.money('1'),
    reason: 'Ispravak',
  });
  expect(await (await timski.fetch(`/credit-notes/${note.id}.xml`)).text()).toContain('Tajnija d.o.o.');
  await timski.do('refundCredit', { accountId, amount: company.money('1'), reference: 'Tajni IBAN' });
  await erase(timski, company);
  expect(tablesNaming(await allRows(timski), /Tajni IBAN/)).toEqual([]);
  expect(await company.events(['account.erased'])).toHaveLength(1);

  const returned = await timski.company('ERONET', { taxId, externalId: 'Tajna-1' });
  await returned.line('SUPER_25', { phoneNumber: member.phoneNumber, externalId: 'Tajna-2' });
  await timski.advanceTo('2026-04-01');
  await prune(timski.core, { usage: 1, events: 1 });
  expect([await verifyDatabase(timski.core), timski.logged]).toEqual([[], []]);
});

test('BILL-31: an erasure that a crash cut short is finished by the next server', async () => {
  const { timski, company } = await customerWhoLeft();
  const crash = (text) => {
    if (text.startsWith('UPDATE event SET data')) throw new Error('The power went.');
  };
  timski.core.database.observers.add(crash);
  await expect(erase(timski, company)).rejects.toThrow('INTERNAL_SERVER_ERROR');
  expect(tablesNaming(await allRows(timski), SECRET)).toContain('event');
  await timski.stop();

  const next = await startTimski({ env: { DATABASE_URL: timski.databaseUrl, WEBHOOK_ALLOW_PRIVATE: 'true' } });
  await eventually(async () => (await allRows(next)).pending_erasure.length === 0);

  expect(tablesNaming(await allRows(next), SECRET).filter((name) => !DOCUMENTS.test(name))).toEqual([]);
});

test('BILL-31: an account is erased only once nothing runs, its last month is closed, and nobody owes anything', async () => {
  const { timski, company } = await businessAt('2026-01-01');
  const [line, spare] = [await company.line('SUPER_25'), await company.line()];
  const why = async () => (await erase(timski, company)).userErrors.map(({ code, message }) => `${code} ${message}`);
  const refused = (message) => [expect.stringMatching(new RegExp(`^ACCOUNT_NOT_CLOSED .*${message}`))];

  expect(await why()).toEqual(refused('Running contracts: 1. Open lines: 2'));
  await timski.advanceTo('2026-01-20');
  await timski.do('terminateContract', { contractId: line.contractId });
  expect(await why()).toEqual(refused('Running contracts: 0. Open lines: 1'));
  await timski.do('closeLine', { lineId: spare.id });
  expect(await why()).toEqual(refused('from 2026-02-01'));
  await timski.advanceTo('2026-02-01');
  const { id, amountDue } = await company.invoice('2026-01');
  expect(await why()).toEqual(refused(`${amountDue}.* is due`));
  await timski.do('recordPayment', { invoiceId: id, amount: company.money((Number(amountDue) + 5).toFixed(2)) });
  expect(await why()).toEqual(refused('credit of 5.00'));
  await timski.do('refundCredit', { accountId: company.id, amount: company.money('5') });
  const giver = await timski.company('ERONET');
  const { contractId } = await giver.line('SUPER_25');
  await timski.do('transferContract', { contractId, toAccountId: company.id });
  expect(await why()).toEqual(refused('take a contract over'));
  const [change] = (await timski.read(contractId, 'scheduledChanges { id }')).scheduledChanges;
  await timski.do('cancelScheduledChange', { changeId: change.id });
  expect(await why()).toEqual([]);
});

test("BILL-31: a prepaid customer, who has no bill, waits for the month's end too", async () => {
  const { timski, person, line } = await prepaidAt('2026-01-10');
  await timski.do('terminateContract', { contractId: line.contractId });

  expect((await erase(timski, person)).codes).toEqual(['ACCOUNT_NOT_CLOSED']);
  await timski.advanceTo('2026-02-01');
  expect((await erase(timski, person)).codes).toEqual([]);
  expect(tablesNaming(await allRows(timski), new RegExp(line.phoneNumber.slice(1)))).toEqual([]);
});

test('BILL-31: a Super broj and a phone number stay while the next owner of the contract needs them', async () => {
  const timski = await sandboxAt('2016-01-10');
  const [giver, taker] = [await timski.person('ERONET'), await timski.person('ERONET')];
  const { id: lineId, contractId, phoneNumber } = await giver.line('OPTIMUM_25', { commitment: { months: 12 } });
  const numbersLeft = async () => {
    const tables = await allRows(timski);
    const stored = [...tables.super_number, ...tables.line_number].map((row) => row.phone_number);
    return ['+38763777001', '+38763777002', phoneNumber].map((number) => stored.includes(number));
  };
  await timski.do('setSuperNumber', { lineId, phoneNumber: '+38763777001' });
  await timski.advanceTo('2016-02-10');
  await timski.do('setSuperNumber', { lineId, phoneNumber: '+38763777002' });
  await timski.do('transferContract', { contractId, toAccountId: taker.id });
  await timski.advanceTo('2016-03-10');
  expect((await exportOf(timski, taker)).super_number).toMatchObject([{ phoneNumber: '+38763777002' }]);

  await giver.pay();
  await timski.do('eraseAccount', { accountId: giver.id });
  expect(await numbersLeft()).toEqual([false, true, true]);

  await timski.do('terminateContract', { contractId });
  await timski.advanceTo('2016-05-01');
  await taker.pay();
  await timski.do('eraseAccount', { accountId: taker.id });
  expect([await numbersLeft(), await verifyDatabase(timski.core)]).toEqual([[false, false, false], []]);
});

test('BILL-31, BILL-27: a bank takes back a payment that was refunded before the erasure', async () => {
  const { timski, company, receipt } = await customerWhoLeft();
  const { paymentId } = (await timski.do('receivePayment', receipt, undefined, 'paymentId')).receipt;
  await erase(timski, company);

  expect(await timski.refusals('reversePayment', { paymentId, reason: 'Povrat banke' })).toEqual([]);

  // All of the 900: the invoice is due again, and the refund is claimed back on the next.
  await timski.advanceTo('2026-03-01');
  expect(await company.read('balanceDue { amount }')).toEqual({ balanceDue: '900.00' });
  const { id } = await company.invoice('2026-02');
  for (const format of ['pdf', 'csv', 'xml'])
    expect((await timski.fetch(`/invoices/${id}.${format}`)).status).toBe(200);
  expect([await verifyDatabase(timski.core), timski.logged]).toEqual([[], []]);
});

test('BILL-31: the offers that a customer turned down while it was a prospect are exported and erased too', async () => {
  const timski = await sandboxAt('2026-01-01');
  const taxId = freshTaxId('HT');
  const offerTo = (name, details) =>
    timski.do(
      'createOffer',
      { title: name, steps: [{ createAccount: { operatorCode: 'HT', name, ...details } }] },
      { idempotencyKey: name },
    );
  const taken = await offerTo('Tajna d.o.o.', { taxId });
  await offerTo('Tajnija d.o.o.', { taxId });
  const strangers = [
    await offerTo('Susjed d.o.o.', { taxId: freshTaxId('HT') }),
    await offerTo('Susjeda', { kind: 'PRIVATE' }),
  ];
  const { account } = (await timski.do('acceptOffer', { offerId: taken.id }, undefined, 'account { id }')).offer;

  const exported = await exportOf(timski, account);
  await timski.do('eraseAccount', { accountId: account.id });

  const after = await allRows(timski);
  expect(tablesNaming(after, new RegExp(`${SECRET.source}|${taxId}`, 'i'))).toEqual([]);
  expect(after.offer.map(({ id }) => id).sort()).toEqual(strangers.map(({ id }) => id).sort());
  expect(exported.offer.map(({ title }) => title).sort()).toEqual(['Tajna d.o.o.', 'Tajnija d.o.o.']);
  expect(exported.offer_content).toHaveLength(2);
});

test('BILL-31: the budget of a team that was handed over forgets the number that it once settled for', async () => {
  const { timski, company } = await businessAt('2026-01-01');
  const taker = await timski.company('ERONET');
  const team = await company.team('S140', { commitment: { months: 24 } });
  const line = await company.line('SUPER_25', { phoneNumber: '+38763777001', commitment: upfront(12, 'PHONE_S') });
  const [member, annexReference] = [{ teamId: team.id, lineId: line.id }, 'A-1'];
  await timski.do('addTeamMember', { ...member, annexReference, settlement: 'BUDGET' });
  await timski.do('removeTeamMember', { ...member, annexReference, destinations: [{ lineId: line.id, close: true }] });
  await timski.do('transferContract', { contractId: team.id, toAccountId: taker.id });
  await timski.advanceTo('2026-02-02');
  await company.pay();
  const naming = async () => tablesNaming(await allRows(timski), SECRET).filter((name) => !DOCUMENTS.test(name));
  expect(await naming()).toContain('budget_entry');

  await timski.do('eraseAccount', { accountId: company.id });

  expect(await naming()).toEqual([]);
  const { budgetEntries } = await timski.read(team.id, 'budgetEntries { nodes { kind description } }');
  expect(budgetEntries).toEqual([
    { kind: 'GRANT', description: expect.stringContaining('S140') },
    { kind: 'SETTLEMENT', description: '[erased]' },
  ]);
});

test("BILL-31: an export has a line's instalments and options only where they still ran when it came", async () => {
  const { timski, company, team } = await teamOn('2026-01-01', L, { commitment: onInstalments(12, 'PHONE_S') });
  const taker = await timski.company('HT');
  const [ended, running] = team.lines.map(({ id }) => ({ lineId: id, optionCode: 'EXTRA_1GB' }));
  for (const option of [ended, running]) await timski.do('activateOption', option);
  await timski.do('deactivateOption', ended);
  const held = async (account) => {
    const { instalment_plan: plans, line_option: options } = await exportOf(timski, account);
    return [plans.length, options.map(({ lineId }) => lineId).sort()];
  };

  // The twelfth instalment is for January 2027.
  await timski.advanceTo('2027-01-10');
  expect(await held(company)).toEqual([1, [ended.lineId, running.lineId].sort()]);
  await timski.do('transferContract', { contractId: team.id, toAccountId: taker.id });
  await timski.advanceTo('2027-02-10');

  expect(await held(taker)).toEqual([0, [running.lineId]]);
});
