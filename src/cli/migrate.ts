import { readSettings } from '../server/settings';
import { Database } from '../store/database';
import { migrate } from '../store/migrate';
import { databaseOf, unusable } from './opening';

/** It leaves open whether a new database will be live or a sandbox. */
export async function migrateDatabase(): Promise<void> {
  const settings = databaseOf(readSettings(process.env));
  const database = await Database.open(settings).catch((error: unknown) => Promise.reject(unusable(settings, error)));
  try {
    for (const name of await migrate(database)) console.log(`Ran ${name}.`);
    console.log('The database is up to date.');
  } finally {
    await database.close();
  }
}
