import { Router } from 'express';
import type { Core } from '../services/core';
import { sql } from '../store/sql';

/** `/healthz`: the process answers. `/readyz`: so does its database. */
export function healthRoutes({ database }: Core): Router {
  return Router()
    .get('/healthz', (_request, response) => void response.json({ status: 'ok' }))
    .get('/readyz', async (_request, response) => {
      const ready = await database.rows(sql`SELECT id FROM installation`).then(Boolean, () => false);
      response.status(ready ? 200 : 503).json({ status: ready ? 'ok' : 'unavailable' });
    });
}
