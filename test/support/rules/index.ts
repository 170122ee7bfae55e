// For testing rules with no server and no database: `given` a customer, `when` something happens, then expect.
export * from '../requests';
export * from './given';
export * from './teams';
export * from './then';
export { instantOf } from '../time';
export { when } from './when';
