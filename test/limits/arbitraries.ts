import fc from 'fast-check';

/** `FUZZ_TIMES=20` searches twenty times as long. */
export function seeded(runs) {
  return { seed: 20_260_401, numRuns: runs * Number(process.env.FUZZ_TIMES ?? 1) };
}

export function wordOf(letters, maxLength, minLength = 0) {
  return fc.string({ unit: fc.constantFrom(...letters), minLength, maxLength });
}

/** Any text, with control characters and half a surrogate pair among it. */
export const anyText = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string(),
  fc.constantFrom('', '\0', '\ud800', '__proto__', 'constructor', 'NaN', '-0', '9'.repeat(400)),
);

/** A sound text with a few characters put in, taken out or changed: what gets past a parser's first check. */
export function mangled(sound, letters) {
  const edit = fc.tuple(fc.nat(), fc.nat(2), wordOf(letters, 2));
  return fc.tuple(sound, fc.array(edit, { minLength: 1, maxLength: 3 })).map(([text, edits]) =>
    edits.reduce((result, [place, cut, put]) => {
      const at = place % (result.length + 1);
      return result.slice(0, at) + put + result.slice(at + cut);
    }, text),
  );
}
