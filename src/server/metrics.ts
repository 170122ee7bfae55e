import type { RequestHandler } from 'express';
import type { GraphQLFormattedError } from 'graphql';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Core } from '../services/core';
import { type Backlogs, backlogsAt } from '../store/backlogs';
import type { AttemptResult } from '../store/tables/webhooks';

/** A label takes its values from the code and never from a request, so that no caller can add series. */
const ROUTES = new Set([
  'graphql',
  'portal',
  'invoices',
  'credit-notes',
  'offers',
  'exports',
  'imports',
  'healthz',
  'readyz',
  'metrics',
]);

const BACKLOGS: Record<keyof Backlogs, readonly [name: string, help: string]> = {
  overdueAccounts: ['timski_accounts_overdue', 'Accounts with work that has fallen due and is not done.'],
  parkedAccounts: ['timski_accounts_parked', 'Accounts whose due work fails.'],
  pendingDeliveries: ['timski_webhook_deliveries_pending', 'Deliveries that wait for a first attempt or a retry.'],
  dueDeliveries: ['timski_webhook_deliveries_due', 'Pending deliveries whose time has come.'],
};

let ofProcess: Registry | undefined;

export class Metrics {
  private readonly registry = new Registry();
  private readonly requests = new Counter({
    ...this.named('timski_http_requests_total', 'HTTP requests answered.'),
    labelNames: ['route', 'status'],
  });
  private readonly durations = new Histogram({
    ...this.named('timski_http_request_duration_seconds', 'How long answers took.'),
    labelNames: ['route'],
    buckets: [0.002, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60],
  });
  private readonly errors = new Counter({
    ...this.named('timski_graphql_errors_total', 'Errors in GraphQL answers. A refusal in userErrors is none.'),
    labelNames: ['code'],
  });
  private readonly attempts = new Counter({
    ...this.named('timski_webhook_attempts_total', 'Requests to webhook receivers.'),
    labelNames: ['result'],
  });
  private readonly databaseUp = new Gauge(
    this.named('timski_database_up', 'Whether the database answered this scrape.'),
  );
  private readonly backlogs = Object.entries(BACKLOGS).map(([key, [name, help]]) => ({
    key: key as keyof Backlogs,
    gauge: new Gauge(this.named(name, help)),
  }));
  private counting?: Promise<void>;

  readonly subscriptions = new Gauge(this.named('timski_subscriptions', 'Subscriptions open on this replica.'));

  constructor(private readonly core: Core) {}

  readonly route: RequestHandler = async (_request, response) => {
    // Scrapes that overlap share one count: the route needs no key.
    await (this.counting ??= this.countBacklogs().finally(() => (this.counting = undefined)));
    const all = Registry.merge([this.registry, processMetrics()]);
    response.setHeader('Content-Type', all.contentType).end(await all.metrics());
  };

  answered(path: string, status: number, ms: number): void {
    const [, first = ''] = path.split('/', 2);
    const route = ROUTES.has(first) ? `/${first}` : 'other';
    this.requests.inc({ route, status });
    this.durations.observe({ route }, ms / 1000);
  }

  failed(errors: readonly GraphQLFormattedError[] = []): void {
    for (const { extensions } of errors) this.errors.inc({ code: String(extensions?.code) });
  }

  attempted(result: AttemptResult): void {
    this.attempts.inc({ result });
  }

  private async countBacklogs(): Promise<void> {
    const { clock, database, wallTime } = this.core;
    const counts = await clock
      .now()
      .then((now) => backlogsAt(database, now, wallTime()))
      .catch(() => null);
    this.databaseUp.set(counts ? 1 : 0);
    for (const { key, gauge } of this.backlogs) gauge.set(counts?.[key] ?? NaN);
  }

  private named(name: string, help: string): { name: string; help: string; registers: Registry[] } {
    return { name, help, registers: [this.registry] };
  }
}

/** Its monitors cost a little and cannot be stopped, so they start with the first scrape, once in a process. */
function processMetrics(): Registry {
  if (!ofProcess) collectDefaultMetrics({ register: (ofProcess = new Registry()) });
  return ofProcess;
}
