import {
  defaultFieldResolver,
  getNamedType,
  type GraphQLArgument,
  type GraphQLFieldResolver,
  GraphQLID,
  type GraphQLInputField,
  type GraphQLSchema,
  isInputObjectType,
} from 'graphql';
import { withoutInvisibles } from '../../values/pasted-text';
import { objectFieldsOf } from './fields';

type Input = GraphQLArgument | GraphQLInputField;
type Resolve = GraphQLFieldResolver<unknown, unknown, unknown>;

/** An input that is an id or a code, or has some within it. */
interface CodeInput {
  readonly name: string;
  readonly within: readonly CodeInput[];
}

/** A postal code is part of an address, and is kept as it is written. */
const CODE = /^(?!postalCode$)(code|\w+Codes?|roamingCountry)$/;

/** Clears every id and code in every field's arguments of what pasting adds, so that no rule has to. */
export function tidyPastedArguments(schema: GraphQLSchema): GraphQLSchema {
  for (const [, field] of objectFieldsOf(schema)) {
    const codes = codesAmong(field.args);
    if (codes.length === 0) continue;
    field.resolve = tidying(codes, field.resolve ?? defaultFieldResolver);
    if (field.subscribe) field.subscribe = tidying(codes, field.subscribe);
  }
  return schema;
}

function codesAmong(inputs: readonly Input[]): CodeInput[] {
  return inputs.flatMap(({ name, type }) => {
    const named = getNamedType(type);
    const within = isInputObjectType(named) ? codesAmong(Object.values(named.getFields())) : [];
    return within.length > 0 || named === GraphQLID || CODE.test(name) ? { name, within } : [];
  });
}

function tidying(codes: readonly CodeInput[], resolve: Resolve): Resolve {
  return (source, args, context, info) => resolve(source, tidy(args, codes), context, info);
}

function tidy(value: unknown, codes: readonly CodeInput[]): unknown {
  if (typeof value === 'string') return withoutInvisibles(value).trim();
  if (Array.isArray(value)) return value.map((item) => tidy(item, codes));
  if (typeof value !== 'object' || value === null) return value;
  const tidied: Record<string, unknown> = { ...value };
  for (const { name, within } of codes) if (name in tidied) tidied[name] = tidy(tidied[name], within);
  return tidied;
}
