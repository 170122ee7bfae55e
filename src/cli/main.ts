#!/usr/bin/env node
import { Command } from 'commander';
import { schemaText } from '../graphql/schema';
import { readSettings } from '../server/settings';
import { serve } from './serve';

const program = new Command('timski').description(
  "A GraphQL API through which mobile operators' business customers run their teams.",
);

program
  .command('serve')
  .description('migrate the database and serve the API')
  .action(() => serve(readSettings(process.env)));

program
  .command('schema')
  .description('print the GraphQL schema')
  .action(() => void process.stdout.write(schemaText()));

program.parseAsync().catch((error: unknown) => {
  process.stderr.write(`timski: ${error instanceof Error ? error.message : String(error)}\n`);
  process.exitCode = 1;
});
