import { typeOfId } from '../../store/ids';
import { revokeKeys, revokeWithDescendants } from '../../store/keys';
import { operatorsOf, ownersOf } from '../../store/owners';
import { findIn } from '../../store/paging';
import type { ApiKey } from '../../store/tables/access';
import { type Caller, reachesOperator, type Role, type Scope, SCOPES_OF } from '../../values/access';
import type { Instant } from '../../values/calendar';
import { judgeName, notFound } from '../../values/input';
import { type Reason, reason, type Refusal, refusal } from '../../values/refusal';
import { type Text, text } from '../../values/text';
import type { Core } from '../core';
import { forbidden } from '../errors';
import { keyListing } from '../../store/listings';
import { MadeOnce, type WithIdempotencyKey } from './made-once';
import { lapsedAmong, type MintedKey, mintKey } from './secrets';

export interface KeyRequest extends WithIdempotencyKey {
  readonly name: string;
  readonly role: Role;
  readonly operatorCode?: string | null;
  readonly accountIds?: readonly string[] | null;
  readonly lineId?: string | null;
  readonly scopes?: readonly Scope[] | null;
  readonly expiresAt?: Instant | null;
}

const MOST_ACCOUNTS = 10_000;

/** No key is wider than its issuer's, or outlives it. */
export async function createApiKey(core: Core, issuer: Caller, request: KeyRequest): Promise<MintedKey | Refusal[]> {
  const { role, lineId = null } = request;
  const scopes = role === 'PARTNER' ? [...new Set(request.scopes)] : SCOPES_OF[role];
  // A partner's list that happens to be empty must not turn into the whole operator.
  const listedOnly = role === 'PARTNER' ? request.accountIds != null : role !== 'OPERATOR_ADMIN';
  checkNoWider(issuer, role, scopes, listedOnly);
  const once = new MadeOnce(core, issuer, 'createApiKey', request, issuedAlready);
  const repeated = await once.refusals();
  const refusals = repeated.length > 0 ? repeated : judgeRequest(core, issuer, request, listedOnly);
  if (refusals.length > 0) return refusals;

  const [thing, field, named] =
    lineId === null
      ? (['account', 'accountIds', [...new Set(request.accountIds)]] as const)
      : (['line', 'lineId', [lineId]] as const);
  const limitedIssuer = { ...issuer, operatorCode: request.operatorCode ?? issuer.operatorCode };
  const owners = await ownersOf(
    core.database,
    limitedIssuer,
    named.filter((id) => typeOfId(id) === thing),
    await core.clock.now(),
  );
  if (owners.size < named.length) return [refusal(notFound(thing), field)];

  // A key for one operator's accounts opens no account with another.
  const accountIds = [...owners.values()];
  const operators = new Set((await operatorsOf(core.database, accountIds)).values());
  const operatorCode = limitedIssuer.operatorCode ?? (operators.size === 1 ? ([...operators][0] ?? null) : null);
  const expiresAt = Math.min(request.expiresAt ?? Infinity, issuer.expiresAt ?? Infinity);
  const holder = {
    name: request.name.trim(),
    role,
    scopes,
    operatorCode,
    listedOnly,
    lineId,
    expiresAt: expiresAt === Infinity ? null : expiresAt,
  };
  const minted = await once.store(
    (db) => mintKey(core, db, holder, issuer.id, accountIds),
    ({ apiKey }) => apiKey.id,
  );
  if (Array.isArray(minted)) return minted;
  // The issuer may have been revoked since it signed in, by a search for its descendants that came too early for this one.
  if ((await lapsedAmong(core, [issuer.id])).size === 0) return minted;
  await revokeKeys(core.database, [minted.apiKey.id], core.wallTime());
  throw forbidden('A key that is revoked or expired issues no others.', 'Opozvan ili istekao ključ ne izdaje druge.');
}

/** It takes effect with the next request, on every replica. */
export async function revokeApiKey(
  core: Core,
  caller: Caller,
  id: string,
  { withDescendants }: { readonly withDescendants?: boolean } = {},
): Promise<ApiKey | Refusal[]> {
  const key = await apiKeyFor(core, caller, id);
  if (!key) return [refusal(notFound('key'), 'apiKeyId')];
  const now = core.wallTime();
  await (withDescendants ? revokeWithDescendants(core.database, id, now) : revokeKeys(core.database, [id], now));
  return { ...key, revokedAt: key.revokedAt ?? now };
}

