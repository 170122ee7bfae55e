import XmlBuilder from 'fast-xml-builder';
import type { Currency, Money } from '../../../values/money';
import { printable } from '../../../values/spelling';

/** Children in the schema's order. `@` starts an attribute, and what is undefined is left out. */
export interface Element {
  readonly [name: string]: string | Element | readonly Element[] | undefined;
}

const builder = new XmlBuilder({
  attributeNamePrefix: '@',
  ignoreAttributes: false,
  format: true,
  tagValueProcessor: (_name, value) => printable(String(value)),
});

export function xmlOf(element: Element): string {
  return builder.build(element);
}

export function amountOf(amount: Money, currency: Currency): Element {
  return { '@currencyID': currency, '#text': amount.toFixed(2) };
}

/** HR-BR-33: no element may be empty. */
export function unlessBlank(written: string | null | undefined): string | undefined {
  return printable(written ?? '') || undefined;
}
