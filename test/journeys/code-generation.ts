import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { codegen } from '@graphql-codegen/core';
import * as typedDocumentNode from '@graphql-codegen/typed-document-node';
import * as typescript from '@graphql-codegen/typescript';
import * as typescriptOperations from '@graphql-codegen/typescript-operations';
import { parse } from 'graphql';
import ts from 'typescript';

const ROOT = join(__dirname, '../..');
const OPERATIONS = join(ROOT, 'src/server/explorer/journeys');
const CLIENT = join(__dirname, 'client');
const GENERATED = join(CLIENT, 'dist/operations.ts');

/** Writes the types and documents of the journeys' operations, from the committed schema, for the client to import. */
export async function generateOperations() {
  const code = await codegen({
    filename: GENERATED,
    schema: parse(readFileSync(join(ROOT, 'schema/timski.graphql'), 'utf8')),
    documents: readdirSync(OPERATIONS).map((file) => ({
      location: file,
      document: parse(readFileSync(join(OPERATIONS, file), 'utf8')),
    })),
    config: {
      strictScalars: true,
      scalars: {
        Date: 'string',
        DateTime: 'string',
        Decimal: 'string',
        SafeInt: 'number',
        StepJson: 'object',
        YearMonth: 'string',
      },
      enumsAsTypes: true,
      onlyOperationTypes: true,
      useTypeImports: true,
    },
    plugins: [{ typescript: {} }, { typescriptOperations: {} }, { typedDocumentNode: {} }],
    pluginMap: { typescript, typescriptOperations, typedDocumentNode },
  });
  mkdirSync(join(CLIENT, 'dist'), { recursive: true });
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
    .getPreEmitDiagnostics(ts.createProgram([...files, extra], options, host))
    .map(({ file, messageText }) => [
      file?.fileName.split('/').at(-1),
      ts.flattenDiagnosticMessageText(messageText, ' '),
    ]);
}
