import type { Presentation, WholeCreditNote, WholeInvoice } from '../../src/files/invoice/document';
import type { Buyer, Invoice, InvoiceItem, RecapRow } from '../../src/book/ledger-rows';
import { type Currency, money } from '../../src/values/money';
import type { Seller } from '../../src/book/operator';
import type { Charge, ChargeKind } from '../../src/book/outcome';
import { text } from '../../src/values/text';
import { priceTogether, totalOf, vatLinesOf } from '../../src/values/vat';

export const IN_CROATIA: Presentation = { country: 'HR', language: 'hr', titleOf: () => 'Plan za tim' };
export const IN_BOSNIA: Presentation = { country: 'BA', language: 'hr', titleOf: () => 'Timske tarife' };

export const CROATIAN_SELLER: Seller = {
  name: 'Primjer Telekom d.d.',
  address: { street: 'Izmišljena ulica 1', postalCode: '10000', city: 'Zagreb' },
  taxId: '00000000001',
  vatNumber: 'HR00000000001',
  iban: 'HR7600000000000000000',
  email: 'racuni@telekom.example',
  clerk: { name: 'Ana Ogledna', taxId: '11111111119' },
};

const BOSNIAN_SELLER: Seller = {
  name: 'Primjer Mobil d.d.',
  address: { street: 'Izmišljena ulica 2', postalCode: '88000', city: 'Mostar' },
  taxId: '4000000000001',
  vatNumber: '000000000001',
  iban: 'BA390000000000000000',
  email: 'racuni@mobil.example',
};

export const COMPANY: Buyer = {
  name: 'Čađavi Žižak & Šećer d.o.o.',
  address: { street: 'Nepostojeća 7', postalCode: '31400', city: 'Đakovo' },
  taxId: '12345678903',
  vatNumber: null,
};

export const PRIVATE_BUYER: Buyer = { name: 'Ivo Izmišljeni', address: null, taxId: null, vatNumber: null };

export interface SampleLine {
  readonly phoneNumber: string;
  readonly label: string | null;
  readonly costCentre: string | null;
}

const ANA: SampleLine = { phoneNumber: '+385980000001', label: 'Ana Ćurić', costCentre: 'Uprava' };
const DJURO: SampleLine = { phoneNumber: '+385980000002', label: 'Đuro Žužić', costCentre: 'Prodaja' };

/** Stated with 25% VAT, for March 2026, unless `more` says otherwise. */
export function charge(
  kind: ChargeKind,
  names: [string, string],
  amount: string,
  line: SampleLine | null,
  more: Partial<Charge> = {},
): Charge {
  return {
    kind,
    description: text(...names),
    amount: money(amount),
    vatRate: money(25),
    includesVat: true,
    clause: null,
    explanation: null,
    contractId: 'team_1',
    lineId: line?.phoneNumber ?? null,
    phoneNumber: line?.phoneNumber ?? null,
    period: '2026-03',
    ...more,
  };
}

export function invoiceOf(
  charges: readonly Charge[],
  lines: readonly SampleLine[],
  more: Partial<Invoice> = {},
): WholeInvoice {
  const priced = priceTogether(charges);
  const total = totalOf(priced.map(({ price }) => price));
  const lineOf = new Map<string | null, SampleLine>(lines.map((line) => [line.phoneNumber, line]));
  const byLine = new Map<string | null, InvoiceItem[]>();
  const items = priced.map(({ price, ...rest }, index): InvoiceItem => {
    const costCentre = lineOf.get(rest.lineId)?.costCentre ?? null;
    const item = { ...rest, ...price, invoiceId: 'invoice_1', position: index + 1, costCentre };
    byLine.set(item.lineId, [...(byLine.get(item.lineId) ?? []), item]);
    return item;
  });
  const recap = [...byLine].map(([lineId, own], index): RecapRow => ({
    ...(lineOf.get(lineId) ?? { phoneNumber: null, label: null, costCentre: null }),
    ...totalOf(own),
    lineId,
    teamId: null,
    invoiceId: 'invoice_1',
    position: index + 1,
  }));
  const invoice: Invoice = {
    ...total,
    id: 'invoice_1',
    accountId: 'account_1',
    subjectId: 'team_1',
    operatorCode: 'HT',
    currency: 'EUR',
    number: '2026-000042',
    serial: 42,
    period: '2026-03',
    issuedOn: '2026-04-01',
    dueOn: '2026-04-16',
    paymentModel: 'HR01',
    consolidated: true,
    teams: null,
    itemCount: items.length,
    recapCount: recap.length,
    amountDue: total.gross,
    vatLines: vatLinesOf(priced),
    seller: CROATIAN_SELLER,
    buyer: COMPANY,
    ...more,
  };
  return { invoice, items, recap };
}

