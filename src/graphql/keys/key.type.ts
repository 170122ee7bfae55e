import { ID, ObjectType } from 'type-graphql';
import { apiKeyFor } from '../../services/keys/api-keys';
import type { ApiKey } from '../../services/reading/listings';
import type { Role, Scope } from '../../values/access';
import type { Instant } from '../../values/calendar';
import type { Context } from '../context';
import { NodeView } from '../nodes/node.type';
import { connectionType } from '../toolkit/connection';
import { enumOf, Nullable, Required } from '../toolkit/fields';
import { DateTime } from '../toolkit/scalars';

export const RoleEnum = enumOf<Role>('Role', 'Who a caller is, which decides its reach and its scopes.', {
  OPERATOR_ADMIN: 'Everything, within one operator or all of them.',
  SALES_REP: 'Reads, manages teams, tops up and sells, for listed accounts and those it opens.',
  ACCOUNT_ADMIN: 'Reads, manages teams, webhooks and keys, tops up and quotes sales, for listed accounts.',
  ACCOUNT_VIEWER: 'Reads listed accounts.',
  LINE_USER: "One line's own usage, balance and options, and its team's roster and allowances.",
  PARTNER: 'The scopes that it was granted, for listed accounts and those it opens, or for an operator.',
});

export const ScopeEnum = enumOf<Scope>('Scope', 'What a caller may do within its reach.', {
  READ: 'Queries, subscriptions, documents, and the objects in payloads.',
  MANAGE_TEAMS: 'Teams, members, the holder, tariff changes, options, labels and spend alerts.',
  TOP_UP: 'Top-ups of prepaid members.',
  SELL: 'Accounts, new lines, anything with a commitment or a device, HOP, suspension, transfer, termination, the zbirni račun switch.',
  MANAGE_BILLING:
    'Payments, credit notes, one-off charges, recharges, data grants, bars and limits, imports of customers.',
  RECORD_USAGE: 'Usage, by mutation or from a file.',
  SELF_SERVICE: 'USSD and SMS.',
  MANAGE_WEBHOOKS: 'Webhook endpoints and their deliveries, and so every event in reach, even without READ.',
});

@ObjectType('ApiKey', {
  implements: NodeView,
  description: 'A key to sign in with. Only a hash of its secret is kept. Its instants are by the real clock.',
})
export class ApiKeyView extends NodeView {
  @Required(() => String, 'What events name its holder by.') readonly name: string;
  @Required(() => RoleEnum, 'Its role.') readonly role: Role;
  @Required(() => [ScopeEnum], 'What it may do.') readonly scopes: readonly Scope[];
  @Nullable(() => String, 'The one operator that it is limited to.') readonly operatorCode: string | null;
  @Nullable(() => ID, "The line of a line's user.") readonly lineId: string | null;
  @Required(() => ID, 'Who issued it, as `Viewer.id` and `Actor.id` know them.') readonly issuerId: string;
  @Required(() => DateTime, 'When it was issued.') readonly createdAt: Instant;
  @Nullable(() => DateTime, 'When it stops working. Null for never.') readonly expiresAt: Instant | null;
  @Nullable(() => DateTime, 'When it was revoked.') readonly revokedAt: Instant | null;

  constructor(key: ApiKey) {
    super(key.id);
    this.name = key.name;
    this.role = key.role;
    this.scopes = key.scopes;
    this.operatorCode = key.operatorCode;
    this.lineId = key.lineId;
    this.issuerId = key.issuerId;
    this.createdAt = key.createdAt;
    this.expiresAt = key.expiresAt;
    this.revokedAt = key.revokedAt;
  }

  static async byId(this: void, { core, caller }: Context, id: string): Promise<ApiKeyView | null> {
    const key = await apiKeyFor(core, caller, id);
    return key && new ApiKeyView(key);
  }
}

export const ApiKeyConnection = connectionType('ApiKey', () => ApiKeyView);
