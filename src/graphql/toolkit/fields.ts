import { type GraphQLObjectType, type GraphQLSchema, isObjectType } from 'graphql';
import 'reflect-metadata';
import { Arg, Field, FieldResolver, registerEnumType } from 'type-graphql';
import { declareDefault } from '../../services/keys/input-defaults';

export type TypeThunk = Extract<Parameters<typeof Arg>[1], (returns?: never) => unknown>;
export type SchemaField = ReturnType<GraphQLObjectType['getFields']>[string];
type Decorator = ReturnType<typeof Field>;

/** TypeGraphQL's `Field`, in forms that cannot leave out the type, the nullability or the description. */
export function Required(type: TypeThunk, description: string): Decorator {
  return Field(type, { description });
}

export function Nullable(type: TypeThunk, description: string): Decorator {
  return Field(type, { description, nullable: true });
}

/** The idempotency keys are told of the default, so that adding such a field leaves the stored ones good. */
export function WithDefault(type: TypeThunk, defaultValue: unknown, description: string): PropertyDecorator {
  return (prototype, field) => {
    declareDefault(prototype, String(field), defaultValue);
    Field(type, { description, defaultValue })(prototype, field);
  };
}

/** For a field that a resolver class adds to a type declared elsewhere. */
export function Adds(
  type: TypeThunk,
  description: string,
  nullable: 'nullable' | 'required' = 'required',
): MethodDecorator {
  return FieldResolver(type, { description, nullable: nullable === 'nullable' });
}

export function RequiredArg(name: string, type: TypeThunk, description: string): ReturnType<typeof Arg> {
  return Arg(name, type, { description });
}

export function OptionalArg(name: string, type: TypeThunk, description: string): ReturnType<typeof Arg> {
  return Arg(name, type, { description, nullable: true });
}

/** The type checker holds the values to those of the rules, and each to having a description. */
export function enumOf<Value extends string>(name: string, description: string, values: Record<Value, string>): object {
  const entries = Object.entries<string>(values);
  const members = Object.fromEntries(entries.map(([value]) => [value, value]));
  registerEnumType(members, {
    name,
    description,
    valuesConfig: Object.fromEntries(entries.map(([value, text]) => [value, { description: text }])),
  });
  return members;
}

/** Every field that has a resolver to wrap, with the name of its type. */
export function objectFieldsOf(schema: GraphQLSchema): (readonly [string, SchemaField])[] {
  return Object.values(schema.getTypeMap()).flatMap((type) =>
    isObjectType(type) && !type.name.startsWith('__')
      ? Object.values(type.getFields()).map((field) => [type.name, field] as const)
      : [],
  );
}
