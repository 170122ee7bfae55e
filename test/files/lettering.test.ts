import { piecesFromLeft } from '../../src/files/pdf/lettering';

test('right-to-left words change places and brackets turn, while numbers and Latin words keep their order', () => {
  expect(piecesFromLeft('Ana Ćurić (12)')).toEqual(['Ana Ćurić (12)']);
  expect(piecesFromLeft('A شركة (النور) 12 فرع')).toEqual([
    'A',
    ' ',
    'فرع',
    ' ',
    '1',
    '2',
    ' ',
    '(',
    'النور',
    ')',
    ' ',
    'شركة',
  ]);
});
