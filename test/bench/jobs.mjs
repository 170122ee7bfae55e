// Steps against single requests, and a forecast against the dashboard.
import { deepStrictEqual } from 'node:assert';
import { DASHBOARD, planZaTim, seed } from './data.mjs';
import { ask, cycle, inTurns, millisecondsOf, report, serving } from './measuring.mjs';

const STEPS = 200;
const COLD_QUERIES = 10;
const SAMPLES = 10;

const ADD_LINE = 'mutation ($input: AddLineInput!) { addLine(input: $input) { userErrors { code } line { id } } }';
const APPLY =
  'mutation ($steps: [StepInput!]!) { applyChanges(input: { steps: $steps }) { userErrors { code } steps { node { id } } } }';
const FORECAST = `mutation ($id: ID!) {
  signCommitment(input: { contractId: $id, commitment: { months: 24, device: { code: "PHONE_M", payment: INSTALMENTS } } }, options: { dryRun: true }) {
    outcome { forecast(months: 24) { months { period before { gross { amount } } after { gross { amount } } } } } } }`;

export async function jobs() {
  const data = await seed('LIVE', 'HT', 1200, (draft, openLine, index) =>
    (index < 150 ? planZaTim(1, 10, 0) : planZaTim(5, 8, 2))(draft, openLine, index),
  );
  const [small, large] = [cycle(data.accounts.slice(0, 150)), cycle(data.accounts.slice(150))];
  await serving(data, async (server) => {
    const run = (query, variables) => ask(server, data.key, query, variables);
    const repeated = (count, work) =>
      millisecondsOf(async () => {
        for (let turn = 0; turn < count; turn++) await work();
      }, SAMPLES);

    // Each account is asked for once, so none is cached.
    const forecast = async () => {
      const { signCommitment } = await run(FORECAST, { id: small().teams[0].id });
      deepStrictEqual(signCommitment.outcome.forecast.months.length, 24);
    };
    const dashboard = () => run(DASHBOARD, { id: large().id });
    const forecasts = await inTurns({
      'a forecast of 24 months': repeated(SAMPLES, forecast),
      [`${COLD_QUERIES} uncached dashboards`]: repeated(SAMPLES * COLD_QUERIES, dashboard),
    });
    report('Milliseconds for a team of ten', forecasts);

    let serial = 0;
    const newLines = () => {
      const accountId = small().id;
      const line = () => ({ accountId, phoneNumber: `+38599${1_000_000 + ++serial}`, tariffCode: 'SOLO_200' });
      return Array.from({ length: STEPS }, line);
    };
    const asSteps = async () => {
      const { applyChanges } = await run(APPLY, { steps: newLines().map((addLine) => ({ addLine })) });
      deepStrictEqual(applyChanges.userErrors, []);
    };
    const oneByOne = async () => {
      for (const input of newLines()) deepStrictEqual((await run(ADD_LINE, { input })).addLine.userErrors, []);
    };
    const steps = await inTurns({ 'as steps': millisecondsOf(asSteps), 'as many requests': millisecondsOf(oneByOne) });
    report(`Milliseconds for ${STEPS} new lines`, steps);
    console.log(`The server's peak over these: ${server.peakMegabytes()} MB`);
  }).finally(data.drop);
}
