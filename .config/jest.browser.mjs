import { readFileSync } from 'node:fs';

const { jest } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));

export default {
  ...jest,
  rootDir: '..',
  roots: ['test/browser'],
  testMatch: ['**/*.browser.ts'],
  transform: { ...jest.transform, '\\.mjs$': '@swc/jest' },
  globalSetup: './test/browser/seeding.mjs',
};
