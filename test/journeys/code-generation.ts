import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { codegen } from '@graphql-codegen/core';
import * as fragmentMatcher from '@graphql-codegen/fragment-matcher';
import * as typedDocumentNode from '@graphql-codegen/typed-document-node';
import * as typescript from '@graphql-codegen/typescript';
import * as typescriptOperations from '@graphql-codegen/typescript-operations';
import { parse } from 'graphql';
import ts from 'typescript';

const ROOT = join(__dirname, '../..');
const OPERATIONS = join(ROOT, 'src/server/explorer/journeys');
const CLIENT = join(__dirname, 'client');
const GENERATED = join(CLIENT, 'dist/operations.ts');

const PLUGINS = {
  typescript,
  'typescript-operations': typescriptOperations,
  'typed-document-node': typedDocumentNode,
  'fragment-matcher': fragmentMatcher,
};

/** Writes the manual's client, and by the manual's settings the types and documents of the journeys' operations. */
export async function generateOperations() {
  mkdirSync(join(CLIENT, 'dist'), { recursive: true });
  const manual = readFileSync(join(ROOT, 'docs/api.md'), 'utf8');
  for (const [, code, name] of manual.matchAll(/^```ts\n(\/\/ (?:src\/)?(\S+)\n[^]*?)^```/gm))
    writeFileSync(join(CLIENT, 'dist', name), code);
  const [{ plugins, config }] = Object.values((await import('./client/dist/codegen')).default.generates);
  const code = await codegen({
    filename: GENERATED,
    schema: parse(readFileSync(join(ROOT, 'schema/timski.graphql'), 'utf8')),
    documents: readdirSync(OPERATIONS).map((file) => ({
      location: file,
      document: parse(readFileSync(join(OPERATIONS, file), 'utf8')),
    })),
    config,
    plugins: plugins.map((name) => ({ [name]: {} })),
    pluginMap: PLUGINS,
  });
  writeFileSync(GENERATED, `/* eslint-disable */\n${code}`);
}

/** What the strict compiler finds wrong with the client, and with some more source beside it. Jest checks no types. */
export function typeErrors(extraSource) {
  const options = {
    strict: true,
    noUncheckedIndexedAccess: true,
    skipLibCheck: true,
    module: ts.ModuleKind.Node20,
    target: ts.ScriptTarget.ES2023,
    lib: ['lib.es2023.d.ts'],
    types: [],
  };
  const extra = join(CLIENT, 'extra.ts').replaceAll('\\', '/');
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => (path === extra ? extraSource : ts.sys.readFile(path));
  const files = readdirSync(CLIENT).flatMap((file) => (file.endsWith('.ts') ? join(CLIENT, file) : []));
  return ts
    .getPreEmitDiagnostics(ts.createProgram([...files, join(CLIENT, 'dist/client.ts'), extra], options, host))
    .map(({ file, messageText }) => [
      file?.fileName.split('/').at(-1),
      ts.flattenDiagnosticMessageText(messageText, ' '),
    ]);
}
