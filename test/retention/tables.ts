import { sql, verbatim } from '../../src/store/sql';
import { TABLES } from '../../src/store/tables';

/** The rows of every table, as the database has them, by the table's name. */
export async function allRows({ core }) {
  const tables = {};
  for (const { name } of TABLES) tables[name] = await core.database.rows(sql`SELECT * FROM ${verbatim(name)}`);
  return tables;
}

/** How many rows each of the tables has. */
export async function countsOf({ core }, ...names) {
  const counts = [];
  for (const name of names)
    counts.push(Number((await core.database.rows(sql`SELECT COUNT(*) AS total FROM ${verbatim(name)}`))[0].total));
  return counts;
}

/** Each invoice of a company as its CSV and its e-invoice. */
export async function invoiceFiles(company) {
  const { invoices } = await company.read('invoices(first: 250) { nodes { id } }');
  const files = [];
  for (const { id } of invoices)
    for (const format of ['csv', 'xml']) {
      const response = await company.api.fetch(`/invoices/${id}.${format}`);
      files.push(response.ok ? await response.text() : response.status);
    }
  return files;
}
