import { lineOfNumber } from '../../services/changes/locating';
import type { Core } from '../../services/core';
import { createApiKey, type KeyRequest } from '../../services/keys/api-keys';
import { revokeKeys } from '../../store/keys';
import { accountListing, keyListing } from '../../store/listings';
import { passOffersOn } from '../../store/offers';
import { allRowsOf } from '../../store/paging';
import type { Role } from '../../values/access';
import { BUILDERS_HOLDER, BUILDERS_TAX_ID } from './companies';
import { DEMO, SELLER } from './customer';
import { FLEET_TAX_ID } from './fleet/roster';

export interface DemoKey {
  readonly role: Role;
  readonly secret: string;
  /** In words. */
  readonly reach: string;
  /** A second key of its role, for the company that the portal opens on. */
  readonly portalOnly?: true;
}

type DemoKeyRequest = KeyRequest & Pick<DemoKey, 'reach' | 'portalOnly'>;

/** A key for each role and two for the portal, in place of those of the last start. One whose line or account is gone is left out. */
export async function mintDemoKeys(core: Core): Promise<DemoKey[]> {
  const former = (await allRowsOf(core.database, keyListing(DEMO))).filter(({ issuerId }) => issuerId === DEMO.id);
  for (const { id } of former) await revokeKeys(core.database, [id], core.wallTime());
  const sellerIds = [SELLER, ...former].filter(({ role }) => role === 'SALES_REP').map(({ id }) => id);

  const keys: DemoKey[] = [];
  for (const { reach, portalOnly, ...request } of await requestsOf(core)) {
    const minted = await createApiKey(core, DEMO, request);
    if (Array.isArray(minted)) continue;
    keys.push({ role: request.role, secret: minted.secret, reach, portalOnly });
    if (request.role === 'SALES_REP') await passOffersOn(core.database, sellerIds, minted.apiKey.id);
  }
  return keys;
}

async function requestsOf(core: Core): Promise<DemoKeyRequest[]> {
  const listing = accountListing(DEMO, { phoneNumbers: [] });
  const accounts = (await allRowsOf(core.database, { ...listing, order: ['createdAt', 'id'] })).slice(0, 1000);
  const all = { accountIds: accounts.map(({ id }) => id), reach: 'all the accounts' };
  const only = (taxId: string): Pick<DemoKeyRequest, 'accountIds' | 'reach'> => {
    const found = accounts.filter((account) => account.taxId === taxId);
    return { accountIds: found.map(({ id }) => id), reach: found.map(({ name }) => name).join() };
  };
  const [own, fleet] = [only(BUILDERS_TAX_ID), only(FLEET_TAX_ID)];
  const lineId = await lineOfNumber(core, BUILDERS_HOLDER, await core.clock.now());
  return [
    { role: 'OPERATOR_ADMIN', name: 'Demo administrator', reach: 'both operators' },
    { role: 'SALES_REP', name: SELLER.name, ...all },
    { role: 'ACCOUNT_ADMIN', name: 'Demo office manager', ...own },
    { role: 'ACCOUNT_VIEWER', name: 'Demo accountant', ...own },
    { role: 'LINE_USER', name: 'Demo team holder', lineId, reach: BUILDERS_HOLDER },
    {
      role: 'PARTNER',
      name: 'Demo partner',
      scopes: ['READ', 'TOP_UP', 'RECORD_USAGE', 'SELF_SERVICE', 'MANAGE_WEBHOOKS'],
      ...all,
    },
    { role: 'ACCOUNT_ADMIN', name: 'Demo fleet manager', ...fleet, portalOnly: true },
    { role: 'ACCOUNT_VIEWER', name: 'Demo controller', ...fleet, portalOnly: true },
  ];
}
