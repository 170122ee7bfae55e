import { citing } from '../../values/clause';
import { text } from '../../values/text';

export const DODATNI = {
  terms: 'DODATNI',
  title: 'Uvjeti korištenja za opcije Dodatni 10 GB i Dodatni 4 GB',
  description: 'The options Dodatni 10 GB and Dodatni 4 GB, of HT Eronet.',
  summaries: {
    1: text(
      'The options are for prepaid lines on !hej Full and !hej Savršena.',
      'Opcije su za prepaid priključke na tarifama !hej Full i !hej Savršena.',
    ),
    2: text('Only an active line can take an option.', 'Opciju može uzeti samo aktivan priključak.'),
    3: text('An option gives data for a fee from the price list.', 'Opcija daje internet uz naknadu iz cjenika.'),
    6: text(
      'How an option is activated. With too little balance it is not.',
      'Kako se opcija aktivira. Bez dovoljno novca na računu ne aktivira se.',
    ),
    10: text(
      'An option lasts its time, or until its data is spent.',
      'Opcija traje do isteka roka ili dok se ne potroši.',
    ),
    15: text(
      'The data is lost on a move to a tariff without the option, or to another network.',
      'Megabajti se gube prelaskom na tarifu bez opcije ili u drugu mrežu.',
    ),
  },
} as const;

export const article = citing(DODATNI);
