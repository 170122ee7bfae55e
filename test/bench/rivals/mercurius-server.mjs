// The dashboard from Mercurius with its jit, over the floor's statement. It is installed here on first use, as it would
// add seventy packages to every install of the project.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { dashboardOf } from './dashboard-rows.mjs';

const PACKAGES = ['mercurius@16.10.1', 'fastify@5.12.10', 'graphql@16'];
const FOLDER = resolve('node_modules/.cache/bench-mercurius');
const SCHEMA = `type Query { account(id: ID!): Account }
  type Account { name: String! teams: TeamConnection! }
  type TeamConnection { nodes: [Team!]! }
  type Team { id: ID! name: String tariff: Tariff! holder: Line members: [TeamMember!]! }
  type Tariff { code: String! }
  type TeamMember { isHolder: Boolean! line: Line! }
  type Line { id: ID! phoneNumber: String! label: String }`;

if (!existsSync(`${FOLDER}/package-lock.json`))
  execFileSync('npm', ['install', '--prefix', FOLDER, '--ignore-scripts', '--silent', ...PACKAGES]);
const installed = createRequire(`${FOLDER}/`);

const app = installed('fastify')();
const resolvers = { Query: { account: (_root, { id }) => dashboardOf(id) } };
await app.register(installed('mercurius'), { schema: SCHEMA, resolvers, jit: 1 });
console.log(JSON.stringify({ url: await app.listen({ host: '127.0.0.1', port: 0 }) }));
