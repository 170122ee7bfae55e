import type { ApolloClient, TypedDocumentNode } from '@apollo/client';
import { type AnswerFragment, ApplyChangesDocument, type RequestOptions, type StepInput } from '../api/operations';

/** This month, the next, and one that is past whatever falls due only once. */
const QUOTED_MONTHS = 3;

interface Variables<Input> {
  input: Input;
  options?: RequestOptions | null;
  months: number;
  quoting: boolean;
  forecasting: boolean;
}

/** A business mutation with its input. The quote and the real thing are this one request, under different options. */
export interface Request<Answer extends AnswerFragment = AnswerFragment> {
  /** The same for two requests that ask for the same. */
  readonly identity: string;
  readonly send: (client: ApolloClient, options: RequestOptions, signal?: AbortSignal) => Promise<Answer>;
}

/** The document calls its mutation `answer`. */
export function request<Input, Answer extends AnswerFragment>(
  mutation: TypedDocumentNode<{ answer: Answer }, Variables<Input>>,
  input: NoInfer<Input>,
  months = QUOTED_MONTHS,
): Request<Answer> {
  const name = mutation.definitions.flatMap((each) => ('operation' in each ? each.name?.value : []));
  return {
    identity: JSON.stringify([name, input]),
    async send(client, options, signal) {
      const variables = { input, options, months, quoting: !!options.dryRun, forecasting: months > 0 };
      return answerOf(
        await client.mutate({ mutation, variables, fetchPolicy: 'no-cache', context: { fetchOptions: { signal } } }),
      );
    },
  };
}

/** Most changes are steps, all stored or none. */
export function steps(...list: StepInput[]): Request {
  return request(ApplyChangesDocument, { steps: list });
}

/** Names and bars are on no price list, so their quote does without the forecast, which takes seconds for a large fleet. */
export function edits(...list: Pick<StepInput, 'updateLine' | 'setLineControls' | 'renameTeam'>[]): Request {
  return request(ApplyChangesDocument, { steps: list }, 0);
}

export function answerOf<Answer>({ data }: { data?: { answer: Answer } }): Answer {
  if (!data) throw new Error('The answer is empty.');
  return data.answer;
}
