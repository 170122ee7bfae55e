import { citing } from '../../values/clause';
import { text } from '../../values/text';

export const TEAM_TARIFFS = {
  terms: 'TEAM_TARIFFS',
  title: 'Uvjeti korištenja tarifnih modela XXS30, XS80, S140, M220, L420',
  description: 'XXS30, XS80, S140, M220 and L420, of HT Eronet.',
  summaries: {
    2: text('The tariffs are for businesses.', 'Tarife su namijenjene poslovnim korisnicima.'),
    4: text(
      'Commitments, the timski budžet, the annex, and what moving a line or changing the tariff costs.',
      'Ugovorna obveza, timski budžet, aneks te cijena prelaska priključka ili promjene tarife.',
    ),
    5: text('The tariff changes once a period at most.', 'Tarifa se mijenja najviše jednom u razdoblju.'),
    6: text('Services cost what the price list says.', 'Usluge se plaćaju po cjeniku.'),
    12: text(
      'A team that spends less than its minimum pays the difference.',
      'Tim koji potroši manje od minimalnog iznosa plaća razliku.',
    ),
    13: text(
      'A team has one line at least, and at most as many as its tariff holds.',
      'Tim ima barem jedan priključak, a najviše onoliko koliko ih tarifa prima.',
    ),
    14: text('A new payer takes over every obligation.', 'Novi platitelj preuzima sve obveze.'),
    15: text(
      'A suspension extends the commitment by its days.',
      'Privremeno isključenje produljuje obvezu za svoje trajanje.',
    ),
    16: text(
      'Leaving within a commitment costs all the remaining fees.',
      'Raskid tijekom obveze stoji koliko sve preostale naknade.',
    ),
  },
} as const;

export const article = citing(TEAM_TARIFFS);
