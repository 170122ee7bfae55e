// Writes camt.053 for tests. Nothing here loads the server.

/** Of the seller in the shipped catalog. */
export const IBAN = 'HR8300000001000000001';

const escaped = (written) => String(written).replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const element = (path, content) =>
  content === undefined ? '' : path.split('/').reduceRight((inner, name) => `<${name}>${inner}</${name}>`, content);
const words = (path, written) => element(path, written === undefined ? undefined : escaped(written));

function transferOf({ id, amount, direction, payer, reference, description }, entry, version) {
  const figure = `<Amt Ccy="${entry.currency}">${amount ?? entry.amount}</Amt>`;
  return element(
    'TxDtls',
    words('Refs/AcctSvcrRef', id) +
      (version === 2 ? element('AmtDtls/TxAmt', figure) : figure + words('CdtDbtInd', direction ?? entry.direction)) +
      words(version < 7 ? 'RltdPties/Dbtr/Nm' : 'RltdPties/Dbtr/Pty/Nm', payer) +
      element('RmtInf', words('Ustrd', description) + words('Strd/CdtrRefInf/Ref', reference)),
  );
}

/** A booked credit in euro unless it says otherwise. Without `transfers`, its payer and reference are its one transfer's. */
function entryOf(given, version = 8) {
  const direction = given.reversal ? 'DBIT' : 'CRDT';
  const entry = { currency: 'EUR', direction, status: 'BOOK', bookedOn: '2026-04-10', ...given };
  const { transfers = [{ ...entry, id: entry.transferId }] } = entry;
  return `${element(
    'Ntry',
    `<Amt Ccy="${entry.currency}">${entry.amount}</Amt>` +
      words('CdtDbtInd', entry.direction) +
      words('RvslInd', entry.reversal) +
      words(version < 7 ? 'Sts' : 'Sts/Cd', entry.status) +
      words('BookgDt/Dt', entry.bookedOn) +
      words('AcctSvcrRef', entry.id) +
      words('BkTxCd/Prtry/Cd', 'NOTPROVIDED') +
      element(
        'NtryDtls',
        words('Btch/NbOfTxs', entry.batchSize) + transfers.map((each) => transferOf(each, entry, version)).join(''),
      ),
  )}\n`;
}

export function statementOf(entries, { version = 8, iban = IBAN } = {}) {
  const made = words('CreDtTm', '2026-04-11T06:00:00+02:00');
  const balance = `${words('Tp/CdOrPrtry/Cd', 'OPBD')}<Amt Ccy="EUR">0</Amt>${words('CdtDbtInd', 'CRDT')}${words('Dt/Dt', '2026-04-10')}`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.0${version}"><BkToCstmrStmt>
${element('GrpHdr', words('MsgId', 'OGLEDNI-1') + made)}
<Stmt>${words('Id', 'OGLEDNI-1')}${made}${words('Acct/Id/IBAN', iban)}${element('Bal', balance)}
${entries.map((entry) => entryOf(entry, version)).join('')}</Stmt>
</BkToCstmrStmt></Document>
`;
}
