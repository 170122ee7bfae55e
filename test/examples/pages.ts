import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(__dirname, '../..');

/** The README and each page of the manual that has examples. */
export function pagesWithExamples() {
  const docs = existsSync(join(ROOT, 'docs')) ? readdirSync(join(ROOT, 'docs'), { recursive: true }) : [];
  return ['README.md', ...docs.map((name) => `docs/${name}`)]
    .filter((page) => page.endsWith('.md') && existsSync(join(ROOT, page)))
    .map((page) => ({ page, examples: examplesIn(readFileSync(join(ROOT, page), 'utf8'), page) }))
    .filter(({ examples }) => examples.length > 0);
}

/**
 * Each `graphql` block, with the `json` block that comes next as its variables if it declares any, and each request
 * that a shell block sends with `curl -d '{"query": …}'`.
 */
export function examplesIn(markdown, page) {
  const blocks = [...markdown.matchAll(/^ *```(\w*).*\n([^]*?)^ *```$/gm)];
  return blocks.flatMap(({ 1: language, 2: text, index }, position) => {
    const place = `${page}:${markdown.slice(0, index).split('\n').length}`;
    if (language !== 'graphql')
      return [...text.matchAll(/'(\{\s*"query"[^']*)'/g)].map(([, body]) => ({ place, ...readJson(body, place) }));
    const [, nextLanguage, nextText] = blocks[position + 1] ?? [];
    const next = nextLanguage === 'json' && /\$\w+:/.test(text) ? readJson(nextText, place) : {};
    return { place, query: text, variables: 'data' in next ? {} : next };
  });
}

function readJson(text, place) {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Error(`${place}: ${error.message}`, { cause: error });
  }
}
