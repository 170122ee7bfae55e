import { Router } from 'express';
import type { Core } from '../services/core';

/** `/healthz`: the process answers. `/readyz`: its database answers, and takes writes. */
export function healthRoutes({ database }: Core): Router {
  return Router()
    .get('/healthz', (_request, response) => void response.json({ status: 'ok' }))
    .get('/readyz', async (_request, response) => {
      const ready = await database.takesWrites();
      response.status(ready ? 200 : 503).json({ status: ready ? 'ok' : 'unavailable' });
    });
}
