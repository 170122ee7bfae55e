import { Command } from 'commander';

export function verifyCommand(): Command {
  return new Command('verify')
    .description("check the database's invariants and name what is broken; it only reads")
    .option('--json', 'print the problems as a JSON array')
    .action(async (options: { json?: boolean }) => (await import('./verifying.js')).printProblems(options));
}
