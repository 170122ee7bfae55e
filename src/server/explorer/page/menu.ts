import { byId, element } from './elements.js';

export interface Example {
  readonly title: string;
  readonly query: string;
  readonly variables: object;
}

interface Chapter {
  readonly title: string;
  readonly examples: readonly Example[];
}

/** Lists the examples, and opens the first. */
export async function showMenu(open: (example: Example) => void): Promise<void> {
  const chapters = (await (await fetch('explorer/examples.json')).json()) as Chapter[];
  const menu = byId('examples', HTMLElement);
  const entry = (example: Example): HTMLElement => {
    const button = element('button', { type: 'button' }, example.title);
    button.addEventListener('click', () => {
      menu.querySelector('[aria-current]')?.removeAttribute('aria-current');
      button.setAttribute('aria-current', 'true');
      open(example);
    });
    return button;
  };
  for (const { title, examples } of chapters)
    menu.append(element('section', {}, element('h2', {}, title), ...examples.map(entry)));
  menu.querySelector('button')?.click();
}
