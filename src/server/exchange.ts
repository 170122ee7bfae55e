import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import accepts from 'accepts';
import type { ErrorRequestHandler, RequestHandler } from 'express';
import type { Logger } from 'pino';
import { type Language, text } from '../values/text';
import { type RequestInfo, faultOf, formatFault, HttpFault } from './faults';
import type { Metrics } from './metrics';

export const MOST_BODY_MEGABYTES = 4;

const exchanges = new WeakMap<IncomingMessage, RequestInfo>();

export function exchangeOf(request: IncomingMessage): RequestInfo {
  const known = exchanges.get(request);
  if (known) return known;
  const exchange = { requestId: randomUUID(), language: languageOf(request) };
  exchanges.set(request, exchange);
  return exchange;
}

/** Gives each request its id, and logs and counts it once it is answered. */
export function logRequests(log: Logger, metrics: Metrics): RequestHandler {
  return (request, response, next) => {
    const started = performance.now();
    const { requestId } = exchangeOf(request);
    const { method, path } = request;
    response.setHeader('X-Request-Id', requestId).setHeader('X-Content-Type-Options', 'nosniff');
    response.once('finish', () => {
      const level = path === '/healthz' || path === '/readyz' ? 'debug' : 'info';
      const [status, ms] = [response.statusCode, performance.now() - started];
      log[level]({ requestId, method, path, status, ms: Math.round(ms) }, 'Answered');
      metrics.answered(path, status, ms);
    });
    next();
  };
}

/** Every route fails in GraphQL's form: `{errors: [{message, extensions: {code, requestId}}]}`. */
export function answerFaults(log: Logger): ErrorRequestHandler {
  return (error: unknown, request, response, _next) => {
    const exchange = exchangeOf(request);
    const fault = faultOf(asHttpFault(error) ?? error, exchange, log);
    if (response.headersSent) return void response.destroy();
    response
      .status(fault.status)
      .set(error instanceof HttpFault ? error.headers : {})
      .json({ errors: [formatFault(fault, exchange)] });
  };
}

export const noSuchRoute: RequestHandler = () => {
  throw new HttpFault(
    404,
    'NOT_FOUND',
    text('There is no such route. The API is at /graphql.', 'Takva putanja ne postoji. API je na /graphql.'),
  );
};

/** Readers of Bosnian and Serbian are served better by Croatian than by English. */
function languageOf(request: IncomingMessage): Language {
  const best = request.headers['accept-language'] ? accepts(request).languages('en', 'hr', 'bs', 'sr') : 'en';
  return best === 'en' || best === false ? 'en' : 'hr';
}

/** For what Express and its body parser throw. */
function asHttpFault(error: unknown): HttpFault | null {
  const status =
    error instanceof Error && !(error instanceof HttpFault) && 'status' in error ? Number(error.status) : 500;
  if (status === 413) {
    return new HttpFault(
      413,
      'BODY_TOO_LARGE',
      text(
        `The body is larger than the limit of ${MOST_BODY_MEGABYTES} MB.`,
        `Tijelo zahtjeva veće je od granice od ${MOST_BODY_MEGABYTES} MB.`,
      ),
    );
  }
  if (status < 400 || status >= 500 || !(error instanceof Error)) return null;
  return new HttpFault(
    status,
    'BAD_REQUEST',
    text(`The request cannot be read: ${error.message}`, `Zahtjev se ne može pročitati: ${error.message}`),
  );
}
