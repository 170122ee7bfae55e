import { Router } from 'express';
import { SHELVES } from '../../files/shelves';
import type { Core } from '../../services/core';
import type { SignIn } from '../sign-in';
import { serveDocument } from './documents';
import { receiveCustomers, receivePayments, receiveUsage } from './imports';

export function fileRoutes(core: Core, signIn: SignIn): Router {
  return Router()
    .get(
      Object.values(SHELVES).map(({ folder }) => `/${folder}/:id.:format`),
      serveDocument(core, signIn),
    )
    .post('/imports/usage', receiveUsage(core, signIn))
    .post('/imports/payments', receivePayments(core, signIn))
    .post('/imports/customers', receiveCustomers(core, signIn));
}
