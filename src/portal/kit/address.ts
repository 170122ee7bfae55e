import { useMemo } from 'react';
import { navigate, useSearch } from 'wouter/use-browser-location';

type Changes = Readonly<Record<string, string | null>>;

/** A screen keeps its filters, its page and its open dialog in the address, so a link and the back button restore them. */
export function useParameters(): URLSearchParams {
  const search = useSearch();
  return useMemo(() => new URLSearchParams(search), [search]);
}

/** One of `known`, or else the first of them. */
export function useChoice<Value extends string>(name: string, known: readonly [Value, ...Value[]]): Value {
  const given = useParameters().get(name);
  return known.find((value) => value === given) ?? known[0];
}

export function setParameters(changes: Changes, options: { replace?: boolean; state?: unknown } = {}): void {
  const parameters = new URLSearchParams(location.search);
  for (const [name, value] of Object.entries(changes)) {
    if (value) parameters.set(name, value);
    else parameters.delete(name);
  }
  navigate(location.pathname + `?${parameters.toString()}`.replace(/\?$/, ''), options);
}

/** A cursor belongs to one list, so a list that changes starts again. */
export function setFilter(changes: Changes, options?: { replace: boolean }): void {
  setParameters({ ...changes, after: null }, options);
}

/** `subject` is the id of what the dialog is about. */
export function openDialog(name: string, subject: string | null = null): void {
  // A second tap, before the dialog has covered its button, must not add to the history.
  setParameters({ do: name, on: subject }, { state: 'dialog', replace: history.state === 'dialog' });
}

export function closeDialog(): void {
  if (!new URLSearchParams(location.search).has('do')) return;
  if (history.state !== 'dialog') return setParameters({ do: null, on: null }, { replace: true });
  // Going back takes a moment, and a second tap within it must not go back further.
  history.replaceState(null, '');
  history.back();
}

export function useDialog(): { dialog: string | null; subject: string | null } {
  const parameters = useParameters();
  return { dialog: parameters.get('do'), subject: parameters.get('on') };
}
