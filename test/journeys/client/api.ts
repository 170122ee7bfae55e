import type { TypedDocumentNode } from '@graphql-typed-document-node/core';

/** Takes each operation's variables and result from its document, which the test generates into `./dist`. */
export interface Api {
  run<Result, Variables>(
    operation: TypedDocumentNode<Result, Variables>,
    variables: NoInfer<Variables>,
  ): Promise<Result>;
  follow<Result, Variables>(
    operation: TypedDocumentNode<Result, Variables>,
    variables: NoInfer<Variables>,
  ): AsyncIterable<Result>;
}

export function present<Value>(value: Value | null | undefined): Value {
  if (value == null) throw new Error('The journey lacks something that it needs to go on.');
  return value;
}

export function accepted<Payload extends { userErrors: { message: string }[] }>(payload: Payload): Payload {
  if (payload.userErrors.length > 0) throw new Error(payload.userErrors.map(({ message }) => message).join(' '));
  return payload;
}
