import { CommanderError } from 'commander';

const FAILED = 1;
const MISUSED = 2;

/** The arguments are at fault, so that trying again is of no use. */
export class UsageError extends Error {}

/** Says what went wrong, a line for each cause, and returns the exit code. */
export function report(error: unknown): number {
  // Commander has written its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : MISUSED;
  const message = error instanceof Error ? error.message : String(error);
  for (const line of message.split('\n')) process.stderr.write(`timski: ${line}\n`);
  if (process.env.LOG_LEVEL === 'debug') console.error(error);
  // By name, as importing the settings would slow every command down.
  const isMisuse =
    error instanceof UsageError || (error instanceof Error && error.constructor.name === 'SettingsError');
  return isMisuse ? MISUSED : FAILED;
}
