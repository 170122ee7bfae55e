const STORED = 'timski:keys';

/** By role. A key that the user typed is under `OWN`. */
export type Keys = Readonly<Partial<Record<string, string>>>;
export const OWN = 'OWN';

/** Takes the demo's keys out of the address, so that they are in no bookmark. They last as long as the tab. */
export function takeKeys(): Keys {
  const handed = [...new URLSearchParams(location.hash.slice(1))].filter(
    ([role, key]) => /^[A-Z_]+$/.test(role) && key,
  );
  if (handed.length > 0) {
    keepKeys(Object.fromEntries(handed));
    history.replaceState(null, '', location.pathname);
  }
  return JSON.parse(sessionStorage.getItem(STORED) ?? '{}') as Keys;
}

export function keepKeys(keys: Keys): void {
  sessionStorage.setItem(STORED, JSON.stringify(keys));
}
