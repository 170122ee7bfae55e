import type { DevicePayment } from '../../../rules/commitments/devices';
import { addPeriods, type Day, type Period } from '../../../values/calendar';
import { madeUpTaxId } from '../../../values/tax-id';

export const FLEET_NAME = 'Ogledna logistika d.o.o.';
export const FLEET_TAX_ID = madeUpTaxId('OIB', 700);
/** The period in which it is taken over. */
export const TAKEN_OVER: Period = '2025-09';

export const [L, XL, XXL] = ['PLAN_ZA_TIM_L', 'PLAN_ZA_TIM_XL_PLUS', 'PLAN_ZA_TIM_XXL_PLUS'];

export interface FleetLine {
  readonly phoneNumber: string;
  readonly label?: string;
  readonly costCentre?: string;
  /** None on a postpaid member, and on a spare line. */
  readonly tariffCode?: string;
}

interface TeamPlan {
  readonly name: string;
  readonly costCentre: string;
  readonly tariffCode: string;
  readonly postpaid: number;
  readonly prepaid?: number;
  /** The first day of a commitment of 24 months that it is taken over with. */
  readonly signedOn?: Day;
  /** For a team that is formed later, on the 15th. */
  readonly formedIn?: Period;
  readonly device?: DevicePayment;
}

export interface FleetTeam extends TeamPlan {
  /** The holder first. */
  readonly lines: readonly FleetLine[];
}

const PLANS: readonly TeamPlan[] = [
  { name: 'Uprava', costCentre: 'Uprava', tariffCode: XXL, postpaid: 4, signedOn: '2025-03-10' },
  { name: 'Financije', costCentre: 'Uprava', tariffCode: XL, postpaid: 3, signedOn: '2024-10-20' },
  { name: 'Pravna služba', costCentre: 'Uprava', tariffCode: L, postpaid: 2 },
  { name: 'Prodaja Zagreb', costCentre: 'Prodaja', tariffCode: XXL, postpaid: 8, signedOn: '2025-01-15' },
  { name: 'Prodaja Split', costCentre: 'Prodaja', tariffCode: XXL, postpaid: 6, signedOn: '2025-06-02' },
  { name: 'Ključni kupci', costCentre: 'Prodaja', tariffCode: XL, postpaid: 2, signedOn: '2025-08-18' },
  { name: 'Špedicija', costCentre: 'Izvoz', tariffCode: XXL, postpaid: 4, signedOn: '2024-12-09' },
  { name: 'Dispečeri', costCentre: 'Prijevoz', tariffCode: XXL, postpaid: 7 },
  { name: 'Vozači sjever', costCentre: 'Prijevoz', tariffCode: XXL, postpaid: 10, prepaid: 2, signedOn: '2025-04-22' },
  { name: 'Vozači jug', costCentre: 'Prijevoz', tariffCode: XXL, postpaid: 9, prepaid: 1 },
  { name: 'Skladište Zagreb', costCentre: 'Skladište', tariffCode: XXL, postpaid: 8, prepaid: 4 },
  { name: 'Skladište Rijeka', costCentre: 'Skladište', tariffCode: XXL, postpaid: 5, prepaid: 3 },
  { name: 'Servis vozila', costCentre: 'Servis', tariffCode: XXL, postpaid: 6, signedOn: '2025-02-03' },
  { name: 'Korisnička podrška', costCentre: 'Podrška', tariffCode: XXL, postpaid: 9 },
  { name: 'Kuriri', costCentre: 'Prijevoz', tariffCode: XXL, postpaid: 8, prepaid: 2, formedIn: '2025-11' },
  {
    name: 'Informatika',
    costCentre: 'Podrška',
    tariffCode: XL,
    postpaid: 2,
    formedIn: '2026-02',
    device: 'INSTALMENTS',
  },
  {
    name: 'Prodaja Osijek',
    costCentre: 'Prodaja',
    tariffCode: XXL,
    postpaid: 5,
    formedIn: '2026-04',
    device: 'UPFRONT',
  },
  {
    name: 'Skladište Split',
    costCentre: 'Skladište',
    tariffCode: XXL,
    postpaid: 6,
    prepaid: 2,
    formedIn: '2026-05',
    device: 'UPFRONT',
  },
  { name: 'Marketing', costCentre: 'Prodaja', tariffCode: L, postpaid: 2, formedIn: '2026-07', device: 'INSTALMENTS' },
];

// The two lengths have no common factor, so no name comes twice in 29 × 11 lines.
const GIVEN_NAMES =
  `Ivana Marko Petra Josip Maja Tomislav Katarina Luka Martina Ante Lucija Davor Sanja Filip Nikolina Goran Tena
  Hrvoje Dora Krešimir Jelena Matej Vesna Zoran Iva Stjepan Marija Domagoj Đurđica`.split(/\s+/);
const SURNAMES =
  'Primjerić Oglednić Uzorčić Probnić Izmišljenović Maštović Pokusić Nacrtić Predložić Skicić Bajkić'.split(' ');

const SOLO_TARIFFS = ['SOLO_100', 'SOLO_200', 'SOLO_100', 'SOLO_100', 'SOLO_200', 'SOLO_100', 'SOLO_400', 'SOLO_100'];
const SOLO_COST_CENTRES = ['Prijevoz', 'Prodaja', 'Servis', 'Izvoz', 'Skladište', 'Prijevoz', 'Podrška'];
const [SOLO_LINES_TAKEN_OVER, NEW_IN_A_MONTH] = [41, 2];

export function numberOf(serial: number): string {
  return `+38598000${1001 + serial}`;
}

function personOf(serial: number, costCentre?: string, tariffCode?: string): FleetLine {
  const label = [GIVEN_NAMES, SURNAMES].map((names) => names[serial % names.length]).join(' ');
  return { phoneNumber: numberOf(serial), label, costCentre, tariffCode };
}

function range(first: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => first + index);
}

function sizeOf({ postpaid, prepaid = 0 }: TeamPlan): number {
  return postpaid + prepaid;
}

/** Numbers from 098 000 1001 on. */
export const TEAMS: readonly FleetTeam[] = PLANS.map((plan, index) => {
  const first = PLANS.slice(0, index).reduce((count, earlier) => count + sizeOf(earlier), 0);
  const lines = range(first, sizeOf(plan)).map((serial, seat) =>
    personOf(serial, plan.costCentre, seat < plan.postpaid ? undefined : 'BONOVI'),
  );
  return { ...plan, lines };
});

/** They are abroad every month, and use more than their tariffs include. */
export const HEAVY_USERS = [
  personOf(150, 'Izvoz', 'SOLO_800'),
  personOf(151, 'Izvoz', 'SOLO_400'),
  personOf(152, 'Prodaja', 'SOLO_200'),
] as const;

/** Each is opened on the 15th of its period, or taken over. */
export const SOLO_LINES: readonly (FleetLine & { readonly openedIn?: Period })[] = [
  ...HEAVY_USERS,
  ...range(153, SOLO_LINES_TAKEN_OVER + 12 * NEW_IN_A_MONTH).map((serial, index) => ({
    ...personOf(serial, SOLO_COST_CENTRES[index % SOLO_COST_CENTRES.length], SOLO_TARIFFS[index % SOLO_TARIFFS.length]),
    openedIn:
      index < SOLO_LINES_TAKEN_OVER
        ? undefined
        : addPeriods(TAKEN_OVER, Math.floor((index - SOLO_LINES_TAKEN_OVER) / NEW_IN_A_MONTH)),
  })),
];

export const SPARE_LINES: readonly FleetLine[] = range(250, 12).map((serial) => ({ phoneNumber: numberOf(serial) }));
