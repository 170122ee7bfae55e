import { citing } from '../../../src/values/clause';
import { text } from '../../../src/values/text';

/** A fictional set of terms, written as a shipped one would be. */
export const POSADA = {
  terms: 'POSADA',
  title: 'Ogledni uvjeti tarife Posada',
  description: 'Posada, a made-up team tariff.',
  summaries: {
    1: text('The fee includes minutes for the whole team.', 'Naknada uključuje minute za cijeli tim.'),
    2: text('A team has as many lines as its tariff allows.', 'Tim ima onoliko priključaka koliko tarifa dopušta.'),
    3: text('Each line after the first has a monthly fee.', 'Svaki priključak nakon prvoga ima mjesečnu naknadu.'),
    4: text('A line that joins gets a SIM card, for 7 KM.', 'Priključak koji ulazi u tim dobiva SIM karticu za 7 KM.'),
    5: text('Leaving within a commitment costs the remaining fees.', 'Raskid tijekom obveze stoji preostale naknade.'),
  },
} as const;

export const article = citing(POSADA);
