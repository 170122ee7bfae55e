import { buildSchema, getNamedType, graphql, isAbstractType, isObjectType } from 'graphql';
import { hideFromLineUsers, PAGING, rowOf, SHOWN } from '../../src/graphql/line-user';
import { schema } from '../../src/graphql/schema';
import { sandboxAt } from '../support/timski';

const WHOLE_TYPE = '*';

/**
 * What a line's user could get to, and is kept from by choice. A type that only these lead to needs no entry.
 * A mutation has made its choice already, with the scope that it needs.
 */
const HIDDEN = {
  Query:
    'accountByExternalId lineByExternalId events invoices invoiceByNumber account accounts invoice offer offers proposals standIns portfolio receipts apiKeys webhookEndpoints',
  Mutation: WHOLE_TYPE,
  Account: `externalId taxId vatNumber address balanceDue credit parkedReason businessGroup currentBill invoices payments events
    usageKeptFrom erasedAt dataExportUrl linesExportUrl usageExportUrl spendExportUrl spend spendAlerts scheduledChanges`,
  Line: 'externalId spend instalmentPlans spendAlerts scheduledChanges',
  IndividualContract: 'commitment scheduledChanges history usage tariffOptions tariffAdvice',
  Team: 'commitment scheduledChanges history usage tariffOptions tariffAdvice budget budgetEntries hop spendAlerts',
  Outcome: 'changes forecast',
  Charge: 'contract',
  CreditNote: WHOLE_TYPE,
  Event: 'actor cursor feedCursor edits description sequence data account',
  Invoice: WHOLE_TYPE,
  Offer: WHOLE_TYPE,
  Receipt: WHOLE_TYPE,
  Payment: WHOLE_TYPE,
  ScheduledChange: WHOLE_TYPE,
  SpendAlert: WHOLE_TYPE,
  WebhookDelivery: WHOLE_TYPE,
  WebhookEndpoint: WHOLE_TYPE,
};

const names = (list = '') => list.split(/\s+/);
const isShown = (type, field) => PAGING.test(type) || rowOf(type, field) !== undefined;

function typesWithinReach() {
  const types = new Set([schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()]);
  for (const type of types) {
    for (const field of Object.values(type.getFields()).filter(({ name }) => isShown(type.name, name))) {
      const next = getNamedType(field.type);
      for (const each of isAbstractType(next) ? schema.getPossibleTypes(next) : [next])
        if (isObjectType(each)) types.add(each);
    }
  }
  return [...types];
}

test("every field that a line's user can get to is shown or hidden by choice", () => {
  const undecided = typesWithinReach()
    .filter(({ name }) => HIDDEN[name] !== WHOLE_TYPE)
    .flatMap((type) => Object.keys(type.getFields()).map((field) => [type.name, field]))
    .filter(([type, field]) => !isShown(type, field) && !names(HIDDEN[type]).includes(field))
    .map(
      ([type, field]) =>
        `May a line's user see ${type}.${field}? If so, add it to SHOWN in src/graphql/line-user.ts. If not, add it, or its whole type, to HIDDEN in test/api/line-user.test.ts.`,
    );

  expect(undecided).toEqual([]);
});

test('each field is chosen once, and is in the schema', () => {
  const chosen = [...SHOWN, ...Object.entries(HIDDEN).filter(([, fields]) => fields !== WHOLE_TYPE)].flatMap(
    ([types, fields]) => names(types).flatMap((type) => names(fields).map((field) => `${type}.${field}`)),
  );
  const exists = (path) => schema.getType(path.split('.')[0])?.getFields()[path.split('.')[1]];

  expect(chosen.filter((path, index) => chosen.indexOf(path) !== index)).toEqual([]);
  expect(chosen.filter((path) => !exists(path))).toEqual([]);
  expect(
    SHOWN.flatMap(([types]) => names(types)).filter((type) => type !== 'Mutation' && HIDDEN[type] === WHOLE_TYPE),
  ).toEqual([]);
});

test("a field that the table does not list is null, empty or refused, for a line's user alone", async () => {
  const ask = (lineId, source) =>
    graphql({
      schema: hideFromLineUsers(buildSchema('type Query { optional: Int, list: [Int!]!, required: Int! }')),
      source,
      rootValue: { optional: 1, list: [2], required: 3 },
      contextValue: { caller: { lineId } },
    });

  expect(await ask(null, '{ optional list required }')).toEqual({ data: { optional: 1, list: [2], required: 3 } });
  expect(await ask('line_1', '{ optional list }')).toEqual({ data: { optional: null, list: [] } });
  expect(await ask('line_1', '{ required }')).toMatchObject({
    data: null,
    errors: [{ originalError: { code: 'FORBIDDEN' } }],
  });
});

test("a line's user does not see the team's budget, which the account's viewer does", async () => {
  const timski = await sandboxAt('2026-01-01');
  const company = await timski.company('ERONET');
  const team = await company.team('S140', { commitment: { months: 24 } });
  const read = async (role, reach) =>
    (await timski.as(role, reach)).read(team.id, 'status budget { lastDay } budgetEntries { nodes { kind } }');

  expect(await read('ACCOUNT_VIEWER', { accountIds: [company.id] })).toEqual({
    status: 'ACTIVE',
    budget: { lastDay: '2027-12-31' },
    budgetEntries: [{ kind: 'GRANT' }],
  });
  expect(await read('LINE_USER', { lineId: team.lines[0].id })).toEqual({
    status: 'ACTIVE',
    budget: null,
    budgetEntries: [],
  });
});
