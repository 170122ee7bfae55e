import { defaultFieldResolver, type GraphQLFieldResolver, type GraphQLSchema } from 'graphql';
import { Extensions } from 'type-graphql';
import { Rejection } from '../../services/errors';
import { isMoney } from '../../values/money';
import { type Refusal, reason, refusal } from '../../values/refusal';
import { en, hr, type Text, text } from '../../values/text';
import type { Context } from '../context';
import { objectFieldsOf, type SchemaField } from './fields';

type Resolve = GraphQLFieldResolver<unknown, Context, Record<string, unknown>>;
type Refuse = (context: Context, refusals: readonly Refusal[]) => object;

const LONGEST_TEXT = 10_000;
const LONGEST_LIST = 1000;
/** The lists that come in bulk, by name. Each has a lower limit in its own rule, which says more. */
const BULK = new Set(['records', 'lines', 'teams', 'accountIds', 'externalIds']);
export const LONGEST_BULK_LIST = 20_000;

/** For a mutation whose payload tells why it was turned down. */
export function RefusesWith(refuse: Refuse): MethodDecorator {
  return Extensions({ refuse });
}

/** Holds every text and list in every field's arguments to a limit, before any code reads them. */
export function limitInputs(schema: GraphQLSchema): GraphQLSchema {
  for (const [, field] of objectFieldsOf(schema)) {
    if (field.args.length === 0) continue;
    field.resolve = limiting(field, field.resolve ?? defaultFieldResolver);
    if (field.subscribe) field.subscribe = limiting(field, field.subscribe);
  }
  return schema;
}

function limiting(field: SchemaField, resolve: Resolve): Resolve {
  const refuse = field.extensions.refuse as Refuse | undefined;
  return (source, args, context, info) => {
    const excess = excessIn(args, '');
    if (!excess) return resolve(source, args, context, info);
    const { path, most, unit } = excess;
    const name = path.join('.');
    const message = text(
      en`\`${name}\` may have ${most} ${unit} at most.`,
      hr`\`${name}\` smije imati najviše ${most} ${unit}.`,
    );
    if (!refuse) throw new Rejection('BAD_USER_INPUT', message);
    return refuse(context, [{ ...refusal(reason('INVALID_INPUT', message.en, message.hr)), field: path }]);
  };
}

interface Excess {
  readonly path: readonly string[];
  readonly most: number;
  readonly unit: Text;
}

function excessIn(value: unknown, name: string): Excess | null {
  if (typeof value === 'string')
    return value.length > LONGEST_TEXT ? { path: [], most: LONGEST_TEXT, unit: text('characters', 'znakova') } : null;
  if (typeof value !== 'object' || value === null || isMoney(value)) return null;
  const most = BULK.has(name) ? LONGEST_BULK_LIST : LONGEST_LIST;
  if (Array.isArray(value) && value.length > most) return { path: [], most, unit: text('items', 'stavki') };
  for (const key of Object.keys(value)) {
    const excess = excessIn((value as Record<string, unknown>)[key], key);
    if (excess) return { ...excess, path: [key, ...excess.path] };
  }
  return null;
}
