// Prints the text and the barcodes of the PDF on standard input. It runs in a process of its own, as Jest cannot
// load PDF.js, which is ESM only.
import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { extractText, getDocumentProxy, getResolvedPDFJS } from 'unpdf';
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';

const PIXELS_PER_POINT = 4;
/** PDF.js lists a rectangle as four corners, each after an instruction, and a closing instruction. */
const NUMBERS_PER_BOX = 13;
const FEWEST_BARS = 100;

// PDF.js needs this to list what a page draws, and Node 20 lacks it.
ArrayBuffer.prototype.transferToFixedLength ??= function (length) {
  const copy = new Uint8Array(length);
  copy.set(new Uint8Array(this).subarray(0, length));
  return copy.buffer;
};

// Left to itself, the library would download this.
const wasmBinary = readFileSync(new URL(import.meta.resolve('zxing-wasm/reader/zxing_reader.wasm')));
prepareZXingModule({ overrides: { wasmBinary } });

const pdf = await getDocumentProxy(new Uint8Array(await buffer(process.stdin)), { verbosity: 0 });
const { text: pages } = await extractText(pdf);
const found = await readBarcodes(await barsOn(await pdf.getPage(1)), { formats: ['PDF417'] });
const barcodes = found.map(({ bytes }) => Buffer.from(bytes).toString('utf8'));
process.stdout.write(JSON.stringify({ pages, barcodes }));

/** A picture of the page, with only those shapes that are made of many boxes. */
async function barsOn(page) {
  const { OPS } = await getResolvedPDFJS();
  const pixels = (points) => Math.round(points * PIXELS_PER_POINT);
  const [width, height] = page.view.slice(2).map(pixels);
  const picture = new Uint32Array(width * height).fill(0xffffffff);
  const { fnArray, argsArray } = await page.getOperatorList();
  const shapes = argsArray.filter((_, at) => fnArray[at] === OPS.constructPath).map(([, [path]]) => path);
  for (const shape of shapes.filter((path) => path.length >= FEWEST_BARS * NUMBERS_PER_BOX)) {
    for (let at = 0; at < shape.length; at += NUMBERS_PER_BOX) {
      const [left, top, right, bottom] = [1, 2, 7, 8].map((offset) => pixels(shape[at + offset]));
      for (let y = top; y < bottom; y++) picture.fill(0xff000000, y * width + left, y * width + right);
    }
  }
  return { data: new Uint8ClampedArray(picture.buffer), width, height };
}
