import { GraphQLError, GraphQLScalarType, Kind } from 'graphql';
import { z } from 'zod';
import { isoInstant } from '../../book/events';
import { money } from '../../values/money';
import { withoutInvisibles } from '../../values/pasted-text';

const RFC_3339 = z.iso.datetime({ offset: true });
const DAY = z.iso.date();

interface Scalar<Value> {
  readonly name: string;
  readonly description: string;
  readonly expected: string;
  readonly takesNumbers?: boolean;
  /** Null refuses it. */
  readonly read: (written: string) => Value | null;
  readonly write?: (value: Value) => unknown;
}

export const DateTime = scalar({
  name: 'DateTime',
  description: 'An instant, in RFC 3339. Input needs an offset; output is UTC.',
  expected: 'an instant with its offset, such as "2026-03-31T14:05:00+02:00"',
  read: (written) => (RFC_3339.safeParse(written.toUpperCase()).success ? Date.parse(written.toUpperCase()) : null),
  write: isoInstant,
});

export const Day = scalar({
  name: 'Date',
  description: "A day in the operator's time zone: 2026-03-31.",
  expected: 'a day, such as "2026-03-31"',
  read: (written) => (/^(19|2\d)/.test(written) && DAY.safeParse(written).success ? written : null),
});

export const YearMonth = scalar({
  name: 'YearMonth',
  description: 'A billing period (obračunsko razdoblje): 2026-03.',
  expected: 'a year and a month, such as "2026-03"',
  read: (written) => (/^(19|2\d)\d\d-(0[1-9]|1[0-2])$/.test(written) ? written : null),
});

export const Decimal = scalar({
  name: 'Decimal',
  description: 'A string of plain digits, perhaps signed: "-25.00". Input may also be a JSON number.',
  expected: 'plain digits with a decimal point, such as "12.50"',
  takesNumbers: true,
  read: (written) => (/^[-+]?\d{1,18}(\.\d{1,18})?$/.test(written) ? money(written) : null),
});

export const SafeInt = scalar({
  name: 'SafeInt',
  description: 'A whole JSON number up to 2^53 - 1.',
  expected: 'a whole number up to 2^53 - 1',
  takesNumbers: true,
  read: (written) => (/^-?\d{1,16}$/.test(written) && Number.isSafeInteger(Number(written)) ? Number(written) : null),
});

export const StepJson = new GraphQLScalarType({
  name: 'StepJson',
  description: 'A `StepInput` as a JSON object, ready to be sent back in a variable.',
});

function scalar<Value>({ name, description, expected, takesNumbers, read, write }: Scalar<Value>): GraphQLScalarType {
  const parse = (given: unknown): Value => {
    const value =
      typeof given === 'string' || (takesNumbers && typeof given === 'number')
        ? read(withoutInvisibles(String(given)))
        : null;
    if (value === null)
      throw new GraphQLError(`${name} takes ${expected}.`, { extensions: { code: 'BAD_USER_INPUT' } });
    return value;
  };
  return new GraphQLScalarType({
    name,
    description,
    serialize: (value) => (write ? write(value as Value) : value),
    parseValue: parse,
    parseLiteral: (node) =>
      parse(
        node.kind === Kind.STRING || (takesNumbers && (node.kind === Kind.INT || node.kind === Kind.FLOAT))
          ? node.value
          : null,
      ),
  });
}
