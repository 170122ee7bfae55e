import { CHARGE, stated } from './client';
import { sandboxAt } from './timski';

export const L = 'PLAN_ZA_TIM_L';
export const XL_PLUS = 'PLAN_ZA_TIM_XL_PLUS';
export const XXL_PLUS = 'PLAN_ZA_TIM_XXL_PLUS';

export const upfront = (months, code) => ({ months, device: { code } });
export const onInstalments = (months, code, lineId) => ({ months, device: { code, payment: 'INSTALMENTS', lineId } });

/** A new sandbox in which a Hrvatski Telekom customer forms a team, and the requests that a story makes of that team. */
export async function teamOn(when, tariffCode, { account, env, ...details } = {}) {
  const timski = await sandboxAt(when, { env });
  const company = await timski.company('HT', account);
  const team = await company.team(tariffCode, details);
  const [teamId, contractId] = [team.id, team.id];
  const read = (fields) => timski.read(team.id, fields);
  return {
    timski,
    company,
    team,
    read,
    contract: { contractId },
    member: (line) => ({ teamId, lineId: line.id }),
    change: (tariffCode) => ({ contractId, tariffCode }),
    topUp: (line, amount) => ({ teamId, lineId: line.id, amount: company.money(amount) }),
    hop: (commitment, tariffCode) => ({ teamId, commitment, tariffCode }),
    /** `destinations` are `[line, tariff code or 'CLOSE']`. The first is the line that is removed. */
    removal: (destinations, newHolder) => ({
      teamId,
      lineId: destinations[0][0].id,
      newHolderId: newHolder?.id,
      destinations: destinations.map(([{ id }, to]) =>
        to === 'CLOSE' ? { lineId: id, close: true } : { lineId: id, tariffCode: to },
      ),
    }),
    /** The cancellation of the team's first scheduled change of a kind. */
    async cancellation(kind) {
      const { scheduledChanges } = await read('scheduledChanges { id kind }');
      return { changeId: scheduledChanges.find((change) => change.kind === kind).id };
    },
  };
}

/** The stated figures of one kind on an account's invoices for a period, the earliest invoice first. */
export async function billed(company, period, kind) {
  const items = (await company.invoices(period)).reverse().flatMap((invoice) => invoice.items);
  return stated(items.filter((item) => item.kind === kind)).map(([, amount]) => amount);
}

export async function currentItems(company) {
  return (await company.read(`currentBill { items(first: 250) { nodes { ${CHARGE} } } }`)).currentBill.items;
}

export function notesOf({ outcome }) {
  return outcome.notes.map(({ code, clause }) => [code, clause].filter(Boolean).join(' '));
}