export async function apiKeyFor(core: Core, caller: Caller, id: string): Promise<ApiKey | null> {
  return typeOfId(id) === 'key' ? findIn(core.database, keyListing(caller), id) : null;
}

function issuedAlready(id: string): Reason {
  return reason(
    'ALREADY_EXISTS',
    `This request has already issued the key ${id}, whose secret cannot be shown again. If you do not have the secret, revoke that key and issue another.`,
    `Ovim je zahtjevom već izdan ključ ${id}, čija se tajna ne može ponovno prikazati. Ako je nemate, opozovite taj ključ i izdajte novi.`,
  );
}

function checkNoWider(issuer: Caller, role: Role, scopes: readonly Scope[], listedOnly: boolean): void {
  if (issuer.role === 'OPERATOR_ADMIN') return;
  const excess = excessOver(issuer, role, scopes, listedOnly);
  if (excess)
    throw forbidden(
      `A key may be no wider than the one that issues it. ${excess.en}`,
      `Ključ ne smije imati šire ovlasti od onoga koji ga izdaje. ${excess.hr}`,
    );
}

function excessOver(issuer: Caller, role: Role, scopes: readonly Scope[], listedOnly: boolean): Text | null {
  if (issuer.role !== 'ACCOUNT_ADMIN')
    return text(`The role ${issuer.role} issues none.`, `Uloga ${issuer.role} ne izdaje ključeve.`);
  if (role === 'SALES_REP' || role === 'OPERATOR_ADMIN')
    return text(`Only an OPERATOR_ADMIN issues the role ${role}.`, `Ulogu ${role} dodjeljuje samo OPERATOR_ADMIN.`);
  const lacking = scopes.filter((scope) => !issuer.scopes.includes(scope)).join(', ');
  if (lacking) return text(`The issuer lacks ${lacking}.`, `Izdavatelju nedostaje: ${lacking}.`);
  return listedOnly
    ? null
    : text('Without accountIds, it would reach the whole operator.', 'Bez accountIds obuhvaćao bi cijelog operatora.');
}

function judgeRequest(core: Core, issuer: Caller, request: KeyRequest, listedOnly: boolean): Refusal[] {
  const { role, operatorCode, accountIds, lineId, scopes, expiresAt } = request;
  const accounts = accountIds?.length ?? 0;
  const invalid = (field: string, english: string, croatian: string): Refusal =>
    refusal(reason('INVALID_INPUT', english, croatian), field);
  const badName = judgeName(request.name);
  return [
    badName && refusal(badName, 'name'),
    operatorCode != null &&
      !(core.catalog.has(operatorCode) && reachesOperator(issuer, operatorCode)) &&
      refusal(notFound('operator'), 'operatorCode'),
    (role === 'LINE_USER') !== (lineId != null) &&
      invalid(
        'lineId',
        "A line's user needs a line, and no other role takes one.",
        'Korisnik priključka mora imati priključak, a ostale uloge ga nemaju.',
      ),
    (role === 'PARTNER') !== Boolean(scopes?.length) &&
      invalid(
        'scopes',
        'A partner needs scopes, and the other roles have fixed ones.',
        'Partneru treba navesti ovlasti, a ostale uloge imaju stalne.',
      ),
    (role === 'ACCOUNT_ADMIN' || role === 'ACCOUNT_VIEWER') &&
      accounts === 0 &&
      invalid('accountIds', 'This role needs at least one account.', 'Ova uloga traži barem jedan korisnički račun.'),
    (role === 'OPERATOR_ADMIN' || role === 'LINE_USER') &&
      accounts > 0 &&
      invalid('accountIds', 'This role takes no list of accounts.', 'Ova uloga nema popis korisničkih računa.'),
    accounts > MOST_ACCOUNTS &&
      invalid(
        'accountIds',
        `A key lists ${MOST_ACCOUNTS} accounts at most.`,
        `Ključ navodi najviše ${MOST_ACCOUNTS} korisničkih računa.`,
      ),
    role === 'PARTNER' &&
      !listedOnly &&
      !(operatorCode ?? issuer.operatorCode) &&
      invalid(
        'operatorCode',
        'A partner needs accounts or an operator.',
        'Partneru treba navesti korisničke račune ili operatora.',
      ),
    expiresAt != null &&
      expiresAt <= core.wallTime() &&
      invalid(
        'expiresAt',
        'The expiry must lie in the future, by the real clock.',
        'Istek mora biti u budućnosti, po stvarnom satu.',
      ),
  ].filter((why) => typeof why === 'object' && why !== null);
}
