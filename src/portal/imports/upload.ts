import type { GraphQLFormattedError } from 'graphql';
import { SERVER } from '../api/addresses';
import { requestHeaders, signedOutBecause } from '../api/client';
import { type Failure, failureIn } from '../api/failure';

export type Route = 'usage' | 'payments' | 'customers' | 'lines';
export type EditedValue = string | boolean | null;

/** The answer of an import's route. */
export interface Report {
  readonly accepted: number;
  readonly duplicates: number;
  readonly unmatched?: number;
  readonly skipped?: number;
  readonly ignoredColumns?: readonly string[];
  readonly rejectedCount: number;
  readonly rejected: readonly { readonly message: string }[];
  readonly changes?: readonly {
    readonly phoneNumber: string;
    readonly edits: readonly { readonly column: string; readonly from: EditedValue; readonly to: EditedValue }[];
  }[];
}

export interface Progress {
  readonly stage: 'sending' | 'working';
  readonly done: number;
  readonly total: number | null;
}

/** A file that breaks off has both. */
export interface Result {
  readonly report?: Report;
  readonly failure?: Failure;
}

type AnswerLine = Partial<Report> & { progress?: Omit<Progress, 'stage'>; errors?: GraphQLFormattedError[] };

/** `fetch` cannot tell how much of a body has been sent. The server tells the rest, a line of JSON at a time. */
export function upload(
  route: Route,
  parameters: Record<string, string>,
  file: File,
  onProgress: (progress: Progress) => void,
): Promise<Result> {
  const request = new XMLHttpRequest();
  request.open('POST', new URL(`imports/${route}?${new URLSearchParams(parameters).toString()}`, SERVER));
  for (const [name, value] of Object.entries({ ...requestHeaders(), accept: 'application/x-ndjson' }))
    request.setRequestHeader(name, value);
  request.upload.onprogress = ({ loaded, total }) => onProgress({ stage: 'sending', done: loaded, total });
  request.onprogress = () => {
    const { progress } = lastLineOf(request.responseText);
    if (progress) onProgress({ stage: 'working', ...progress });
  };
  return new Promise((resolve) => {
    request.onloadend = () => {
      const last = lastLineOf(request.responseText);
      const report = last.rejected && (last as Report);
      const failure = last.errors || !report ? failureIn(last.errors ?? []) : undefined;
      if (failure?.code === 'UNAUTHENTICATED') signedOutBecause(failure.message);
      resolve({ report, failure });
    };
    request.send(file);
  });
}

/** Empty where that line has not come whole. */
function lastLineOf(text: string): AnswerLine {
  const lines = text.trimEnd();
  try {
    return JSON.parse(lines.slice(lines.lastIndexOf('\n') + 1)) as AnswerLine;
  } catch {
    return {};
  }
}
