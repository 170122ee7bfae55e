import { z } from 'zod';
import type { PriceList } from '../book/price-list';
import { READINGS } from '../book/readings';
import type { Day } from '../values/calendar';
import type { Currency } from '../values/money';
import { PAYMENT_MODELS } from '../values/payment-reference';
import {
  code,
  count,
  day,
  flag,
  name,
  percentage,
  phoneNumber,
  positiveCount,
  priceFigures,
  size,
  type Statement,
} from './figures';
import { tariffSchema } from './tariff-schema';

/** Read first, as the other figures are stated by it. */
export const statementSchema = z.object({ vatRate: percentage, statedWithVat: flag });

const readingsSchema = z
  .strictObject({
    exitFeeTariff: reading(READINGS.exitFeeTariff),
    exitFeePrices: reading(READINGS.exitFeePrices),
    budgetOnMoveUp: reading(READINGS.budgetOnMoveUp),
    paidInvoice: reading(READINGS.paidInvoice),
    newCustomer: reading(READINGS.newCustomer),
  })
  .prefault({});

const ussdCode = z.string().regex(/^\*[\d*]+#$/, 'expected a USSD code, such as "*111#"');

/** One edition of a price list, with those before it merged in. `isSample` tells of a tariff, by its code. */
export function priceListSchema(
  statement: Statement,
  currency: Currency,
  firstDay: Day,
  isSample: (code: string) => boolean,
): z.ZodType<PriceList> {
  const { amount, unitPrice, stated } = priceFigures(statement);
  const bucket = z.strictObject({
    hours: positiveCount,
    regionalData: size,
    activationCode: ussdCode,
    statusCode: ussdCode,
    keywords: z.array(name).min(1),
  });
  return z
    .strictObject({
      from: day,
      ...statementSchema.shape,
      paymentDays: count,
      paymentModel: z.enum(PAYMENT_MODELS).optional(),
      readings: readingsSchema,
      commitmentMonths: z.array(positiveCount).min(1),
      longestSuspensionDays: positiveCount,
      leastDevicePrice: amount,
      radioFrequencyFee: stated.optional(),
      networkAccessFee: stated.optional(),
      ownPrefixes: z.array(phoneNumber),
      voicemailNumber: phoneNumber.optional(),
      emergencyNumbers: z
        .array(z.string().regex(/^[1-9]\d{1,5}$/, 'expected a short number, such as "112"'))
        .optional(),
      holidays: z
        .array(z.string().regex(/^(\d{4}-)?(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/, 'expected "03-01" or "2027-03-29"'))
        .default([]),
      rates: z.strictObject({
        call: z.strictObject({
          mobile: unitPrice,
          fixed: unitPrice,
          international: unitPrice,
          roaming: unitPrice,
          inTeam: unitPrice.optional(),
          voicemail: unitPrice.optional(),
          setUpFee: unitPrice.optional(),
          firstSeconds: positiveCount,
          nextSeconds: positiveCount,
        }),
        sms: z.strictObject({ national: unitPrice, international: unitPrice, roaming: unitPrice }),
        mms: unitPrice,
        data: z.strictObject({
          national: unitPrice,
          roaming: unitPrice,
          unit: size.refine((bytes) => bytes > 0, 'must be above zero'),
        }),
      }),
      devices: z
        .record(
          code,
          z.strictObject({
            name,
            price: amount.transform((price) => ({ amount: price, vatRate: statement.vatRate, includesVat: true })),
          }),
        )
        .default({}),
      options: z.record(code, z.strictObject({ name, fee: stated, data: size, bucket: bucket.optional() })).default({}),
      buckets: z
        .strictObject({
          order: z.array(code),
          socialOnly: z.array(code),
          region: z.array(z.string().regex(/^[A-Z]{2}$/, 'expected a country, such as "RS"')),
        })
        .optional(),
      selfService: z
        .strictObject({
          menuCode: ussdCode,
          optionsNumber: phoneNumber,
          statusKeyword: name,
          superNumber: z.strictObject({ number: phoneNumber, keyword: name, stop: name, status: name }),
        })
        .optional(),
      tariffs: z.record(code, tariffSchema(statement, firstDay)),
    })
    .transform(({ statedWithVat, devices, options, tariffs, ...parts }, context): PriceList => {
      const list = {
        ...parts,
        currency,
        includesVat: statedWithVat,
        devices: byCode(devices),
        options: byCode(options),
        tariffs: byCode(
          Object.fromEntries(
            Object.entries(tariffs).map(([key, tariff]) => [key, { ...tariff, hasSamplePrices: isSample(key) }]),
          ),
        ),
      };
      for (const [message, ...path] of contradictionsIn(list)) context.addIssue({ code: 'custom', path, message });
      return list;
    });
}

function reading<Value extends string>(values: readonly [Value, Value]): z.ZodPrefault<z.ZodType<Value, Value>> {
  return z.literal(values).prefault(values[0]);
}

function byCode<Item>(items: Record<string, Item>): Map<string, Item & { code: string }> {
  return new Map(Object.entries(items).map(([key, item]) => [key, { ...item, code: key }]));
}

/** Each is a message, then the path to its place. */
function* contradictionsIn({
  tariffs,
  options,
  buckets,
  commitmentMonths,
}: PriceList): Generator<[string, ...string[]]> {
  for (const option of options.values()) {
    if (option.bucket && !buckets?.order.includes(option.code))
      yield ['an option with a bucket needs its place in buckets.order', 'options', option.code];
  }
  for (const tariff of tariffs.values()) {
    for (const optionCode of tariff.options) {
      const option = options.get(optionCode);
      if (!option) yield [`there is no option ${optionCode}`, 'tariffs', tariff.code, 'options'];
      else if (!option.bucket === (tariff.lineKind === 'PREPAID'))
        yield [
          `${optionCode} does not suit: options with a bucket are for prepaid tariffs, the others for postpaid`,
          'tariffs',
          tariff.code,
          'options',
        ];
    }
    for (const part of ['subsidy', 'budget'] as const) {
      const missing = tariff[part] && commitmentMonths.find((months) => tariff[part]?.[months] === undefined);
      if (missing) yield [`has no figure for ${missing} months`, 'tariffs', tariff.code, part];
    }
  }
}
