import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PAGES, ROOT, textOf } from './pages';

const withoutCode = (markdown) => markdown.replace(/^ *```[^]*?^ *```$/gm, '');

/** As GitHub makes them from headings. */
function anchorsOf(page) {
  return [...withoutCode(textOf(page)).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function leadsSomewhere(link, page) {
  const [path, anchor] = link.split('#');
  const target = path ? join(dirname(page), path) : page;
  return existsSync(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor));
}

function linksOf(page) {
  return [...withoutCode(textOf(page)).matchAll(/(?:\]\(|^\[[^\]]+\]: |src=")([^\s)"]+)/gm)]
    .map(([, link]) => link)
    .filter((link) => !link.startsWith('https://'));
}

test('every link in the manual leads to a file, and to a heading in it', () => {
  const broken = PAGES.flatMap((page) =>
    linksOf(page)
      .filter((link) => !leadsSomewhere(link, page))
      .map((link) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test('a link to a missing file or heading is noticed', () => {
  const links = ['api.md#limits', 'api.md#nothing', 'nothing.md', '#nothing'];
  expect(links.filter((link) => leadsSomewhere(link, 'docs/events.md'))).toEqual(['api.md#limits']);
});

test('the README links every page', () => {
  const linked = ['README.md', ...linksOf('README.md')];
  expect(PAGES.filter((page) => !linked.includes(page))).toEqual([]);
});

test('every page that the code names is there', () => {
  const files = ['catalog', 'docker', 'schema', 'src', 'test/bench'].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((name) => /\.(tsx?|mjs|ya?ml|graphql|cfg|cnf)$/.test(name))
      .map((name) => join(folder, name)),
  );
  const broken = files.flatMap((file) =>
    (textOf(file).match(/\bdocs\/[\w-]+\.md(#[\w-]+)?/g) ?? [])
      .filter((link) => !leadsSomewhere(link, 'README.md'))
      .map((link) => `${file}: ${link}`),
  );
  expect(broken).toEqual([]);
});
