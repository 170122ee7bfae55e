import { z } from 'zod';
import { SHIPPED_CATALOG } from '../catalog/catalog';
import type { Ages } from '../services/time/pruning';
import type { Instant } from '../values/calendar';
import { MysqlUrlError, readMysqlUrl } from '../store/mysql-url';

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

const age = wholeNumber(1, 36_500).optional();
const httpUrl = z.url({ protocol: /^https?$/, error: 'must be an http or https address' });

const environmentSchema = z.object({
  DATABASE_URL: z.string().superRefine(checkDatabaseUrl).optional(),
  DATABASE_POOL_SIZE: wholeNumber(1, 500).default(10),
  HOST: z.string().default('127.0.0.1'),
  PORT: wholeNumber(0, 65_535).default(4000),
  KEEP_ALIVE_SECONDS: wholeNumber(1, 3000).default(75),
  PUBLIC_URL: httpUrl.transform((url) => url.replace(/\/+$/, '')).optional(),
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
  RATE_LIMIT: wholeNumber(0, 1_000_000_000_000).default(100_000_000),
  WEBHOOK_ALLOW_PRIVATE: z.stringbool({ error: 'must be true or false' }).default(false),
  PRUNE_USAGE_DAYS: age,
  PRUNE_EVENT_DAYS: age,
  PRUNE_DELIVERY_DAYS: age,
  PRUNE_IDEMPOTENCY_DAYS: age,
  CORS_ORIGINS: z
    .string()
    .transform((list) => list.split(/[\s,]+/).filter(Boolean))
    .refine(
      (origins) => origins.every((origin) => origin === '*' || isOrigin(origin)),
      'must be origins without a path, such as https://app.example.com, with commas between them, or *',
    )
    .transform((origins) => origins.map((origin) => (origin === '*' ? origin : new URL(origin).origin)))
    .default([]),
  OIDC_ISSUER: z.string().optional(),
  OIDC_AUDIENCE: z.string().optional(),
  OIDC_JWKS_URL: httpUrl.optional(),
  OIDC_CLAIM_PREFIX: z.string().default('timski_'),
  OIDC_CLIENT_ID: z.string().default('timski-portal'),
  OIDC_SIGN_IN_PARAMETERS: z
    .string()
    .regex(
      /^[\w.-]+=[^&]*(&[\w.-]+=[^&]*)*$/,
      'must be written as a query, such as scope=openid profile&audience=timski',
    )
    .transform((query) => Object.fromEntries(new URLSearchParams(query)))
    .default({}),
  OIDC_STRICT_REACH: z.stringbool({ error: 'must be true or false' }).default(false),
});

const OIDC_SETTINGS = ['OIDC_ISSUER', 'OIDC_AUDIENCE', 'OIDC_JWKS_URL'];

export type Settings = z.infer<typeof environmentSchema>;

/** A variable that is set to nothing counts as unset. */
export function readSettings(environment: NodeJS.ProcessEnv): Settings {
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value));
  const result = environmentSchema.safeParse(given);
  const missing = OIDC_SETTINGS.some((name) => name in given) ? OIDC_SETTINGS.filter((name) => !(name in given)) : [];
  if (result.success && missing.length === 0) return result.data;
  const faults = [
    ...(result.error?.issues ?? []).map(({ path, message }) => `${path.join('.')}: ${message}`),
    ...missing.map((name) => `${name}: must be set, because ${OIDC_SETTINGS.join(', ')} go together`),
  ];
  throw new SettingsError(faults.join('\n'));
}

export function agesOf(settings: Settings): Ages {
  return {
    usage: settings.PRUNE_USAGE_DAYS,
    events: settings.PRUNE_EVENT_DAYS,
    deliveries: settings.PRUNE_DELIVERY_DAYS,
    idempotencyKeys: settings.PRUNE_IDEMPOTENCY_DAYS,
  };
}

function isOrigin(written: string): boolean {
  return /^https?:\/\/[^/?#@*]+\/?$/i.test(written) && URL.canParse(written);
}

function checkDatabaseUrl(url: string, context: z.RefinementCtx): void {
  if (/^sqlite:./s.test(url) && !url.includes(':memory:')) return;
  try {
    readMysqlUrl(url);
  } catch (error) {
    if (!(error instanceof MysqlUrlError)) throw error;
    context.addIssue(error.message);
  }
}
