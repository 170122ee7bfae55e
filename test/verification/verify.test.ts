import { verifyDatabase } from '../../src/services/verification/verify-database';
import { verbatim } from '../../src/store/sql';
import { usage } from '../support/company';
import { sandboxAt } from '../support/timski';

const cleanups = [];
const ids = {};
let timski;

afterAll(async () => {
  for (const cleanup of cleanups.reverse()) await cleanup();
});

/** Two months in which every ledger moves. */
beforeAll(async () => {
  timski = await sandboxAt('2026-03-01', { onDone: (cleanup) => cleanups.push(cleanup) });
  const [ht, eronet, person] = [
    await timski.company('HT'),
    await timski.company('ERONET'),
    await timski.person('ERONET'),
  ];
  const team = await ht.team('PLAN_ZA_TIM_L', { prepaid: 1 });
  const [solo, spare, closed] = [await ht.line('SOLO_100'), await ht.line(), await ht.line()];
  await timski.do('closeLine', { lineId: closed.id });
  await ht.line(undefined, { phoneNumber: closed.phoneNumber });
  const budgeted = await eronet.team('S140', { commitment: { months: 24, device: { code: 'PHONE_M' } } });
  const hej = await person.line('HEJ_FULL');
  const [ended, given] = await person.lines(2, 'HEJ_FULL');
  await timski.do('rechargeLine', { lineId: ended.id, amount: person.money('3') });
  const topUp = { teamId: team.id, lineId: team.prepaid[0].id, amount: ht.money('100') };
  await timski.do('topUpMember', topUp);
  await timski.do('rechargeLine', { lineId: hej.id, amount: person.money('10') });
  await timski.do('activateOption', { lineId: hej.id, optionCode: 'DODATNI_10' });

  await timski.advanceTo('2026-04-02');
  await timski.do('topUpMember', topUp);
  await timski.do('terminateContract', { contractId: ended.contractId });
  await timski.do('transferLine', { lineId: given.id, toAccountId: eronet.id, tariffCode: 'HEJ_FULL' });
  await timski.record(
    usage(given, 'VOICE', '2026-04-01', 60),
    usage(team.lines[0], 'VOICE', '2026-03-05', 600),
    usage(budgeted.lines[0], 'VOICE', '2026-04-01', 125),
    usage(budgeted.lines[0], 'DATA', '2026-04-01', 1_234_567),
    usage(hej, 'DATA', '2026-03-01 12:00', 10_240),
    usage(hej, 'VOICE', '2026-03-01 12:00', 60),
  );
  const [invoice, paid] = [(await ht.invoices('2026-03')).at(-1), await eronet.invoice('2026-03')];
  await timski.do('issueCreditNote', { invoiceId: invoice.id, amount: ht.money('10'), reason: 'Goodwill' });
  await timski.do('recordPayment', { invoiceId: paid.id, amount: eronet.money('1000') });
  await timski.do('terminateContract', { contractId: solo.contractId });
  const [{ id: chargeId }] = (await timski.read(paid.id, 'items { nodes { id } }')).items;
  await timski.do('issueCreditNote', { invoiceId: paid.id, items: [{ chargeId }], reason: 'Goodwill' });
  await timski.do('recordPayment', { invoiceId: invoice.id, amount: ht.money('20') });
  const { payments } = await ht.read('payments { nodes { id } }');
  await timski.do('reversePayment', { paymentId: payments.at(-1).id, reason: 'Typed twice' });
  const mistake = usage(given, 'SMS', '2026-04-01', 10);
  await timski.record(mistake);
  await timski.do('voidUsage', { accountId: person.id, externalIds: [mistake.externalId], reason: 'Sent twice' });

  Object.assign(ids, {
    ht: ht.id,
    eronet: eronet.id,
    person: person.id,
    given: given.id,
    team: team.id,
    holder: team.lines[0].id,
    member: team.prepaid[0].id,
    solo: solo.id,
    spare: spare.id,
    closed: closed.id,
    budgeted: budgeted.id,
    hej: hej.id,
    invoice: invoice.id,
    paid: paid.id,
  });
});

/** What is found once some SQL has run, in a transaction that is then rolled back. `:name` stands for an id. */
function problemsAfter(...statements) {
  return timski.core.database.transaction(async (db) => {
    for (const statement of statements) {
      const changed = await db.run(verbatim(statement.replace(/:([a-z]+)\b/g, (_, name) => `'${ids[name]}'`)));
      expect(changed).toBeGreaterThan(0);
    }
    return verifyDatabase({
      ...timski.core,
      database: { rows: (statement) => db.rows(statement), snapshot: (work) => work(db) },
    });
  });
}

test('a sound database has no problems, and checking it writes nothing', async () => {
  const statements = await timski.statementsOf(async () => expect(await verifyDatabase(timski.core)).toEqual([]));
  expect(
    statements.filter((text) => /^\s*(INSERT|UPDATE|DELETE|CREATE)\b.*\b(account|invoice|line)/.test(text)),
  ).toEqual([]);
  expect(statements).not.toContain('COMMIT');
});

