import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { SHIPPED_CATALOG } from '../../src/catalog/catalog';
import { readOperator } from '../../src/catalog/operator-file';
import { CatalogError, YamlFile } from '../../src/catalog/yaml-file';
import { anyText, mangled, seeded } from './arbitraries';

const RUNS = 30;
const files = fc.constantFrom(
  ...['ht', 'eronet'].map((name) => readFileSync(join(SHIPPED_CATALOG, `${name}.yaml`), 'utf8')),
);
const VALUES = [
  '',
  '0',
  '-1',
  '1e3',
  '1,5',
  '1.005',
  '0 GB',
  '[]',
  '{}',
  '[[]]',
  '{ a: b }',
  '*gone',
  '!!binary x',
  '2026-02-30',
];

function figuresOf(value) {
  if (typeof value === 'number') return [value];
  if (typeof value !== 'object' || value === null) return [];
  if (value.toDecimalPlaces) return [value.toNumber()];
  return (value instanceof Map ? [...value.values()] : Object.values(value)).flatMap(figuresOf);
}

function expectReadOrRefused(source) {
  let operator;
  try {
    operator = readOperator(new YamlFile('fuzzed.yaml', source));
  } catch (error) {
    expect(error).toBeInstanceOf(CatalogError);
    return expect(error.message).toMatch(/^fuzzed\.yaml(:\d+:\d+)?: \S/);
  }
  expect(figuresOf(operator.priceLists).filter((figure) => !(Number.isFinite(figure) && figure >= 0))).toEqual([]);
}

test('a catalog file with slips of the hand gives sound figures, or is refused with the place', () => {
  fc.assert(fc.property(mangled(files, '0123456789 \n\t:,.-[]{}#&*"x'), expectReadOrRefused), seeded(RUNS));
});

test('so does one with a line lost, doubled, or given a value of another kind', () => {
  const edits = fc.oneof(
    fc.constantFrom(
      () => [],
      (line) => [line, line],
    ),
    fc.constantFrom(...VALUES).map((value) => (line) => [line.replace(/: .*/, `: ${value}`)]),
  );
  const property = fc.property(files, fc.nat(), edits, (file, place, edit) => {
    const lines = file.split('\n');
    expectReadOrRefused(
      lines.flatMap((line, index) => (index === place % lines.length ? edit(line) : line)).join('\n'),
    );
  });
  fc.assert(property, seeded(RUNS));
});

test('any other text is refused', () => {
  const property = fc.property(fc.oneof(anyText, fc.json()), (source) => {
    expect(() => readOperator(new YamlFile('fuzzed.yaml', source))).toThrow(CatalogError);
  });
  fc.assert(property, seeded(200));
});

test.each([
  [
    'aliases that multiply',
    ['a0: &a0 [x, x]', ...Array.from({ length: 40 }, (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]`)].join(
      '\n',
    ),
  ],
  ['absurd nesting', `code: ${'['.repeat(20_000)}${']'.repeat(20_000)}`],
  [
    'a price list that holds itself',
    readFileSync(join(SHIPPED_CATALOG, 'ht.yaml'), 'utf8').replace('rates:\n', 'rates: &rates\n      again: *rates\n'),
  ],
])('a file with %s is refused', (_what, source) => {
  expect(() => readOperator(new YamlFile('fuzzed.yaml', source))).toThrow(CatalogError);
});
