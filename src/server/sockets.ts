import type { IncomingMessage, Server } from 'node:http';
import type { Duplex } from 'node:stream';
import { handleProtocols } from 'graphql-ws';
import { WebSocketServer } from 'ws';
import type { ServerContext } from './server-context';
import { SocketSession } from './socket-session';

/** Far less than a body may have, because it is read before anyone has signed in. */
const MOST_MESSAGE_BYTES = 256 * 1024;

/** Serves graphql-ws at /graphql. Returns what closes its connections. */
export function serveSockets(server: Server, serverContext: ServerContext): () => Promise<void> {
  const sessions = new Set<SocketSession>();
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MOST_MESSAGE_BYTES, handleProtocols });

  server.on('upgrade', (request: IncomingMessage, stream: Duplex, head: Buffer) => {
    if (request.headers.upgrade?.toLowerCase() !== 'websocket' || request.url?.split('?')[0] !== '/graphql')
      return declineUpgrade(server, request, stream, head);
    sockets.handleUpgrade(request, stream, head, (socket) => {
      const session = new SocketSession(serverContext, socket, request);
      sessions.add(session);
      void session.finished.then(() => sessions.delete(session));
    });
  });

  return async () => {
    sockets.close();
    await Promise.all([...sessions].map((session) => session.stop()));
  };
}

/** Node hands over every request that offers an upgrade, such as the h2c of Java's client. It goes back as a plain one. */
function declineUpgrade(server: Server, request: IncomingMessage, stream: Duplex, head: Buffer): void {
  const headers = Object.entries(request.headersDistinct).flatMap(([name, values = []]) =>
    name === 'upgrade' ? [] : values.map((value) => `${name}: ${value}`),
  );
  const lines = [[request.method, request.url, `HTTP/${request.httpVersion}`].join(' '), ...headers, '', ''];
  stream.unshift(Buffer.concat([Buffer.from(lines.join('\r\n'), 'latin1'), head]));
  server.emit('connection', stream);
}
