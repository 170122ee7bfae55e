// `npm start`: installs and builds where that is needed, then serves DATABASE_URL, or the demo without one.
import { build, isBuilt } from './build.mjs';
import { install } from './install.mjs';

const shell = process.ppid;

if (isBuilt()) {
  install(['dependencies']);
} else {
  install();
  console.error('Building.');
  build();
}

// npm passes a signal to the shell that it started, and some shells die of it without passing it on.
setInterval(() => process.ppid !== shell && process.kill(process.pid, 'SIGTERM'), 100).unref();

process.argv.splice(2, 0, process.env.DATABASE_URL ? 'serve' : 'demo');
await import('../dist/src/cli/main.js');
