import { z } from 'zod';
import type { Seller } from '../book/operator';
import { CHARGE_KINDS } from '../book/outcome';
import { numberFrom } from '../rules/invoicing/document-numbers';
import { day, name } from './figures';

/** So that the number fits its column with a serial of any length. */
const LONGEST_PATTERN = 50;

const pattern = z
  .string('expected a pattern in quotation marks, such as "{serial}/POSL1/1"')
  .max(LONGEST_PATTERN)
  .regex(
    /^(?:[\w./-]|\{year\})*\{serial(?::[1-9])?\}(?:[\w./-]|\{year\})*$/,
    'expected {serial} or {serial:6} once, perhaps with {year}, unaccented letters, digits and . / - _ around it',
  );

const numberPatterns = z
  .strictObject({
    from: day.refine((from) => from.endsWith('-01-01'), 'must be a 1 January, as serials run through a whole year'),
    invoice: pattern,
    creditNote: pattern,
  })
  .refine(
    // With a serial this long, padding makes no difference.
    ({ from, invoice, creditNote }) => numberFrom(invoice, from, 10 ** 9) !== numberFrom(creditNote, from, 10 ** 9),
    { path: ['creditNote'], error: 'must differ from the pattern of invoices, as each counts from 1' },
  );

export const iban = z.string().regex(/^[A-Z]{2}\d{2}[A-Z\d]{10,30}$/, 'expected an IBAN without spaces');

export const sellerSchema: z.ZodType<Seller> = z.strictObject({
  name,
  address: z.strictObject({ street: name, postalCode: name, city: name }),
  taxId: name,
  vatNumber: name,
  iban,
  email: z.email(),
  clerk: z.strictObject({ name, taxId: name }).optional(),
  numbers: z
    .array(numberPatterns)
    .refine(
      (all) => all.every(({ from }, index) => from > (all[index - 1]?.from ?? '')),
      'must be in order of from, the oldest first',
    )
    .optional(),
  noVatGrounds: z.partialRecord(z.enum([...CHARGE_KINDS, 'OTHER']), name).optional(),
  productCodes: z
    .partialRecord(
      z.enum([...CHARGE_KINDS, 'VOICE', 'SMS', 'MMS', 'DATA', 'OTHER']),
      z.string().regex(/^\d\d\.\d\d\.\d\d$/, 'expected a code of KPD, such as "61.10.52"'),
    )
    .optional(),
});
