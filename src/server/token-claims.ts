import { type Role, ROLES, type Scope, SCOPES, SCOPES_OF, type TokenCaller } from '../values/access';
import { judgeName } from '../values/input';
import type { Catalog } from '../book/operator';
import { sha256, typeOfId } from '../store/ids';
import { type HttpFault, unauthenticated } from './faults';
import type { Settings } from './settings';

type Claims = Readonly<Record<string, unknown>>;

/** Who a verified token stands for. */
export function callerOfClaims(claims: Claims, settings: Settings, catalog: Catalog): TokenCaller {
  const { OIDC_CLAIM_PREFIX: prefix, OIDC_STRICT_REACH: isStrict } = settings;
  const own = (name: string): string[] => {
    const words = wordsOf(claims[prefix + name]);
    if (!words) throw unfit(prefix + name, 'text, or a list of texts', 'tekst ili popis tekstova');
    return words;
  };
  const { iss, sub, exp } = claims;
  if (typeof sub !== 'string' || sub === '') throw unfit('sub', 'text', 'tekst');

  const role = ROLES.find((known) => known === own('role').join());
  if (!role) throw unfit(`${prefix}role`, `one of ${ROLES.join(', ')}`, `jedno od: ${ROLES.join(', ')}`);

  const isEveryAccount = own('accounts').join() === '*' && (role === 'PARTNER' || role === 'OPERATOR_ADMIN');
  const accountIds = isEveryAccount ? [] : [...new Set(own('accounts'))];
  const needsAccounts = role === 'ACCOUNT_ADMIN' || role === 'ACCOUNT_VIEWER' || role === 'LINE_USER';
  if (accountIds.some((id) => typeOfId(id) !== 'account') || (needsAccounts && accountIds.length === 0))
    throw unfit(`${prefix}accounts`, 'ids of accounts', 'popis oznaka korisničkih računa');
  // A partner's list that has become empty must not turn into the whole operator, and some issuers then leave it out.
  const hasList = !isEveryAccount && (isStrict || claims[`${prefix}accounts`] != null);
  const listedOnly = role === 'PARTNER' ? hasList : role !== 'OPERATOR_ADMIN';

  const operator = own('operator').join();
  const isEveryOperator = operator === '*' ? role === 'OPERATOR_ADMIN' : operator === '' && listedOnly;
  if (!isEveryOperator && !catalog.has(operator))
    throw unfit(
      `${prefix}operator`,
      "an operator's code, or * for an administrator of all",
      'oznaka operatora ili * za administratora svih',
    );

  const lineId = role === 'LINE_USER' ? own('line').join() : null;
  if (lineId !== null && typeOfId(lineId) !== 'line') throw unfit(`${prefix}line`, "a line's id", 'oznaka priključka');

  return {
    id: `user_${sha256(JSON.stringify([iss, sub])).slice(0, 32)}`,
    name: [claims.name, claims.preferred_username, claims.email, sub].find(isName) ?? role,
    role,
    scopes: scopesOf(role, own, prefix),
    operatorCode: isEveryOperator ? null : operator,
    listedOnly,
    claimedAccountIds: listedOnly ? accountIds : [],
    lineId,
    expiresAt: Math.min(Math.floor(Number(exp) * 1000), Date.UTC(9999, 0)),
  };
}

function scopesOf(role: Role, own: (name: string) => string[], prefix: string): readonly Scope[] {
  if (role !== 'PARTNER') return SCOPES_OF[role];
  const named = new Set(own('scopes'));
  const scopes = SCOPES.filter((scope) => named.has(scope));
  if (scopes.length > 0 && scopes.length === named.size) return scopes;
  throw unfit(`${prefix}scopes`, `some of ${SCOPES.join(', ')}`, `nešto od: ${SCOPES.join(', ')}`);
}

/** Issuers write a list as an array, or as one text with spaces or commas. Null for anything else. */
function wordsOf(claim: unknown): string[] | null {
  const parts: unknown[] = Array.isArray(claim) ? claim : [claim ?? ''];
  if (!parts.every((part) => typeof part === 'string')) return null;
  return parts.flatMap((part) => part.split(/[\s,]+/)).filter(Boolean);
}

function isName(claim: unknown): claim is string {
  return typeof claim === 'string' && judgeName(claim) === null;
}

function unfit(claim: string, english: string, croatian: string): HttpFault {
  return unauthenticated(
    `The token's claim "${claim}" must be ${english}.`,
    `Tvrdnja "${claim}" u tokenu mora biti ${croatian}.`,
  );
}
