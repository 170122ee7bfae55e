/** From the top down. A layer imports only from those after it. */
const LAYERS = ['cli', 'server', 'graphql', 'files', 'services', 'store', 'catalog', 'rules'];

const SETS_OF_TERMS = '^src/rules/(plan-za-tim|team-tariffs|super|optimum)/';

export default {
  forbidden: [
    ...LAYERS.slice(1).map((layer, index) => ({
      name: `${layer}-imports-only-downward`,
      severity: 'error',
      from: { path: `^src/${layer}/` },
      to: { path: `^src/(${LAYERS.slice(0, index + 1).join('|')})/` },
    })),
    {
      name: 'rules-are-pure',
      severity: 'error',
      from: { path: '^src/rules/' },
      to: { pathNot: '^src/rules/|^node_modules/(@types/)?(decimal\\.js|luxon|libphonenumber-js|lru-cache)/' },
    },
    {
      name: 'no-layer-above-the-rules-knows-a-tariff-family',
      severity: 'error',
      from: { path: '^src/', pathNot: '^src/rules/' },
      to: { path: `${SETS_OF_TERMS}(terms|contract-terms)\\.ts$` },
    },
    {
      name: 'no-cycles',
      comment: 'GraphQL types may refer to each other.',
      severity: 'error',
      from: { pathNot: '^src/graphql/.*\\.type\\.ts$' },
      to: { circular: true },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['require', 'node', 'default'] },
  },
};
