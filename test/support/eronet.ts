import { stated } from './requests';
import { sandboxAt } from './timski';

export {
  ABROAD,
  FIXED_LINE,
  GB,
  MB,
  move,
  notesOf,
  ON_NET,
  UNIT,
  VOICEMAIL,
  withDiscount,
  withPhone,
} from './requests';

/** A sandbox with one business. */
export async function businessAt(when, details) {
  const timski = await sandboxAt(when);
  return { timski, company: await timski.company('ERONET', details) };
}

/** A sandbox with one private customer, who has a line on a tariff. */
export async function subscriberAt(when, tariffCode, details) {
  const timski = await sandboxAt(when);
  const person = await timski.person('ERONET');
  return { timski, person, line: await person.line(tariffCode, details) };
}

/** The same, on a prepaid tariff and with a balance. */
export async function prepaidAt(when, balance, tariffCode = 'HEJ_FULL') {
  const { timski, person, line } = await subscriberAt(when, tariffCode);
  const recharge = (amount) => timski.do('rechargeLine', { lineId: line.id, amount: person.money(amount) });
  if (balance) await recharge(balance);
  return {
    timski,
    person,
    line,
    recharge,
    activate: (optionCode) => timski.do('activateOption', { lineId: line.id, optionCode }),
    balance: async () => (await timski.read(line.id, 'prepaidBalance { amount }')).prepaidBalance,
    buckets: async () =>
      (await timski.read(line.id, 'dataBuckets { code remainingBytes }')).dataBuckets.map(Object.values),
  };
}

export const billed = async (customer, period) => stated((await customer.invoice(period)).items);

export const commitmentOf = async (timski, contractId) =>
  (await timski.read(contractId, 'commitment { months firstDay lastDay benefit }')).commitment;

/** By kind, as `[included, used, remaining]`. */
export async function allowancesOf(timski, id) {
  const { allowances } = await timski.read(id, 'allowances { kind included used remaining }');
  return Object.fromEntries(allowances.map(({ kind, ...figures }) => [kind, Object.values(figures)]));
}

/** Itemised usage, oldest first, as `[class, covered, cost with VAT]`. */
export async function ratedOf(timski, id) {
  const { usage } = await timski.read(id, 'usage(first: 250) { nodes { usageClass covered cost { amount } } }');
  return usage.map(({ usageClass, covered, cost }) => [usageClass, covered, Number(cost)]);
}

export const policyOf = async (timski, line) =>
  (await timski.read(line.id, 'networkPolicy { outgoingBarred speedLimitKbps }')).networkPolicy;
