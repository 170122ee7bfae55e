// Writes the portal's operations with their types, from its .graphql files and the schema.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { codegen } from '@graphql-codegen/core';
import * as fragmentMatcher from '@graphql-codegen/fragment-matcher';
import * as typedDocumentNode from '@graphql-codegen/typed-document-node';
import * as typescript from '@graphql-codegen/typescript';
import * as typescriptOperations from '@graphql-codegen/typescript-operations';
import { parse, Source } from 'graphql';
import { root } from './install.mjs';

const PORTAL = join(root, 'src/portal');
const TARGET = join(PORTAL, 'api/operations.ts');
const PLUGINS = { typescript, typescriptOperations, typedDocumentNode, fragmentMatcher };
const CONFIG = {
  strictScalars: true,
  scalars: {
    Date: 'string',
    DateTime: 'string',
    Decimal: 'string',
    SafeInt: 'number',
    StepJson: 'object',
    YearMonth: 'string',
  },
  avoidOptionals: { field: true },
  enumsAsTypes: true,
  onlyOperationTypes: true,
  pureMagicComment: true,
  skipTypename: true,
  useTypeImports: true,
};

const read = (path) => parse(new Source(readFileSync(path, 'utf8'), path));

export async function writePortalTypes() {
  const files = readdirSync(PORTAL, { recursive: true }).filter((name) => name.endsWith('.graphql'));
  const code = await codegen({
    filename: TARGET,
    schema: read(join(root, 'schema/timski.graphql')),
    documents: files.sort().map((name) => ({ location: name, document: read(join(PORTAL, name)) })),
    config: CONFIG,
    plugins: Object.keys(PLUGINS).map((name) => ({ [name]: {} })),
    pluginMap: PLUGINS,
  });
  // A newer file would make the next start build again.
  if (existsSync(TARGET) && readFileSync(TARGET, 'utf8') === code) return;
  writeFileSync(TARGET, code);
}

if (process.argv[1] === import.meta.filename) await writePortalTypes();
