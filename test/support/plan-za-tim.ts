import { CHARGE } from './client';
import { stated, teamRequests } from './requests';
import { sandboxAt } from './timski';

export { L, notesOf, onInstalments, upfront, XL_PLUS, XXL_PLUS } from './requests';

/** A new sandbox in which a Hrvatski Telekom customer forms a team, and the requests that a story makes of that team. */
export async function teamOn(when, tariffCode, { account, env, ...details } = {}) {
  const timski = await sandboxAt(when, { env });
  const company = await timski.company('HT', account);
  const team = await company.team(tariffCode, details);
  const read = (fields) => timski.read(team.id, fields);
  return {
    timski,
    company,
    team,
    read,
    ...teamRequests(company, team),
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
