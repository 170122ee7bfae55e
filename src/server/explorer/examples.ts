import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type DocumentNode, Kind, type OperationDefinitionNode, parse, separateOperations, TokenKind } from 'graphql';

export interface Example {
  readonly name: string;
  readonly title: string;
  /** As it is written, with the comment above it and the fragments that it uses. */
  readonly query: string;
  /** Each required variable holds the placeholder of its name, such as `<teamId>`. */
  readonly variables: Readonly<Record<string, string>>;
}

export interface Chapter {
  readonly title: string;
  readonly examples: readonly Example[];
}

/** A chapter for each file, and an example for each named operation in it. */
export function readExamples(): Chapter[] {
  return [...chaptersIn('examples', ''), ...chaptersIn('journeys', 'Journey: ')];
}

function chaptersIn(name: string, prefix: string): Chapter[] {
  const folder = join(__dirname, name);
  const files = existsSync(folder) ? readdirSync(folder).filter((file) => file.endsWith('.graphql')) : [];
  return files.sort().map((file) => ({
    title: prefix + basename(file, '.graphql').replace(/^\d+-/, '').replaceAll('-', ' '),
    examples: examplesIn(readFileSync(join(folder, file), 'utf8')),
  }));
}

function examplesIn(source: string): Example[] {
  return Object.entries(separateOperations(parse(source))).map(([name, { definitions }]) => {
    const operations = definitions.filter((each) => each.kind === Kind.OPERATION_DEFINITION);
    const fragments = definitions.filter((each) => each.kind !== Kind.OPERATION_DEFINITION);
    return {
      name,
      title: titleOf(name),
      query: `${[...operations, ...fragments].map((each) => textOf(each, source)).join('\n\n')}\n`,
      variables: Object.fromEntries(operations.flatMap(requiredVariables).map((each) => [each, `<${each}>`])),
    };
  });
}

/** `RenewWithHOP` reads "Renew with HOP". */
function titleOf(name: string): string {
  const [first = '', ...others] = name.split(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/);
  return [first, ...others.map((word) => (/^[A-Z]{2}/.test(word) ? word : word.toLowerCase()))].join(' ');
}

function textOf({ loc }: DocumentNode['definitions'][number], source: string): string {
  let first = loc?.startToken;
  while (first?.prev?.kind === TokenKind.COMMENT && first.prev.line === first.line - 1) first = first.prev;
  return source.slice(first?.start, loc?.end);
}

function requiredVariables({ variableDefinitions = [] }: OperationDefinitionNode): string[] {
  return variableDefinitions
    .filter(({ type, defaultValue }) => type.kind === Kind.NON_NULL_TYPE && !defaultValue)
    .map(({ variable }) => variable.name.value);
}
