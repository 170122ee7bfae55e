import { Router } from 'express';
import { ACCOUNT_DATA_PATH } from '../../files/exports/account-data';
import { EXPORTS, type ExportName, exportPath } from '../../files/exports/exports';
import { SHEET_FORMATS } from '../../files/sheets/table';
import { SHELVES } from '../../files/shelves';
import { serveDocument } from './documents';
import type { FileContext } from './downloads';
import { serveAccountData, serveExport } from './exports';
import { importRoute, receiveCustomers, receiveLines, receivePayments, receiveUsage } from './imports';

export function fileRoutes(context: FileContext): Router {
  const router = Router();
  for (const name of Object.keys(EXPORTS) as ExportName[])
    for (const format of SHEET_FORMATS) router.get(exportPath(name, format), serveExport(context, name, format));
  return router
    .get(ACCOUNT_DATA_PATH, serveAccountData(context))
    .get(
      Object.values(SHELVES).map(({ folder }) => `/${folder}/:id.:format`),
      serveDocument(context),
    )
    .post('/imports/usage', importRoute(context, receiveUsage))
    .post('/imports/payments', importRoute(context, receivePayments))
    .post('/imports/lines', importRoute(context, receiveLines))
    .post('/imports/customers', importRoute(context, receiveCustomers));
}
