import { citing } from '../../values/clause';
import { text } from '../../values/text';

export const OPTIMUM = {
  terms: 'OPTIMUM',
  title: 'Uvjeti korištenja govorne tarife Optimum 25',
  description: 'Optimum 25, of HT Eronet.',
  summaries: {
    2: text(
      'Who could take the tariff and until when, what a lower tariff costs, and the wait after a penalty.',
      'Tko je i do kada mogao uzeti tarifu, koliko stoji niža tarifa i koliko se čeka nakon penala.',
    ),
    3: text('The tariff changes once a period at most.', 'Tarifa se mijenja najviše jednom u razdoblju.'),
    4: text('Services cost what the price list says.', 'Usluge se plaćaju po cjeniku.'),
    7: text(
      'One number in the Eronet network is cheaper to call: the Super broj.',
      'Jedan broj u Eronet mreži zove se povoljnije: Super broj.',
    ),
    8: text(
      'Setting the Super broj and one change are free, and later changes cost a fee.',
      'Unos i jedna promjena Super broja su besplatni, a daljnje se promjene plaćaju.',
    ),
    9: text(
      'Until two invoices are paid, a line that passes its spending limit can only receive.',
      'Dok se ne plate dva računa, priključak koji prijeđe limit potrošnje može samo primati.',
    ),
    13: text(
      'A line that spends less than its minimum pays the difference.',
      'Priključak koji potroši manje od minimalnog iznosa plaća razliku.',
    ),
    15: text('A new payer takes over every obligation.', 'Novi platitelj preuzima sve obveze.'),
    16: text(
      'A suspension extends the commitment by its days.',
      'Privremeno isključenje produljuje obvezu za svoje trajanje.',
    ),
    17: text(
      'Leaving within a commitment costs the subsidy or the remaining fees, whichever is less.',
      'Raskid tijekom obveze stoji koliko subvencija ili preostale naknade, što je manje.',
    ),
  },
} as const;

export const article = citing(OPTIMUM);
