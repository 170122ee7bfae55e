import { strictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { built, onServer, planZaTim, seed } from './data.mjs';
import { upload } from './importing.mjs';
import { ask, COMMAND, secondsOf, serving } from './measuring.mjs';

const { paymentReferenceOf } = built('values/payment-reference');
const ACCOUNTS = 2000;

/** Each invoice gets a part of its amount in turn, and every tenth entry names none. */
function* partsOf(run, size, iban) {
  yield `<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.08"><BkToCstmrStmt><Stmt><Acct><Id><IBAN>${iban}</IBAN></Id></Acct>\n`;
  for (let index = 0; index < size; index++) {
    const invoice = { serial: 1 + (index % ACCOUNTS), issuedOn: '2026-04-01', paymentModel: 'HR01' };
    const reference = index % 10 === 9 ? 'HR99' : paymentReferenceOf(invoice, 'HR');
    const amount = '<Amt Ccy="HRK">5.00</Amt><CdtDbtInd>CRDT</CdtDbtInd>';
    yield `<Ntry>${amount}<Sts><Cd>BOOK</Cd></Sts><BookgDt><Dt>2026-04-01</Dt></BookgDt><AcctSvcrRef>${run}-${index}</AcctSvcrRef>
<BkTxCd><Prtry><Cd>NOTPROVIDED</Cd></Prtry></BkTxCd><NtryDtls><TxDtls><Refs><AcctSvcrRef>T${run}-${index}</AcctSvcrRef></Refs>${amount}
<RltdPties><Dbtr><Pty><Nm>Primjer ${index} d.o.o.</Nm></Pty></Dbtr></RltdPties>
<RmtInf><Strd><CdtrRefInf><Ref>${reference}</Ref></CdtrRefInf><AddtlRmtInf>Plaćanje računa</AddtlRmtInf></Strd></RmtInf></TxDtls></NtryDtls></Ntry>\n`;
  }
  yield '</Stmt></BkToCstmrStmt></Document>\n';
}

/** Each size goes to a fresh server, which then gets it again. The small one goes before and after, as rates drift. */
export async function statement() {
  const data = await seed('SANDBOX', 'HT', ACCOUNTS, planZaTim(1, 3, 1));
  const folder = mkdtempSync(join(tmpdir(), 'timski-bench-'));
  const file = join(folder, 'statement.xml');
  const advance = 'mutation { advanceClock(input: { to: "2026-04-01T08:00:00Z" }) { clock { now } } }';
  try {
    await serving(data, (server) => ask(server, data.key, advance));
    const [{ seller }] = await onServer(`SELECT seller FROM ${data.name}.invoice LIMIT 1`);
    const times = [];
    for (const size of [10_000, 100_000, 10_000]) {
      await writeFile(file, partsOf(times.length, size, JSON.parse(seller).iban));
      await serving(data, async (server) => {
        const timed = (count, expected) =>
          secondsOf(async () => strictEqual((await upload(server, data.key, file, 'payments'))[count], expected));
        const [first, again] = [await timed('unmatched', size / 10), await timed('duplicates', size)];
        console.log(
          `A statement of ${size} entries: ${first.toFixed(1)} s, ${again.toFixed(1)} s when sent again, peak ${server.peakMegabytes()} MB (target 250)`,
        );
        times.push(first);
      });
    }
    const ratio = (2 * times[1]) / (times[0] + times[2]);
    console.log(`A statement ten times the size: ${ratio.toFixed(2)} × the time (target 12)`);
    execFileSync(process.execPath, [COMMAND, 'verify'], { env: { ...process.env, DATABASE_URL: data.url } });
  } finally {
    await data.drop();
    rmSync(folder, { recursive: true });
  }
}
