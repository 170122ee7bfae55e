/** The folders of each of these, from the top down. A folder imports only from those after it. */
const ORDERS = {
  src: 'portal cli server graphql files services store catalog imports terms rules book values',
  'src/portal':
    'shell dashboard operator portfolio offers fleet teams invoices audit access lines imports catalog quote sign-in kit api words',
  'src/graphql':
    'jobs nodes offers webhooks events keys insights invoices prepaid usage teams lines imports contracts accounts catalog clock answers toolkit',
  'src/services':
    'imports jobs actions receipts documents insights reading webhooks events verification usage changes keys time transactions',
  'src/rules': 'offers receipts accounts upkeep insights invoicing teams contracts rating prepaid commitments lines',
};

/** GraphQL types may refer to each other, whatever their folders. */
const GRAPHQL_TYPE = '\\.type\\.ts$';

function oneWay(parent, order) {
  const folders = order.split(' ');
  return [
    {
      name: `every-folder-of-${parent}-has-its-place`,
      from: { path: `^${parent}/[^/]+/`, pathNot: `^${parent}/(${folders.join('|')})/` },
      to: {},
    },
    ...folders.slice(1).flatMap((folder, index) => {
      const name = `${parent}/${folder}-imports-only-downward`;
      const [from, to] = [`^${parent}/${folder}/`, `^${parent}/(${folders.slice(0, index + 1).join('|')})/`];
      if (parent !== 'src/graphql') return { name, from: { path: from }, to: { path: to } };
      return [
        { name, from: { path: from, pathNot: GRAPHQL_TYPE }, to: { path: to } },
        {
          name: `${name}-or-types`,
          from: { path: `${from}.*${GRAPHQL_TYPE}` },
          to: { path: to, pathNot: GRAPHQL_TYPE },
        },
      ];
    }),
  ];
}

const OUTSIDE_THE_STORE = { path: '^src/', pathNot: '^src/store/' };
const PURE = '^src/(imports|terms|rules|book|values)/';

export default {
  forbidden: [
    ...Object.entries(ORDERS).flatMap(([parent, order]) => oneWay(parent, order)),
    {
      name: 'the-portal-is-a-client-like-any-other',
      from: { path: '^src/portal/' },
      to: { path: '^src/(?!portal/)' },
    },
    { name: 'graphql-reads-through-services', from: { path: '^src/graphql/' }, to: { path: '^src/store/' } },
    {
      name: 'only-the-store-knows-the-database',
      from: OUTSIDE_THE_STORE,
      to: {
        path: '^src/store/(table|columns|entity-manager|book-tables|reach)\\.ts$|^node_modules/(typeorm|mysql2|better-sqlite3)/',
      },
    },
    {
      name: 'only-the-store-knows-sql-and-tables',
      comment: 'Others pass on the `Sql` handle and use the types of rows, by `import type`.',
      from: OUTSIDE_THE_STORE,
      to: { path: '^src/store/(sql\\.ts$|tables/)', dependencyTypesNot: ['type-only'] },
    },
    {
      name: 'rules-are-pure',
      from: { path: PURE },
      to: { pathNot: '^src/|^node_modules/(@types/)?(decimal\\.js|luxon|libphonenumber-js|lru-cache)/' },
    },
    {
      name: 'no-set-of-terms-knows-another',
      from: { path: '^src/terms/([^/]+)/' },
      to: { path: '^src/terms/', pathNot: '^src/terms/$1/' },
    },
    {
      name: 'a-tariff-carries-its-terms',
      comment: 'Only the list names the sets, and only the catalog reads the list.',
      from: { pathNot: '^src/(terms|catalog)/' },
      to: { path: '^src/terms/(index|[^/]+/terms)\\.ts$' },
    },
    {
      name: 'no-cycles',
      comment: 'GraphQL types may refer to each other.',
      from: { pathNot: '^src/book/|^src/graphql/.*\\.type\\.ts$' },
      to: { circular: true },
    },
    {
      name: 'no-cycles-of-code-in-the-book',
      comment: 'A draft has tariffs, whose terms act on a draft, so their types refer to each other.',
      from: { path: '^src/book/' },
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
  ].map((rule) => ({ severity: 'error', ...rule })),
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['require', 'node', 'default'] },
  },
};
