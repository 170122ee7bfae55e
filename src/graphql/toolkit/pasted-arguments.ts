import {
  defaultFieldResolver,
  getNamedType,
  type GraphQLArgument,
  GraphQLID,
  type GraphQLInputField,
  type GraphQLFieldResolver,
  type GraphQLSchema,
  isInputObjectType,
  isIntrospectionType,
  isObjectType,
} from 'graphql';
import { withoutInvisibles } from '../../rules/pasted-text';

type Input = GraphQLArgument | GraphQLInputField;
type Values = Record<string, unknown>;
type Resolve = GraphQLFieldResolver<unknown, unknown, Values>;

/** A postal code is part of an address, and is kept as it is written. */
const CODE = /^(?!postalCode$)(code|\w+Codes?|roamingCountry)$/;

/** Clears every id and code in every field's arguments of what pasting adds, so that no rule has to. */
export function tidyPastedArguments(schema: GraphQLSchema): GraphQLSchema {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    for (const field of Object.values(type.getFields())) {
      const inputs = field.args.filter(mayHoldCodes);
      if (inputs.length === 0) continue;
      field.resolve = tidying(inputs, field.resolve ?? defaultFieldResolver);
      if (field.subscribe) field.subscribe = tidying(inputs, field.subscribe);
    }
  }
  return schema;
}

function tidying(inputs: readonly Input[], resolve: Resolve): Resolve {
  return (source, args, context, info) => resolve(source, tidyAll(inputs, args), context, info);
}

function mayHoldCodes({ name, type }: Input): boolean {
  const named = getNamedType(type);
  return named === GraphQLID || isInputObjectType(named) || CODE.test(name);
}

function tidyAll(inputs: readonly Input[], values: Values): Values {
  const tidied = { ...values };
  for (const input of inputs) if (values[input.name] != null) tidied[input.name] = tidy(input, values[input.name]);
  return tidied;
}

function tidy(input: Input, value: unknown): unknown {
  if (typeof value === 'string') return withoutInvisibles(value).trim();
  const type = getNamedType(input.type);
  const inputs = isInputObjectType(type) && Object.values(type.getFields()).filter(mayHoldCodes);
  const tidyItem = (item: unknown): unknown => {
    if (typeof item === 'string') return tidy(input, item);
    return inputs && item !== null ? tidyAll(inputs, item as Values) : item;
  };
  return Array.isArray(value) ? value.map(tidyItem) : tidyItem(value);
}
