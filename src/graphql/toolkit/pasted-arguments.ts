import {
  defaultFieldResolver,
  getNamedType,
  type GraphQLArgument,
  type GraphQLFieldResolver,
  GraphQLID,
  type GraphQLInputField,
  type GraphQLSchema,
  isInputObjectType,
  isIntrospectionType,
  isObjectType,
} from 'graphql';
import { withoutInvisibles } from '../../values/pasted-text';

type Input = GraphQLArgument | GraphQLInputField;
type Resolve = GraphQLFieldResolver<unknown, unknown, unknown>;

/** An input that is an id or a code, or has some within it. */
interface Place {
  readonly name: string;
  readonly within: readonly Place[];
}

/** A postal code is part of an address, and is kept as it is written. */
const CODE = /^(?!postalCode$)(code|\w+Codes?|roamingCountry)$/;

/** Clears every id and code in every field's arguments of what pasting adds, so that no rule has to. */
export function tidyPastedArguments(schema: GraphQLSchema): GraphQLSchema {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    for (const field of Object.values(type.getFields())) {
      const places = placesAmong(field.args);
      if (places.length === 0) continue;
      field.resolve = tidying(places, field.resolve ?? defaultFieldResolver);
      if (field.subscribe) field.subscribe = tidying(places, field.subscribe);
    }
  }
  return schema;
}

function placesAmong(inputs: readonly Input[]): Place[] {
  return inputs.flatMap(({ name, type }) => {
    const named = getNamedType(type);
    const within = isInputObjectType(named) ? placesAmong(Object.values(named.getFields())) : [];
    return within.length > 0 || named === GraphQLID || CODE.test(name) ? { name, within } : [];
  });
}

function tidying(places: readonly Place[], resolve: Resolve): Resolve {
  return (source, args, context, info) => resolve(source, tidy(args, places), context, info);
}

function tidy(value: unknown, places: readonly Place[]): unknown {
  if (typeof value === 'string') return withoutInvisibles(value).trim();
  if (Array.isArray(value)) return value.map((item) => tidy(item, places));
  if (typeof value !== 'object' || value === null) return value;
  const tidied: Record<string, unknown> = { ...value };
  for (const { name, within } of places) if (name in tidied) tidied[name] = tidy(tidied[name], within);
  return tidied;
}
