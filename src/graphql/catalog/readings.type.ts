import { ObjectType, registerEnumType } from 'type-graphql';
import type { Readings } from '../../book/readings';
import { snakeCase } from '../../values/snake-case';
import { Required } from '../toolkit/fields';

/** The catalog's `paidFee` is `PAID_FEE` here. */
function readingEnum<Key extends keyof Readings>(
  key: Key,
  name: string,
  values: Record<Readings[Key], string>,
): object {
  const entries = Object.entries<string>(values).map(([value, description]) => ({
    shown: snakeCase(value).toUpperCase(),
    value,
    description,
  }));
  const declared = Object.fromEntries(entries.map(({ shown, value }) => [shown, value]));
  registerEnumType(declared, {
    name,
    description: `What a price list may say under \`readings.${key}\`. The first holds unless it names the other.`,
    valuesConfig: Object.fromEntries(entries.map(({ shown, description }) => [shown, { description }])),
  });
  return declared;
}

const ExitFeeTariffEnum = readingEnum('exitFeeTariff', 'ExitFeeTariffReading', {
  present: "The present tariff's.",
  signed: "The signed tariff's, where that is higher.",
});

const ExitFeePricesEnum = readingEnum('exitFeePrices', 'ExitFeePricesReading', {
  current: "Today's price.",
  signed: 'The price of the signing day.',
});

const BudgetOnMoveUpEnum = readingEnum('budgetOnMoveUp', 'BudgetOnMoveUpReading', {
  whole: 'The whole difference, however late in the commitment.',
  prorated: "The difference times the commitment's days left, this one included, over all its days.",
});

const PaidInvoiceEnum = readingEnum('paidInvoice', 'PaidInvoiceReading', {
  settled: 'Any with nothing due.',
  paidFee: 'Only one that also bills a monthly amount and was not wholly credited.',
});

const NewCustomerEnum = readingEnum('newCustomer', 'NewCustomerReading', {
  neverInvoiced: 'An account that has never been invoiced.',
  noEarlierLine: 'An account that had no line, prepaid included, before that day.',
});

@ObjectType('Readings', { description: 'What an operator has chosen where the terms are silent.' })
export class ReadingsView implements Readings {
  @Required(() => ExitFeeTariffEnum, 'Whose the remaining fees of a commitment are.')
  exitFeeTariff!: Readings['exitFeeTariff'];
  @Required(() => ExitFeePricesEnum, 'At which price they are counted.') exitFeePrices!: Readings['exitFeePrices'];
  @Required(() => BudgetOnMoveUpEnum, 'What a move up adds to the timski budžet.')
  budgetOnMoveUp!: Readings['budgetOnMoveUp'];
  @Required(() => PaidInvoiceEnum, 'Which invoices count as paid, toward a step down or the end of a spending limit.')
  paidInvoice!: Readings['paidInvoice'];
  @Required(() => NewCustomerEnum, 'Who is committed as a new customer.') newCustomer!: Readings['newCustomer'];
}
