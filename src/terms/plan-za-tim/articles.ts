import { citing } from '../../values/clause';
import { text } from '../../values/text';

export const PLAN_ZA_TIM = {
  terms: 'PLAN_ZA_TIM',
  title: 'Specifikacija Plan za tim tarifnih modela',
  description: 'Plan za tim L, XL(+) and XXL(+), of Hrvatski Telekom.',
  summaries: {
    2: text(
      "One subscriber's lines share the tariff and call each other free. XL and XXL are no longer sold.",
      'Priključci jednog pretplatnika dijele tarifu i međusobno razgovaraju besplatno. XL i XXL više nisu u prodaji.',
    ),
    3: text('Each prepaid member costs a monthly fee.', 'Za svakog člana na bonove plaća se mjesečna naknada.'),
    4: text(
      'Services cost what the price list says, and the subscriber is told when minutes or SMS run out.',
      'Usluge se plaćaju po cjeniku, a pretplatnik doznaje kad potroši minute ili SMS-ove.',
    ),
    5: text(
      'Each prepaid member gets a mandatory monthly top-up, and may get more up to a cap.',
      'Svaki član na bonove dobiva obveznu mjesečnu nadoplatu, a može dobiti i više, do gornje granice.',
    ),
    6: text(
      'The radio frequency fee and the network access fee are paid for each postpaid line.',
      'Naknade za frekvenciju i za pristup mreži plaćaju se za svaki pretplatnički priključak.',
    ),
    7: text('A prepaid member must be registered.', 'Član na bonove mora biti registriran.'),
    8: text(
      'Each tariff has a least and a most number of lines.',
      'Svaka tarifa ima najmanji i najveći broj priključaka.',
    ),
    9: text(
      'Extra members of XXL cost a monthly fee, and share minutes and SMS but not data.',
      'Dodatni članovi tarife XXL plaćaju mjesečnu naknadu i dijele minute i SMS-ove, ali ne i internet.',
    ),
    10: text(
      'Who may leave a team and for which tariff, who becomes holder, and when the team dissolves.',
      'Tko smije izaći iz tima i na koju tarifu, tko postaje nositelj i kada tim prestaje.',
    ),
    11: text(
      'A line under a commitment on another tariff cannot join.',
      'Priključak s ugovornom obvezom na drugoj tarifi ne može ući u tim.',
    ),
    13: text(
      "A line's user switches paid options on and off, unless the holder has blocked them.",
      'Korisnik priključka uključuje i isključuje plaćene opcije, osim ako ih nositelj zabrani.',
    ),
    15: text(
      'Leaving within a commitment costs the remaining fees or the discounts received, whichever is less.',
      'Raskid tijekom obveze stoji koliko preostale naknade ili ostvareni popusti, što je manje.',
    ),
    16: text('Roaming may be billed on a later invoice.', 'Roaming se može naplatiti na kasnijem računu.'),
    17: text(
      "Changes wait for the period's end, except forming a team.",
      'Promjene čekaju kraj razdoblja, osim osnivanja tima.',
    ),
    18: text(
      'Within a commitment the tariff may rise at any time, and go one step down after twelve paid invoices.',
      'Tijekom obveze tarifa se uvijek smije povisiti, a sniziti za jedan stupanj nakon dvanaest plaćenih računa.',
    ),
    20: text(
      'A business that buys a device on instalments gets a discount on the monthly fee.',
      'Poslovni korisnik koji kupi uređaj na obroke dobiva popust na mjesečnu naknadu.',
    ),
    21: text(
      'HOP is offered on L, XL+ and XXL+ with a commitment of 12 or 24 months.',
      'HOP se nudi na tarifama L, XL+ i XXL+ uz obvezu od 12 ili 24 mjeseca.',
    ),
    22: text(
      'After six billed fees, a new device comes with a new commitment and the HOP fee.',
      'Nakon šest obračunatih naknada novi uređaj ide uz novu obvezu i naknadu za HOP.',
    ),
    23: text(
      'With HOP the tariff may stay, rise or go one step down, to one that offers HOP.',
      'Uz HOP tarifa smije ostati ista, porasti ili pasti za jedan stupanj, na onu koja nudi HOP.',
    ),
    24: text(
      'HOP makes the remaining instalments due and ends their discount.',
      'Uz HOP dospijevaju preostali obroci i prestaje popust koji je išao uz njih.',
    ),
  },
} as const;

export const article = citing(PLAN_ZA_TIM);
