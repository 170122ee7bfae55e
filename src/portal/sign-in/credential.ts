import { t } from '../words/language';
import { ROLES } from '../words/names';
import type { SignedIn } from './provider';

const STORED = 'timski:portal';

/** It lasts as long as the tab. */
interface Stored {
  /** A pasted key is under `key`, and the demo's are under their roles. */
  readonly keys: Readonly<Partial<Record<string, string>>>;
  readonly chosen: string;
}

export type Credential = SignedIn | { readonly secret: null; readonly problem?: string };

/** Signing in, signing out and switching roles all load the page anew, so nothing of one caller is shown to the next. */
export async function findCredential(): Promise<Credential> {
  takeKeysFromAddress();
  addEventListener('hashchange', () => takeKeysFromAddress() && location.reload());
  const { keys, chosen } = stored();
  const key = keys[chosen];
  if (key) return { secret: () => key, signOut: () => Promise.resolve(forget()) };
  if (chosen !== 'provider') return { secret: null };
  try {
    return (await (await import('./provider')).sessionAtProvider(forget)) ?? { secret: null };
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    return { secret: null, problem: t(`Signing in failed: ${cause}`, `Prijava nije uspjela: ${cause}`) };
  }
}

export function signInWithKey(key: string): void {
  replaceCaller({ keys: { key }, chosen: 'key' });
  location.reload();
}

export async function signInAtProvider(): Promise<void> {
  store({ keys: {}, chosen: 'provider' });
  await (await import('./provider')).goToProvider();
}

/** The roles whose keys came with the demo's address. */
export function demoRoles(): string[] {
  return Object.keys(stored().keys).filter((name) => name !== 'key');
}

export function switchRole(role: string, home: URL): void {
  store({ ...stored(), chosen: role });
  location.assign(home);
}

/** A browser sends no fragment to a server. Out of the address, the keys are in no bookmark either. */
function takeKeysFromAddress(): boolean {
  const handed = [...new URLSearchParams(location.hash.slice(1))].filter(
    ([name, key]) => key && (name === 'key' || Object.hasOwn(ROLES, name)),
  );
  if (!handed[0]) return false;
  replaceCaller({ keys: Object.fromEntries(handed), chosen: handed[0][0] });
  history.replaceState(null, '', location.pathname + location.search);
  return true;
}

/** The same keys again, as from a link that is opened twice, keep their drafts and their unanswered requests. */
function replaceCaller(next: Stored): void {
  if (JSON.stringify(next.keys) !== JSON.stringify(stored().keys)) forget();
  store(next);
}

function forget(): void {
  sessionStorage.clear();
}

function stored(): Stored {
  return JSON.parse(sessionStorage.getItem(STORED) ?? '{"keys": {}, "chosen": ""}') as Stored;
}

function store(value: Stored): void {
  sessionStorage.setItem(STORED, JSON.stringify(value));
}
