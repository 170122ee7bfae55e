import { join } from 'node:path';
import express, { Router } from 'express';
import { type Chapter, readExamples } from './examples';

const PAGE = join(__dirname, 'page');

/** The page holds a key, so it runs no code but its own, and speaks to no server but this. GraphiQL inlines its fonts. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  // The hash is of the one style that GraphiQL writes into the page, while a dialog is open.
  "style-src 'self' 'sha256-nzTgYzXYDNe6BAHiiI7NNlfK8n/auuOAhh2t92YvuXo='",
  "connect-src 'self'",
  "img-src 'self' data:",
  'font-src data:',
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** All of it is the same for everyone and holds no data, so it needs no key. Its scripts come from the build. */
export function explorerRoutes(): Router {
  let chapters: Chapter[] | undefined;
  return Router()
    .get('/', (_request, response) => {
      response.set({ 'Content-Security-Policy': POLICY, 'Referrer-Policy': 'no-referrer' });
      response.sendFile('index.html', { root: __dirname });
    })
    .get('/explorer/examples.json', (_request, response) => void response.json((chapters ??= readExamples())))
    .use('/explorer', express.static(PAGE, { index: false, redirect: false }));
}
