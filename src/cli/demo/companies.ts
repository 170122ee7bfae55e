import { setConsolidatedBilling } from '../../services/actions/accounts';
import { addLine } from '../../services/actions/lines';
import { activateOption } from '../../services/actions/options';
import { rechargeLine } from '../../services/actions/prepaid';
import { buyDevice, removeTeamMember, topUpMember } from '../../services/actions/teams';
import type { Core } from '../../services/core';
import type { Period } from '../../values/calendar';
import { money } from '../../values/money';
import { Customer, makeOffer, step } from './customer';
import { fleet } from './fleet/fleet';
import { business, type Story, withDevice } from './story';

// The explorer finds these customers by their numbers, in server/explorer/page/placeholders.ts.

export const BUILDERS_TAX_ID = '00000001012';
export const BUILDERS_HOLDER = '+385980000101';
const SPARE_LINES = 20;

/** By the period on whose first day they begin. `offerId` is the newest offer, the studio's, so no later story makes one. */
export const STORIES: Readonly<Partial<Record<Period, readonly ((core: Core) => Promise<Story>)[]>>> = {
  '2025-09': [fleet],
  '2026-01': [builder, studio, haulier, bakery, student, pensioner],
  '2026-09': [winery],
};

/** Plan za tim in kuna: a full team with prepaid members and HOP open, a large team with room, and spare lines. */
async function builder(core: Core): Promise<Story> {
  const customer = await Customer.open(core, {
    ...business('HT', 'Primjer gradnja d.o.o.', BUILDERS_TAX_ID),
    currency: 'HRK',
    address: { street: 'Ulica primjera 1', postalCode: '10000', city: 'Zagreb' },
  });
  const holderId = await customer.line(BUILDERS_HOLDER, 'Ana Primjerić', 'Uprava');
  const prepaidId = await customer.line('+385980000111', 'Porta', 'Gradilište', { tariffCode: 'BONOVI' });
  const teamId = await customer.team({
    name: 'Uprava',
    tariffCode: 'PLAN_ZA_TIM_XL_PLUS',
    holderId,
    lineIds: [
      holderId,
      await customer.line('+385980000102', 'Boris Oglednić', 'Uprava'),
      await customer.line('+385980000103', 'Cvita Uzorčić', 'Računovodstvo'),
      prepaidId,
      await customer.line('+385980000112', 'Skladište', 'Gradilište', { tariffCode: 'BONOVI' }),
    ],
    commitment: withDevice('PHONE_M', 'UPFRONT'),
  });

  const foremanId = await customer.line('+385980000121', 'Poslovođa', 'Gradilište');
  const seasonalId = await customer.line('+385980000125', 'Sezonska ekipa', 'Gradilište');
  const crews: string[] = [];
  for (const crew of [2, 3, 4]) crews.push(await customer.line(`+38598000012${crew}`, `Ekipa ${crew}`, 'Gradilište'));
  const largeTeamId = await customer.team({
    name: 'Teren',
    tariffCode: 'PLAN_ZA_TIM_XXL_PLUS',
    holderId: foremanId,
    lineIds: [foremanId, ...crews, seasonalId],
  });

  await customer.line('+385980000131', 'Dino Izmišljenović', 'Prodaja', { tariffCode: 'SOLO_200' });
  await customer.do(setConsolidatedBilling, { accountId: customer.accountId, enabled: true });
  for (let spare = 1; spare <= SPARE_LINES; spare++) await customer.quietLine(`+385980000${150 + spare}`);
  return {
    customer,
    during: (_period, isLast) =>
      isLast
        ? customer.do(removeTeamMember, {
            teamId: largeTeamId,
            lineId: seasonalId,
            destinations: [{ lineId: seasonalId, tariffCode: 'SOLO_100', close: false }],
          })
        : customer.do(topUpMember, { teamId, lineId: prepaidId, amount: customer.amount('40') }),
  };
}

/** Plan za tim in euro, with an extra member and a device on instalments. */
async function studio(core: Core): Promise<Story> {
  const customer = await Customer.open(core, {
    ...business('HT', 'Ogledni studio d.o.o.', '00000002023'),
    currency: 'EUR',
    externalId: 'CRM-1042',
    address: { street: 'Ogledna obala 2', postalCode: '21000', city: 'Split' },
  });
  const holderId = await customer.line('+385980000201', 'Đurđa Oglednić', 'Uprava');
  await customer.team({
    name: 'Studio',
    tariffCode: 'PLAN_ZA_TIM_XXL_PLUS',
    holderId,
    lineIds: [
      holderId,
      await customer.line('+385980000202', 'Šime Primjerić', 'Dizajn'),
      await customer.line('+385980000203', 'Željka Uzorčić', 'Dizajn'),
      await customer.line('+385980000204', 'Luka Probnić', 'Prodaja'),
      await customer.line('+385980000205', 'Nika Izmišljenović', 'Prodaja'),
      await customer.line('+385980000211', 'Dežurni telefon', 'Uprava', { tariffCode: 'BONOVI' }),
    ],
    commitment: withDevice('PHONE_L', 'INSTALMENTS'),
  });
  const during = async (_period: Period, isLast: boolean): Promise<void> => {
    const line = {
      accountId: customer.accountId,
      phoneNumber: '+385980000206',
      tariffCode: 'SOLO_400',
      registered: true,
    };
    if (isLast)
      await makeOffer(core, 'Priključak za novog kolegu', [
        step(addLine, { ...line, commitment: withDevice('PHONE_M', 'UPFRONT') }),
      ]);
  };
  return { customer, during };
}

