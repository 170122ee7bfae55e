import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

export interface ReadPdf {
  pages: string[];
  text: string;
  barcodes: string[];
}

export function readPdf(input: Buffer): ReadPdf {
  const output = execFileSync(process.execPath, [join(__dirname, 'read-pdf.mjs')], { input });
  const { pages, barcodes } = JSON.parse(output.toString()) as Omit<ReadPdf, 'text'>;
  const flat = pages.map((page) => page.replace(/\s+/g, ' '));
  return { pages: flat, text: flat.join(' '), barcodes };
}
