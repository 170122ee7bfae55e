import type { AccountState } from '../../../book/account-state';
import { ownContracts } from '../../../book/contracts';
import { lineWithNumber } from '../../../book/lines';
import { prepaidMembersAt } from '../../../book/roster';
import { createAccount } from '../../../services/actions/accounts';
import { setLineSpendAlert, setTeamSpendAlert } from '../../../services/actions/alerts';
import { issueCreditNote } from '../../../services/actions/billing';
import { changeTariff } from '../../../services/actions/contracts';
import { setLineControls } from '../../../services/actions/lines';
import { receivePayment } from '../../../services/actions/receipts';
import { removeTeamMember, renewWithHop, topUpMember } from '../../../services/actions/teams';
import type { Core } from '../../../services/core';
import { madeUpTaxId } from '../../../values/tax-id';
import { finish } from '../../../values/work';
import { type Customer, type DemoStep, makeOffer, recordTraffic, step } from '../customer';
import { diceFor } from '../dice';
import { business, type Story, withDevice } from '../story';
import { growthIn, newTeam, takeOverFleet } from './opening';
import { FLEET_NAME, type FleetLine, HEAVY_USERS, numberOf, TEAMS, XL, XXL } from './roster';
import { fleetTrafficOf } from './traffic';

/** Two hundred lines in euro on one invoice, with a year behind them. July's invoice is overdue, as its payment named none. */
export async function fleet(core: Core): Promise<Story> {
  const customer = await takeOverFleet(core);
  const use = async (): Promise<void> => recordTraffic(core, fleetTrafficOf(await customer.state()));
  return {
    customer,
    paysThrough: '2026-07',
    atMonthEnd: use,
    async during(period, isLast) {
      const state = await customer.state();
      await customer.doTogether([
        ...growthIn(period, customer.accountId),
        ...topUps(customer, state),
        ...(period === '2026-01' ? controls(customer, state) : []),
        ...(isLast ? [...alerts(customer, state), ...changes(state)] : []),
      ]);
      if (period === '2026-08') await creditAndMispay(customer, state);
      if (!isLast) return;
      await use();
      await makeOffers(core, state);
    },
  };
}

/** About half of the prepaid members get one in a month. */
function topUps(customer: Customer, state: AccountState): DemoStep[] {
  return ['Vozači sjever', 'Skladište Zagreb', 'Skladište Rijeka'].flatMap((name) => {
    const teamId = teamNamed(state, name);
    return prepaidMembersAt(state, teamId).flatMap((lineId, seat) => {
      const euros = [0, 0, 0, 10, 15, 25][diceFor(`${name} ${seat} ${state.period}`)(0, 6)];
      return euros ? step(topUpMember, { teamId, lineId, amount: customer.amount(String(euros)) }) : [];
    });
  });
}

function controls(customer: Customer, state: AccountState): DemoStep[] {
  return [
    ...membersOf(state, 'Skladište Rijeka', 5).map((lineId) =>
      step(setLineControls, { lineId, barRoaming: true, barInternational: true }),
    ),
    ...membersOf(state, 'Korisnička podrška', 3).map((lineId) =>
      step(setLineControls, { lineId, barValueAdded: true }),
    ),
    ...membersOf(state, 'Vozači jug', 2).map((lineId) =>
      step(setLineControls, { lineId, usageLimit: customer.amount('80') }),
    ),
  ];
}

/** The first is low enough for this month's use to fire it. */
function alerts(customer: Customer, state: AccountState): DemoStep[] {
  const lineOf = (phoneNumber: string): string => lineWithNumber(state, phoneNumber) ?? '';
  const [director, , salesman] = HEAVY_USERS;
  return [
    step(setLineSpendAlert, { lineId: lineOf(salesman.phoneNumber), threshold: customer.amount('100') }),
    step(setLineSpendAlert, { lineId: lineOf(director.phoneNumber), threshold: customer.amount('500') }),
    step(setTeamSpendAlert, { teamId: teamNamed(state, 'Prodaja Zagreb'), threshold: customer.amount('350') }),
  ];
}

function changes(state: AccountState): DemoStep[] {
  const lineId = membersOf(state, 'Servis vozila', 6).at(-1) ?? '';
  return [
    step(changeTariff, { contractId: teamNamed(state, 'Pravna služba'), tariffCode: XL }),
    step(removeTeamMember, {
      teamId: teamNamed(state, 'Servis vozila'),
      lineId,
      destinations: [{ lineId, tariffCode: 'SOLO_100', close: false }],
    }),
  ];
}

/** It pays what a credit note leaves of an invoice, with a reference that names none. */
async function creditAndMispay(customer: Customer, state: AccountState): Promise<void> {
  const credit = customer.amount('85');
  for (const { id, amountDue } of await customer.unpaidInvoices()) {
    await customer.do(issueCreditNote, { invoiceId: id, amount: credit, reason: 'Smetnje u roamingu 18. srpnja' });
    await customer.do(receivePayment, {
      operatorCode: state.operator.code,
      externalId: `demo-${state.today}`,
      amount: { ...credit, amount: amountDue.minus(credit.amount) },
      receivedOn: state.today,
      reference: 'Mobiteli za srpanj',
      payerName: FLEET_NAME,
    });
  }
}

/** Two to the company, and one to a neighbour that is no customer yet. */
async function makeOffers(core: Core, state: AccountState): Promise<void> {
  const linesFrom = (first: number, labels: readonly string[], costCentre?: string): FleetLine[] =>
    labels.map((label, index) => ({ phoneNumber: numberOf(first + index), label, costCentre }));
  const prospect = business('HT', 'Pokusna tiskara d.o.o.', madeUpTaxId('OIB', 800));
  await makeOffer(core, 'Tim za tiskaru', [
    step(
      createAccount,
      { ...prospect, currency: 'EUR', address: { street: 'Pokusni prilaz 8', postalCode: '42000', city: 'Varaždin' } },
      'firm',
    ),
    ...newTeam('@firm', {
      name: 'Tiskara',
      tariffCode: XL,
      lines: linesFrom(400, ['Ured', 'Priprema', 'Dostava']),
      device: 'INSTALMENTS',
    }),
  ]);
  const depot = linesFrom(300, ['Voditelj', 'Prijam', 'Otprema', 'Viličar', 'Porta'], 'Skladište');
  await makeOffer(
    core,
    'Novo skladište u Zadru',
    newTeam(state.accountId, { name: 'Skladište Zadar', tariffCode: XXL, lines: depot, device: 'UPFRONT' }),
  );
  await makeOffer(core, 'HOP i novi uređaj za Financije', [
    step(renewWithHop, { teamId: teamNamed(state, 'Financije'), commitment: withDevice('PHONE_L', 'INSTALMENTS') }),
  ]);
}

function teamNamed(state: AccountState, name: string): string {
  return finish(ownContracts(state)).find((contract) => contract.name === name)?.id ?? '';
}

/** The first so many of a team's lines. */
function membersOf(state: AccountState, name: string, count: number): string[] {
  const lines = TEAMS.find((team) => team.name === name)?.lines ?? [];
  return lines.slice(0, count).flatMap(({ phoneNumber }) => lineWithNumber(state, phoneNumber) ?? []);
}
