export type Language = 'en' | 'hr';

const STORED = 'timski:language';

/** Fixed for the life of the page, as the server's own words in the cache are in it too. */
export const language: Language = chosenLanguage();
export const locale = language === 'hr' ? 'hr-HR' : 'en-GB';

/** Every text is written in both languages where it is used, so none can lack a translation. */
export function t(english: string, croatian: string): string {
  return language === 'hr' ? croatian : english;
}

/** `counted(3, 'line|lines', 'priključak|priključka|priključaka')`. */
export function counted(count: number, english: string, croatian: string): string {
  const forms = t(english, croatian).split('|');
  const rule = new Intl.PluralRules(locale).select(count);
  const form = rule === 'one' ? forms[0] : rule === 'few' ? forms[1] : forms.at(-1);
  return `${count.toLocaleString(locale)}\u00a0${form ?? ''}`;
}

export function switchLanguage(to: Language): void {
  localStorage.setItem(STORED, to);
  location.reload();
}

/** Readers of Bosnian and Serbian are served better by Croatian than by English. */
function chosenLanguage(): Language {
  const wishes = [localStorage.getItem(STORED) ?? '', ...navigator.languages];
  return /^(hr|bs|sr)\b/.test(wishes.find((wish) => /^(en|hr|bs|sr)\b/.test(wish)) ?? '') ? 'hr' : 'en';
}
