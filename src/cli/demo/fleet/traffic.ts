import type { AccountState } from '../../../book/account-state';
import { ownContracts, tariffAt } from '../../../book/contracts';
import { numberAt, placementAt } from '../../../book/lines';
import { extraMembersAt, linesAt } from '../../../book/roster';
import { controlsOf } from '../../../rules/lines/controls';
import { allowanceSizes } from '../../../rules/rating/allowances';
import type { UsageRequest } from '../../../rules/rating/intake';
import { HOUR } from '../../../values/calendar';
import { money } from '../../../values/money';
import { finish } from '../../../values/work';
import { diceFor, type Roll } from '../dice';
import { HEAVY_USERS } from './roster';

type Use = Pick<UsageRequest, 'kind' | 'quantity'> & Partial<UsageRequest>;

const [DAY, MEGABYTE] = [24 * HOUR, 1024 * 1024];
/** Within the 90 minutes after which Plan za tim cuts a call off. */
const LONG_CALL = 4800;
const [AT_HOME, ABROAD] = ['+385910000001', '+38761000001'];
const COUNTRIES = ['BA', 'RS', 'ME', 'CH', 'TR', 'GB'];
/** Of a hundred lines, how many go abroad in each month of the year. */
const TRAVELLERS = [4, 3, 4, 6, 8, 15, 32, 38, 10, 5, 3, 9];

/** This period's use up to now, in few and large records, and the same at every seeding. */
export function fleetTrafficOf(state: AccountState): UsageRequest[] {
  return finish(ownContracts(state)).flatMap(({ id }) => {
    const isPrepaid = tariffAt(state, id).lineKind === 'PREPAID';
    const lineIds = linesAt(state, id);
    const included = isPrepaid ? null : useOfAllowances(state, id, lineIds);
    return lineIds.flatMap((lineId) => {
      const roll = diceFor(`${numberAt(state, lineId)} ${state.period}`);
      const uses: Use[] = included
        ? [...(included.get(lineId) ?? []), ...chargedUse(state, lineId, roll)]
        : [{ kind: 'VOICE', quantity: 600 + roll(0, 1500), destination: AT_HOME }];
      return recordsOf(state, lineId, uses);
    });
  });
}

/** From 30 to 95 % of each allowance, shared unevenly among the lines. */
function useOfAllowances(state: AccountState, contractId: string, lineIds: readonly string[]): Map<string, Use[]> {
  const { SECONDS = 0, MESSAGES = 0, BYTES = 0 } = allowanceSizes(state, contractId, state.period);
  const numbers = lineIds.map((lineId) => numberAt(state, lineId));
  const roll = diceFor(`${numbers.join()} ${state.period} allowances`);
  const part = (die: number): number => (numbers.some(isHeavyUser) ? 108 + roll(die, 15) : 32 + roll(die, 60)) / 100;
  const weightOf = (lineId: string): number => 2 + diceFor(numberAt(state, lineId))(0, 5);
  // PZT-9: an extra member does not share the data.
  const extras = extraMembersAt(state, contractId);
  const withData = lineIds.filter((lineId) => !extras.includes(lineId));
  return new Map(
    lineIds.map((lineId) => {
      const share = (whole: number, among: readonly string[]): number =>
        among.includes(lineId)
          ? Math.round((whole * weightOf(lineId)) / among.reduce((sum, other) => sum + weightOf(other), 0))
          : 0;
      const uses: Use[] = [
        ...piecesOf(share(SECONDS * part(0), lineIds), LONG_CALL).map((quantity): Use => ({
          kind: 'VOICE',
          quantity,
          destination: AT_HOME,
        })),
        { kind: 'SMS', quantity: share(MESSAGES * (0.32 + roll(1, 20) / 100), lineIds), destination: AT_HOME },
        { kind: 'DATA', quantity: share(BYTES * part(2), withData) },
      ];
      return [lineId, uses];
    }),
  );
}

/** Roaming, calls abroad and parking, as far as the line's controls let it. */
function chargedUse(state: AccountState, lineId: string, roll: Roll): Use[] {
  const line = state.book.lines.require(lineId);
  const { barRoaming, barInternational, barValueAdded } = controlsOf(line);
  const [isHeavy, exports] = [isHeavyUser(numberAt(state, lineId)), line.costCentre === 'Izvoz'];
  const travellers = (TRAVELLERS[Number(state.period.slice(5)) - 1] ?? 0) * (exports ? 3 : 1);
  const [roamingCountry, scale] = [COUNTRIES[roll(1, COUNTRIES.length)], isHeavy ? 4 : 1];
  const uses: (Use | false)[] = [
    !barInternational &&
      roll(2, 100) < (exports ? 90 : 8) && { kind: 'VOICE', quantity: 180 + roll(3, 1500), destination: ABROAD },
    !barValueAdded &&
      roll(4, 100) < 12 && {
        kind: 'SMS',
        quantity: 1,
        valueAdded: true,
        price: { amount: money(2 + roll(5, 9)), currency: null },
      },
  ];
  if (!barRoaming && (isHeavy || roll(0, 100) < travellers)) {
    uses.push(
      { kind: 'VOICE', quantity: scale * (240 + roll(6, 600)), destination: AT_HOME, roamingCountry },
      { kind: 'DATA', quantity: scale * (8 + roll(7, 20)) * MEGABYTE, roamingCountry },
    );
  }
  return uses.filter((use) => use !== false);
}

/** Spread over the working hours of the days for which the line has been where it is. */
function recordsOf(state: AccountState, lineId: string, uses: readonly Use[]): UsageRequest[] {
  const phoneNumber = numberAt(state, lineId);
  const since = Math.max(state.calendar.startOfPeriod(state.period), placementAt(state, lineId)?.at ?? 0);
  const days = Math.floor((state.now - since) / DAY);
  return uses
    .filter(({ quantity }) => quantity > 0)
    .map((use, index) => {
      const externalId = `demo-${phoneNumber.slice(1)}-${state.period}-${index}`;
      const roll = diceFor(externalId);
      const startedAt = state.now - (1 + roll(0, days)) * DAY + roll(1, 8 * 3600) * 1000;
      return { externalId, phoneNumber, startedAt, social: false, valueAdded: false, ...use };
    });
}

/** Of uneven lengths, none above `longest`. */
function piecesOf(whole: number, longest: number): number[] {
  const pieces: number[] = [];
  for (let left = whole; left > 0; left -= pieces.at(-1) ?? left)
    pieces.push(Math.min(left, longest - ((left * 7) % (longest / 4))));
  return pieces;
}

function isHeavyUser(number: string): boolean {
  return HEAVY_USERS.some(({ phoneNumber }) => phoneNumber === number);
}
