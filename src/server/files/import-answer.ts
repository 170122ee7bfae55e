import type { Request, Response } from 'express';
import type { ByteSource } from '../../files/table/bytes';
import type { Log } from '../../services/core';
import { type ImportReport, type OnProgress, reportIn } from '../../services/imports/report';
import { exchangeOf } from '../exchange';
import { faultOf, formatFault } from '../faults';

const JSON_LINES = 'application/x-ndjson';
const PROGRESS_EVERY_MS = 250;

/** A file that could not be read to its end is a failure, whose answer still says what was taken. */
export async function answerImport(
  request: Request,
  response: Response,
  log: Log,
  importFile: (body: ByteSource, onProgress?: OnProgress) => Promise<ImportReport>,
): Promise<void> {
  const exchange = exchangeOf(request);
  const inLines = request.accepts('json', JSON_LINES) === JSON_LINES;
  try {
    const body = request.iterator({ destroyOnReturn: false });
    const report = await importFile(body, inLines ? progressTo(response) : undefined);
    const fault = report.stoppedBy && { code: 'UNREADABLE_FILE', message: report.stoppedBy };
    const answer = { ...reportIn(exchange.language, report), ...(fault && { errors: [formatFault(fault, exchange)] }) };
    if (inLines) writeLine(response, answer).end();
    else response.status(fault ? 400 : 200).json(answer);
  } catch (error) {
    // The sender hung up, so there is nobody to answer.
    if (error === request.errored) return;
    if (!response.headersSent) throw error;
    writeLine(response, { errors: [formatFault(faultOf(error, exchange, log), exchange)] }).end();
  } finally {
    // Many clients read no answer before they have sent the whole body.
    request.resume();
  }
}

function progressTo(response: Response): OnProgress {
  let toldAt = -Infinity;
  return (done, total) => {
    if (performance.now() - toldAt < PROGRESS_EVERY_MS) return;
    toldAt = performance.now();
    writeLine(response, { progress: { done, total } });
  };
}

/** The status goes with the first line, so a fault before any work keeps its own. */
function writeLine(response: Response, value: object): Response {
  // nginx would otherwise hold the lines back until the end.
  if (!response.headersSent) response.set({ 'Content-Type': JSON_LINES, 'X-Accel-Buffering': 'no' });
  response.write(`${JSON.stringify(value)}\n`);
  return response;
}
