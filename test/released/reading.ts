import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';

/** The secret of the saved database's key. It opens nothing else. */
export const SAVED_KEY = 'the-key-of-a-saved-test-database';

/** The same key and request were used before the database was saved. */
export function repeatTopUp(api, input) {
  return api.do('topUpMember', input, { idempotencyKey: 'before the upgrade' });
}

/** A digest of each file that the migrations are made of. */
export function migrationDigests() {
  const files = readdirSync('migrations').filter((file) => file !== 'index.ts');
  const textOf = (file) => readFileSync(`migrations/${file}`, 'utf8').replaceAll('\r\n', '\n');
  return Object.fromEntries(files.map((file) => [file, createHash('sha256').update(textOf(file)).digest('hex')]));
}

/** It is saved with its answer, so a later format can ask for more. */
export const EVERYTHING = `{
  accounts(first: 10) { nodes {
    id name kind taxId currency consolidatedBilling openedAt erasedAt usageKeptFrom balanceDue { amount } credit { amount }
    currentBill { total { gross { amount } } }
    spendAlerts { nodes { id threshold { amount } } }
    lines { nodes {
      id phoneNumber label status superNumber prepaidBalance { amount } team { id }
      externalId costCentre controls { barRoaming usageLimit { amount } }
      options { option { code } } dataBuckets { code remainingBytes } instalmentPlans { remaining { amount } }
      allowances { kind used } balanceEntries { nodes { amount { amount } } }
      usage { nodes { externalId startedAt quantity cost { amount } } }
    } }
    contracts { nodes {
      id status tariff { code } commitment { firstDay lastDay benefit } scheduledChanges { id effectiveAt }
      history { totalCount }
      ... on Team { name holder { id } budget { available { amount } } }
    } }
    invoices(first: 10) { nodes {
      id number period total { gross { amount } } amountDue { amount }
      items { nodes { kind description price { net { amount } vat { amount } } } }
      recap { nodes { phoneNumber total { gross { amount } } } }
      paymentReference payments { nodes { id kind reversedPaymentId } }
      creditNotes { nodes { number reason items { totalCount } } }
    } }
    events(first: 250) { nodes { id type occurredAt actor { name } } }
  } }
  portfolio { nodes { contract { id } commitmentLastDay } }
  offers { nodes { id title status forecast { months { period after { gross { amount } } } } } }
  receipts { nodes { id externalId status amount { amount } invoice { id } } }
  events(first: 5) { nodes { id feedCursor } }
  apiKeys { nodes { id name role } }
  webhookEndpoints { nodes { id url eventTypes deliveries { nodes { id status } } } }
}`;
