import { dataSourceFor } from './src/store/data-source';

const url = process.env.DATABASE_URL;
if (!url) throw new Error('Set DATABASE_URL to mysql://user:password@host/database or sqlite:path.');

/** For TypeORM's own command: `npx typeorm --dataSource dist/ormconfig.js migration:show`. */
export default dataSourceFor({ url, poolSize: 2 });
