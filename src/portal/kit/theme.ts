import { makeVar } from '@apollo/client';

export type Theme = 'light' | 'dark';

const STORED = 'timski:theme';
const darkSystem = matchMedia('(prefers-color-scheme: dark)');

export const theme = makeVar<Theme>('light');

/** The system's, until the user picks one. */
export function followTheme(): void {
  darkSystem.addEventListener('change', apply);
  apply();
}

export function switchTheme(to: Theme): void {
  localStorage.setItem(STORED, to);
  apply();
}

function apply(): void {
  const wish = localStorage.getItem(STORED) ?? (darkSystem.matches ? 'dark' : 'light');
  document.documentElement.dataset.theme = wish;
  theme(wish === 'dark' ? 'dark' : 'light');
}
