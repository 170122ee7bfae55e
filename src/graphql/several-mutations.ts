import {
  type DocumentNode,
  execute,
  type ExecutionArgs,
  type ExecutionResult,
  type FieldNode,
  getArgumentValues,
  getOperationAST,
  getVariableValues,
  GraphQLError,
  Kind,
  locatedError,
  OperationTypeNode,
} from 'graphql';
import { collectFields } from 'graphql/execution/collectFields';
import type { Context } from './context';
import { requirePermission } from './toolkit/permissions';

/** One of a request's mutations, as an operation of its own. */
interface SingleMutation {
  /** Its alias, or else its name. */
  readonly key: string;
  readonly document: DocumentNode;
  /** Why it cannot run, as far as the request and the caller tell. */
  readonly obstacle: GraphQLError | null;
}

/** Runs a query, mutations or a subscription's event. An error that many fields share is told once. */
export async function executeOperation(operation: ExecutionArgs): Promise<ExecutionResult> {
  const result = (await executeSeveralMutations(operation)) ?? (await execute(operation));
  return result.errors ? { ...result, errors: [...new Set(result.errors)] } : result;
}

/**
 * Each mutation is stored by itself, and an error in one makes the whole of `data` null, as no payload is nullable. So
 * none runs unless the caller may ask for all, and where one fails even so, the answers before it are kept.
 * Null for any other operation, which is executed as usual.
 */
async function executeSeveralMutations(operation: ExecutionArgs): Promise<ExecutionResult | null> {
  const mutations = mutationsOf(operation);
  if (mutations.length < 2) return null;
  const obstacles = mutations.flatMap(({ obstacle }) => obstacle ?? []);
  if (obstacles.length > 0) return { data: null, errors: obstacles };

  const completed = new Map<string, unknown>();
  const errors: GraphQLError[] = [];
  for (const { key, document } of mutations) {
    const result = await execute({ ...operation, document });
    errors.push(...(result.errors ?? []));
    if (result.data) completed.set(key, result.data[key]);
    else if (completed.size === 0) return { data: null, errors };
    else {
      errors.push(partlyCompleted([...completed.keys()], operation.contextValue as Context));
      return { data: null, errors, extensions: { completed: Object.fromEntries(completed) } };
    }
  }
  return { data: Object.fromEntries(completed), ...(errors.length > 0 && { errors }) };
}

function mutationsOf({
  schema,
  document,
  operationName,
  variableValues,
  contextValue,
}: ExecutionArgs): SingleMutation[] {
  const [definition, root] = [getOperationAST(document, operationName), schema.getMutationType()];
  if (definition?.operation !== OperationTypeNode.MUTATION || !root) return [];
  const [first, second] = definition.selectionSet.selections;
  // The usual request is spared a second reading of its variables, which may be thousands of usage records.
  if (first?.kind === Kind.FIELD && !second) return [];
  const { coerced } = getVariableValues(schema, definition.variableDefinitions ?? [], variableValues ?? {}, {
    maxErrors: 1,
  });
  if (!coerced) return [];

  const obstacleTo = (key: string, nodes: readonly FieldNode[]): GraphQLError | null => {
    const [node] = nodes;
    const field = node && root.getFields()[node.name.value];
    try {
      if (field) requirePermission((contextValue as Context).caller, field, getArgumentValues(field, node, coerced));
      return null;
    } catch (error) {
      return locatedError(error, nodes, [key]);
    }
  };
  const fragments = document.definitions.filter((each) => each.kind === Kind.FRAGMENT_DEFINITION);
  const byName = Object.fromEntries(fragments.map((fragment) => [fragment.name.value, fragment]));
  return [...collectFields(schema, byName, coerced, root, definition.selectionSet)].map(([key, selections]) => ({
    key,
    document: {
      ...document,
      definitions: [{ ...definition, selectionSet: { kind: Kind.SELECTION_SET, selections } }, ...fragments],
    },
    obstacle: obstacleTo(key, selections),
  }));
}

function partlyCompleted(keys: readonly string[], { language }: Context): GraphQLError {
  const message = {
    en: `These ran before the failure, and what they stored stays: ${keys.join(', ')}. Their answers are in \`extensions.completed\`.`,
    hr: `Ovo je izvršeno prije pogreške i spremljeno ostaje: ${keys.join(', ')}. Odgovori su u \`extensions.completed\`.`,
  };
  return new GraphQLError(message[language], { extensions: { code: 'PARTLY_COMPLETED' } });
}
