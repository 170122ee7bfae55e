import { type Answer, post, send, type Session, signedWith } from './api.js';
import { showEditor } from './editor.js';
import { byId, element } from './elements.js';
import { keepKeys, OWN, takeKeys } from './keys.js';
import { showMenu } from './menu.js';
import { stringsIn } from './placeholders.js';

interface Status {
  readonly viewer: { readonly name: string };
  readonly clock: { readonly now: string; readonly sandbox: boolean };
}

const role = byId('role', HTMLSelectElement);
const ownKey = byId('key', HTMLInputElement);
const language = byId('language', HTMLSelectElement);

const keys = takeKeys();
const demoKey = keys.OPERATOR_ADMIN;
let schema: unknown;

function session(): Session {
  const key = role.value === OWN ? ownKey.value.trim() : keys[role.value];
  return { key, demoKey, language: language.value };
}

function newFetcher(): Fetcher {
  return async (operation, context) => {
    if (operation.operationName === 'IntrospectionQuery') return introspect(operation, context);
    const answer = await send(session(), operation, context);
    showDownloads(answer);
    void showStatus();
    return answer;
  };
}

/** Each example starts GraphiQL anew, and the schema is the same for all. */
async function introspect(operation: Operation, context?: OperationContext): Promise<unknown> {
  if (schema) return schema;
  const answer = (await send(session(), operation, context)) as Answer;
  if (answer.data) schema = answer;
  return answer;
}

async function showStatus(): Promise<void> {
  const { key } = session();
  const query = '{ viewer { name } clock { now sandbox } }';
  const { data, errors }: Answer<Status> = key ? await post({ query }, signedWith(key)) : {};
  if (key !== session().key) return;
  const status = byId('status', HTMLElement);
  status.classList.toggle('failed', !data);
  if (data) {
    const time = `${data.clock.now.slice(0, 16).replace('T', ' ')} UTC`;
    status.textContent = `${data.clock.sandbox ? `Sandbox at ${time}` : 'Live: changes are real'} · ${data.viewer.name}`;
  } else {
    const advice = role.value === OWN ? '' : ' Open the address that the demo printed at its last start.';
    status.textContent =
      (errors?.[0]?.message ?? 'Give an API key, or open the address that the demo printed.') + advice;
  }
}

/** An answer's links to documents become ones to click. */
function showDownloads(answer: unknown): void {
  const links = stringsIn(answer).flatMap((href) => {
    const format = /^https?:\/\/[^?#]+\.(pdf|csv|xml)\?/.exec(href)?.[1];
    if (!format || !href.startsWith(`${location.origin}/`)) return [];
    return element('a', { href, target: '_blank', rel: 'noreferrer' }, `Open the ${format.toUpperCase()}`);
  });
  byId('downloads', HTMLElement).replaceChildren(...links.slice(0, 3));
}

function showCaller(): void {
  byId('key-field', HTMLElement).hidden = role.value !== OWN;
  void showStatus();
}

const demoRoles = Object.keys(keys).filter((name) => name !== OWN);
role.append(...demoRoles.map((name) => new Option(name, name)), new Option('Another key…', OWN));
byId('role-field', HTMLElement).hidden = demoRoles.length === 0;
byId('hint', HTMLElement).textContent = demoKey
  ? 'Ctrl+Enter runs an example. Placeholders such as "<teamId>" are filled from the demo as it is sent.'
  : 'Ctrl+Enter runs an example. Put your own ids in place of placeholders such as "<teamId>".';
ownKey.value = keys[OWN] ?? '';

role.addEventListener('change', showCaller);
ownKey.addEventListener('change', () => {
  keepKeys({ ...keys, [OWN]: ownKey.value.trim() });
  showCaller();
  showEditor(newFetcher());
});
// A new start's address differs from the open one only in its fragment, which loads nothing by itself.
addEventListener('hashchange', () => location.reload());

showCaller();
await showMenu((example) => {
  showDownloads(null);
  showEditor(newFetcher(), example);
});