/** A team tariff, whose timski budžet has paid for one device. */
async function haulier(core: Core): Promise<Story> {
  const customer = await Customer.open(core, {
    ...business('ERONET', 'Uzorak promet d.o.o.', '4000000000301'),
    currency: 'BAM',
    address: { street: 'Cesta uzoraka 3', postalCode: '88000', city: 'Mostar' },
  });
  const lineId = await customer.line('+38763000301', 'Dispečer', 'Ured');
  const lineIds = [lineId];
  for (const van of [2, 3, 4]) lineIds.push(await customer.line(`+3876300030${van}`, `Kombi ${van}`, 'Vozni park'));
  const commitment = { months: 24, serviceDiscount: false };
  const teamId = await customer.team({ name: 'Dostava', tariffCode: 'S140', lineIds, commitment });
  await customer.do(buyDevice, { teamId, lineId, deviceCode: 'PHONE_S' });
  for (const spare of [1, 2, 3]) await customer.quietLine(`+3876300035${spare}`);
  return { customer };
}

/** Super lines, which form a business group and share a zbirni račun. */
async function bakery(core: Core): Promise<Story> {
  const customer = await Customer.open(core, {
    ...business('ERONET', 'Izmišljena pekara d.o.o.', '4000000000401'),
    currency: 'BAM',
    address: { street: 'Izmišljeni trg 4', postalCode: '71000', city: 'Sarajevo' },
  });
  const commitment = withDevice('PHONE_M', 'UPFRONT');
  await customer.line('+38763000401', 'Emir Primjerović', 'Uprava', { tariffCode: 'SUPER_50', commitment });
  await customer.line('+38763000402', 'Prodavaonica', 'Prodaja', { tariffCode: 'SUPER_25' });
  await customer.line('+38763000403', 'Dostava', 'Prodaja', { tariffCode: 'SUPER_15' });
  await customer.do(setConsolidatedBilling, { accountId: customer.accountId, enabled: true });
  return { customer };
}

/** A prepaid !hej line with a balance and a week's data. */
async function student(core: Core): Promise<Story> {
  const customer = await Customer.open(core, {
    operatorCode: 'ERONET',
    kind: 'PRIVATE',
    name: 'Lejla Probnić',
    currency: 'BAM',
  });
  const lineId = await customer.line('+38763000501', 'Lejla Probnić', '', { tariffCode: 'HEJ_FULL' });
  const recharge = (): Promise<unknown> => customer.do(rechargeLine, { lineId, amount: customer.amount('20') });
  await recharge();
  return {
    customer,
    async during() {
      await recharge();
      await customer.do(activateOption, { lineId, optionCode: 'DODATNI_4' });
    },
  };
}

/** Optimum is no longer sold, so its line comes by an import. */
async function pensioner(core: Core): Promise<Story> {
  const name = 'Marko Uzorković';
  const line = { phoneNumber: '+38763000411', label: name, tariffCode: 'OPTIMUM_25', paidInvoices: 100 };
  const customer = await Customer.import(core, {
    operatorCode: 'ERONET',
    kind: 'PRIVATE',
    name,
    currency: 'BAM',
    consolidatedBilling: false,
    teams: [],
    lines: [{ ...line, superNumber: '+38763000501', registered: true, holder: false, instalments: [] }],
  });
  customer.phoneNumbers.push(line.phoneNumber);
  return { customer };
}

/** Taken over with a commitment that is nearly out, and most of its timski budžet unspent. */
async function winery(core: Core): Promise<Story> {
  const name = 'Podrum';
  const commitment = {
    months: 24,
    firstDay: '2024-11-20',
    benefit: 'BUDGET',
    billedFees: 22,
    paidInvoices: 22,
    suspendedDays: 0,
    budgetUsed: { amount: money(350), currency: 'BAM' },
  } as const;
  const customer = await Customer.import(core, {
    ...business('ERONET', 'Probna vinarija d.o.o.', '4000000000601'),
    currency: 'BAM',
    address: { street: 'Probni put 6', postalCode: '88260', city: 'Čitluk' },
    consolidatedBilling: false,
    teams: [{ name, tariffCode: 'S140', commitment }],
    lines: ['Enolog', 'Vinograd', 'Kušaonica'].map((label, index) => ({
      phoneNumber: `+3876300060${index + 1}`,
      label,
      teamName: name,
      registered: true,
      holder: false,
      instalments: [],
    })),
  });
  customer.phoneNumbers.push('+38763000601', '+38763000602', '+38763000603');
  return { customer };
}
