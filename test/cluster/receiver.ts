import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';

/** A webhook receiver on loopback, which notes the id of each event that it accepts. */
export class Receiver {
  readonly accepted = [];
  /** While it is set, a request gets no answer. */
  isStalling = false;
  stalled = 0;

  private readonly server = createServer(async (request, response) => {
    const event = await json(request).catch(() => null);
    if (!event) return;
    if (this.isStalling) return void (this.stalled += 1);
    this.accepted.push(event.id);
    response.writeHead(204).end();
  });

  async listen() {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    return `http://127.0.0.1:${this.server.address().port}/`;
  }

  close() {
    this.server.close().closeAllConnections();
  }
}
