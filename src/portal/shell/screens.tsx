import { lazy, type ReactNode } from 'react';
import { Redirect, Route, Switch } from 'wouter';
import type { SessionQuery } from '../api/operations';
import { pathOf } from '../api/paths';
import { useSession } from '../api/session';
import { NotFound } from '../kit/states';

/** A screen's script is fetched when it is first opened. */
const SCREENS: Readonly<Record<string, () => Promise<() => ReactNode>>> = {
  '/accounts': async () => (await import('../portfolio/accounts')).Accounts,
  '/accounts/:account': async () => (await import('../dashboard/dashboard')).Dashboard,
  '/accounts/:account/teams': async () => (await import('../teams/teams')).Teams,
  '/accounts/:account/teams/:id': async () => (await import('../teams/team')).Team,
  '/accounts/:account/lines': async () => (await import('../fleet/fleet')).Fleet,
  '/accounts/:account/lines/:id': async () => (await import('../lines/line')).Line,
  '/accounts/:account/invoices': async () => (await import('../invoices/invoices')).Invoices,
  '/accounts/:account/invoices/:id': async () => (await import('../invoices/invoice')).Invoice,
  '/accounts/:account/bill': async () => (await import('../invoices/current-bill')).CurrentBill,
  '/accounts/:account/payments': async () => (await import('../invoices/payments')).Payments,
  '/accounts/:account/offers': async () => (await import('../offers/offers')).Offers,
  '/accounts/:account/offers/new': async () => (await import('../offers/builder/builder')).OfferBuilder,
  '/accounts/:account/offers/:id': async () => (await import('../offers/offer')).Offer,
  '/accounts/:account/audit': async () => (await import('../audit/audit-trail')).AuditTrail,
  '/portfolio': async () => (await import('../portfolio/portfolio')).Portfolio,
  '/offers': async () => (await import('../offers/offers')).Offers,
  '/offers/new': async () => (await import('../offers/builder/builder')).OfferBuilder,
  '/offers/:id': async () => (await import('../offers/offer')).Offer,
  '/my-line': async () => (await import('../lines/line')).MyLine,
  '/keys': async () => (await import('../access/keys')).Keys,
  '/webhooks': async () => (await import('../access/webhooks')).Webhooks,
  '/receipts': async () => (await import('../operator/receipts')).Receipts,
  '/imports': async () => (await import('../operator/imports')).Imports,
  '/clock': async () => (await import('../operator/clock')).Clock,
};

const ROUTES = Object.entries(SCREENS).map(([path, load]) => (
  <Route key={path} path={path} component={lazy(async () => ({ default: await load() }))} />
));

export function Screens(): ReactNode {
  return (
    <Switch>
      <Route path="/">
        <Redirect to={homeOf(useSession())} replace />
      </Route>
      {ROUTES}
      <Route component={NotFound} />
    </Switch>
  );
}

/** What the caller's role is for. */
function homeOf({ viewer: { role }, accounts }: SessionQuery): string {
  if (role === 'LINE_USER') return '/my-line';
  if (role === 'SALES_REP') return '/portfolio';
  const [first] = accounts.nodes;
  return first && role !== 'OPERATOR_ADMIN' && role !== 'PARTNER' ? pathOf(first.id) : '/accounts';
}
