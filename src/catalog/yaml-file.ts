import { isNode, LineCounter, parseDocument, visit } from 'yaml';
import type { z } from 'zod';

export type Path = readonly PropertyKey[];

/** A catalog that cannot be used. The message names the file, the place and the reason. */
export class CatalogError extends Error {
  override readonly name = 'CatalogError';
}

/** A YAML file that can say where in its text a value stands. Every scalar is read as text, so no figure is ever a float. */
export class YamlFile {
  readonly content: unknown;
  private readonly lines = new LineCounter();
  private readonly document;

  constructor(
    readonly name: string,
    source: string,
  ) {
    this.document = parseDocument(source, { schema: 'failsafe', lineCounter: this.lines, prettyErrors: false });
    const [error] = this.document.errors;
    if (error) throw new CatalogError(`${this.place(error.pos[0])}: ${error.message}`);
    visit(this.document, {
      Alias: (_key, alias, around) => {
        if (around.some((node) => isNode(node) && node.anchor === alias.source))
          throw new CatalogError(`${this.place(alias.range?.[0] ?? 0)}: *${alias.source} stands within what it names`);
      },
    });
    try {
      this.content = this.document.toJS();
    } catch (cause) {
      throw new CatalogError(`${name}: ${cause instanceof Error ? cause.message : 'cannot be read'}`);
    }
  }

  /** `sourcesOf` gives the paths in the file that a value may have come from, the likeliest first. */
  read<Value>(schema: z.ZodType<Value>, value: unknown, sourcesOf: (path: Path) => Path[] = (path) => [path]): Value {
    const result = schema.safeParse(value, {
      error: (issue) => (issue.input === undefined ? 'is missing' : undefined),
    });
    if (result.success) return result.data;
    const messages = result.error.issues.map((issue) => {
      const path = issue.code === 'unrecognized_keys' ? [...issue.path, ...issue.keys.slice(0, 1)] : issue.path;
      return this.describe(
        sourcesOf(path),
        issue.code === 'invalid_key' ? (issue.issues[0]?.message ?? issue.message) : issue.message,
      );
    });
    throw new CatalogError([...new Set(messages)].join('\n'));
  }

  describe(sources: readonly Path[], reason: string): string {
    const path = sources.find((source) => this.document.hasIn(source)) ?? sources[0] ?? [];
    // A value that is missing is reported at the nearest thing around it.
    const nodes = path.map((_key, index) => this.document.getIn(path.slice(0, path.length - index), true));
    return `${this.place(nodes.find(isNode)?.range?.[0] ?? 0)}: ${path.map(String).join('.') || 'the file'}: ${reason}`;
  }

  private place(offset: number): string {
    const { line, col } = this.lines.linePos(offset);
    return `${this.name}:${line}:${col}`;
  }
}
