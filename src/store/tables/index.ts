import * as access from './access';
import * as accounts from './accounts';
import * as contracts from './contracts';
import * as events from './events';
import * as insights from './insights';
import * as ledger from './ledger';
import * as lines from './lines';
import * as offers from './offers';
import * as receipts from './receipts';
import * as retention from './retention';
import * as usage from './usage';
import * as webhooks from './webhooks';

export const TABLES = Object.values({
  ...accounts,
  ...lines,
  ...contracts,
  ...usage,
  ...ledger,
  ...events,
  ...access,
  ...webhooks,
  ...insights,
  ...offers,
  ...receipts,
  ...retention,
});
