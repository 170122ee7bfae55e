// `npm start`: installs and builds where that is needed, then serves DATABASE_URL, or the demo without one.
import { build, isBuilt } from './build.mjs';
import { install } from './install.mjs';

if (isBuilt()) {
  install(['dependencies']);
} else {
  install();
  console.error('Building.');
  build();
}
process.argv.splice(2, 0, process.env.DATABASE_URL ? 'serve' : 'demo');
await import('../dist/src/cli/main.js');
