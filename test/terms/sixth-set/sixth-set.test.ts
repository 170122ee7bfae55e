import { usage } from '../../support/company';
import { catalogWith } from '../../support/edited-catalog';
import { sandboxAt } from '../../support/timski';

// Shipping the set would be this line of the one list, this entry of the catalog, and the folder.
jest.mock('../../../src/terms', () => ({
  TERMS_SETS: [...jest.requireActual('../../../src/terms').TERMS_SETS, jest.requireActual('./terms').posada],
}));

const TARIFF = `    tariffs:
      POSADA:
        name: Posada
        family: posada
        monthly: 60
        included: { minutes: 100, messages: 0, data: 0 MB }
        seats: { least: 1, most: 3 }
        extraMembers: { after: 1, fee: 10, freeData: 0 MB }
`;

const cited = (charges) => charges.map(({ kind, price, clause }) => [kind, price.net, clause]);

test('a sixth set of terms is sold, refused, rated and invoiced, and cites only its own articles', async () => {
  const timski = await sandboxAt('2026-04-01', { env: catalogWith('eronet.yaml', '    tariffs:\n', TARIFF) });
  const company = await timski.company('ERONET');
  const [first, second, third, fourth] = await company.lines(4);
  const simCard = ['SERVICE_FEE', '7.00', 'POSADA 4'];

  const sale = await timski.do('createTeam', {
    accountId: company.id,
    tariffCode: 'POSADA',
    name: 'Posada',
    lineIds: [first.id, second.id],
    commitment: { months: 12 },
  });
  expect(cited(sale.outcome.charges)).toEqual([simCard, simCard]);
  expect(sale.outcome.notes).toMatchObject([{ code: 'COMMITMENT_CHANGED', clause: 'POSADA 5' }]);

  await timski.advanceTo('2026-04-16');
  await timski.do('addTeamMember', { teamId: sale.id, lineId: third.id });
  expect(await timski.refusals('addTeamMember', { teamId: sale.id, lineId: fourth.id })).toEqual([
    'TOO_MANY_MEMBERS POSADA 2',
  ]);

  // 110 minutes, of which 100 are included. The rest cost 0.18 each.
  await timski.record(usage(first, 'VOICE', '2026-04-05', 3600), usage(first, 'VOICE', '2026-04-06', 3000));
  await timski.advanceTo('2026-05-01');
  expect(cited((await company.invoice('2026-04')).items)).toEqual([
    ['MONTHLY_FEE', '60.00', 'POSADA 1'],
    simCard,
    ['USAGE', '1.80', 'POSADA 1'],
    ['EXTRA_MEMBER_FEE', '10.00', 'POSADA 3'],
    simCard,
    ['EXTRA_MEMBER_FEE', '5.00', 'POSADA 3'],
    simCard,
  ]);

  // May through March: 11 × 60.
  const { outcome } = await timski.do('terminateContract', { contractId: sale.id });
  expect(cited(outcome.charges)).toEqual([['EARLY_TERMINATION_FEE', '660.00', 'POSADA 5']]);
  const { items } = await company
    .read('currentBill { items { nodes { clause { title summary } } } }')
    .then((a) => a.currentBill);
  expect(items).toEqual([
    {
      clause: {
        title: 'Ogledni uvjeti tarife Posada',
        summary: 'Leaving within a commitment costs the remaining fees.',
      },
    },
  ]);
});
