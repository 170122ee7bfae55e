import { text } from '../../values/text';

export const WORDS = {
  offer: text('Offer', 'Ponuda'),
  madeOn: text('Made on', 'Datum ponude'),
  validThrough: text('Open through', 'Vrijedi do'),
  madeBy: text('Made by', 'Ponudu izradio'),
  status: text('Status', 'Stanje'),
  monthlyIn: text('Invoices for', 'Računi za'),
  oneOff: text('One-off charges', 'Jednokratne naknade'),
  withVat: text('with VAT', 's PDV-om'),
  changes: text('What changes', 'Što se mijenja'),
  description: text('Description', 'Opis'),
  count: text('Qty', 'Kol.'),
  eachMonth: text('Month by month', 'Iz mjeseca u mjesec'),
  periods: text('Each month of', 'Svaki mjesec u razdoblju'),
  without: text('Without the offer', 'Bez ponude'),
  with: text('With the offer', 'S ponudom'),
  ends: text('Ends.', 'Prestaje.'),
  new: text('New', 'Novo'),
  assumption: text(
    'These are the invoices if nothing else is ordered and nothing more is used than the tariffs include. The chart, and the cost without the offer, are with VAT.',
    'Ovoliki su računi ako se ne naruči ništa drugo i ne potroši više od onoga što tarife uključuju. Grafikon i iznosi bez ponude uključuju PDV.',
  ),
  commitment: text('Commitment, and what leaving would cost', 'Ugovorna obveza i cijena raskida'),
  leaving: text(
    'Exit fees and remaining instalments, with VAT, when ending on',
    'Naknade za raskid i preostale rate, s PDV-om, ako ugovor prestaje',
  ),
  leavingTogether: text(
    'Exit fees and remaining instalments of all these contracts together, with VAT, when ending on',
    'Naknade za raskid i preostale rate za sve te ugovore zajedno, s PDV-om, ako prestaju',
  ),
  articles: text('The articles behind it, in short', 'Članci na kojima se temelji, ukratko'),
  acceptance: text('Acceptance', 'Prihvat ponude'),
  placeAndDate: text('Place and date', 'Mjesto i datum'),
  forBuyer: text('For the buyer', 'Za kupca'),
  forSeller: text('For the seller', 'Za prodavatelja'),
};

export const STATUS_WORDS = {
  ACCEPTED: text('Accepted', 'Prihvaćena'),
  WITHDRAWN: text('Withdrawn', 'Povučena'),
  EXPIRED: text('Expired', 'Istekla'),
};
