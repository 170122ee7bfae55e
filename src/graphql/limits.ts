import {
  type DocumentNode,
  type FragmentDefinitionNode,
  getNamedType,
  getNullableType,
  getOperationAST,
  getVariableValues,
  GraphQLError,
  isLeafType,
  isListType,
  Kind,
  type OperationDefinitionNode,
  OverlappingFieldsCanBeMergedRule,
  type SelectionSetNode,
  specifiedRules,
  validate,
  visit,
} from 'graphql';
import { type ComplexityEstimatorArgs, getComplexity } from 'graphql-query-complexity';
import type { Work } from '../values/work';
import { schema } from './schema';
import { pageSize } from './toolkit/connection';
import { LONGEST_BULK_LIST } from './toolkit/input-limits';

export const MOST_TOKENS = 250_000;
export const MOST_FIELDS = 1500;
const MOST_ALIASES = 500;
const MOST_DEPTH = 12;
const MOST_VARIABLE_ERRORS = 50;
const MOST_VALIDATION_ERRORS = 100;
/** graphql-js's own, which cannot be set. */
const MOST_COMPARISONS = 500_000;
/** More than the largest `importAccount` that fits in a body has. */
const MOST_OBJECTS = 150_000;
const MOST_COST = 1_000_000;

/** What a list without paging is taken to hold, by the name of its field, or of its type and field. */
const LIST_SIZES: Partial<Record<string, number>> = {
  members: 15,
  'Forecast.months': 24,
  proposals: 12,
  steps: 20,
  tariffOptions: 20,
  tariffs: 20,
  nodes: 1,
  edges: 1,
};
const USUAL_LIST_SIZE = 2;

const verdicts = new WeakMap<DocumentNode, readonly GraphQLError[]>();
/** Costing walks the whole query, and a client mostly repeats one with the same page sizes. */
const costs = new WeakMap<OperationDefinitionNode, { names: string[]; last?: { key: string; verdict: LimitCheck } }>();

/** An operation that cannot be picked from its document runs nothing, and running it reports why. */
const LEFT_TO_EXECUTION: LimitCheck = { errors: [], cost: 1 };

/** The size is checked first, because the standard validation takes time with the square of the fields. */
function* judgeDocument(document: DocumentNode): Work<readonly GraphQLError[]> {
  let errors = verdicts.get(document);
  if (!errors) {
    errors = judgeSize(document);
    if (errors.length === 0) errors = (yield* judgeValidity(document)).map(asValidationFailure);
    if (errors.length === 0) errors = judgeDepth(document);
    verdicts.set(document, errors);
  }
  return errors;
}

/** The check that fields can be merged may give up halfway, and so comes last, where it hides no other error. */
function* judgeValidity(document: DocumentNode): Work<readonly GraphQLError[]> {
  const options = { maxErrors: MOST_VALIDATION_ERRORS };
  const otherRules = specifiedRules.filter((rule) => rule !== OverlappingFieldsCanBeMergedRule);
  yield;
  const errors = validate(schema, document, otherRules, options);
  yield;
  const conflicts = validate(schema, document, [OverlappingFieldsCanBeMergedRule], options).map((error) =>
    error.message === 'Validation aborted.'
      ? new GraphQLError(
          `The query repeats fields so often that checking them passes the limit of ${MOST_COMPARISONS} comparisons. Ask for each field once.`,
        )
      : error,
  );
  return firstOf([...errors, ...conflicts], MOST_VALIDATION_ERRORS);
}

/** graphql-js stops at the limit too, but does not say what it is. */
function firstOf(errors: readonly GraphQLError[], limit: number): readonly GraphQLError[] {
  if (errors.length <= limit) return errors;
  return [
    ...errors.slice(0, limit),
    new GraphQLError(`Too many errors: these are the first, and the limit is ${limit}.`),
  ];
}

export interface Operation {
  readonly document: DocumentNode;
  readonly variables?: Readonly<Record<string, unknown>> | null;
  readonly operationName?: string | null;
}

export interface LimitCheck {
  /** Why it may not run. */
  readonly errors: readonly GraphQLError[];
  /** What it counts toward the rate limit. */
  readonly cost: number;
}