// prettier-ignore
test.each([
  ['TEAM_CAPS', 'team', /L holds 2/, 'UPDATE line_placement SET contract_id = :team, team_id = :team WHERE line_id = :spare'],
  ['TEAM_CAPS', 'team', /^From the next period/, 'UPDATE line_placement SET contract_id = :team, team_id = :team, closed = 0 WHERE line_id = :solo AND closed = 1'],
  ['TEAM_HOLDER', 'team', /no holder/, 'DELETE FROM team_holder'],
  ['TEAM_HOLDER', 'team', /not one of its postpaid lines/, 'UPDATE team_holder SET line_id = :member'],
  ['LINE_ON_ENDED_CONTRACT', 'solo', /not a running contract/, 'DELETE FROM line_placement WHERE line_id = :solo AND closed = 1'],
  ['NUMBER_OPEN_TWICE', 'closed', /was given to line_/, 'DELETE FROM line_placement WHERE line_id = :closed AND closed = 1'],
  ['TOP_UPS', 'member', /350.01, past the cap of 350.00/, "UPDATE unbilled_charge SET amount = 30001 WHERE kind = 'EXTRA_TOP_UP'"],
  ['TOP_UPS', 'ht', /credited 200.0+ .* charged 100.0+/, "DELETE FROM unbilled_charge WHERE kind = 'EXTRA_TOP_UP'"],
  ['TOP_UPS', 'ht', /credited 100.0+ in mandatory top-ups, but it was charged 50.0+/, "DELETE FROM unbilled_charge WHERE kind = 'MANDATORY_TOP_UP'"],
  ['CREDIT_BESIDE_DEBT', 'ht', /beside a credit of 5.00/, 'UPDATE account SET credit = 500 WHERE id = :ht'],
  ['BALANCE_STRANDED', 'closed', /still has a balance of 50.0+/, 'UPDATE line SET balance = 50000000 WHERE id = :closed'],
  ['BALANCE_MOVED', 'person', /balances of 3.0+, but it was credited 0.0+/, "DELETE FROM payment WHERE kind = 'PREPAID_BALANCE'"],
  ['BALANCE_MOVED', 'person', /overdrafts of [\d.]+, but it was charged 0.0+/, 'UPDATE unbilled_charge SET account_id = :eronet WHERE line_id = :given'],
  ['WRONG_PAYER', 'eronet', /pays for 2 usage records/, 'UPDATE usage_record SET account_id = :eronet WHERE line_id = :given'],
  ['BUDGET_LEDGER', 'budgeted', /overdrawn, at -0.01/, "UPDATE budget_entry SET amount = -120001 WHERE kind = 'DEVICE'"],
  ['BUDGET_LEDGER', 'budgeted', /301.00 of its budget outlived/, 'UPDATE commitment SET ended_at = at WHERE contract_id = :budgeted'],
  ['BALANCE_LEDGER', 'member', /300.000001, but its entries come to 300.000000/, 'UPDATE line SET balance = balance + 1 WHERE id = :member'],
  ['BALANCE_LEDGER', 'member', /4 balance entries, but 5/, 'UPDATE line SET balance_entry_count = 5 WHERE id = :member'],
  ['BALANCE_LEDGER', 'member', /its entry 2 does not follow/, 'UPDATE balance_entry SET balance_after = 0 WHERE line_id = :member AND position = 2'],
  ['BALANCE_LEDGER', 'hej', /paid 0.210600 for usage, but its records cost 0.0+\./, "DELETE FROM usage_record WHERE line_id = :hej AND kind = 'VOICE'"],
  ['DATA_BUCKETS', 'hej', /more than they held/, 'UPDATE data_bucket SET granted_bytes = 10239'],
  ['DATA_BUCKETS', 'hej', /gave 0 bytes, but its records took 10240/, 'UPDATE data_bucket SET spent_bytes = 0'],
  ['ACCOUNT_DEBT', 'eronet', /debt is 0.01, but 0.00 is due/, 'UPDATE account SET debt = 1 WHERE id = :eronet'],
  ['ACCOUNT_CREDIT', 'ht', /credit is 5.00, but its payments leave 0.00/, 'UPDATE account SET credit = 500 WHERE id = :ht'],
  ['ACCOUNT_CREDIT', 'ht', /below zero/, 'UPDATE account SET credit = -1 WHERE id = :ht'],
  ['INVOICE_AMOUNT_DUE', 'paid', /0.00 is due on it, but its payments leave/, 'DELETE FROM payment WHERE invoice_id = :paid'],
  ['INVOICE_AMOUNT_DUE', 'paid', /below zero/, 'UPDATE invoice SET amount_due = -1 WHERE id = :paid'],
  ['INVOICE_ITEMS', 'invoice', /items, but was issued with/, 'DELETE FROM invoice_item WHERE invoice_id = :invoice AND position = 2'],
  ['INVOICE_ITEMS', 'invoice', /The net of its items/, 'UPDATE invoice_item SET net = net + 1 WHERE invoice_id = :invoice'],
  ['INVOICE_ITEMS', 'invoice', /The vat of its items/, 'UPDATE invoice SET vat = vat + 1 WHERE id = :invoice'],
  ['INVOICE_ITEMS', 'invoice', /On 1 of its items/, 'UPDATE invoice_item SET amount = 1 WHERE invoice_id = :invoice AND position = 1'],
  ['INVOICE_RECAP', 'invoice', /recap rows, but was issued with 4/, 'DELETE FROM invoice_recap WHERE invoice_id = :invoice AND position = 1'],
  ['INVOICE_RECAP', 'invoice', /The gross of its recap rows/, 'UPDATE invoice_recap SET gross = 0 WHERE invoice_id = :invoice'],
  ['INVOICE_RECAP', 'invoice', /differ on line_/, 'UPDATE invoice_item SET line_id = :member WHERE line_id = :holder'],
  ['INVOICE_VAT', 'invoice', /VAT lines come to net 0.00/, "UPDATE invoice SET vat_lines = '[]' WHERE id = :invoice"],
  ['INVOICE_PERIOD', 'paid', /invoiced again/, "UPDATE account SET open_period = '2026-03' WHERE id = :eronet"],
  ['CREDIT_NOTES', 'invoice', /come to 0.00, but the account received 10.00/, 'DELETE FROM credit_note WHERE invoice_id = :invoice'],
  ['CREDIT_NOTES', 'invoice', /more than its/, 'UPDATE credit_note SET gross = 1000000'],
  ['CREDIT_NOTES', 'paid', /the items do not add up/, 'UPDATE credit_note_item SET vat = vat + 1'],
  ['CREDIT_NOTES', 'paid', /1 of its items have been credited more/, 'UPDATE credit_note_item SET gross = gross + 1'],
  ['REVERSALS', 'ht', /took back 19.0+, but the payments that they name were 20.0+/, "UPDATE payment SET settled = -1900 WHERE kind = 'REVERSAL'"],
  ['REVERSALS', 'ht', /0 reversals of 1 payments/, "UPDATE payment SET reversed_payment_id = 'payment_gone' WHERE kind = 'REVERSAL'"],
  ['BALANCE_MOVED', 'person', /undid overdrafts of [\d.]+, but 0.0+ was taken off/, 'DELETE FROM unbilled_charge WHERE line_id = :given AND amount < 0'],
  ['NUMBERING', 'HT-2026', /gap: 2 numbers run from 1 to 3/, "UPDATE invoice SET serial = 3 WHERE number = 'HT-2026-000002'"],
  ['NUMBERING', 'HT-2026', /2 documents share 1 numbers/, "UPDATE invoice SET serial = 1 WHERE number = 'HT-2026-000002'"],
  ['NUMBERING', 'HT-2026', /last number is 2, but its counter stands at 3/, "UPDATE number_series SET last_serial = 3 WHERE series = 'HT-2026'"],
  ['NUMBERING', 'HT-CN-2026', /no documents/, 'DELETE FROM credit_note WHERE invoice_id = :invoice'],
  ['USAGE_TALLY', 'team', /allowances gave 600 units, but its records took 0/, 'DELETE FROM usage_record WHERE contract_id = :team'],
  ['USAGE_TALLY', 'budgeted', /tallied at 0.0+, but/, 'DELETE FROM usage_tally WHERE contract_id = :budgeted'],
  ['USAGE_TALLY', 'budgeted', /its records cost 0.631800/, "DELETE FROM usage_record WHERE contract_id = :budgeted AND kind = 'DATA'"],
  ['ACCOUNT_PARKED', 'ht', /fails: No price/, "UPDATE account SET parked_reason = 'No price' WHERE id = :ht"],
  ['ACCOUNT_UNREADABLE', 'eronet', /no tariff GONE/, "UPDATE contract_tariff SET tariff_code = 'GONE' WHERE contract_id = :budgeted"],
])('%s of the %s is named: %s', async (invariant, subject, message, statement) => {
  expect(await problemsAfter(statement)).toContainEqual(
    expect.objectContaining({ invariant, subject: ids[subject] ?? subject, message: expect.stringMatching(message) }),
  );
});

test('an account that cannot be read hides no problem of another', async () => {
  const problems = await problemsAfter(
    "UPDATE invoice SET seller = '{' WHERE id = :invoice",
    'UPDATE account SET debt = 1 WHERE id = :eronet',
  );
  expect(problems.map(({ invariant, accountId }) => [invariant, accountId]).sort()).toEqual([
    ['ACCOUNT_DEBT', ids.eronet],
    ['ACCOUNT_UNREADABLE', ids.ht],
  ]);
});
