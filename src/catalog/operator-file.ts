import { isSupportedCountry } from 'libphonenumber-js/max';
import { IANAZone } from 'luxon';
import { createHash } from 'node:crypto';
import { z } from 'zod';
import type { Operator } from '../book/operator';
import type { PriceList } from '../book/price-list';
import { Calendar } from '../values/calendar';
import { CURRENCIES, type Currency, money, type Money } from '../values/money';
import { TAX_ID_KINDS } from '../values/tax-id';
import { code, day, exchangeRate, flag, hasSample, name } from './figures';
import { priceListSchema, statementSchema } from './price-list-schema';
import { iban, sellerSchema } from './seller-schema';
import { FAMILIES } from './terms';
import { CatalogError, type Path, type YamlFile } from './yaml-file';

type Mapping = Partial<Record<string, unknown>>;

const mappings = z.record(z.string(), z.record(z.string(), z.unknown())).optional();

const fileSchema = z.strictObject({
  code,
  name,
  country: z.string().refine(isSupportedCountry, 'expected a country, such as "HR"'),
  timeZone: z.string().refine((zone) => IANAZone.isValidZone(zone), 'expected a time zone, such as "Europe/Zagreb"'),
  currency: z.enum(CURRENCIES),
  euroRate: exchangeRate,
  accountsInEuro: flag.optional(),
  defaultCurrency: z.enum(CURRENCIES).optional(),
  taxIdKind: z.enum(TAX_ID_KINDS),
  seller: sellerSchema,
  otherIbans: z.array(iban).optional(),
  priceLists: z
    .array(
      z.looseObject({
        from: day,
        tariffs: mappings,
        families: z.partialRecord(z.enum([...FAMILIES.keys()]), z.record(z.string(), z.unknown())).optional(),
      }),
    )
    .min(1),
});

type Edition = z.infer<typeof fileSchema>['priceLists'][number];

export function readOperator(file: YamlFile): Operator {
  const { timeZone, accountsInEuro, priceLists: editions, ...operator } = file.read(fileSchema, file.content);
  const rates = new Map<Currency, Money>([[operator.currency, money(1)]]);
  if (accountsInEuro && operator.currency !== 'EUR') rates.set('EUR', operator.euroRate);
  const defaultCurrency = operator.defaultCurrency ?? operator.currency;
  if (!rates.has(defaultCurrency)) {
    const kept = [...rates.keys()].join(' or ');
    throw new CatalogError(
      file.describe([['defaultCurrency']], `expected a currency that accounts are kept in: ${kept}`),
    );
  }
  const withModel = editions.findIndex((edition) => 'paymentModel' in edition);
  if (withModel >= 0 && operator.country !== 'HR') {
    throw new CatalogError(
      file.describe([['priceLists', withModel, 'paymentModel']], 'only Croatian banks take a payment model'),
    );
  }
  return {
    ...operator,
    defaultCurrency,
    calendar: new Calendar(timeZone),
    priceLists: new Map([...rates].map(([currency, rate]) => [currency, readEditions(file, editions, currency, rate)])),
    digest: createHash('sha256')
      .update(JSON.stringify([timeZone, operator.euroRate, editions]))
      .digest('hex')
      .slice(0, 16),
  };
}

/** A later edition holds only what changes. Within one, a tariff holds only what differs from its family. */
function readEditions(file: YamlFile, editions: readonly Edition[], currency: Currency, rate: Money): PriceList[] {
  const lists: PriceList[] = [];
  let merged: Edition | undefined;
  for (const [index, edition] of editions.entries()) {
    merged = merge(merged, edition) as Edition;
    const { families = {}, tariffs: own = {}, ...shared } = merged;
    const familyOf = (tariffCode: PropertyKey | undefined): string => String(own[String(tariffCode)]?.family);
    const tariffs = Object.fromEntries(
      Object.entries(own).map(([key, tariff]) => [key, merge(families[familyOf(key)], tariff)]),
    );
    const sourcesOf = (path: Path): Path[] =>
      [
        path,
        ...(path[0] === 'tariffs' && path.length > 2 ? [['families', familyOf(path[1]), ...path.slice(2)]] : []),
      ].flatMap((source) => Array.from({ length: index + 1 }, (_, back) => ['priceLists', index - back, ...source]));

    const { vatRate, statedWithVat } = file.read(statementSchema, shared, sourcesOf);
    const isSample = (tariffCode: string): boolean => hasSample([tariffs[tariffCode], shared.rates]);
    const schema = priceListSchema(
      { vatRate, includesVat: statedWithVat, exchangeRate: rate },
      currency,
      lists[0]?.from ?? edition.from,
      isSample,
    );
    const list = file.read(schema, { ...shared, tariffs }, sourcesOf);
    const [path, reason] = breakWith(lists.at(-1), list) ?? [];
    if (path && reason) throw new CatalogError(file.describe(sourcesOf(path), reason));
    lists.push(list);
  }
  return lists;
}

/** Contracts that run across editions rely on these. */
function breakWith(earlier: PriceList | undefined, list: PriceList): [Path, string] | null {
  if (!earlier) return null;
  if (list.from <= earlier.from) return [['from'], `must come after ${earlier.from}`];
  const changed = [...earlier.tariffs.values()].find((tariff) => {
    const later = list.tariffs.get(tariff.code);
    return later?.family !== tariff.family || later.lineKind !== tariff.lineKind;
  });
  return changed ? [['tariffs', changed.code], 'a tariff keeps its family, and stays prepaid or postpaid'] : null;
}

function merge(base: unknown, changes: unknown): unknown {
  if (!isMapping(base) || !isMapping(changes)) return changes ?? base;
  return Object.fromEntries(
    [...new Set([...Object.keys(base), ...Object.keys(changes)])].map((key) => [key, merge(base[key], changes[key])]),
  );
}

function isMapping(value: unknown): value is Mapping {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
