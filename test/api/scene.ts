import { receiver } from '../partners/receiver';
import { usage } from '../support/company';
import { sandboxAt } from '../support/timski';

/** A company with one of everything that has an id, and a secret in each place that holds text. */
export async function scene() {
  const timski = await sandboxAt('2026-01-01', { env: { WEBHOOK_ALLOW_PRIVATE: 'true' } });
  const company = await timski.company('HT', {
    name: 'Tajna d.o.o.',
    externalId: 'Tajna-1',
    address: { street: 'Tajna ulica 1', postalCode: '10000', city: 'Zagreb' },
  });
  const team = await company.team('PLAN_ZA_TIM_XXL_PLUS', {
    size: 3,
    prepaid: 1,
    commitment: { months: 24, device: { code: 'PHONE_M', payment: 'INSTALMENTS' } },
  });
  const solo = await company.line('SOLO_200');
  await timski.do('updateLine', {
    lineId: team.lines[0].id,
    label: 'Tajna oznaka',
    costCentre: 'Tajni trošak',
    externalId: 'Tajna-1',
  });
  await timski.advanceTo('2026-02-10');
  await timski.record(...team.lines.map((line) => usage(line, 'VOICE', '2026-02-05', 60)));
  await timski.do('addTeamMember', { teamId: team.id, lineId: solo.id });
  const [invoice] = await company.invoices('2026-01');
  const creditNote = await timski.do('issueCreditNote', {
    invoiceId: invoice.id,
    amount: company.money('1'),
    reason: 'Tajni razlog',
  });
  await timski.do('recordPayment', { invoiceId: invoice.id, amount: company.money('1') });
  const receipt = await timski.do('receivePayment', {
    operatorCode: 'HT',
    externalId: 'Tajni priljev',
    amount: company.money('1'),
    receivedOn: '2026-02-10',
  });
  const { payments } = await company.read('payments { nodes { id } }');
  const { scheduledChanges } = await timski.read(team.id, 'scheduledChanges { id }');
  const { events } = await company.read('events(first: 1) { nodes { id } }');
  const key = await timski.as('ACCOUNT_VIEWER', { accountIds: [company.id] });
  const alert = await timski.do('setTeamSpendAlert', { teamId: team.id, threshold: company.money('9000') });
  const endpoint = await timski.do('createWebhookEndpoint', {
    accountId: company.id,
    url: `${(await receiver()).url}/Tajna`,
  });
  const offer = await timski.do('createOffer', {
    title: 'Tajna ponuda',
    steps: [{ renameTeam: { teamId: team.id, name: 'Tajni tim' } }],
  });
  const { deliveries } = (
    await timski.query(`{ node(id: "${endpoint.id}") { ... on WebhookEndpoint { deliveries { nodes { id } } } } }`)
  ).node;
  const ids = {
    delivery: deliveries[0].id,
    offer: offer.id,
    account: company.id,
    team: team.id,
    contract: solo.contractId,
    line: team.lines[0].id,
    change: scheduledChanges[0].id,
    invoice: invoice.id,
    creditNote: creditNote.id,
    event: events[0].id,
    apiKey: key.keyId,
    alert: alert.id,
    webhookEndpoint: endpoint.id,
  };
  return { timski, company, team, solo, ids, paymentId: payments.at(-1).id, receiptId: receipt.id };
}
