import type { Request, RequestHandler, Response } from 'express';
import { importCustomersFile } from '../../files/customers/import-customers';
import { importLinesFile } from '../../files/lines/import-lines';
import { importPaymentsFile } from '../../files/payments/import-payments';
import type { ByteSource } from '../../files/table/bytes';
import { USAGE_FORMATS } from '../../files/usage/formats';
import { importUsageFile } from '../../files/usage/import-usage';
import type { Core } from '../../services/core';
import { type ImportReport, reportIn } from '../../services/imports/report';
import { exchangeOf } from '../exchange';
import { formatFault } from '../faults';
import type { SignIn } from '../sign-in';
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
    await answer(request, response, (body) => importUsageFile(core, caller, body, options));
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
    await answer(request, response, (body) => importCustomersFile(core, caller, body, options));
  };
}

export function receivePayments(core: Core, signIn: SignIn): RequestHandler {
  return async (request, response) => {
    const caller = await signIn(request.headers.authorization);
    const options = dryRunOptionsOf(request);
    await answer(request, response, (body) => importPaymentsFile(core, caller, body, options));
  };
}

export function receiveLines(core: Core, signIn: SignIn): RequestHandler {
  return async (request, response) => {
    const caller = await signIn(request.headers.authorization);
    allowOnly(request, ['account', 'dryRun']);
    const options = { accountId: parameter(request, 'account'), dryRun: isDryRun(request) };
    await answer(request, response, (body) => importLinesFile(core, caller, body, options));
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

/** A file that could not be read to its end is a failure, whose answer still says what was taken. */
async function answer(
  request: Request,
  response: Response,
  importFile: (body: ByteSource) => Promise<ImportReport>,
): Promise<void> {
  const exchange = exchangeOf(request);
  try {
    const report = await importFile(request.iterator({ destroyOnReturn: false }));
    const fault = report.stoppedBy && { status: 400, code: 'UNREADABLE_FILE', message: report.stoppedBy };
    response
      .status(fault?.status ?? 200)
      .json({ ...reportIn(exchange.language, report), ...(fault && { errors: [formatFault(fault, exchange)] }) });
  } catch (error) {
    // The sender hung up, so there is nobody to answer.
    if (error !== request.errored) throw error;
  } finally {
    // Many clients read no answer before they have sent the whole body.
    request.resume();
  }
}
