import { sandboxAt } from '../../support/timski';

/** BILL-10: Solo 100 and its two fees are 100, 10 and 5 kn, or 13.27 + 1.33 + 0.66. */
export const MONTHLY = '15.26';
export const euro = (amount) => ({ amount, currency: 'EUR' });

/** On 15 April, Ana and Ivo each owe the invoice for March. */
export async function twoDebtors(env) {
  const timski = await sandboxAt('2026-03-01', { env });
  const companies = [await timski.company('HT', { currency: 'EUR' }), await timski.company('HT', { currency: 'EUR' })];
  for (const company of companies) await company.line('SOLO_100');
  await timski.advanceTo('2026-04-15');
  const [ana, ivo] = await Promise.all(companies.map(debtorOf));
  const receipts = async (client = timski, status) => {
    const fields = 'externalId status unmatchedReason amount { amount } account { id }';
    const query = `query ($status: ReceiptStatus) { receipts(status: $status) { nodes { ${fields} } } }`;
    const { receipts: all } = await client.query(query, { status });
    return all.sort((one, other) => one.externalId.localeCompare(other.externalId));
  };
  return { timski, ana, ivo, receipts };
}

async function debtorOf(company) {
  const [invoice] = (await company.read('invoices { nodes { id number paymentReference } }')).invoices;
  const owes = async () => (await company.read('balanceDue { amount }')).balanceDue;
  return Object.assign(company, { first: invoice, reference: invoice.paymentReference, owes });
}
