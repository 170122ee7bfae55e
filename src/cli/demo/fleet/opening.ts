import { operatorOf, priceListOn } from '../../../book/operator';
import type { PriceList } from '../../../book/price-list';
import type { ImportedCommitment, ImportedLine } from '../../../imports/request';
import { addLine } from '../../../services/actions/lines';
import { createTeam } from '../../../services/actions/teams';
import type { Core } from '../../../services/core';
import { type Day, firstDayOf, type Period, periodOfDay, periodsBetween } from '../../../values/calendar';
import { ZERO } from '../../../values/money';
import { Customer, type DemoStep, step } from '../customer';
import { business, withDevice } from '../story';
import {
  FLEET_NAME,
  FLEET_TAX_ID,
  type FleetLine,
  type FleetTeam,
  SOLO_LINES,
  SPARE_LINES,
  TAKEN_OVER,
  TEAMS,
} from './roster';

/** An import, so that its commitments can be older than the demo. */
export function takeOverFleet(core: Core): Promise<Customer> {
  const prices = priceListOn(operatorOf(core.catalog, 'HT'), 'EUR', firstDayOf(TAKEN_OVER));
  const teams = TEAMS.filter(({ formedIn }) => !formedIn);
  const imported = (line: FleetLine): ImportedLine => ({ ...line, registered: true, holder: false, instalments: [] });
  return Customer.import(core, {
    ...business('HT', FLEET_NAME, FLEET_TAX_ID),
    currency: 'EUR',
    address: { street: 'Ogledna cesta 70', postalCode: '10000', city: 'Zagreb' },
    consolidatedBilling: true,
    teams: teams.map(({ name, tariffCode, signedOn }) => ({
      name,
      tariffCode,
      commitment: signedOn ? subsidised(prices, tariffCode, signedOn) : null,
    })),
    lines: [
      ...teams.flatMap(({ name, lines }) =>
        lines.map((line, seat) => ({ ...imported(line), teamName: name, holder: seat === 0 })),
      ),
      ...[...SOLO_LINES.filter(({ openedIn }) => !openedIn), ...SPARE_LINES].map(imported),
    ],
  });
}

/** The lines and the teams that it gains in a period. */
export function growthIn(period: Period, accountId: string): DemoStep[] {
  return [
    ...SOLO_LINES.filter(({ openedIn }) => openedIn === period).map((line) => newLine(accountId, line)),
    ...TEAMS.filter(({ formedIn }) => formedIn === period).flatMap((team) => newTeam(accountId, team)),
  ];
}

export function newTeam(
  accountId: string,
  team: Pick<FleetTeam, 'name' | 'tariffCode' | 'lines' | 'device'>,
): DemoStep[] {
  const { name, tariffCode, lines, device } = team;
  const lineIds = lines.map(({ phoneNumber }) => `@${phoneNumber.slice(1)}`);
  const commitment = device && withDevice('PHONE_M', device);
  return [
    ...lines.map((line) => newLine(accountId, line)),
    step(createTeam, { accountId, name, tariffCode, lineIds, holderId: lineIds[0], commitment, settlement: 'INVOICE' }),
  ];
}

/** The step is named by the number's digits. */
function newLine(accountId: string, { phoneNumber, label, costCentre, tariffCode }: FleetLine): DemoStep {
  return step(
    addLine,
    { accountId, phoneNumber, label, costCentre, tariffCode, registered: true },
    phoneNumber.slice(1),
  );
}

function subsidised(prices: PriceList, tariffCode: string, firstDay: Day): ImportedCommitment {
  const billedFees = periodsBetween(periodOfDay(firstDay), TAKEN_OVER);
  const subsidy = { amount: prices.tariffs.get(tariffCode)?.subsidy?.[24] ?? ZERO, currency: prices.currency };
  return { months: 24, firstDay, benefit: 'SUBSIDY', subsidy, billedFees, paidInvoices: billedFees, suspendedDays: 0 };
}
