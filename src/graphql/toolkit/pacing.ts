import {
  defaultFieldResolver,
  getNullableType,
  type GraphQLFieldResolver,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  isLeafType,
  isNonNullType,
  isObjectType,
  Kind,
  type SelectionSetNode,
} from 'graphql';
import type { Pace } from '../../services/pace';
import { Context } from '../context';

type Resolve = GraphQLFieldResolver<unknown, unknown, unknown>;

/** In memory, an object weighs about as much as so many of its values. */
const WEIGHT_OF_AN_OBJECT = 3;

const widths = new WeakMap<SelectionSetNode, number>();

/**
 * graphql-js builds as much of an answer in one go as it can. This makes it wait for the request's turn before any
 * object, and counts what it builds. Introspection is included, as aliases repeat it like anything else.
 */
export function paceExecution(schema: GraphQLSchema): GraphQLSchema {
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    for (const field of Object.values(type.getFields())) {
      if (isLeafType(getNullableType(field.type)) && field.args.length === 0) continue;
      // What a mutation has stored must be told even if the request is then stopped.
      const isVerdict = 'userErrors' in type.getFields() && isNonNullType(field.type);
      field.resolve = paced(field.resolve ?? defaultFieldResolver, isVerdict, type === schema.getMutationType());
    }
  }
  return schema;
}

function paced(resolve: Resolve, isVerdict: boolean, isMutation: boolean): Resolve {
  return (source, args, context, info) => {
    if (!(context instanceof Context)) return resolve(source, args, context, info);
    const {
      answer,
      core: { pace },
    } = context;
    const start = (): unknown => {
      if (!isVerdict) pace.check();
      return resolve(source, args, context, info);
    };
    const counted = (value: unknown): unknown => {
      if (value == null) return value;
      const count = Array.isArray(value) ? value.length : 1;
      answer.countValues(count * (WEIGHT_OF_AN_OBJECT + widthOfField(info)));
      if (!isVerdict && !isMutation && pace.stoppedBy) throw answer.errorFor(pace.stoppedBy, info);
      // All of them, as graphql-js loses track of a list's pending items if a later one fails at once.
      return Array.isArray(value) && count > 1 ? value.map((item) => whenInTurn(Promise.resolve(item), pace)) : value;
    };
    let value: unknown;
    try {
      value = pace.inTurn(start);
    } catch (error) {
      throw answer.errorFor(error, info);
    }
    if (!(value instanceof Promise)) return counted(value);
    return whenInTurn(
      value.then(counted, (error: unknown) => Promise.reject(answer.errorFor(error, info))),
      pace,
    );
  };
}

/** A promise would not do: many that settle together would all find time left, before the first of them had used any. */
function whenInTurn(value: Promise<unknown>, pace: Pace): object {
  return {
    then: (complete: (settled: unknown) => unknown, fail?: (error: unknown) => unknown) =>
      value.then((settled) => pace.inTurn(() => complete(settled)), fail),
  };
}

function widthOfField({ fieldNodes, fragments }: GraphQLResolveInfo): number {
  return fieldNodes.reduce((width, { selectionSet }) => width + widthOf(selectionSet, fragments), 0);
}

/** The most fields that it gives an object. */
function widthOf(set: SelectionSetNode | undefined, fragments: GraphQLResolveInfo['fragments']): number {
  if (!set) return 0;
  let width = widths.get(set);
  if (width !== undefined) return width;
  width = set.selections.reduce((sum, each) => {
    if (each.kind === Kind.FIELD) return sum + 1;
    return (
      sum + widthOf((each.kind === Kind.INLINE_FRAGMENT ? each : fragments[each.name.value])?.selectionSet, fragments)
    );
  }, 0);
  widths.set(set, width);
  return width;
}
