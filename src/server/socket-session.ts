import type { IncomingMessage } from 'node:http';
import { CloseCode, makeServer, type ServerOptions } from 'graphql-ws';
import type { WebSocket } from 'ws';
import { exchangeOf } from './exchange';
import { faultOf, HttpFault } from './faults';
import type { ServerContext } from './server-context';
import { SocketOperations } from './socket-operations';

const CHECK_EVERY_MS = 1000;
const PING_EVERY_MS = 20_000;
const GRACE_MS = 1000;
const GOING_AWAY = 1001;
const TRY_AGAIN_LATER = 1013;

/** One graphql-ws connection, which lasts only as long as its key or token does. */
export class SocketSession {
  /** The connection is closed, and none of its operations is running. */
  readonly finished: Promise<void>;

  private readonly operations: SocketOperations;
  private readonly handling = new Set<Promise<void>>();
  private authorization: string | undefined;
  private nextCheck?: NodeJS.Timeout;

  constructor(
    private readonly serverContext: ServerContext,
    private readonly socket: WebSocket,
    private readonly request: IncomingMessage,
  ) {
    const publicUrl = serverContext.settings.PUBLIC_URL ?? `http://${request.headers.host ?? ''}`;
    this.operations = new SocketOperations(
      serverContext,
      // Each operation under way listens for its closing.
      socket.setMaxListeners(0),
      () => serverContext.signIn(this.authorization),
      exchangeOf(request),
      publicUrl,
    );
    const options: ServerOptions = {
      ...this.operations.hooks,
      onConnect: ({ connectionParams }) => this.admit(connectionParams),
    };
    const closed = makeServer(options).opened(
      {
        protocol: socket.protocol,
        send: (data) => new Promise((resolve) => socket.send(data, () => resolve())),
        close: (code, reason) => this.close(code, reason),
        onMessage: (handle) => socket.on('message', (data: Buffer) => this.track(handle(data.toString()))),
      },
      undefined,
    );
    const pings = keepAlive(socket);
    // After a bad frame or a message that is too large, `ws` closes the connection with the reason.
    socket.on('error', () => undefined);
    this.finished = new Promise((resolve) => socket.once('close', resolve)).then(async () => {
      clearInterval(pings);
      clearTimeout(this.nextCheck);
      this.track(closed());
      await Promise.all(this.handling);
    });
  }

  stop(): Promise<void> {
    this.close(GOING_AWAY, 'The server is stopping');
    return this.finished;
  }

  /** A browser cannot set a WebSocket's headers, so the credential may come in the first message. */
  private async admit(parameters: Readonly<Record<string, unknown>> = {}): Promise<boolean> {
    const given = parameters.authorization ?? parameters.Authorization;
    this.authorization = typeof given === 'string' ? given : this.request.headers.authorization;
    try {
      await this.serverContext.signIn(this.authorization);
    } catch (error) {
      const { status, code } = faultOf(error, exchangeOf(this.request), this.serverContext.services.core.log);
      this.close(status === 401 ? CloseCode.Forbidden : TRY_AGAIN_LATER, code);
      return false;
    }
    this.checkLater();
    return true;
  }

  private checkLater(): void {
    if (this.socket.readyState !== this.socket.OPEN) return;
    this.nextCheck = setTimeout(() => this.track(this.check()), CHECK_EVERY_MS);
  }

  /** An outage ends nothing here: no event goes out without a sign-in of its own. */
  private async check(): Promise<void> {
    const error = await this.serverContext.signIn(this.authorization).catch((thrown: unknown) => thrown);
    if (!(error instanceof HttpFault && error.status === 401)) return this.checkLater();
    this.operations.endAll(error);
    // Its subscriptions first tell the client why they end.
    this.nextCheck = setTimeout(() => this.close(CloseCode.Forbidden, error.code), GRACE_MS / 10);
  }

  private track(work: Promise<void>): void {
    const tracked = work
      .catch((error: unknown) => {
        const exchange = exchangeOf(this.request);
        faultOf(error, exchange, this.serverContext.services.core.log);
        this.close(CloseCode.InternalServerError, `Request ${exchange.requestId}`);
      })
      .finally(() => this.handling.delete(tracked));
    this.handling.add(tracked);
  }

  /** A reason may have 123 bytes, and graphql-ws puts the client's own text in some. */
  private close(code?: number, reason = ''): void {
    this.socket.close(code, reason.replace(/[^ -~]/g, '?').slice(0, 123));
    setTimeout(() => this.socket.terminate(), GRACE_MS).unref();
  }
}

/** Keeps proxies from dropping a quiet connection, and drops one whose other end is gone. */
function keepAlive(socket: WebSocket): NodeJS.Timeout {
  let answered = true;
  socket.on('pong', () => (answered = true));
  return setInterval(() => {
    if (answered) socket.ping();
    else socket.terminate();
    answered = false;
  }, PING_EVERY_MS);
}
