// What the API's enums are called on a screen, where more than one screen shows them.
import { t } from './language';

export const ROLES = {
  OPERATOR_ADMIN: t('Operator administrator', 'Administrator operatora'),
  SALES_REP: t('Sales representative', 'Prodajni predstavnik'),
  ACCOUNT_ADMIN: t('Company administrator', 'Administrator tvrtke'),
  ACCOUNT_VIEWER: t('Company viewer', 'Tvrtka, samo pregled'),
  LINE_USER: t("Line's user", 'Korisnik priključka'),
  PARTNER: t('Partner', 'Partner'),
};

export const LINE_STATUSES = {
  ACTIVE: t('Active', 'Aktivan'),
  RESERVED: t('Spare', 'Pričuvni'),
  SUSPENDED: t('Suspended', 'Privremeno isključen'),
  CLOSED: t('Closed', 'Zatvoren'),
};

export const BARS = {
  barOutgoing: t('All outgoing use, as for a lost phone', 'Sav odlazni promet, npr. za izgubljen telefon'),
  barRoaming: t('Roaming', 'Roaming'),
  barInternational: t('International calls', 'Pozivi u inozemstvo'),
  barValueAdded: t('Premium numbers', 'Brojevi s dodanom vrijednosti'),
};

/** By the name of their dialog. */
export const MEMBER_CHANGES = {
  replace: t('Replace with another line', 'Zamijeni drugim priključkom'),
  move: t('Move to another team', 'Premjesti u drugi tim'),
  remove: t('Remove from the team', 'Ukloni iz tima'),
};

export const PREPAID = t('Prepaid', 'Bonovi');
export const COST_CENTRE = t('Cost centre', 'Mjesto troška');
export const TARIFF = t('Tariff', 'Tarifa');
export const LINE = t('Line', 'Priključak');
export const TEAM = t('Team', 'Tim');
export const STATUS = t('Status', 'Stanje');
export const AMOUNT = t('Amount', 'Iznos');
export const ACTIONS = t('Actions', 'Radnje');
export const COMMITMENT = t('Commitment', 'Ugovorna obveza');
export const BUDGET = t('Team budget', 'Timski budžet');
