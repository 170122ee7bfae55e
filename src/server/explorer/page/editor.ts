import { byId } from './elements.js';
import type { Example } from './menu.js';

const root = ReactDOM.createRoot(byId('editor', HTMLElement));

/** GraphiQL would keep queries and variables in the browser for good, and they hold customers' data. */
const remembered = new Map([['graphiql:secondaryEditorFlex', '4']]);
const storage = {
  getItem: (name: string): string | null => remembered.get(name) ?? null,
  setItem(name: string, value: string): void {
    if (!/:(query|variables|headers|tabState)$/.test(name)) remembered.set(name, value);
  },
  removeItem: (name: string): void => void remembered.delete(name),
  clear: (): void => remembered.clear(),
  get length(): number {
    return remembered.size;
  },
};

let opened = { key: 0, query: '', variables: '', defaultEditorToolsVisibility: false as boolean | string };

/** Starts afresh with an example. Without one it keeps what is typed, and reads the schema through the new fetcher. */
export function showEditor(fetcher: Fetcher, example?: Example): void {
  if (example) {
    const hasVariables = Object.keys(example.variables).length > 0;
    opened = {
      key: opened.key + 1,
      query: example.query,
      variables: hasVariables ? JSON.stringify(example.variables, null, 2) : '',
      defaultEditorToolsVisibility: hasVariables && 'variables',
    };
  }
  const logo = React.createElement(GraphiQL.Logo, null, ' ');
  root.render(
    React.createElement(
      GraphiQL,
      { ...opened, fetcher, storage, showPersistHeadersSettings: false, forcedTheme: 'system' },
      logo,
    ),
  );
}
