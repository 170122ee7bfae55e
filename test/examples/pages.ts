import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const ROOT = join(__dirname, '../..');

/** Every page of the manual, by its path from the root. */
export const PAGES = [...readdirSync(ROOT), ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter(
  (path) => path.endsWith('.md'),
);

export function textOf(path) {
  return readFileSync(join(ROOT, path), 'utf8');
}

export function examplesOf(page) {
  return examplesIn(textOf(page), page);
}

/**
 * Each `graphql` block, with the `json` block that comes next as its variables if it declares any, and each request
 * that a shell block sends with `curl -d '{"query": …}'`. A `json` block after those that starts with `data` is its answer.
 */
export function examplesIn(markdown, page) {
  const blocks = [...markdown.matchAll(/^ *```(\w*).*\n([^]*?)^ *```$/gm)];
  return blocks.flatMap(({ 1: language, 2: text, index }, position) => {
    const place = `${page}:${markdown.slice(0, index).split('\n').length}`;
    if (language !== 'graphql')
      return [...text.matchAll(/'(\{\s*"query"[^']*)'/g)].map(([, body]) => ({ place, ...readJson(body, place) }));
    const [first, second] = [1, 2]
      .map((offset) => blocks[position + offset])
      .map((next) => (next?.[1] === 'json' ? next[2] : ''));
    const hasVariables = /\$\w+:/.test(text) && first && !isAnswer(first);
    const answer = hasVariables ? second : first;
    return {
      place,
      query: text,
      variables: hasVariables ? readJson(first, place) : {},
      answer: isAnswer(answer) ? readJson(answer, place).data : undefined,
    };
  });
}

function isAnswer(text) {
  return text.startsWith('{"data"');
}

function readJson(text, place) {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Error(`${place}: ${error.message}`, { cause: error });
  }
}
