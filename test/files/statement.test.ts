import fc from 'fast-check';
import { PaymentsFile } from '../../src/files/payments/payments-file';
import { seeded } from '../limits/arbitraries';
import { IBAN, statementOf } from './statements';

/** Each row in a few words: `A 10.00 EUR 2026-04-10 Ana: HR01 1-20260`, `SKIPPED`, or an error's message. */
async function read(...chunks) {
  const source = typeof chunks[0] === 'function' ? chunks[0]() : chunks.map((chunk) => Buffer.from(chunk));
  const rows = [];
  for await (const { record, error } of new PaymentsFile(source, [IBAN]).rows()) {
    if (error) rows.push(`${error.fatal ? 'FATAL' : 'REJECTED'} ${error.message.en}`);
    else if (record === 'SKIPPED') rows.push(record);
    else {
      const { externalId, amount, receivedOn, payerName, reference, cites } = record;
      const id = (cites ? 'REVERSAL ' : '') + externalId.replace(`${IBAN}/`, '');
      rows.push(`${id} ${amount.amount.toFixed()} ${amount.currency} ${receivedOn} ${payerName}: ${reference}`);
    }
  }
  return rows;
}

const ANA = { id: 'A', amount: '10.50', payer: 'Ćurić & sin', reference: 'HR01 1-20260' };
const READ = 'A 10.5 EUR 2026-04-10 Ćurić & sin: HR01 1-20260';
const ONE = statementOf([ANA]);
const batch = (amount, transfers, more) => statementOf([{ id: 'B', amount, transfers, ...more }]);

test.each([2, 3, 4, 5, 6, 7, 8])('version 0%i gives its receipts, batches and reversals', async (version) => {
  const transfers = [{ amount: '1', reference: 'HR99', description: 'Račun 5' }, { amount: '2.000' }];
  const entries = [ANA, { id: 'B', amount: '3', transfers }, { ...ANA, id: 'R', reversal: true }];

  expect(await read(statementOf(entries, { version }))).toEqual([
    READ,
    'B#1 1 EUR 2026-04-10 null: Račun 5',
    'B#2 2 EUR 2026-04-10 null: null',
    `REVERSAL R${READ.slice(1)}`,
  ]);
});

test.each([
  ['with a prefix on each name', ONE.replace(/<(\/?)(?=[A-Z])/g, '<$1c:').replace('xmlns=', 'xmlns:c=')],
  ['indented, with CDATA and a comment', ONE.replace('HR01 1-20260', '\r\n  <![CDATA[HR01]]> <!-- x -->1-20260\r\n')],
  ['in UTF-16', Buffer.from(`\uFEFF${ONE}`, 'utf16le')],
  ['in Windows-1250', Buffer.from(ONE.replace('Ć', '\xC6').replace('ć', '\xE6'), 'latin1')],
  ['booked at a time', ONE.replace(/<BookgDt>.*?<\/Dt>/, '<BookgDt><DtTm>2026-04-10T23:30:00+02:00</DtTm>')],
  ["with only the transfer's id", statementOf([{ ...ANA, id: undefined, transferId: 'A' }])],
  ['with a description beside the reference', statementOf([{ ...ANA, description: 'HT-2026-000002' }])],
  [
    'whose lone transfer was ordered in dollars',
    ONE.replace('<TxDtls><Amt Ccy="EUR">10.50', '<TxDtls><Amt Ccy="USD">12'),
  ],
])('a statement %s reads the same', async (_form, body) => {
  expect(await read(body)).toEqual([READ]);
});

test.each([
  ['pending', { status: 'PDNG' }],
  ['for information', { status: 'INFO' }],
  ['a debit, in any currency', { direction: 'DBIT', currency: 'USD' }],
  ['the reversal of a debit', { direction: 'CRDT', reversal: true }],
  ['of nothing', { amount: '0.00' }],
])('an entry that is %s is left out', async (_what, details) => {
  expect(await read(statementOf([{ ...ANA, ...details }]))).toEqual(['SKIPPED']);
});