/** Every check that an operation passes before it runs, over HTTP or a WebSocket. */
export function* judgeOperation(operation: Operation): Work<LimitCheck> {
  const { document, variables, operationName } = operation;
  const errors = yield* judgeDocument(document);
  if (errors.length > 0) return { errors, cost: 1 };
  const definition = getOperationAST(document, operationName);
  if (!definition) return LEFT_TO_EXECUTION;

  const tooMany = yield* judgeVariables(variables);
  if (tooMany) return { errors: [tooMany], cost: 1 };
  const memo = costs.get(definition) ?? { names: variablesInCost(document) };
  const key = memo.names.map((name) => asCacheKey(variables?.[name])).join();
  if (memo.last?.key === key) return memo.last.verdict;
  yield;
  // Costing would go through every fault of the variables, and they can have millions.
  const badVariables = getVariableValues(schema, definition.variableDefinitions ?? [], variables ?? {}, {
    maxErrors: MOST_VARIABLE_ERRORS,
  }).errors;
  if (badVariables) return { errors: firstOf(badVariables, MOST_VARIABLE_ERRORS), cost: 1 };
  yield;
  try {
    const verdict = judgeCost(costOf(operation));
    costs.set(definition, { names: memo.names, last: { key, verdict } });
    yield;
    return verdict;
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    if (!error.nodes) return judgeCost(Infinity);
    // One field's bad argument would let the other fields run without having been costed.
    return { errors: [error], cost: 1 };
  }
}

/** graphql-js reads the variables in one go, and takes its time over each object. */
function* judgeVariables(variables: Operation['variables']): Work<GraphQLError | null> {
  const objects: object[] = [variables ?? {}];
  for (const object of objects) {
    for (const part of Object.values(object) as unknown[]) {
      if (typeof part === 'object' && part !== null && objects.push(part) > MOST_OBJECTS + 1)
        return new GraphQLError(`The variables have more objects and lists than the limit of ${MOST_OBJECTS}.`);
    }
    // Its field will refuse it, and needs no more of it to do so.
    if (Array.isArray(object) && object.length > LONGEST_BULK_LIST) object.length = LONGEST_BULK_LIST + 1;
    yield;
  }
  return null;
}

/** About the most objects that the answer can hold: 1 for an object and a tenth for a scalar, under every alias, times the size of each page or list around it. */
function costOf({ document, variables, operationName }: Operation): number {
  const tenths = getComplexity({
    schema,
    query: document,
    variables: variables ?? undefined,
    operationName: operationName ?? undefined,
    estimators: [costInTenths],
    maxQueryNodes: 20 * MOST_FIELDS,
  });
  return Math.max(1, Math.ceil(tenths / 10));
}

function judgeCost(cost: number): LimitCheck {
  if (cost <= MOST_COST) return { errors: [], cost };
  const costs = Number.isFinite(cost) ? `costs ${cost}` : 'spreads its fragments too often to be costed';
  const message = `The query ${costs}, and the cost limit is ${MOST_COST}. Ask for smaller pages with \`first\`.`;
  return { errors: [tooComplex(message)], cost: 1 };
}

/** Only page sizes, `@skip` and `@include` bear on the cost. */
function variablesInCost(document: DocumentNode): string[] {
  const names = new Set<string>();
  visit(document, {
    Argument({ name, value }) {
      if (value.kind === Kind.VARIABLE && (name.value === 'first' || name.value === 'if')) names.add(value.name.value);
    },
  });
  return [...names];
}

function asCacheKey(value: unknown): string {
  return typeof value === 'number' || typeof value === 'boolean' || value === null ? String(value) : typeof value;
}

function costInTenths({ type, field, args, childComplexity }: ComplexityEstimatorArgs): number {
  if (isLeafType(getNamedType(field.type))) return 1;
  if (field.args.some(({ name }) => name === 'first'))
    return 10 + childComplexity * Math.max(1, pageSize(args.first as number | null | undefined));
  if (!isListType(getNullableType(field.type))) return 10 + childComplexity;
  return (
    (10 + childComplexity) * (LIST_SIZES[`${type.name}.${field.name}`] ?? LIST_SIZES[field.name] ?? USUAL_LIST_SIZE)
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

export function tooComplex(message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code: 'QUERY_TOO_COMPLEX' } });
}

function asValidationFailure({ message, nodes }: GraphQLError): GraphQLError {
  return new GraphQLError(message, { nodes, extensions: { code: 'GRAPHQL_VALIDATION_FAILED' } });
}
