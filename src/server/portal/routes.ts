import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import compression from 'compression';
import express, { Router } from 'express';
import { noSuchRoute } from '../exchange';
import type { Settings } from '../settings';

const PAGE = join(__dirname, 'page');

/** All of it is the same for everyone and holds no data, so it needs no key. The page and its assets come from the build. */
export function portalRoutes(settings: Settings): Router {
  const { OIDC_ISSUER: issuer = '', OIDC_CLIENT_ID: clientId, OIDC_SIGN_IN_PARAMETERS: parameters } = settings;
  const provider = /^https?:\/\//.test(issuer) && URL.canParse(issuer) ? { issuer, clientId, parameters } : null;
  // An asset's name has a hash of its content.
  const assets = express.static(join(PAGE, 'assets'), { index: false, redirect: false, immutable: true, maxAge: '1y' });

  return Router()
    .use('/assets', compression(), assets, noSuchRoute)
    .get('/settings.json', (_request, response) => void response.set('Cache-Control', 'no-store').json({ provider }))
    .get('/{*screen}', async (request, response) => {
      const nonce = randomBytes(16).toString('base64');
      const page = await readFile(join(PAGE, 'index.html'), 'utf8');
      response.set({
        'Content-Security-Policy': policyOf(nonce, provider?.issuer),
        'Referrer-Policy': 'no-referrer',
        'Cache-Control': 'no-store',
      });
      response.send(page.replaceAll('{{nonce}}', nonce).replaceAll('"./', `"${wayToPortal(request.originalUrl)}`));
    });
}

/** The page holds a key, so it runs no code but its own, and speaks only to this server and the issuer of tokens. */
function policyOf(nonce: string, issuer: string | undefined): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    // React Aria writes two styles into the page, for touch and for scrolling under a dialog.
    `style-src 'self' 'nonce-${nonce}'`,
    `connect-src 'self'${issuer ? ` ${new URL(issuer).origin}` : ''}`,
    "img-src 'self'",
    "font-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
  ].join('; ');
}

/** From a screen's address. It is relative, so that the portal works under a proxy's path too. */
function wayToPortal(url: string): string {
  const depth = url.replace(/\?.*/s, '').split('/').length - 2;
  return `${'../'.repeat(depth)}portal/`;
}
