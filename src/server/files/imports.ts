import type { Request, RequestHandler, Response } from 'express';
import { importCustomersFile } from '../../files/customers/import-customers';
import { importLinesFile } from '../../files/lines/import-lines';
import { importPaymentsFile } from '../../files/payments/import-payments';
import { USAGE_FORMATS } from '../../files/usage/formats';
import { importUsageFile } from '../../files/usage/import-usage';
import type { Core } from '../../services/core';
import type { Caller } from '../../values/access';
import type { FileContext } from './downloads';
import { answerImport } from './import-answer';
import { allowOnly, choice, parameter } from './parameters';

type Receiver = (core: Core, caller: Caller, request: Request, response: Response) => Promise<void>;

/** An import is heavy from the start, so no body is read while it waits for a place. */
export function importRoute({ signIn, shares }: FileContext, receive: Receiver): RequestHandler {
  return async (request, response) => {
    const caller = await signIn(request.headers.authorization);
    await shares.serve(caller.id, response, async (core) => {
      core.pace.liftDeadline();
      await core.pace.becomeHeavy();
      core.pace.check();
      await receive(core, caller, request, response);
    });
  };
}

export const receiveUsage: Receiver = async (core, caller, request, response) => {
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

export const receiveCustomers: Receiver = async (core, caller, request, response) => {
  const options = {
    ...dryRunOptionsOf(request),
    // Nobody would hear what became of the rest, and a server that is stopping has to close its database.
    isAbandoned: () => request.socket.destroyed,
  };
  await answerImport(request, response, core.log, (body, onProgress) =>
    importCustomersFile(core, caller, body, { ...options, onProgress }),
  );
};

export const receivePayments: Receiver = async (core, caller, request, response) => {
  const options = dryRunOptionsOf(request);
  await answerImport(request, response, core.log, (body, onProgress) =>
    importPaymentsFile(core, caller, body, { ...options, onProgress }),
  );
};

export const receiveLines: Receiver = async (core, caller, request, response) => {
  allowOnly(request, ['account', 'dryRun']);
  const options = { accountId: parameter(request, 'account'), dryRun: isDryRun(request) };
  await answerImport(request, response, core.log, (body, onProgress) =>
    importLinesFile(core, caller, body, { ...options, onProgress }),
  );
};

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
