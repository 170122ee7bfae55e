// Saves a database in today's format, as the next folder here: npx jest --testMatch '**/released/save.ts'
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { MIGRATIONS } from '../../migrations';
import { prune } from '../../src/services/time/pruning';
import { sha256 } from '../../src/store/ids';
import { sql, verbatim } from '../../src/store/sql';
import { TABLES } from '../../src/store/tables';
import { eventually, receiver } from '../partners/receiver';
import { usage } from '../support/company';
import { sandboxAt } from '../support/timski';
import { EVERYTHING, migrationDigests, repeatTopUp, SAVED_KEY } from './reading';

const phone = (months, payment) => ({ commitment: { months, device: { code: 'PHONE_M', payment } } });

async function liveOnHrvatskiTelekom(timski) {
  const company = await timski.company('HT', { name: 'Spremljeni čvor d.o.o.' });
  const team = await company.team('PLAN_ZA_TIM_XXL_PLUS', { size: 3, prepaid: 1, ...phone(24, 'INSTALMENTS') });
  const solo = await company.line('SOLO_200', phone(12, 'INSTALMENTS'));
  await timski.do('activateOption', { lineId: team.lines[1].id, optionCode: 'EXTRA_1GB' });
  await timski.do('setTeamSpendAlert', { teamId: team.id, threshold: company.money('5000') });
  return { company, team, solo };
}

async function liveOnEronet(timski) {
  const company = await timski.company('ERONET');
  const team = await company.team('S140', phone(24, 'UPFRONT'));
  const person = await timski.person('ERONET', { name: 'Lejla Probnić' });
  const prepaid = await person.line('HEJ_FULL');
  const optimum = await person.line('OPTIMUM_25', { commitment: { months: 12 } });
  await timski.do('setSuperNumber', { lineId: optimum.id, phoneNumber: prepaid.phoneNumber });
  await timski.do('rechargeLine', { lineId: prepaid.id, amount: person.money('20') });
  return { team, prepaid, optimum };
}

/** What pruning and erasure leave behind. */
async function liveLongAgo(timski) {
  const [company, gone] = [await timski.company('ERONET'), await timski.person('ERONET')];
  const prepaid = await company.line('HEJ_FULL');
  await company.line('SUPER_25');
  await timski.do('rechargeLine', { lineId: prepaid.id, amount: company.money('20') });
  await timski.advanceTo('2016-11-12');
  await timski.record(usage(prepaid, 'SMS', '2016-11-11', 1));
  await timski.do('closeLine', { lineId: (await gone.line()).id });
  await timski.advanceTo('2016-12-02');
  const { id: invoiceId } = await company.invoice('2016-11');
  await timski.do('recordPayment', { invoiceId, amount: company.money('100') });
  await timski.do('eraseAccount', { accountId: gone.id });
  await timski.advanceTo('2017-04-10');
  await prune(timski.core, { usage: 60, events: 60 });
}

async function offerAndCorrect(timski, { company, team }, invoice) {
  const [lineId, accountId, reason] = [team.lines[2].id, company.id, 'Pogreška'];
  await timski.do('updateLine', { lineId, externalId: 'HR-7', costCentre: 'Prodaja' });
  await timski.do('setLineControls', { lineId, barRoaming: true, usageLimit: company.money('50') });
  const steps = [{ addLine: { accountId, phoneNumber: '098 000 0990', tariffCode: 'SOLO_200' } }];
  await timski.do('createOffer', { title: 'Još jedan broj', steps });

  const mistaken = usage(team.lines[2], 'SMS', '2017-05-11', 1);
  await timski.record(mistaken);
  await timski.do('voidUsage', { accountId, externalIds: [mistaken.externalId], reason });
  const { items, paymentReference } = await timski.read(invoice.id, 'paymentReference items { nodes { id } }');
  const credited = [{ chargeId: items[0].id, amount: company.money('2') }];
  await timski.do('issueCreditNote', { invoiceId: invoice.id, items: credited, reason });
  const receive = (externalId, reference) => {
    const input = { operatorCode: 'HT', externalId, reference, amount: company.money('5'), receivedOn: '2017-05-12' };
    return timski.do('receivePayment', input, undefined, 'paymentId');
  };
  await receive('bank-1', 'nepoznato');
  const { receipt } = await receive('bank-2', paymentReference);
  await timski.do('reversePayment', { paymentId: receipt.paymentId, reason });
}

