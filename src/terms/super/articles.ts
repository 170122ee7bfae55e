import { citing } from '../../values/clause';
import { text } from '../../values/text';

export const SUPER = {
  terms: 'SUPER',
  title: 'Uvjeti korištenja za govorne tarifne modele Super',
  description: 'Super 15 to Super Vip, of HT Eronet.',
  summaries: {
    3: text(
      'The fee includes minutes, messages and data in BiH. All else costs the list price.',
      'Naknada uključuje minute, poruke i internet u BiH. Sve ostalo plaća se po cjeniku.',
    ),
    5: text(
      "A business's Super lines call and text each other free, except from roaming.",
      'Super priključci jedne tvrtke međusobno zovu i šalju SMS besplatno, osim iz roaminga.',
    ),
    6: text(
      'The zbirni račun, commitments and their benefits, the annex, and what a tariff change costs.',
      'Zbirni račun, ugovorna obveza i njezine pogodnosti, aneks te cijena promjene tarife.',
    ),
    8: text(
      'The fee, the minutes and the messages are prorated by days.',
      'Naknada, minute i poruke računaju se razmjerno broju dana.',
    ),
    10: text('A new payer takes over every obligation.', 'Novi platitelj preuzima sve obveze.'),
    11: text(
      'A suspension extends the commitment by its days.',
      'Privremeno isključenje produljuje obvezu za svoje trajanje.',
    ),
    12: text(
      'Leaving within a commitment costs the remaining fees or the discounts received, whichever is less.',
      'Raskid tijekom obveze stoji koliko preostale naknade ili ostvareni popusti, što je manje.',
    ),
    13: text(
      'On leaving, the remaining instalments go on the next invoice.',
      'Pri raskidu preostale rate idu na sljedeći račun.',
    ),
  },
} as const;

export const article = citing(SUPER);
