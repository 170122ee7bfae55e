import { sql } from '../../src/store/sql';
import { sandboxAt, startTimski } from '../support/timski';

test('a database that a later release has migrated is refused, by the name of that migration', async () => {
  const timski = await sandboxAt('2026-03-01');
  await timski.core.database.run(
    sql`INSERT INTO migration (timestamp, name) VALUES (1900000000000, 'Later1900000000000')`,
  );
  await expect(startTimski({ env: { DATABASE_URL: timski.databaseUrl } })).rejects.toThrow(
    /later release .*Later1900000000000/,
  );
});
