import { Accounts1797800000001 } from './1797800000001-accounts';
import { Lines1797800000002 } from './1797800000002-lines';
import { Contracts1797800000003 } from './1797800000003-contracts';
import { Usage1797800000004 } from './1797800000004-usage';
import { Ledger1797800000005 } from './1797800000005-ledger';
import { Events1797800000006 } from './1797800000006-events';
import { Access1797800000007 } from './1797800000007-access';
import { Webhooks1797800000008 } from './1797800000008-webhooks';
import { Insights1797800000009 } from './1797800000009-insights';
import { ReleaseFence1797900000000 } from './1797900000000-release-fence';
import { WebhookPauses1797900000001 } from './1797900000001-webhook-pauses';
import { DocumentNumbers1797900000002 } from './1797900000002-document-numbers';
import { SearchKeys1797900000003 } from './1797900000003-search-keys';
import { Handovers1797900000004 } from './1797900000004-handovers';
import { ReturnedLines1797900000013 } from './1797900000013-returned-lines';
import { Offers1797900000014 } from './1797900000014-offers';
import { InvoiceParticulars1797900000020 } from './1797900000020-invoice-particulars';
import { Receipts1797900000021 } from './1797900000021-receipts';
import { Reversals1797900000030 } from './1797900000030-reversals';
import { Corrections1797900000031 } from './1797900000031-corrections';
import { Fleets1797900000040 } from './1797900000040-fleets';
import { UsageClasses1797900000041 } from './1797900000041-usage-classes';
import { Retention1797900000050 } from './1797900000050-retention';

/** Oldest first. A released migration is never edited: a change is a new one. */
export const MIGRATIONS = [
  Accounts1797800000001,
  Lines1797800000002,
  Contracts1797800000003,
  Usage1797800000004,
  Ledger1797800000005,
  Events1797800000006,
  Access1797800000007,
  Webhooks1797800000008,
  Insights1797800000009,
  ReleaseFence1797900000000,
  WebhookPauses1797900000001,
  DocumentNumbers1797900000002,
  SearchKeys1797900000003,
  Handovers1797900000004,
  ReturnedLines1797900000013,
  Offers1797900000014,
  InvoiceParticulars1797900000020,
  Receipts1797900000021,
  Reversals1797900000030,
  Corrections1797900000031,
  Fleets1797900000040,
  UsageClasses1797900000041,
  Retention1797900000050,
];
