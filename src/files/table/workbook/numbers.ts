const DAY = 86_400_000;
/** Serial day 0. The first system counts a 29 February 1900, so this is right from March 1900 on. */
const EPOCHS = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };
/** Past the year 9999. */
const LAST_SERIAL = 2_950_000;
/** All that a spreadsheet keeps of a number. What follows is the noise of binary fractions. */
const DIGITS = 15;
const LONGEST_CODE = 255;

/** The formats of dates and times that a workbook names by number alone (ECMA-376 part 1, 18.8.30). */
const BUILT_IN: Partial<Record<number, string>> = {
  ...{ 14: 'd', 15: 'd', 16: 'd', 17: 'y', 22: 'd h' },
  ...{ 18: 'h', 19: 'h', 20: 'h', 21: 'h', 45: 's', 46: 'h', 47: 's' },
};
/** Quoted and escaped text, padding, and colours, conditions and locales in brackets. `[h]` counts hours, and stays. */
const DECORATION = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi;
const CURRENCY = /€|\b(?:EUR|HRK|BAM|kn|KM)\b/;

export type NumberWriter = (value: number) => string;

/** A cell holds only a number. Its format, a code or a built-in one's number, says whether that is a date. */
export function numberWriter(format: string | number, from1904: boolean): NumberWriter {
  const code = (typeof format === 'number' ? (BUILT_IN[format] ?? '') : format).slice(0, LONGEST_CODE);
  const letters = code.replace(DECORATION, '');
  const hasTime = /[hs]/i.test(letters);
  if (hasTime || /[dmy]/i.test(letters)) {
    const epoch = EPOCHS[from1904 ? 1904 : 1900];
    return (serial) => {
      if (serial < 0 || serial >= LAST_SERIAL) return plain(serial);
      return serial < 1 ? timeOf(serial) : dateOf(epoch, serial, hasTime);
    };
  }
  // A format of zeros alone is how a tax id or a phone number keeps its first zero.
  if (/^0{2,}$/.test(code))
    return (value) => (Number.isInteger(value) && value >= 0 ? plain(value).padStart(code.length, '0') : plain(value));
  const currency = CURRENCY.exec(code.replaceAll('\\', ''))?.[0];
  return currency ? (value) => `${plain(value)} ${currency}` : plain;
}

/** A number too long to be whole is written as a spreadsheet shows it, for `lostDigits` to refuse. */
export function plain(value: number): string {
  if (Math.abs(value) >= 10 ** DIGITS) return value.toExponential().toUpperCase();
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(DIGITS)));
}

function dateOf(epoch: number, serial: number, hasTime: boolean): string {
  const written = new Date(epoch + Math.round(serial * DAY)).toISOString();
  const time = written.slice(11, 23).replace('.000', '');
  return hasTime || time !== '00:00:00' ? `${written.slice(0, 10)} ${time}` : written.slice(0, 10);
}

function timeOf(serial: number): string {
  return new Date(Math.round(serial * DAY)).toISOString().slice(11, 19);
}
