// `BENCH_OTHER` names another built checkout, which then does the same jobs in turn with this one.
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { onServer } from '../data.mjs';
import { COMMAND } from '../measuring.mjs';

/**
 * The seeded rows in a database of the other checkout's own making, as far as it has their columns, with its
 * `command`. Null where there is no other checkout. Take it before anything else writes to the rows.
 */
export async function copyForOther(data) {
  if (!process.env.BENCH_OTHER) return null;
  const [name, command] = [`${data.name}_other`, resolve(process.env.BENCH_OTHER, COMMAND)];
  const url = new URL(name, data.url).href;
  await onServer(`CREATE DATABASE ${name}`);
  execFileSync(process.execPath, [command, 'migrate'], { env: { ...process.env, DATABASE_URL: url } });
  const tables = await onServer(`SELECT table_name AS name, GROUP_CONCAT(CONCAT('\`', column_name, '\`')) AS shared
    FROM information_schema.columns theirs JOIN information_schema.columns ours USING (table_name, column_name)
    WHERE theirs.table_schema = '${name}' AND ours.table_schema = '${data.name}' AND table_name <> 'migration'
    GROUP BY table_name`);
  const copies = tables.map(
    (table) =>
      `REPLACE INTO ${name}.${table.name} (${table.shared}) SELECT ${table.shared} FROM ${data.name}.${table.name}`,
  );
  await onServer(['SET foreign_key_checks = 0', ...copies].join(';'));
  return { ...data, name, url, command, drop: () => onServer(`DROP DATABASE ${name}`) };
}
