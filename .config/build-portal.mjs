// Bundles the portal, with its libraries and their licences, beside the routes that serve it.
import { join } from 'node:path';
import { build } from 'vite';
import { root } from './install.mjs';
import { writePortalTypes } from './portal-types.mjs';

// Any other value, such as a test's, would bundle the libraries' development builds.
process.env.NODE_ENV = 'production';

await writePortalTypes();
await build({
  configFile: false,
  envDir: false,
  root: join(root, 'src/portal'),
  base: './',
  logLevel: 'warn',
  define: { 'globalThis.__DEV__': 'false' },
  // The server fills this in for each page.
  html: { cspNonce: '{{nonce}}' },
  plugins: [
    {
      name: 'two-languages',
      enforce: 'pre',
      // React Aria has its own few words in some thirty languages.
      load: (id) => (/\/intl\/.*\b(?!en-US|hr-HR)[a-z]{2}-[A-Z]{2}\.mjs$/.test(id) ? 'export default undefined' : null),
    },
  ],
  build: {
    outDir: join(root, 'dist/src/server/portal/page'),
    emptyOutDir: true,
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1000,
    cssCodeSplit: false,
    license: { fileName: 'assets/licences.md' },
    reportCompressedSize: false,
    rolldownOptions: { checks: { pluginTimings: false } },
  },
});
