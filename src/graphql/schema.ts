import { type GraphQLSchema, lexicographicSortSchema, printSchema } from 'graphql';
import { Readable } from 'node:stream';
import 'reflect-metadata';
import { buildSchemaSync } from 'type-graphql';
import { accountMutations } from './accounts/account.mutations';
import { AccountResolver } from './accounts/account.resolver';
import { CatalogResolver } from './catalog/catalog.resolver';
import { ClockResolver } from './clock/clock.resolver';
import { contractMutations } from './contracts/contract.mutations';
import { ContractResolver } from './contracts/contract.resolver';
import { EventResolver, FeedResolver } from './events/event.resolver';
import { EventSubscription } from './events/event.subscription';
import { importMutation } from './imports/import.mutation';
import { AdviceResolver } from './insights/advice.resolver';
import { alertMutations } from './insights/alert.mutations';
import { AccountAlertResolver, LineAlertResolver, TeamAlertResolver } from './insights/alert.resolver';
import { ExportResolver } from './insights/export.resolver';
import { PortfolioResolver } from './insights/portfolio.resolver';
import { SpendResolver } from './insights/spend.resolver';
import { AllInvoicesResolver } from './invoices/all-invoices.resolver';
import { correctionMutations } from './invoices/correction.mutations';
import { invoiceMutations } from './invoices/invoice.mutations';
import { InvoiceResolver } from './invoices/invoice.resolver';
import { CreditNoteLinksResolver, InvoiceLinksResolver } from './invoices/links.resolver';
import { receiptMutations } from './invoices/receipt.mutations';
import { ReceiptResolver } from './invoices/receipt.resolver';
import { jobMutations } from './jobs/job.mutations';
import { KeyResolver } from './keys/key.resolver';
import { hideFromLineUsers } from './line-user';
import { AccountLinesResolver, LineSpendResolver } from './lines/fleet.resolver';
import { lineMutations } from './lines/line.mutations';
import { LineResolver } from './lines/line.resolver';
import { optionMutations } from './lines/option.mutations';
import { NodeResolver } from './nodes/node.resolver';
import { OfferResolver } from './offers/offer.resolver';
import { ProposalResolver } from './offers/proposal.resolver';
import { StandInsResolver } from './offers/stand-ins.resolver';
import { prepaidMutations } from './prepaid/prepaid.mutations';
import { PrepaidResolver } from './prepaid/prepaid.resolver';
import { teamMutations } from './teams/team.mutations';
import { TeamResolver } from './teams/team.resolver';
import { bindCursorsToLists } from './toolkit/connection';
import { limitInputs } from './toolkit/input-limits';
import { paceExecution } from './toolkit/pacing';
import { tidyPastedArguments } from './toolkit/pasted-arguments';
import { enforcePermissions } from './toolkit/permissions';
import { AccountGroupResolver, LineGroupResolver } from './usage/business-group.resolver';
import { UsageResolver } from './usage/usage.resolver';
import { WebhookResolver } from './webhooks/webhook.resolver';

const mutations = [
  ...accountMutations,
  importMutation,
  ...lineMutations,
  ...optionMutations,
  ...contractMutations,
  ...teamMutations,
  ...invoiceMutations,
  ...correctionMutations,
  ...receiptMutations,
  ...prepaidMutations,
  ...alertMutations,
];

export const schema: GraphQLSchema = withGuards(
  buildSchemaSync({
    validate: false,
    // TypeGraphQL asks for one, though the subscription reads the database and has no topics.
    pubSub: { publish: () => undefined, subscribe: () => Readable.from([]) },
    resolvers: [
      NodeResolver,
      ClockResolver,
      CatalogResolver,
      KeyResolver,
      AccountResolver,
      AccountLinesResolver,
      LineResolver,
      LineSpendResolver,
      ContractResolver,
      TeamResolver,
      InvoiceResolver,
      InvoiceLinksResolver,
      CreditNoteLinksResolver,
      ReceiptResolver,
      UsageResolver,
      AccountGroupResolver,
      LineGroupResolver,
      PrepaidResolver,
      SpendResolver,
      ExportResolver,
      AccountAlertResolver,
      LineAlertResolver,
      TeamAlertResolver,
      PortfolioResolver,
      AdviceResolver,
      EventResolver,
      FeedResolver,
      AllInvoicesResolver,
      EventSubscription,
      WebhookResolver,
      OfferResolver,
      ProposalResolver,
      StandInsResolver,
      ...mutations,
      ...jobMutations(mutations),
    ],
  }),
);

/** What holds for every field, so that no resolver can forget it. */
function withGuards(built: GraphQLSchema): GraphQLSchema {
  return paceExecution(
    enforcePermissions(limitInputs(tidyPastedArguments(bindCursorsToLists(hideFromLineUsers(built))))),
  );
}

/** Sorted, so that the committed copy changes only where the schema does. */
export function schemaText(): string {
  return `${printSchema(lexicographicSortSchema(schema))}\n`;
}
