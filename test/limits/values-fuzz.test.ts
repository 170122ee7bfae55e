import fc from 'fast-check';
import { GraphQLError, parseValue } from 'graphql';
import { DateTime, Day, Decimal, SafeInt, YearMonth } from '../../src/graphql/toolkit/scalars';
import { readLineNumber, readPhoneNumber } from '../../src/values/phone-number';
import { readSettings, SettingsError } from '../../src/server/settings';
import { dataSourceFor } from '../../src/store/data-source';
import { anyText, mangled, seeded, wordOf } from './arbitraries';

const DIGITS = '0123456789';
const instants = fc.date({ min: new Date('1990-01-01'), max: new Date('2199-12-31'), noInvalidDate: true });
const isoTexts = instants.map((date) => date.toISOString());

/** Null where it is refused, which it may be in one way only. */
function parsed(scalar, given) {
  try {
    return scalar.parseValue(given);
  } catch (error) {
    expect(error).toBeInstanceOf(GraphQLError);
    expect(error.message).toMatch(`${scalar.name} takes `);
    return null;
  }
}

describe('scalars', () => {
  test('an instant reads the same at any offset', () => {
    const offsets = fc.integer({ min: -12 * 60, max: 14 * 60 });
    const property = fc.property(instants, offsets, (date, minutes) => {
      const local = new Date(date.getTime() + minutes * 60_000).toISOString().slice(0, -1);
      const offset = (minutes < 0 ? '-' : '+') + new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);
      expect(DateTime.parseValue(local + offset)).toBe(date.getTime());
    });
    fc.assert(property, seeded(300));
  });

  const isRealDay = (day) => new Date(`${day}T00:00:00Z`).toISOString().startsWith(day);

  test.each([
    [DateTime, isoTexts, (value, text) => Number.isSafeInteger(value) && isRealDay(text.slice(0, 10))],
    [Day, isoTexts.map((text) => text.slice(0, 10)), (value, text) => value === text && isRealDay(text)],
    [YearMonth, isoTexts.map((text) => text.slice(0, 7)), (value, text) => value === text && isRealDay(`${text}-01`)],
    [
      Decimal,
      fc.integer().map((cents) => (cents / 100).toFixed(2)),
      (value, text) => value.toNumber() === Number(text) && !/[^-+.\d]/.test(text),
    ],
    [SafeInt, fc.maxSafeInteger().map(String), (value, text) => BigInt(value) === BigInt(text)],
  ])('%s takes what is sound, and reads anything else as it is written or refuses it', (scalar, sound, isAsWritten) => {
    fc.assert(
      fc.property(sound, (text) => parsed(scalar, text) !== null),
      seeded(100),
    );
    const property = fc.property(
      fc.oneof(mangled(sound, `${DIGITS}+-.,:eExTZ_ \n٣`), anyText, fc.jsonValue(), fc.double()),
      (given) => {
        const value = parsed(scalar, given);
        if (value === null) return;
        expect(isAsWritten(value, String(given))).toBe(true);
        expect(scalar.parseLiteral(parseValue(JSON.stringify(given)))).toEqual(value);
      },
    );
    fc.assert(property, seeded(1000));
  });
});

describe('phone numbers', () => {
  const mobiles = fc.oneof(
    wordOf(DIGITS, 7, 7).map((rest) => ({ country: 'HR', code: '385', national: `98${rest}` })),
    wordOf(DIGITS, 6, 6).map((rest) => ({ country: 'BA', code: '387', national: `63${rest}` })),
  );

  test('a number is the same with any prefix and any punctuation', () => {
    const gaps = fc.array(fc.constantFrom('', '', ' ', '-', '/', '.', '–', '\u00a0'), { minLength: 9, maxLength: 9 });
    const property = fc.property(mobiles, fc.nat(3), gaps, ({ country, code, national }, style, between) => {
      const prefix = [`+${code}`, `00${code}`, code, '0'][style];
      const written = prefix + [...national].map((digit, index) => between[index] + digit).join('');
      expect(readLineNumber(written, country)).toBe(`+${code}${national}`);
    });
    fc.assert(property, seeded(500));
  });

  test('any text is refused, or gives a number that keeps its last digits, fits its column and reads back the same', () => {
    const sound = mobiles.map(({ code, national }) => `+${code}${national}`);
    const texts = fc.oneof(
      mangled(sound, `${DIGITS}+ ()-E,`),
      wordOf(`${DIGITS}+ ()`, 45),
      wordOf(DIGITS, 22),
      anyText,
    );
    const property = fc.property(texts, fc.constantFrom('HR', 'BA'), (written, country) => {
      const number = readPhoneNumber(written, country);
      if (!number) return;
      expect(written).not.toMatch(/\p{L}/u);
      expect(number.e164).toMatch(/^\+\d{2,23}$/);
      expect(written.replace(/\D/g, '').endsWith(number.e164.slice(4))).toBe(true);
      if (number.mobile) expect(readPhoneNumber(number.e164, country)).toEqual(number);
    });
    fc.assert(property, seeded(2000));
  });
});

describe('settings', () => {
  const SOUND = {
    DATABASE_URL: 'mysql://timski:s3cr3t-s3cr3t@db.example:3306/timski',
    DATABASE_POOL_SIZE: '10',
    PORT: '4000',
    PUBLIC_URL: 'https://timski.example/',
    ADMIN_API_KEY: 's3cr3t-s3cr3t-s3cr3t-s3cr3t-s3cr3t',
    SANDBOX_CLOCK: '2026-01-01T09:00:00+01:00',
    LOG_LEVEL: 'info',
  };

  test.each(Object.entries(SOUND))('any %s is usable, or is refused by name and not quoted', (name, sound) => {
    const values = fc.oneof(mangled(fc.constant(sound), `${DIGITS}:/@%#?[ .-eé`), anyText);
    const property = fc.property(values, (value) => {
      let settings;
      try {
        settings = readSettings({ ...SOUND, [name]: value });
      } catch (error) {
        expect(error).toBeInstanceOf(SettingsError);
        expect(error.message).toMatch(new RegExp(`^${name}: `));
        return expect(error.message).not.toContain('s3cr3t');
      }
      expect(Number.isInteger(settings.PORT) && settings.PORT <= 65_535).toBe(true);
      expect(settings.DATABASE_POOL_SIZE).toBeGreaterThan(0);
      expect(Number.isSafeInteger(settings.SANDBOX_CLOCK ?? 0)).toBe(true);
      expect(!settings.PUBLIC_URL || URL.canParse(settings.PUBLIC_URL)).toBe(true);
      if (settings.DATABASE_URL)
        expect(dataSourceFor({ url: settings.DATABASE_URL, poolSize: 1 }).options.database).toBeTruthy();
    });
    fc.assert(property, seeded(200));
  });
});
