import { defaultFieldResolver, type GraphQLFieldResolver, type GraphQLSchema } from 'graphql';
import { Extensions } from 'type-graphql';
import type { Caller, Role, Scope } from '../../rules/access';
import { forbidden, requireScope } from '../../services/errors';
import type { Context } from '../context';

/** `BY_ACTION`: the business action has its own scopes, which may depend on the request, and `perform` checks them. */
export type Permission = Scope | readonly Role[] | 'SIGNED_IN' | 'BY_ACTION';

/** Every query, mutation and subscription declares one. Which accounts it then reaches is decided where they are loaded. */
export function Needs(permission: Permission): MethodDecorator {
  return Extensions({ permission });
}

/** Deny by default: a schema with a root field that declares no permission is not built. */
export function enforcePermissions(schema: GraphQLSchema): GraphQLSchema {
  for (const type of [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()]) {
    for (const field of Object.values(type?.getFields() ?? {})) {
      const permission = field.extensions.permission as Permission | undefined;
      if (!permission) throw new Error(`${String(type)}.${field.name} declares no permission.`);
      if (field.subscribe) field.subscribe = guarded(permission, field.subscribe);
      field.resolve = guarded(permission, field.resolve ?? defaultFieldResolver);
    }
  }
  return schema;
}

function guarded(
  permission: Permission,
  resolve: GraphQLFieldResolver<unknown, Context>,
): GraphQLFieldResolver<unknown, Context> {
  return (source, args, context, info) => {
    check(context.caller, permission);
    return resolve(source, args, context, info);
  };
}

function check(caller: Caller, permission: Permission): void {
  if (permission === 'SIGNED_IN' || permission === 'BY_ACTION') return;
  if (typeof permission === 'string') return requireScope(caller, permission);
  const roles = permission.join(', ');
  if (!permission.includes(caller.role))
    throw forbidden(`This is for the roles: ${roles}.`, `Ovo je za uloge: ${roles}.`);
}
