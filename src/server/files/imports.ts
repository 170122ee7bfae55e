import type { Request, RequestHandler } from 'express';
import { importCustomersFile } from '../../files/customers/import-customers';
import { importLinesFile } from '../../files/lines/import-lines';
import { importPaymentsFile } from '../../files/payments/import-payments';
import { USAGE_FORMATS } from '../../files/usage/formats';
import { importUsageFile } from '../../files/usage/import-usage';
import type { Core } from '../../services/core';
import type { SignIn } from '../sign-in';
import { answerImport } from './import-answer';
import { allowOnly, choice, parameter } from './parameters';

export function receiveUsage(core: Core, signIn: SignIn): RequestHandler {
  return async (request, response) => {
    const caller = await signIn(request.headers.authorization);
    allowOnly(request, ['operator', 'format', 'timeZone']);
    const options = {
      operatorCode: parameter(request, 'operator') ?? '',
      format: choice(request, 'format', USAGE_FORMATS) ?? 'csv',
      timeZone: parameter(request, 'timeZone'),
    };
    await answerImport(request, response, core.log, (body, onProgress) =>
      importUsageFile(core, caller, body, { ...options, onProgress }),
    );
  };
}

export function receiveCustomers(core: Core, signIn: SignIn): RequestHandler {
  return async (request, response) => {
    const caller = await signIn(request.headers.authorization);
    const options = {
      ...dryRunOptionsOf(request),
      // Nobody would hear what became of the rest, and a server that is stopping has to close its database.
      isAbandoned: () => request.socket.destroyed,
    };
    await answerImport(request, response, core.log, (body, onProgress) =>
      importCustomersFile(core, caller, body, { ...options, onProgress }),
    );
  };
}

export function receivePayments(core: Core, signIn: SignIn): RequestHandler {
  return async (request, response) => {
    const caller = await signIn(request.headers.authorization);
    const options = dryRunOptionsOf(request);
    await answerImport(request, response, core.log, (body, onProgress) =>
      importPaymentsFile(core, caller, body, { ...options, onProgress }),
    );
  };
}

export function receiveLines(core: Core, signIn: SignIn): RequestHandler {
  return async (request, response) => {
    const caller = await signIn(request.headers.authorization);
    allowOnly(request, ['account', 'dryRun']);
    const options = { accountId: parameter(request, 'account'), dryRun: isDryRun(request) };
    await answerImport(request, response, core.log, (body, onProgress) =>
      importLinesFile(core, caller, body, { ...options, onProgress }),
    );
  };
}

function isDryRun(request: Request): boolean {
  return choice(request, 'dryRun', ['true', 'false']) === 'true';
}

function dryRunOptionsOf(request: Request): { operatorCode: string; dryRun: boolean } {
  allowOnly(request, ['operator', 'dryRun']);
  return {
    operatorCode: parameter(request, 'operator') ?? '',
    dryRun: isDryRun(request),
  };
}
