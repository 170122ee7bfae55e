import type { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  createSourceEventStream,
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
  GraphQLError,
  type GraphQLFormattedError,
  parse,
} from 'graphql';
import type { ServerOptions, SubscribePayload } from 'graphql-ws';
import { Context, type SubscriptionContext } from '../graphql/context';
import { judgeOperation } from '../graphql/limits';
import { judgeText } from '../graphql/query-text';
import { schema } from '../graphql/schema';
import { executeOperation } from '../graphql/several-mutations';
import type { Caller } from '../values/access';
import { badInput } from '../services/errors';
import { inSlices } from '../store/turns';
import { type RequestInfo, faultOf, formatError, formatFault } from './faults';
import type { ServerContext } from './server-context';

const MOST_OPERATIONS = 100;

interface Admitted extends ExecutionArgs {
  readonly contextValue: Context;
  readonly cost: number;
}

/** Carries what was thrown outside any resolver through graphql-ws, to be told as a fault. */
class Thrown extends GraphQLError {
  constructor(readonly thrown: unknown) {
    super('The operation failed.');
  }
}

/** Runs one connection's operations under the same limits, and with the same masking of faults, as over HTTP. */
export class SocketOperations {
  private readonly running = new Set<AbortController>();

  constructor(
    private readonly serverContext: ServerContext,
    private readonly socket: EventEmitter,
    private readonly signIn: () => Promise<Caller>,
    private readonly exchange: RequestInfo,
    private readonly publicUrl: string,
  ) {}

  readonly hooks: ServerOptions = {
    onSubscribe: ({ subscriptions }, _id, payload) =>
      this.admit(payload, Object.keys(subscriptions).length).catch((error: unknown) => [new Thrown(error)]),
    execute: (operation) => this.execute(operation, (operation as Admitted).contextValue.caller),
    subscribe: (operation) => this.subscribe(operation as Admitted),
    onNext: (_context, _id, _payload, _operation, { errors, ...result }) =>
      errors ? { ...result, errors: this.format(errors) } : result,
    onError: (_context, _id, _payload, errors) => this.format(errors),
  };

  endAll(reason: Error): void {
    for (const ending of this.running) ending.abort(reason);
  }

  private async admit(payload: SubscribePayload, open: number): Promise<Admitted | readonly GraphQLError[]> {
    if (open > MOST_OPERATIONS) {
      throw badInput(
        `A connection carries ${MOST_OPERATIONS} operations at once at most.`,
        `Jedna veza nosi najviše ${MOST_OPERATIONS} operacija istodobno.`,
      );
    }
    const caller = await this.signIn();
    const document = await parsed(payload.query);
    if (document instanceof GraphQLError) return [document];
    const { variables, operationName } = payload;
    const { errors, cost } = await inSlices(judgeOperation({ document, variables, operationName }));
    const fault = await this.serverContext.rateLimit.charge(caller, cost);
    if (fault) throw fault;
    if (errors.length > 0) return errors;
    return { schema, document, operationName, variableValues: variables, contextValue: this.contextOf(caller), cost };
  }

  /** A generator that waits cannot be returned from, so leaving first gives the signal that wakes it. */
  private subscribe(operation: Admitted): AsyncIterableIterator<ExecutionResult> {
    const ending = new AbortController();
    const results = this.results(operation, ending);
    return {
      [Symbol.asyncIterator]() {
        return this;
      },
      next: () => results.next(),
      return() {
        ending.abort(null);
        return results.return();
      },
    };
  }

  private async *results(operation: Admitted, ending: AbortController): AsyncGenerator<ExecutionResult, void> {
    const ended = ending.signal;
    this.running.add(ending);
    this.serverContext.metrics.subscriptions.inc();
    try {
      const contextValue: SubscriptionContext = Object.assign(operation.contextValue, { ended });
      const events = await createSourceEventStream({ ...operation, contextValue });
      if (!(Symbol.asyncIterator in events)) throw events.errors?.[0] ?? new Error('The subscription has no source.');
      contextValue.forgetReads();
      for await (const rootValue of events) {
        const caller = await this.paid(operation.cost, ended);
        if (!caller) break;
        yield await this.execute({ ...operation, rootValue }, caller);
      }
      if (ended.reason !== null) ended.throwIfAborted();
    } catch (error) {
      throw error instanceof GraphQLError ? error : new Thrown(error);
    } finally {
      this.running.delete(ending);
      this.serverContext.metrics.subscriptions.dec();
    }
  }

  /** Each event has a sign-in and a cost of its own. Past the rate limit it waits, and is not lost. Null once ended. */
  private async paid(cost: number, ended: AbortSignal): Promise<Caller | null> {
    while (!ended.aborted) {
      const caller = await this.signIn();
      const fault = await this.serverContext.rateLimit.charge(caller, cost);
      if (!fault) return caller;
      await sleep(1000, undefined, { signal: ended }).catch(() => undefined);
    }
    return null;
  }

  private execute(operation: ExecutionArgs, caller: Caller): Promise<ExecutionResult> {
    return this.serverContext.shares.serve(caller.id, this.socket, (core) =>
      executeOperation({ ...operation, contextValue: this.contextOf(caller, core) }),
    );
  }

  private contextOf(caller: Caller, core = this.serverContext.services.core): Context {
    return new Context(this.serverContext.services, core, caller, this.exchange.language, this.publicUrl);
  }

  private format(errors: readonly GraphQLError[]): GraphQLFormattedError[] {
    const { log } = this.serverContext.services.core;
    const formatted = errors.map((wrapped) => {
      // graphql-ws wraps what a stream throws in an error without a path.
      const error = !wrapped.nodes && wrapped.originalError instanceof GraphQLError ? wrapped.originalError : wrapped;
      return error instanceof Thrown
        ? formatFault(faultOf(error.thrown, this.exchange, log), this.exchange)
        : formatError(error, this.exchange, log);
    });
    this.serverContext.metrics.failed(formatted);
    return formatted;
  }
}

async function parsed(query: string): Promise<DocumentNode | GraphQLError> {
  try {
    return (await inSlices(judgeText(query))) ?? parse(query);
  } catch (error) {
    const { message, source, positions } = error as GraphQLError;
    return new GraphQLError(message, { source, positions, extensions: { code: 'GRAPHQL_PARSE_FAILED' } });
  }
}
