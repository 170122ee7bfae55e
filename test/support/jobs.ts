import { schema } from '../../src/graphql/schema';
import { OUTCOME, USER_ERROR } from './client';
import { freshNumber, freshTaxId } from './requests';

const PRICE = 'net { amount } vat { amount } gross { amount }';
const SIDES = `before { ${PRICE} } after { ${PRICE} }`;
export const FORECAST = `${SIDES} months { period ${SIDES} items { kind description count clause { terms article } ${SIDES} } }`;

export async function applySteps(client, steps, options) {
  const query = `mutation ($steps: [StepInput!]!, $options: RequestOptions) {
    applyChanges(input: { steps: $steps }, options: $options) {
      userErrors { ${USER_ERROR} } outcome { ${OUTCOME} } steps { as node { id } outcome { ${OUTCOME} } } } }`;
  return (await client.query(query, { steps, options })).applyChanges;
}

/** Undefined where the mutation is refused. */
export async function forecastOf(client, name, input, months, options) {
  const { args } = schema.getMutationType().getFields()[name];
  const { type } = args.find((arg) => arg.name === 'input');
  const query = `mutation ($input: ${type}, $options: RequestOptions) {
    ${name}(input: $input, options: $options) { outcome { forecast(months: ${months}) { ${FORECAST} } } } }`;
  return (await client.query(query, { input, options }))[name].outcome?.forecast;
}

/** Opens an account of Hrvatski Telekom with two lines in a team on Plan za tim L. */
export function newCustomerSteps({ taxId = freshTaxId('HT'), phoneNumber = freshNumber('HT'), commitment } = {}) {
  const [accountId, lineIds] = ['@firm', ['@first', '@second']];
  return [
    { as: 'firm', createAccount: { operatorCode: 'HT', name: 'Ogledna pekara d.o.o.', taxId } },
    { as: 'first', addLine: { accountId, phoneNumber } },
    { as: 'second', addLine: { accountId, phoneNumber: freshNumber('HT') } },
    {
      as: 'team',
      createTeam: { accountId, name: 'Pekara', tariffCode: 'PLAN_ZA_TIM_L', lineIds, holderId: '@first', commitment },
    },
  ];
}
