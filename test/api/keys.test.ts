import { sandboxAt } from '../support/timski';

test("Empty filter matches all: a partner's empty list of accounts reaches none, and not the whole operator", async () => {
  const timski = await sandboxAt('2026-01-01');
  await timski.company('HT');
  const reached = async (details) => {
    const partner = await timski.as('PARTNER', { operatorCode: 'HT', scopes: ['READ'], ...details });
    return (await partner.query('{ accounts { totalCount } }')).accounts.totalCount;
  };

  expect(await reached({ accountIds: [] })).toBe(0);
  expect(await reached({})).toBe(1);
});

test('an empty `lineId` is refused, and makes no key for a line that is not there', async () => {
  const timski = await sandboxAt('2026-01-01');
  const refusals = (role) => timski.refusals('createApiKey', { name: 'New', role, lineId: '' });

  expect(await refusals('OPERATOR_ADMIN')).toEqual(['INVALID_INPUT']);
  expect(await refusals('LINE_USER')).toEqual(['NOT_FOUND']);
});

test('after a leak, the keys and the endpoints that a key made can be told from the others', async () => {
  const timski = await sandboxAt('2026-01-01');
  const company = await timski.company('HT');
  const leaked = await timski.as('ACCOUNT_ADMIN', { accountIds: [company.id] });
  const issued = await leaked.do('createApiKey', { name: 'New', role: 'ACCOUNT_VIEWER', accountIds: [company.id] });
  await leaked.do('createWebhookEndpoint', { url: 'https://partner.example/timski' });
  await timski.do('revokeApiKey', { apiKeyId: leaked.keyId });

  const { apiKeys, webhookEndpoints } = await timski.query(
    '{ apiKeys { nodes { id issuerId } } webhookEndpoints { nodes { creatorId creatorName } } }',
  );
  expect(apiKeys.filter(({ issuerId }) => issuerId === leaked.keyId).map(({ id }) => id)).toEqual([issued.id]);
  expect(webhookEndpoints).toEqual([{ creatorId: leaked.keyId, creatorName: 'A ACCOUNT_ADMIN' }]);
});
