import type { ChargeKind } from '../../book/outcome';
import type { UsageClass } from '../../book/usage-rows';
import { type Text, text } from '../../values/text';
import { CLASSES } from '../invoicing/wording';
import type { SpendDimension } from './spend';

export const creditNotes = text('Credit notes', 'Odobrenja');
export const formerTeam = text('A team that changed hands', 'Preneseni tim');

/** What has no value in a dimension. */
export const rest: Record<SpendDimension, Text> = {
  TEAM: text('Outside teams', 'Izvan timova'),
  LINE: text('Shared', 'Zajedničko'),
  COST_CENTRE: text('No cost centre', 'Bez mjesta troška'),
  CHARGE_KIND: text('Other', 'Ostalo'),
  USAGE_CLASS: text('Other than usage', 'Sve osim prometa'),
};

export function usageClass(key: UsageClass): Text {
  const capitalised = (words: string): string => words.charAt(0).toUpperCase() + words.slice(1);
  return text(capitalised(CLASSES[key].en), capitalised(CLASSES[key].hr));
}

export const chargeKinds: Record<ChargeKind, Text> = {
  MONTHLY_FEE: text('Monthly fees', 'Mjesečne naknade'),
  FEE_DISCOUNT: text('Discounts', 'Popusti'),
  MINIMUM_SPEND_SHORTFALL: text('Shortfall to the minimum spend', 'Razlika do minimalne potrošnje'),
  EXTRA_MEMBER_FEE: text('Extra members', 'Dodatni članovi'),
  PREPAID_MEMBER_FEE: text('Prepaid members', 'Korisnici bonova'),
  RADIO_FREQUENCY_FEE: text('Radio frequency fees', 'Naknade za radijsku frekvenciju'),
  NETWORK_ACCESS_FEE: text('Network access fees', 'Naknade za pristup mreži'),
  CONNECTION_FEE: text('Connection fees', 'Priključne naknade'),
  OPTION_FEE: text('Options', 'Opcije'),
  SERVICE_FEE: text('Service fees', 'Naknade za usluge'),
  MANDATORY_TOP_UP: text('Mandatory top-ups', 'Obvezne nadoplate'),
  TOP_UP_SURCHARGE: text('Top-up surcharges', 'Naknade za nadoplatu'),
  EXTRA_TOP_UP: text('Extra top-ups', 'Dodatne nadoplate'),
  DEVICE: text('Devices', 'Uređaji'),
  DEVICE_INSTALMENT: text('Instalments', 'Obroci za uređaje'),
  INSTALMENT_PAYOFF: text('Instalments paid off', 'Prijevremeno otplaćeni obroci'),
  HOP_FEE: text('HOP fees', 'HOP naknade'),
  DOWNGRADE_FEE: text('Fees for moving down', 'Naknade za prelazak na nižu tarifu'),
  EARLY_TERMINATION_FEE: text('Early termination fees', 'Naknade za prijevremeni raskid'),
  USAGE: text('Usage', 'Potrošnja'),
  THIRD_PARTY: text("Third parties' services", 'Usluge trećih strana'),
  LATE_INTEREST: text('Late interest', 'Zatezne kamate'),
  RECLAIMED_REFUND: text('Refunds claimed back', 'Povrati koji se potražuju natrag'),
};
