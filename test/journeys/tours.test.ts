import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, print } from 'graphql';
import { readExamples } from '../../src/server/explorer/examples';

/** A page may break its lines elsewhere. */
const laidOut = (query) => print(parse(query));

test.each(['dashboard', 'sales', 'partner'])("the %s tour shows exactly its journey's operations", (name) => {
  const { examples } = readExamples().find(({ title }) => title === `Journey: ${name}`);
  const page = readFileSync(join(__dirname, `../../docs/tour-${name}.md`), 'utf8');
  const shown = [...page.matchAll(/```graphql\n(.*?)```(?:\s*```json\n(.*?)```)?/gs)];
  expect(shown.map(([, query, variables = '{}']) => [laidOut(query), JSON.parse(variables)])).toEqual(
    examples.map(({ query, variables }) => [laidOut(query), variables]),
  );
});
