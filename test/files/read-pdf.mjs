// Prints the text and the barcodes of the PDF on standard input. It runs in a process of its own, as Jest cannot
// load PDF.js, which is ESM only.
import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { extractImages, extractText, getDocumentProxy } from 'unpdf';
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';

// PDF.js needs this for images, and Node 20 lacks it.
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
const barcodes = [];
for (const { data, width, height, channels } of await extractImages(pdf, 1)) {
  const rgba = Uint8ClampedArray.from({ length: width * height * 4 }, (_, at) =>
    at % 4 === 3 ? 255 : data[(at >> 2) * channels],
  );
  for (const { bytes } of await readBarcodes({ data: rgba, width, height }, { formats: ['PDF417'] })) {
    barcodes.push(Buffer.from(bytes).toString('utf8'));
  }
}
process.stdout.write(JSON.stringify({ pages, barcodes }));
