import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** The folder of package.json, which is one further up from the built code than from the source. */
export const packageRoot = join(__dirname, existsSync(join(__dirname, '../../package.json')) ? '../..' : '../../..');
