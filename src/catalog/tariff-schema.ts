import { z } from 'zod';
import type { Day } from '../values/calendar';
import { ZERO } from '../values/money';
import type { Tariff } from '../book/price-list';
import { code, count, day, flag, name, positiveCount, priceFigures, size, type Statement } from './figures';
import { FAMILIES, termsWith } from './terms';

export type TariffFigures = Omit<Tariff, 'code' | 'hasSamplePrices'>;

/** A tariff, once its family's defaults have been merged in. */
export function tariffSchema(statement: Statement, firstDay: Day): z.ZodType<TariffFigures> {
  const { amount, unitPrice, stated } = priceFigures(statement);
  const byTerm = z.record(z.string().regex(/^[1-9]\d?$/, 'expected a number of months'), amount);
  return z
    .strictObject({
      name,
      family: z.enum([...FAMILIES.keys()]),
      prepaid: flag.optional(),
      soldFrom: day.default(firstDay),
      soldThrough: day.optional(),
      monthly: stated.optional(),
      included: z.strictObject({ minutes: count, messages: count, data: size }).optional(),
      subsidy: byTerm.optional(),
      budget: byTerm.optional(),
      instalmentDiscount: stated.optional(),
      serviceDiscount: stated.optional(),
      stepDownAfterInvoices: count.optional(),
      newCustomerMonths: positiveCount.optional(),
      connectionFee: stated.optional(),
      seats: z
        .strictObject({ least: positiveCount, most: positiveCount })
        .refine(({ least, most }) => least <= most, 'least is above most')
        .optional(),
      prepaidMembers: z
        .strictObject({
          most: count,
          fee: stated,
          topUp: stated,
          surcharge: stated,
          cap: amount,
          capPer: z.enum(['member', 'team']),
        })
        .optional(),
      extraMembers: z.strictObject({ after: positiveCount, fee: stated, freeData: size }).optional(),
      hop: z.strictObject({ signedFrom: day, afterFees: count }).optional(),
      superNumber: z
        .strictObject({ minutes: count, perMinute: unitPrice, freeChanges: count, changeFee: stated })
        .optional(),
      weekend: z.strictObject({ minutes: count, setUpFee: unitPrice }).optional(),
      spendLimit: z.strictObject({ amounts: z.array(amount).min(1), untilPaidInvoices: count }).optional(),
      maxCallSeconds: positiveCount.optional(),
      speedKbps: positiveCount.optional(),
      throttleKbps: positiveCount.optional(),
      options: z.array(code).default([]),
    })
    .transform(({ prepaid, monthly, ...parts }, context): TariffFigures => {
      const family = FAMILIES.get(parts.family);
      if (!family) return z.NEVER;
      const terms = termsWith(family, { ...parts, prepaid });
      const lineKind = prepaid ? 'PREPAID' : 'POSTPAID';
      const tariff = {
        ...parts,
        terms,
        lineKind,
        monthly: monthly ?? { amount: ZERO, vatRate: statement.vatRate, includesVat: true },
      } as const;
      const complain = (part: string, message: string): void =>
        context.addIssue({ code: 'custom', path: [part], message });
      const given: Partial<Tariff> = tariff;
      for (const part of terms.needs)
        if (given[part] === undefined) complain(part, `the family ${parts.family} needs this`);
      if (!prepaid === !monthly)
        complain('monthly', prepaid ? 'a prepaid tariff has no monthly amount' : 'a postpaid tariff needs this');
      if (parts.seats && !terms.team) complain('seats', `the family ${parts.family} has no teams`);
      return tariff;
    });
}