test('a debit within a batch is left out, and counts against its sum', async () => {
  expect(await read(batch('9', [{ amount: '10' }, { amount: '1', direction: 'DBIT' }]))).toEqual([
    'B#1 10 EUR 2026-04-10 null: null',
    'SKIPPED',
  ]);
});

test('an entry without an id is known by what it says, wherever it stands, and its twin is another', async () => {
  const [one, other] = [ANA, { ...ANA, bookedOn: '2026-04-09' }].map((entry) => ({ ...entry, id: undefined }));

  const rows = await read(statementOf([one, one]));
  const overlapping = await read(statementOf([other, { ...one, status: 'PDNG' }, one, one], { version: 2 }));

  expect(rows).toEqual([1, 2].map((count) => expect.stringMatching(`^[0-9a-f]{24}-${count} 10.5 EUR`)));
  expect(overlapping.slice(2)).toEqual(rows);
  expect(new Set(overlapping.map((row) => row.split(' ')[0])).size).toBe(4);
});

test('a description is cut to 200 characters so that no number in it becomes a shorter one', async () => {
  const [row] = await read(statementOf([{ id: 'A', amount: '1', description: `${'x'.repeat(195)} R-1234` }]));
  expect(row).toMatch(/: x{195} R-1…$/);
});

test.each([
  [batch('4', [{ amount: '1' }, { amount: '2' }]), 'Amt: The entry is of 4.00 €, and its transfers add up to 3.00 €'],
  [batch('4', [{ amount: '1' }], { batchSize: 2 }), 'Amt: The entry is of 4.00 €, and its transfers add up to 1.00 €'],
  [statementOf([{ ...ANA, currency: 'USD' }]), 'Amt: "USD 10.50" is not an amount in one of HRK, BAM, EUR'],
  [statementOf([{ ...ANA, amount: '1e3' }]), 'Amt: "EUR 1e3" is not an amount'],
  [statementOf([{ ...ANA, amount: '1<b/>0' }]), 'Amt: "" is not an amount'],
  [ONE.replace('<Ntry>', '<Ntry><Amt Ccy="EUR">1</Amt>'), 'Amt: "EUR 1 EUR 10.50" is not an amount'],
  [statementOf([{ ...ANA, bookedOn: '2026-02-30' }]), 'BookgDt: "2026-02-30" is not a day'],
  [statementOf([{ ...ANA, direction: 'C' }]), 'CdtDbtInd: "C" is not one of CRDT, DBIT'],
  [statementOf([{ ...ANA, reversal: 'da' }]), 'RvslInd: "da" is not one of true, false'],
  [statementOf([{ ...ANA, status: undefined }]), 'Sts: "" is not one of BOOK'],
])('an entry is rejected where it cannot be trusted (%#)', async (body, cause) => {
  expect(await read(body)).toEqual([expect.stringContaining(`REJECTED Entry 1, ${cause}`)]);
});

const nested = (levels) => ONE.replace('<Stmt>', `${'<a>'.repeat(levels)}${'</a>'.repeat(levels)}<Stmt>`);
const attributes = Array.from({ length: 33 }, (_, index) => `a${index}=""`).join(' ');

test.each([
  ['has a DTD', ONE.replace('<Document', '<!DOCTYPE Document [<!ENTITY a "b">]><Document')],
  ['more than 32 levels deep', nested(31)],
  ['more than 32 attributes', ONE.replace('<Stmt>', `<Stmt ${attributes}>`)],
  ['a name has more than 100 characters', ONE.replace('<Stmt>', `<${'a'.repeat(101)}/><Stmt>`)],
  ['At line 5 the XML is damaged', ONE.replace('&amp;', '&nbsp;')],
  ['"camt.053.001.09" is the kind of this XML', statementOf([ANA], { version: 9 })],
  ['"camt.054.001.08" is the kind of this XML', ONE.replace('camt.053', 'camt.054')],
  ['"html" is the kind of this XML', '<html></html>'],
  ['does not start with its account', ONE.replace(/<Acct>.*<\/Acct>/, '')],
  ['does not start with its account', '<?xml version="1.0"?>'],
  ['more than 50000 transfers', ONE.replace('<TxDtls>', `${'<TxDtls/>'.repeat(50_000)}<TxDtls>`)],
  ['gzip file is damaged', Buffer.from([0x1f, 0x8b, 1, 2])],
])('a file is refused with "%s"', async (cause, body) => {
  expect(await read(body)).toEqual([expect.stringMatching(new RegExp(`^FATAL .*${cause}`))]);
});

