import { defaultFieldResolver, type GraphQLField, type GraphQLFieldResolver, type GraphQLSchema } from 'graphql';
import { Extensions } from 'type-graphql';
import type { Caller, Role, Scope } from '../../values/access';
import { forbidden, requireScope } from '../../services/errors';
import type { Context } from '../context';

type Arguments = Record<string, unknown>;
type Resolve = GraphQLFieldResolver<unknown, Context, Arguments>;
type RootField = Pick<GraphQLField<unknown, Context>, 'extensions'>;

/** A function is for scopes that depend on the request, and throws where one is missing. */
export type Permission = Scope | readonly Role[] | 'SIGNED_IN' | ((caller: Caller, args: Arguments) => void);

/** Every query, mutation and subscription declares one. Which accounts it then reaches is decided where they are loaded. */
export function Needs(permission: Permission): MethodDecorator {
  return Extensions({ permission });
}

/** Deny by default: a schema with a root field that declares no permission is not built. */
export function enforcePermissions(schema: GraphQLSchema): GraphQLSchema {
  for (const type of [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()]) {
    for (const field of Object.values(type?.getFields() ?? {})) {
      if (!field.extensions.permission) throw new Error(`${String(type)}.${field.name} declares no permission.`);
      if (field.subscribe) field.subscribe = checkingPermission(field, field.subscribe);
      field.resolve = checkingPermission(field, field.resolve ?? defaultFieldResolver);
    }
  }
  return schema;
}

function checkingPermission(field: RootField, resolve: Resolve): Resolve {
  return (source, args, context, info) => {
    requirePermission(context.caller, field, args);
    return resolve(source, args, context, info);
  };
}

export function requirePermission(caller: Caller, field: RootField, args: Arguments): void {
  const permission = field.extensions.permission as Permission;
  if (permission === 'SIGNED_IN') return;
  if (typeof permission === 'function') return permission(caller, args);
  if (typeof permission === 'string') return requireScope(caller, permission);
  const roles = permission.join(', ');
  if (!permission.includes(caller.role))
    throw forbidden(`This is for the roles: ${roles}.`, `Ovo je za uloge: ${roles}.`);
}
