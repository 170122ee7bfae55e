import { lineOfNumber } from '../../services/changes/locating';
import type { Core } from '../../services/core';
import { createApiKey, type KeyRequest } from '../../services/keys/api-keys';
import { revokeKeys } from '../../store/keys';
import { accountListing, keyListing } from '../../store/listings';
import { allRowsOf } from '../../store/paging';
import type { Role } from '../../values/access';
import { BUILDERS_HOLDER, BUILDERS_TAX_ID } from './companies';
import { DEMO } from './customer';

export interface DemoKey {
  readonly role: Role;
  readonly secret: string;
  /** In words. */
  readonly reach: string;
}

/** A key for each role, in place of those of the last start. A role whose line a user has closed gets none. */
export async function mintDemoKeys(core: Core): Promise<DemoKey[]> {
  for (const { id, issuerId } of await allRowsOf(core.database, keyListing(DEMO)))
    if (issuerId === DEMO.id) await revokeKeys(core.database, [id], core.wallTime());

  const keys: DemoKey[] = [];
  for (const { reach, ...request } of await requestsOf(core)) {
    const minted = await createApiKey(core, DEMO, request);
    if (!Array.isArray(minted)) keys.push({ role: request.role, secret: minted.secret, reach });
  }
  return keys;
}

async function requestsOf(core: Core): Promise<(KeyRequest & { reach: string })[]> {
  const listing = accountListing(DEMO, { phoneNumbers: [] });
  const accounts = (await allRowsOf(core.database, { ...listing, order: ['createdAt', 'id'] })).slice(0, 1000);
  const builder = accounts.filter(({ taxId }) => taxId === BUILDERS_TAX_ID);
  const all = { accountIds: accounts.map(({ id }) => id), reach: 'all the accounts' };
  const own = { accountIds: builder.map(({ id }) => id), reach: builder.map(({ name }) => name).join() };
  const lineId = await lineOfNumber(core, BUILDERS_HOLDER, await core.clock.now());
  return [
    { role: 'OPERATOR_ADMIN', name: 'Demo administrator', reach: 'both operators' },
    { role: 'SALES_REP', name: 'Demo sales representative', ...all },
    { role: 'ACCOUNT_ADMIN', name: 'Demo office manager', ...own },
    { role: 'ACCOUNT_VIEWER', name: 'Demo accountant', ...own },
    { role: 'LINE_USER', name: 'Demo team holder', lineId, reach: BUILDERS_HOLDER },
    {
      role: 'PARTNER',
      name: 'Demo partner',
      scopes: ['READ', 'TOP_UP', 'RECORD_USAGE', 'SELF_SERVICE', 'MANAGE_WEBHOOKS'],
      ...all,
    },
  ];
}
