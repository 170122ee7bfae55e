import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterTest } from '../support/database';

/** Waits for something to come true, and gives it. */
export async function eventually(look) {
  for (let tries = 0; tries < 2000; tries++) {
    const found = await look();
    if (found) return found;
    await sleep(30);
  }
  throw new Error(`This never came true: ${look}`);
}

/** A server on loopback, for as long as the test runs. */
export async function localServer(handle) {
  const server = createServer(handle).listen(0, '127.0.0.1');
  await once(server, 'listening');
  afterTest(() => server.close().closeAllConnections());
  return { server, url: `http://127.0.0.1:${server.address().port}` };
}

/** A partner's end of a webhook. Set `answer` to have it misbehave. */
export async function receiver(answer = (response) => response.end()) {
  const self = {
    answer,
    requests: [],
    connections: 0,
    gets: (count) => eventually(() => self.requests.length >= count && self.requests),
  };
  const { server, url } = await localServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray()).toString();
    self.requests.push({ headers: request.headers, body, event: JSON.parse(body || '{}') });
    self.answer(response);
  });
  server.on('connection', () => self.connections++);
  return Object.assign(self, { url: `${url}/hook` });
}

/** The real clock, which a test can push ahead. */
export function movableClock() {
  let ahead = 0;
  return Object.assign(() => Date.now() + ahead, { skip: (ms) => (ahead += ms) });
}
