import { sandboxAt } from '../support/timski';

test('a stranger gets the page under its policy and the examples, and no file beside them', async () => {
  const stranger = (await sandboxAt('2026-03-01')).withKey(null);

  const page = await stranger.fetch('/');
  expect(page.headers.get('content-security-policy')).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(await page.text()).not.toMatch(/(src|href)="(https?:)?\/\//);

  const chapters = await (await stranger.fetch('/explorer/examples.json')).json();
  expect(chapters.flatMap(({ examples }) => examples)).toContainEqual({
    name: 'QuoteHOP',
    title: 'Quote HOP',
    query: expect.stringMatching(/^# HOP renews[^]*\nquery QuoteHOP/),
    variables: { teamId: '<teamId>' },
  });
  expect((await stranger.fetch('/explorer/..%2findex.html')).status).toBe(404);
});
