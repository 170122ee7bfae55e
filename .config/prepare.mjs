// npm runs this for `npm pack` and for an install from a git address, which need the build. It also runs it after a
// plain install, where there may be no compiler, and after `npm ci`, which is to install and no more.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { build, isBuilt } from './build.mjs';
import { install, root } from './install.mjs';

const isPacking = ['pack', 'publish'].includes(process.env.npm_command);
if (isPacking) install();
const canBuild = existsSync(join(root, 'node_modules/typescript'));
if (isPacking || (canBuild && process.env.npm_command !== 'ci' && !isBuilt())) build();
