/** A4, in points. */
export const PAGE = { left: 44, right: 551, width: 507, top: 44, bottom: 784, footer: 802 };

export const COLOURS = {
  ink: '#1b2430',
  muted: '#5d6877',
  accent: '#17497a',
  bar: '#4f8cc4',
  faint: '#aab5c2',
  tint: '#edf3f9',
  rule: '#d5dce4',
  paper: '#ffffff',
};

export interface Style {
  readonly font: 'regular' | 'bold';
  readonly size: number;
  readonly colour: string;
}

export const BODY: Style = { font: 'regular', size: 8.5, colour: COLOURS.ink };
export const STRONG: Style = { ...BODY, font: 'bold' };
export const MUTED: Style = { ...BODY, colour: COLOURS.muted };
export const SMALL: Style = { ...MUTED, size: 7 };
export const CAPTION: Style = { ...SMALL, font: 'bold', size: 7.5 };
export const NAME: Style = { ...STRONG, size: 11 };
export const HEADING: Style = { ...NAME, colour: COLOURS.accent };
export const TITLE: Style = { ...HEADING, size: 17 };

export function leadingOf(style: Style): number {
  return style.size * 1.4;
}
