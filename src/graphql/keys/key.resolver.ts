import { Args, Ctx, ID, InputType, Mutation, ObjectType, Query, Resolver } from 'type-graphql';
import { createApiKey, type KeyRequest, revokeApiKey } from '../../services/keys/api-keys';
import { keyListing } from '../../services/reading/listings';
import type { Caller, Role, Scope } from '../../values/access';
import type { Instant } from '../../values/calendar';
import type { Refusal } from '../../values/refusal';
import { UserErrorView } from '../answers/user-error.type';
import type { Context } from '../context';
import { type Connection, PageArgs, pageIn } from '../toolkit/connection';
import { Nullable, Required, RequiredArg, WithDefault } from '../toolkit/fields';
import { Needs } from '../toolkit/permissions';
import { DateTime } from '../toolkit/scalars';
import { ApiKeyConnection, ApiKeyView, RoleEnum, ScopeEnum } from './key.type';

const ADMINISTRATORS = ['OPERATOR_ADMIN', 'ACCOUNT_ADMIN'] as const;

@InputType({ description: "A new key, no wider than its issuer's." })
class CreateApiKeyInput implements KeyRequest {
  @Required(() => String, 'What events will name its holder by.') name!: string;
  @Required(() => RoleEnum, 'Its role.') role!: Role;
  @Nullable(() => String, "Limits it to one operator. The issuer's, or that of its accounts, unless given.")
  operatorCode?: string | null;
  @Nullable(
    () => [ID],
    'The accounts that it reaches, for the roles that have a list. An empty list reaches none, and a partner with no list reaches its whole operator.',
  )
  accountIds?: string[] | null;
  @Nullable(() => ID, "The line of a line's user. The key stops reaching it, for good, when the line changes hands.")
  lineId?: string | null;
  @Nullable(() => [ScopeEnum], "A partner's; the other roles have fixed ones.") scopes?: Scope[] | null;
  @Nullable(() => DateTime, "By the real clock. The issuer's own expiry holds where that is sooner.")
  expiresAt?: Instant | null;
  @Nullable(
    () => String,
    'The same caller and key makes no second one. A repeat is refused with ALREADY_EXISTS, as the secret cannot be shown again.',
  )
  idempotencyKey?: string | null;
}

@InputType({ description: 'A key to revoke.' })
class RevokeApiKeyInput {
  @Required(() => ID, 'The key.') apiKeyId!: string;
  @WithDefault(() => Boolean, false, 'Also revokes every key that this one issued, and theirs.')
  withDescendants!: boolean;
}

@ObjectType({ description: 'The answer to a mutation on a key.' })
class ApiKeyPayload {
  @Required(() => [UserErrorView], 'Every reason why the request was turned down.') userErrors!: UserErrorView[];
  @Nullable(() => ApiKeyView, 'The key. Null on a refusal.') apiKey!: ApiKeyView | null;
  @Nullable(() => String, 'For `Authorization: Bearer`. Shown this once.') secret!: string | null;
}

@ObjectType('Viewer', { description: 'Whoever is signed in.' })
class ViewerView {
  @Required(() => ID, 'What events know it by.') id!: string;
  @Required(() => String, 'What events name it by.') name!: string;
  @Required(() => RoleEnum, 'Its role.') role!: Role;
  @Required(() => [ScopeEnum], 'What it may do.') scopes!: readonly Scope[];
  @Nullable(() => String, 'The one operator that it is limited to.') operatorCode!: string | null;
  @Nullable(() => ID, "The line of a line's user.") lineId!: string | null;
}

@Resolver()
export class KeyResolver {
  @Query(() => ViewerView, { description: 'Who the caller is, and what it may do.' })
  @Needs('SIGNED_IN')
  viewer(@Ctx() { caller }: Context): Caller {
    return caller;
  }

  @Query(() => ApiKeyConnection, {
    description:
      "Oldest first. An operator's administrator sees the keys within its operator, and an account's its own, those it issued, and theirs. No other role may ask.",
  })
  @Needs(ADMINISTRATORS)
  apiKeys(@Args(() => PageArgs) page: PageArgs, @Ctx() context: Context): Promise<Connection<ApiKeyView>> {
    return pageIn(context, keyListing(context.caller), page, (key) => new ApiKeyView(key));
  }

  @Mutation(() => ApiKeyPayload, { description: "Issues a key. For an operator's or an account's administrator." })
  @Needs(ADMINISTRATORS)
  async createApiKey(
    @RequiredArg('input', () => CreateApiKeyInput, 'What is asked for.') input: CreateApiKeyInput,
    @Ctx() context: Context,
  ): Promise<ApiKeyPayload> {
    const created = await createApiKey(context.core, context.caller, input);
    return Array.isArray(created)
      ? refused(context, created)
      : { userErrors: [], apiKey: new ApiKeyView(created.apiKey), secret: created.secret };
  }

  @Mutation(() => ApiKeyPayload, {
    description:
      "Revokes one of the keys in `apiKeys`, at once and for good. Its subscriptions and webhook endpoints stop. Keys that it issued go on, unless `withDescendants` is set. For an operator's or an account's administrator.",
  })
  @Needs(ADMINISTRATORS)
  async revokeApiKey(
    @RequiredArg('input', () => RevokeApiKeyInput, 'What is asked for.') input: RevokeApiKeyInput,
    @Ctx() context: Context,
  ): Promise<ApiKeyPayload> {
    const key = await revokeApiKey(context.core, context.caller, input.apiKeyId, input);
    context.forgetReads();
    return Array.isArray(key) ? refused(context, key) : { userErrors: [], apiKey: new ApiKeyView(key), secret: null };
  }
}

function refused({ language }: Context, refusals: readonly Refusal[]): ApiKeyPayload {
  return { userErrors: UserErrorView.all(refusals, language), apiKey: null, secret: null };
}