function radioFee(line: SampleLine): Charge {
  const names: [string, string] = ['Radio frequency fee', 'Naknada za radijsku frekvenciju'];
  return charge('RADIO_FREQUENCY_FEE', names, '0.66', line, {
    vatRate: money(0),
    clause: { terms: 'PLAN_ZA_TIM', article: '6' },
  });
}

/** With 25% in them: 50 − 5 + 1200 + 2.50 = 1247.50, of which VAT 249.50. Without any: 2 × 0.66. In all 1248.82. */
export function twoLineInvoice(more: Partial<Invoice> = {}): WholeInvoice {
  const charges = [
    charge('MONTHLY_FEE', ['Monthly fee', 'Mjesečna naknada'], '50.00', null, {
      explanation: text('31 of 31 days', '31 od 31 dana'),
    }),
    charge('FEE_DISCOUNT', ['Fee discount', 'Popust na naknadu'], '-5.00', null, {
      clause: { terms: 'PLAN_ZA_TIM', article: '20' },
    }),
    radioFee(ANA),
    charge('DEVICE', ['Phone L', 'Uređaj L'], '1200.00', ANA),
    radioFee(DJURO),
    charge('USAGE', ['Calls in roaming', 'Pozivi u roamingu'], '2.50', DJURO, { period: '2026-02' }),
  ];
  return invoiceOf(charges, [ANA, DJURO], more);
}

/** Prodaja has 50 + 10 + 2.50 and Servis 25 + 5, as Đuro moved between them. A third line, in neither, has 7.50. */
export function twoTeamInvoice(): WholeInvoice {
  const alone: SampleLine = { phoneNumber: '+385980000003', label: null, costCentre: null };
  const fee = (amount: string, contractId: string, line: SampleLine | null): Charge =>
    charge('MONTHLY_FEE', ['Monthly fee', 'Mjesečna naknada'], amount, line, {
      contractId,
      clause: { terms: contractId === 'contract_3' ? 'SUPER' : 'PLAN_ZA_TIM', article: '4' },
    });
  const charges = [
    fee('50.00', 'team_1', null),
    fee('25.00', 'team_2', null),
    fee('10.00', 'team_1', ANA),
    fee('2.50', 'team_1', DJURO),
    fee('5.00', 'team_2', DJURO),
    fee('7.50', 'contract_3', alone),
  ];
  const teams = [
    { id: 'team_1', name: 'Prodaja' },
    { id: 'team_2', name: 'Servis' },
  ];
  return invoiceOf(charges, [ANA, DJURO, alone], { teams });
}

export function manyLineInvoice(count: number): WholeInvoice {
  const lines = Array.from({ length: count }, (_, index): SampleLine => ({
    phoneNumber: `+38598${String(index + 1).padStart(7, '0')}`,
    label: `Djelatnik ${index + 1}`,
    costCentre: `Odjel ${(index % 7) + 1}`,
  }));
  const charges = lines.flatMap((line, index) => [
    charge('MONTHLY_FEE', ['Monthly fee', 'Mjesečna naknada'], '12.50', line),
    radioFee(line),
    charge(
      'USAGE',
      ['Calls', 'Pozivi'],
      money(((index * 7919) % 9973) + 1)
        .dividedBy(100)
        .toFixed(2),
      line,
    ),
  ]);
  return invoiceOf(charges, lines);
}

/** Without VAT: 18 + 4 + 35.33 + 10 = 67.33. VAT at 17% is 11.45, which makes 78.78 KM. */
export function invoiceInMarks(more: Partial<Invoice> = {}, further: readonly Charge[] = []): WholeInvoice {
  const line = { phoneNumber: '+38763000001', label: null, costCentre: null };
  const net = { vatRate: money(17), includesVat: false };
  const charges = [
    charge('MINIMUM_SPEND_SHORTFALL', ['Shortfall', 'Razlika do minimalne potrošnje'], '35.33', null, net),
    charge('CONNECTION_FEE', ['Connection fee', 'Naknada za priključenje'], '10.00', line, net),
    charge('USAGE', ['Calls', 'Pozivi'], '18.00', line, net),
    charge('THIRD_PARTY', ['Content', 'Sadržaj'], '4.00', line, net),
  ];
  const currency: Currency = 'BAM';
  const buyer = { ...COMPANY, taxId: '4000000000002', vatNumber: '000000000002' };
  return invoiceOf([...charges, ...further], [line], {
    operatorCode: 'ERONET',
    currency,
    paymentModel: null,
    seller: BOSNIAN_SELLER,
    buyer,
    ...more,
  });
}

/** Credits the whole of an invoice. */
export function creditNoteFor({ invoice }: WholeInvoice): WholeCreditNote {
  const numbering = { id: 'credit_1', number: '2026-000043', serial: 43, issuedOn: '2026-04-20' };
  return {
    invoice,
    creditNote: { ...invoice, ...numbering, invoiceId: invoice.id, reason: 'Uvažen prigovor na račun.' },
  };
}
