import { z } from 'zod';
import { SHIPPED_CATALOG } from '../catalog/catalog';
import type { Instant } from '../rules/calendar';

/** The message names every setting at fault, and never quotes a value, which may be a secret. */
export class SettingsError extends Error {}

function wholeNumber(least: number, most: number): z.ZodType<number, string> {
  const expected = `must be a whole number from ${least} to ${most}`;
  return z
    .string()
    .regex(/^\d+$/, expected)
    .transform(Number)
    .refine((value) => least <= value && value <= most, expected);
}

const environmentSchema = z.object({
  DATABASE_URL: z
    .string()
    .refine(isDatabaseUrl, 'must be mysql://user:password@host/database, or sqlite: and the path of a file')
    .optional(),
  DATABASE_POOL_SIZE: wholeNumber(1, 500).default(10),
  HOST: z.string().default('127.0.0.1'),
  PORT: wholeNumber(0, 65_535).default(4000),
  PUBLIC_URL: z
    .url({ protocol: /^https?$/, error: 'must be an http or https address' })
    .transform((url) => url.replace(/\/+$/, ''))
    .optional(),
  ADMIN_API_KEY: z
    .string()
    .regex(/^[\x21-\x7e]{32,}$/, 'must have 32 characters or more, and no spaces')
    .optional(),
  SANDBOX_CLOCK: z.iso
    .datetime({ offset: true, error: 'must be an instant with its offset, such as 2026-01-01T09:00:00+01:00' })
    .transform((written): Instant => Date.parse(written))
    .refine(
      (instant) => instant >= Date.UTC(2000, 0) && instant < Date.UTC(2200, 0),
      'must lie between the years 2000 and 2199',
    )
    .optional(),
  CATALOG_DIR: z.string().default(SHIPPED_CATALOG),
  LOG_LEVEL: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
});

export type Settings = z.infer<typeof environmentSchema>;

/** A variable that is set to nothing counts as unset. */
export function readSettings(environment: NodeJS.ProcessEnv): Settings {
  const result = environmentSchema.safeParse(
    Object.fromEntries(Object.entries(environment).filter(([, value]) => value !== '')),
  );
  if (result.success) return result.data;
  throw new SettingsError(result.error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join('\n'));
}

function isDatabaseUrl(url: string): boolean {
  if (url.startsWith('sqlite:')) return url.length > 'sqlite:'.length && !url.includes(':memory:');
  return /^(mysql|mariadb):\/\//.test(url) && URL.canParse(url) && new URL(url).pathname.length > 1;
}