test('saves a database with a row in every table', async () => {
  const timski = await sandboxAt('2016-11-10', { env: { WEBHOOK_ALLOW_PRIVATE: 'true' } });
  const { database } = timski.core;
  await liveLongAgo(timski);
  const hook = await receiver();
  await timski.do('createWebhookEndpoint', { url: hook.url, eventTypes: ['account.opened'] });
  const [ht, eronet] = [await liveOnHrvatskiTelekom(timski), await liveOnEronet(timski)];

  await timski.advanceTo('2017-05-10');
  await timski.do('dialUssd', { phoneNumber: eronet.prepaid.phoneNumber, code: '*109*1#' });
  await timski.advanceTo('2017-05-12');
  await timski.record(
    usage(ht.team.lines[0], 'VOICE', '2017-05-11', 300),
    usage(ht.team.lines[1], 'VOICE', '2017-04-29', 60, { roamingCountry: 'AT' }),
    usage(eronet.team.lines[0], 'SMS', '2017-05-11', 1),
    usage(eronet.prepaid, 'DATA', '2017-05-11', 1_000_000),
  );
  const [invoice] = await ht.company.invoices('2017-04');
  await timski.do('recordPayment', { invoiceId: invoice.id, amount: ht.company.money('10') });
  await timski.do('issueCreditNote', { invoiceId: invoice.id, amount: ht.company.money('1'), reason: 'Ispravak' });
  await offerAndCorrect(timski, ht, invoice);
  await timski.read(invoice.id, 'pdfUrl');
  await timski.do('terminateContract', { contractId: ht.solo.contractId });
  await timski.do('suspendContract', { contractId: eronet.optimum.contractId });
  const topUp = { teamId: ht.team.id, lineId: ht.team.prepaid[0].id, amount: ht.company.money('25') };
  await repeatTopUp(await timski.as('ACCOUNT_ADMIN', { accountIds: [ht.company.id] }), topUp);

  await eventually(
    async () => (await database.rows(sql`SELECT id FROM webhook_delivery WHERE due_at >= 0`)).length === 0,
  );
  await database.run(sql`UPDATE api_key SET secret_hash = ${sha256(SAVED_KEY)}`);
  await database.run(sql`UPDATE webhook_endpoint SET secret = 'whsec_dGVzdA=='`);
  await database.run(sql`UPDATE link_secret SET secret = 'test'`);
  const answer = await timski.query(EVERYTHING);
  const rows = {};
  for (const { name } of TABLES) rows[name] = await database.rows(verbatim(`SELECT * FROM ${name}`));
  // These two hold nothing for more than some minutes.
  const empty = Object.keys(rows).filter((name) => rows[name].length === 0);
  expect(empty.sort()).toEqual(['pending_erasure', 'rate_usage']);

  const folder = `${__dirname}/format-${readdirSync(__dirname).filter((name) => name.startsWith('format-')).length + 1}`;
  cpSync('catalog', `${folder}/catalog`, { recursive: true });
  const tables = Object.entries(rows).map(
    ([name, own]) => `"${name}": [\n${own.map((row) => JSON.stringify(row)).join(',\n')}]`,
  );
  writeFileSync(`${folder}/rows.json`, `{\n${tables.join(',\n')}\n}\n`);
  const saved = {
    wallTime: Date.now(),
    migrations: MIGRATIONS.map(({ name }) => name),
    digests: migrationDigests(),
    topUp,
    query: EVERYTHING,
    answer,
  };
  writeFileSync(`${folder}/saved.json`, `${JSON.stringify(saved)}\n`);
});
