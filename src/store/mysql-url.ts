import { readFileSync } from 'node:fs';
import { connect, isIP, type Socket } from 'node:net';
import type { PoolOptions, SslOptions } from 'mysql2';
import { z } from 'zod';

/** Its message never quotes a value, which may be a secret. */
export class MysqlUrlError extends Error {}

export interface MysqlTarget {
  readonly database: string;
  /** The server and the database, for messages. It holds no secret. */
  readonly place: string;
  readonly driverOptions: PoolOptions;
  /** The names of the options that have no effect. */
  readonly ignored: readonly string[];
}

/**
 * Services hand out passwords that they have not percent-encoded, which `URL` refuses or cuts short. So the sign-in
 * ends at the first `@` that a host, a database and perhaps options follow.
 */
const SHAPE =
  /^(?:mysql|mariadb):\/\/(?:([^:]*?)(?::(.*?))?@)??(\[[\da-fA-F:.]+\]|[^\s:/?#@[\]]*)(?::(\d{0,5}))?\/([^/?]+)(?:\?([^@]*|[\w.-]+=.*))?$/s;

const PEM_START = '-----BEGIN';

const flag = z.stringbool();
const whole = z.string().regex(/^\d+$/).transform(Number);
const text = z.string().min(1);

/** Those of mysql2's options that say how to connect. Its others change how values are read, which Timski relies on. */
const DRIVER_OPTIONS: Readonly<Record<string, z.ZodType<unknown, string>>> = {
  socketPath: text,
  user: text,
  password: text,
  password2: text,
  password3: text,
  serverPublicKey: text.transform((written) => pemOf('serverPublicKey', written)),
  allowPublicKeyRetrieval: flag,
  enableCleartextPlugin: flag,
  insecureAuth: flag,
  connectTimeout: whole,
  compress: flag,
  enableKeepAlive: flag,
  keepAliveInitialDelay: whole,
  maxAllowedPacket: whole,
  connectAttributes: text.transform(jsonOf).pipe(z.record(z.string(), z.string())),
  connectionLimit: whole,
  maxIdle: whole,
  idleTimeout: whole,
  queueLimit: whole,
  waitForConnections: flag,
  gracefulEnd: flag,
  disableEval: flag,
};

const TLS_OPTIONS = ['ssl', 'sslmode', 'sslca', 'sslcert', 'sslkey'];

/** What other clients call the same options. */
const SYNONYMS = new Map([
  ['socket', 'socketpath'],
  ['unixsocket', 'socketpath'],
  ['tls', 'ssl'],
  ['usessl', 'ssl'],
  ['requiressl', 'ssl'],
  ['sslaccept', 'sslmode'],
  ['sslrootcert', 'sslca'],
]);

type TlsMode = 'DISABLED' | 'REQUIRED' | 'VERIFY_CA' | 'VERIFY_IDENTITY';

/** MySQL's own names first. PREFERRED is taken as REQUIRED, as whoever asks for TLS must not get the clear. */
const TLS_MODES: Readonly<Record<TlsMode, readonly string[]>> = {
  DISABLED: ['disabled', 'disable'],
  REQUIRED: ['required', 'preferred', 'require', 'prefer', 'trust', 'acceptinvalidcerts'],
  VERIFY_CA: ['verifyca'],
  VERIFY_IDENTITY: ['verifyidentity', 'verifyfull', 'strict'],
};

/** It reads the files that the URL names. */
export function readMysqlUrl(url: string): MysqlTarget {
  const [, user = '', password = '', writtenHost = '', writtenPort, database, query] = SHAPE.exec(url) ?? [];
  const port = Number(writtenPort) || 3306;
  if (!database || port > 65_535)
    throw new MysqlUrlError('must be mysql://user:password@host/database, or sqlite: and the path of a file');
  const host = writtenHost.replace(/^\[|\]$/g, '') || 'localhost';

  const options: PoolOptions = { host, port, user: decoded(user), password: decoded(password) };
  const tls = new Map<string, string>();
  const ignored: string[] = [];
  for (const [written, value] of new URLSearchParams(query)) {
    const name = SYNONYMS.get(plain(written)) ?? plain(written);
    const [driverName = '', type] = Object.entries(DRIVER_OPTIONS).find(([known]) => plain(known) === name) ?? [];
    const parsed = type?.safeParse(value);
    if (parsed?.success) Object.assign(options, { [driverName]: parsed.data });
    else if (!TLS_OPTIONS.includes(name)) ignored.push(written);
    // Of two spellings that disagree, the one that asks for TLS holds.
    if (/^(ssl|tls)/.test(name) && !(tls.has(name) && isOff(value))) tls.set(name, value);
  }

  const ssl = tlsOf(tls);
  const checksAddress = typeof ssl === 'object' && ssl.verifyIdentity && isIP(host) && !options.socketPath;
  return {
    database,
    place: `${options.socketPath ?? writtenHost + (writtenPort ? `:${writtenPort}` : '')}/${database}`,
    driverOptions: { ...options, ssl, ...(checksAddress && { stream: () => socketNamedAfter(host, port) }) },
    ignored,
  };
}

function tlsOf(given: ReadonlyMap<string, string>): PoolOptions['ssl'] {
  const [ssl, writtenMode] = [given.get('ssl'), given.get('sslmode')];
  if (ssl === 'Amazon RDS' && given.size === 1) return ssl;
  const own = ssl === undefined || flag.safeParse(ssl).success ? undefined : ownTlsOptionsOf(ssl);
  const mode = writtenMode === undefined ? undefined : modeOf(writtenMode);
  if (ssl !== undefined && mode && isOff(ssl) !== (mode === 'DISABLED'))
    throw new MysqlUrlError('has ssl and ssl-mode, which contradict each other');
  // Any other option about TLS asks for it, even a misspelt one.
  if (mode === 'DISABLED' || (ssl !== undefined && isOff(ssl)) || [...given.values()].every(isOff)) return undefined;

  const files: SslOptions = {};
  for (const part of ['ca', 'cert', 'key'] as const) {
    const written = given.get(`ssl${part}`);
    if (written !== undefined) files[part] = pemOf(`ssl-${part}`, written);
  }
  if (own && !mode) return { ...own, ...files };
  // As in MySQL's own client, an authority that is named is checked, and alone it means VERIFY_CA.
  const hasAuthority = (files.ca ?? own?.ca) !== undefined;
  return {
    ...own,
    ...files,
    rejectUnauthorized: mode !== 'REQUIRED' || hasAuthority,
    verifyIdentity: mode ? mode === 'VERIFY_IDENTITY' : ssl !== undefined || !hasAuthority,
  };
}

function modeOf(written: string): TlsMode {
  const modes = Object.keys(TLS_MODES) as TlsMode[];
  const mode = modes.find((each) => TLS_MODES[each].includes(plain(written)));
  if (!mode) throw new MysqlUrlError(`has an ssl-mode that is none of ${modes.join(', ')}`);
  return mode;
}

function ownTlsOptionsOf(written: string): SslOptions {
  const parsed = z.looseObject({}).safeParse(jsonOf(written));
  if (!parsed.success)
    throw new MysqlUrlError("has an ssl that is neither true, false nor mysql2's TLS options as a JSON object");
  return parsed.data;
}

/** mysql2 does not tell TLS an IP address, and Node then checks the certificate against the socket's name or `localhost`. */
function socketNamedAfter(host: string, port: number): Socket {
  return Object.assign(connect({ host, port, noDelay: true, keepAlive: true }), { _host: host });
}

function pemOf(option: string, textOrPath: string): string {
  let pem: string;
  try {
    pem = textOrPath.includes(PEM_START) ? textOrPath : readFileSync(textOrPath, 'utf8');
  } catch (error) {
    throw new MysqlUrlError(`names a file as ${option} that cannot be read (${(error as NodeJS.ErrnoException).code})`);
  }
  if (!pem.includes(PEM_START)) throw new MysqlUrlError(`names a file as ${option} that is not in PEM format`);
  return pem;
}

function isOff(value: string): boolean {
  return flag.safeParse(value).data === false;
}

/** `ssl-mode`, `ssl_mode` and `sslMode` are one option. */
function plain(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, '');
}

/** Text that is no valid percent-encoding was not encoded. */
function decoded(written: string): string {
  try {
    return decodeURIComponent(written);
  } catch {
    return written;
  }
}

function jsonOf(written: string): unknown {
  try {
    return JSON.parse(written);
  } catch {
    return undefined;
  }
}
