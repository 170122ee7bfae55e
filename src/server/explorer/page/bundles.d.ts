// What the page uses of the bundles that index.html loads before it.

interface Operation {
  readonly query: string;
  readonly operationName?: string | null;
  readonly variables?: unknown;
}

interface OperationContext {
  readonly headers?: Record<string, string>;
  readonly documentAST?: {
    readonly definitions: readonly { readonly operation?: string; readonly name?: { readonly value: string } }[];
  };
}

type Fetcher = (operation: Operation, context?: OperationContext) => Promise<unknown>;

declare const React: { createElement(component: unknown, properties?: object | null, ...children: unknown[]): unknown };
declare const ReactDOM: { createRoot(element: Element): { render(content: unknown): void } };
declare const GraphiQL: { Logo: unknown };
declare const graphqlWs: {
  createClient(options: { url: string; connectionParams: object; retryAttempts: number }): {
    iterate(operation: Operation): AsyncIterableIterator<unknown>;
  };
};
