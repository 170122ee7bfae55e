import type { BankReversal } from '../../rules/receipts/bank-reversal';
import type { ReceiptRequest } from '../../rules/receipts/receipt';
import type { Core } from '../../services/core';
import { forbidden, requireScope } from '../../services/errors';
import { operatorToImportFor } from '../../services/operators';
import { importReceipts, importReversal, RECEIPTS_PER_BATCH, type Verdict } from '../../services/imports/receipts';
import { ImportReport, type OnProgress } from '../../services/imports/report';
import type { Caller } from '../../values/access';
import type { ByteSource } from '../table/bytes';
import { unreadRow } from '../table/rejected-row';
import { PaymentsFile } from './payments-file';

/** Reversals wait for the file's end, as a bank may list one before the receipt that it takes back. */
const MOST_REVERSALS_HELD = 10_000;

export interface PaymentsFileOptions {
  readonly operatorCode: string;
  readonly dryRun: boolean;
  readonly onProgress?: OnProgress;
}

/** Each batch is committed by itself. A receipt is known by its id, so a run that was cut short is simply repeated. */
export async function importPaymentsFile(
  core: Core,
  caller: Caller,
  source: ByteSource,
  { operatorCode, dryRun, onProgress }: PaymentsFileOptions,
): Promise<ImportReport> {
  requireScope(caller, 'MANAGE_BILLING');
  if (caller.listedOnly) {
    throw forbidden(
      "A file of payments may be any customer's, so it takes a caller that reaches the whole operator.",
      'Datoteka uplata može se odnositi na bilo kojeg korisnika pa je za nju potreban pristup cijelom operatoru.',
    );
  }
  const operator = operatorToImportFor(core, caller, operatorCode);
  const job = { core, caller, operator, dryRun };
  const report = Object.assign(new ImportReport(), { skipped: 0, unmatched: 0, reversed: 0 });
  const file = new PaymentsFile(source, [operator.seller.iban, ...(operator.otherIbans ?? [])]);
  const receipts: { row: number; request: ReceiptRequest }[] = [];
  const reversals: { row: number; request: BankReversal }[] = [];

  function count(row: number, verdict: Verdict): void {
    if (typeof verdict !== 'string') return report.reject(verdict.map((refusal) => file.refused(row, refusal)));
    report[verdict === 'DUPLICATE' ? 'duplicates' : 'accepted'] += 1;
    if (verdict === 'UNMATCHED') report.unmatched += 1;
    if (verdict === 'REVERSED') report.reversed += 1;
  }

  async function takeReceipts(): Promise<void> {
    const batch = receipts.splice(0);
    const requests = batch.map(({ request }) => request);
    (await importReceipts(job, requests)).forEach((verdict, index) => count(batch[index]?.row ?? 0, verdict));
    onProgress?.(report.done, null);
  }

  async function takeAll(): Promise<void> {
    await takeReceipts();
    for (const { row, request } of reversals.splice(0)) {
      count(row, await importReversal(job, request));
      onProgress?.(report.done, null);
    }
  }

  for await (const { row, record, error } of file.rows()) {
    if (error) report.reject([unreadRow(row, error)]);
    else if (record === 'SKIPPED') report.skipped += 1;
    else if ('cites' in record) reversals.push({ row, request: record });
    else receipts.push({ row, request: record });
    if (error?.fatal) report.stoppedBy = error.message;
    if (receipts.length === RECEIPTS_PER_BATCH) await takeReceipts();
    if (reversals.length === MOST_REVERSALS_HELD) await takeAll();
  }
  await takeAll();
  return report;
}
