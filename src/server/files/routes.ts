import { Router } from 'express';
import { EXPORTS, type ExportName, exportPath } from '../../files/exports/exports';
import { SHEET_FORMATS } from '../../files/sheets/table';
import { SHELVES } from '../../files/shelves';
import type { Core } from '../../services/core';
import type { SignIn } from '../sign-in';
import { serveDocument } from './documents';
import { serveExport } from './exports';
import { receiveCustomers, receiveLines, receivePayments, receiveUsage } from './imports';

export function fileRoutes(core: Core, signIn: SignIn): Router {
  const router = Router();
  for (const name of Object.keys(EXPORTS) as ExportName[])
    for (const format of SHEET_FORMATS) router.get(exportPath(name, format), serveExport(core, signIn, name, format));
  return router
    .get(
      Object.values(SHELVES).map(({ folder }) => `/${folder}/:id.:format`),
      serveDocument(core, signIn),
    )
    .post('/imports/usage', receiveUsage(core, signIn))
    .post('/imports/payments', receivePayments(core, signIn))
    .post('/imports/lines', receiveLines(core, signIn))
    .post('/imports/customers', receiveCustomers(core, signIn));
}
