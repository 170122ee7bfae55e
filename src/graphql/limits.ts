import {
  type DocumentNode,
  type FragmentDefinitionNode,
  getNamedType,
  getNullableType,
  getOperationAST,
  GraphQLError,
  isLeafType,
  isListType,
  Kind,
  type SelectionSetNode,
  validate,
  visit,
} from 'graphql';
import { type ComplexityEstimatorArgs, getComplexity } from 'graphql-query-complexity';
import { schema } from './schema';
import { pageSize } from './toolkit/connection';

export const MOST_TOKENS = 250_000;
const MOST_FIELDS = 1500;
const MOST_ALIASES = 500;
const MOST_DEPTH = 12;
export const MOST_COST = 1_000_000;

/** What a list without paging is taken to hold. */
const LIST_SIZES: Partial<Record<string, number>> = { members: 15, tariffOptions: 20, tariffs: 20, nodes: 1, edges: 1 };
const USUAL_LIST_SIZE = 2;

const verdicts = new WeakMap<DocumentNode, readonly GraphQLError[]>();

/** The size is checked first, because the standard validation takes time with the square of the fields. */
export function judgeDocument(document: DocumentNode): readonly GraphQLError[] {
  let errors = verdicts.get(document);
  if (!errors) {
    errors = judgeSize(document);
    if (errors.length === 0) errors = validate(schema, document).map(asValidationFailure);
    if (errors.length === 0) errors = judgeDepth(document);
    verdicts.set(document, errors);
  }
  return errors;
}

/**
 * About the most objects that the answer can hold: 1 for an object and a tenth for a scalar, under every alias, times
 * the size of each page or list around it. Null where the variables or the name are at fault, which running it will report.
 */
export function costOf(
  document: DocumentNode,
  variables: Record<string, unknown> | undefined,
  operationName: string | null | undefined,
): number | null {
  if (!getOperationAST(document, operationName)) return null;
  try {
    const tenths = getComplexity({
      schema,
      query: document,
      variables,
      operationName: operationName ?? undefined,
      estimators: [tenthsOf],
      maxQueryNodes: 20 * MOST_FIELDS,
    });
    return Math.max(1, Math.ceil(tenths / 10));
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    return error.nodes ? null : Infinity;
  }
}

export function judgeCost(cost: number | null): readonly GraphQLError[] {
  if (cost === null || cost <= MOST_COST) return [];
  const costs = Number.isFinite(cost) ? `costs ${cost}` : 'spreads its fragments too often to be costed';
  return [tooComplex(`The query ${costs}, and the cost limit is ${MOST_COST}. Ask for smaller pages with \`first\`.`)];
}

function tenthsOf({ field, args, childComplexity }: ComplexityEstimatorArgs): number {
  if (isLeafType(getNamedType(field.type))) return 1;
  if (field.args.some(({ name }) => name === 'first'))
    return 10 + childComplexity * Math.max(1, pageSize(args.first as number | null | undefined));
  return (
    (10 + childComplexity) * (isListType(getNullableType(field.type)) ? (LIST_SIZES[field.name] ?? USUAL_LIST_SIZE) : 1)
  );
}

function judgeSize(document: DocumentNode): GraphQLError[] {
  const counts = { fields: 0, aliases: 0 };
  visit(document, {
    SelectionSet: ({ selections }) => void (counts.fields += selections.length),
    Field: ({ alias }) => void (counts.aliases += alias ? 1 : 0),
  });
  if (counts.aliases > MOST_ALIASES)
    return [
      tooComplex(
        `The query has ${counts.aliases} aliases, each of which counts toward its cost, and the limit is ${MOST_ALIASES}.`,
      ),
    ];
  return counts.fields > MOST_FIELDS
    ? [tooComplex(`The query has ${counts.fields} fields, and the limit is ${MOST_FIELDS}.`)]
    : [];
}

/** Introspection has a depth rule of its own among the standard ones. */
function judgeDepth({ definitions }: DocumentNode): GraphQLError[] {
  const fragments = new Map<string, FragmentDefinitionNode>(
    definitions.flatMap((each) => (each.kind === Kind.FRAGMENT_DEFINITION ? [[each.name.value, each]] : [])),
  );
  const known = new Map<SelectionSetNode, number>();
  const depthOf = (set: SelectionSetNode | undefined): number => {
    if (!set) return 0;
    const depth =
      known.get(set) ??
      Math.max(
        ...set.selections.map((selection) => {
          if (selection.kind === Kind.FIELD)
            return 1 + (selection.name.value.startsWith('__') ? 0 : depthOf(selection.selectionSet));
          return depthOf(
            selection.kind === Kind.INLINE_FRAGMENT
              ? selection.selectionSet
              : fragments.get(selection.name.value)?.selectionSet,
          );
        }),
      );
    known.set(set, depth);
    return depth;
  };
  const depth = Math.max(
    0,
    ...definitions.map((each) => (each.kind === Kind.OPERATION_DEFINITION ? depthOf(each.selectionSet) : 0)),
  );
  return depth > MOST_DEPTH ? [tooComplex(`The query has a depth of ${depth}, and the limit is ${MOST_DEPTH}.`)] : [];
}

function tooComplex(message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code: 'QUERY_TOO_COMPLEX' } });
}

function asValidationFailure({ message, nodes }: GraphQLError): GraphQLError {
  return new GraphQLError(message, { nodes, extensions: { code: 'GRAPHQL_VALIDATION_FAILED' } });
}