test('32 levels are read, and an endless file is dropped as soon as it goes past them', async () => {
  function* endless() {
    yield Buffer.from(ONE.slice(0, ONE.indexOf('<Stmt>')));
    for (;;) yield Buffer.from('<a>'.repeat(1000));
  }
  expect(await read(nested(30))).toEqual([READ]);
  expect(await read(endless)).toEqual([expect.stringContaining('more than 32 levels')]);
});

test("each statement of a file has its own account, and another's ends the reading", async () => {
  const [second] = /<Stmt>[^]*<\/Stmt>/.exec(statementOf([ANA], { iban: 'HR2900000001000000003' }));
  expect(await read(ONE.replace('</Stmt>', `</Stmt>${second}`))).toEqual([READ, expect.stringMatching(/^FATAL "HR29/)]);
});

describe('fuzzed', () => {
  const settings = seeded(300);
  const cents = fc.integer({ min: 1, max: 99_999_999 });
  const words = fc
    .stringMatching(/^[\wčćžšđ<>&"'/-]{1,12}( [\w&<-]{1,8})?$/)
    .filter((written) => !/^HR ?99$/i.test(written));
  const transfers = fc.array(fc.record({ cents, payer: words, reference: words }), { minLength: 1, maxLength: 3 });
  const statement = fc
    .tuple(fc.array(transfers, { minLength: 1, maxLength: 4 }), fc.integer({ min: 2, max: 8 }))
    .map(([batches, version]) => {
      const entries = batches.map((parts, id) => ({
        id: `E${id}`,
        amount: parts.reduce((sum, part) => sum + part.cents, 0) / 100,
        transfers: parts.map((part) => ({ ...part, amount: part.cents / 100 })),
      }));
      const rows = entries.map(({ id, transfers: parts }) =>
        parts.map(
          ({ amount, payer, reference }, at) =>
            `${id}${parts.length > 1 ? `#${at + 1}` : ''} ${amount} EUR 2026-04-10 ${payer}: ${reference}`,
        ),
      );
      return { body: statementOf(entries, { version }), rows };
    });

  test('any statement reads back as it was written, wherever a block of the file ends', async () => {
    const property = fc.asyncProperty(statement, fc.nat(3000), async ({ body, rows }, shift) => {
      const padded = body.replace('<Stmt>', `${' '.repeat(32 * 1024 - 200 - shift)}<Stmt>`);
      expect(await read(padded)).toEqual(rows.flat());
    });
    await fc.assert(property, settings);
  });

  test('damage never throws, and changes no entry but the one that it hits', async () => {
    const junk = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 4 }),
      fc.constantFrom(
        '<',
        '>',
        '&',
        '"',
        '</Ntry>',
        '<Ntry>',
        '<TxDtls>',
        '<![CDATA[',
        '&#0;',
        '<!DOCTYPE a>',
        '<Stmt/>',
        '9',
      ),
    );
    const property = fc.asyncProperty(
      statement,
      fc.nat(),
      fc.nat(12),
      junk,
      async ({ body, rows }, place, dropped, added) => {
        const at = place % body.length;
        const found = await read(body.slice(0, at) + added + body.slice(at + dropped));
        const hit = body.slice(0, at).split('</Ntry>').length - 1;
        const others = rows.filter((_, index) => index !== hit).flat();
        const strange = found.filter((row) => !/^(FATAL|REJECTED|SKIPPED)/.test(row) && !others.includes(row));
        expect(strange.length).toBeLessThanOrEqual(rows[hit]?.length ?? 0);
        expect(found.slice(0, -1).filter((row) => row.startsWith('FATAL'))).toEqual([]);
        const isExplained = found.some((row) => /^(FATAL|REJECTED)/.test(row));
        if (!isExplained) expect(found).toEqual(expect.arrayContaining(others));
      },
    );
    await fc.assert(property, settings);
  });
});
