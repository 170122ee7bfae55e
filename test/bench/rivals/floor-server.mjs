// The least that can answer the dashboard: node:http, and no GraphQL.
import { createServer } from 'node:http';
import { dashboardOf } from './dashboard-rows.mjs';

const server = createServer((request, response) => {
  let body = '';
  request.setEncoding('utf8').on('data', (piece) => (body += piece));
  request.on('end', async () => {
    const account = await dashboardOf(JSON.parse(body).variables.id);
    response.setHeader('content-type', 'application/json').end(JSON.stringify({ data: { account } }));
  });
});

server.listen(0, '127.0.0.1', () => console.log(JSON.stringify({ url: `http://127.0.0.1:${server.address().port}` })));
