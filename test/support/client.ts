import { getNamedType } from 'graphql';
import { schema } from '../../src/graphql/schema';

export { stated } from './requests';

export const CHARGE = `kind description phoneNumber period explanation statedWithVat clause { terms article }
  price { net { amount } vat { amount } gross { amount } }`;
export const USER_ERROR = 'code message field clause { terms article }';
export const OUTCOME = `effectiveAt charges { ${CHARGE} } total { gross { amount } } notes { code message clause { terms article } }`;

/** Speaks real GraphQL over HTTP, as one caller. */
export class Client {
  constructor(
    readonly url: string,
    readonly key: string | null,
    readonly headers = {},
  ) {}

  withKey(key) {
    return new Client(this.url, key, this.headers);
  }

  speaking(language) {
    return new Client(this.url, this.key, { ...this.headers, 'accept-language': language });
  }

  fetch(path, init = {}) {
    const signIn = this.key ? { authorization: `Bearer ${this.key}` } : {};
    return fetch(this.url + path, { ...init, headers: { ...signIn, ...this.headers, ...init.headers } });
  }

  /** The answer as it comes: `{status, headers, data, errors}`. */
  async request(query, variables = {}) {
    const response = await this.fetch('/graphql', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query, variables }),
    });
    return { status: response.status, headers: response.headers, ...JSON.parse(await response.text()) };
  }

  /** The data, in short form. Any GraphQL error fails the test. */
  async query(query, variables = {}) {
    const { data, errors } = await this.request(query, variables);
    if (errors) throw new Error(`${JSON.stringify(errors)}\nin ${query}`);
    return shortened(data);
  }

  /** Fields of anything with an id: `read(teamId, 'hop { eligible }')`. */
  async read(id, fields) {
    const type = {
      account: 'Account',
      line: 'Line',
      team: 'Team',
      contract: 'IndividualContract',
      invoice: 'Invoice',
      credit: 'CreditNote',
    }[id.split('_')[0]];
    return (await this.query(`query ($id: ID!) { node(id: $id) { ... on ${type} { ${fields} } } }`, { id })).node;
  }

  /** A mutation's payload, refused or not, with `id` for its object and `codes` for its errors. */
  async attempt(name, input, options, fields = '') {
    const { query, variables, object } = mutationOf(name, input, options, fields);
    const payload = (await this.query(query, variables))[name];
    return { ...payload, id: payload[object]?.id, codes: payload.userErrors?.map(({ code }) => code) };
  }

  /** The same, for a mutation that has to go through. */
  async do(name, input, options, fields) {
    const payload = await this.attempt(name, input, options, fields);
    if (payload.userErrors?.length) throw new Error(`${name} was refused: ${JSON.stringify(payload.userErrors)}`);
    return payload;
  }

  quote(name, input) {
    return this.attempt(name, input, { dryRun: true });
  }

  /** Why a mutation is refused, as `'CODE'` or `'CODE TERMS 8'`. Empty where it went through. */
  async refusals(name, input, options) {
    return (await this.attempt(name, input, options)).userErrors.map(({ code, clause }) =>
      [code, clause].filter(Boolean).join(' '),
    );
  }
}

/** Builds the operation for any mutation from the schema. `fields` are asked of the payload's object. */
export function mutationOf(name, input, options, fields = '') {
  const { args, type } = schema.getMutationType().getFields()[name];
  const payload = Object.values(getNamedType(type).getFields());
  const object = payload.find((field) => getNamedType(field.type).getFields?.().id)?.name;
  const known = {
    userErrors: `{ ${USER_ERROR} }`,
    outcome: `{ ${OUTCOME} }`,
    rejected: `{ index error { ${USER_ERROR} } }`,
    clock: '{ now }',
    [object]: `{ id ${fields} }`,
  };
  const selection = payload
    .filter((field) => known[field.name] || !getNamedType(field.type).getFields)
    .map((field) => `${field.name} ${known[field.name] ?? ''}`);
  const query = `mutation (${args.map((arg) => `$${arg.name}: ${arg.type}`)}) { ${name}(${args.map((arg) => `${arg.name}: $${arg.name}`)}) { ${selection.join(' ')} } }`;
  return { query, variables: { input, options }, object };
}

/** `{amount: '1.00'}` reads as `'1.00'`, `{nodes: […]}` as the list, and a clause as `'PLAN_ZA_TIM 8'`. */
function shortened(value) {
  if (Array.isArray(value)) return value.map(shortened);
  if (typeof value !== 'object' || value === null) return value;
  const keys = Object.keys(value).join(' ');
  if (keys === 'nodes' || (keys === 'amount' && typeof value.amount === 'string')) return shortened(value[keys]);
  if (keys === 'terms article') return `${value.terms} ${value.article}`;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, shortened(part)]));
}
