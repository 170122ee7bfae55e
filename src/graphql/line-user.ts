import { defaultFieldResolver, getNullableType, type GraphQLSchema, isListType } from 'graphql';
import { forbidden } from '../services/errors';
import type { Context } from './context';
import { emptyPage, isPaged, type PageArgs } from './toolkit/connection';
import { objectFieldsOf, type SchemaField } from './toolkit/fields';

interface Source {
  readonly id?: string;
  readonly line?: { readonly id: string };
  /** Of an event. */
  readonly type?: string;
  readonly data?: { readonly lineId?: string | null };
}

type Condition = (lineId: string, source: Source, args: { id?: string }) => boolean;

/** All that a line's user may see. Which lines and contracts it gets to is up to `VisibleAccount`. */
export const SHOWN: readonly (readonly [types: string, fields: string, only?: Condition])[] = [
  ['Query', 'viewer clock operators line lineByNumber team contract'],
  ['Query', 'node', (_lineId, _root, { id = '' }) => /^(line|team|contract|key)_/.test(id)],
  ['Mutation', 'activateOption deactivateOption setOptionsBlocked setSuperNumber'],
  // Not of what is hidden from it, such as the alerts and the charges on its line.
  ['Subscription', 'events', (lineId, { type = '', data }) => data?.lineId === lineId && /^(line|team)\./.test(type)],
  ['Event', 'id type occurredAt'],
  ['Account', 'id kind name currency consolidatedBilling openedAt operator lines contracts teams'],
  ['Team IndividualContract', 'id account tariff status allowances'],
  ['IndividualContract', 'line'],
  ['Team', 'name holder members capacity'],
  ['TeamMember', 'line status isHolder isExtra'],
  ['TeamMember', 'topUps', (lineId, { line }) => line?.id === lineId],
  ['Line', 'id account phoneNumber kind status'],
  [
    'Line',
    `label costCentre registered contract team businessGroup networkPolicy options optionsBlocked superNumber
      spendLimit controls allowances usage usageSoFar prepaidBalance dataBuckets balanceEntries`,
    (lineId, { id }) => id === lineId,
  ],
  ['TeamCapacity', 'postpaid prepaid'],
  ['Seats', 'taken min max'],
  ['TopUpAllowance', 'period credited cap remaining'],
  ['BusinessGroup', 'lines'],
  [
    'NetworkPolicy',
    'outgoingBarred roamingBarred internationalBarred valueAddedBarred speedLimitKbps maxCallSeconds safeSurfing',
  ],
  ['LineControls', 'barOutgoing barRoaming barInternational barValueAdded usageLimit'],
  ['UsageSummary', 'seconds messages bytes cost'],
  ['ActiveOption', 'option endsAt'],
  ['Allowance', 'kind included used remaining'],
  ['UsageRecord', 'externalId phoneNumber kind startedAt period quantity destination roamingCountry'],
  ['UsageRecord', 'usageClass covered cost'],
  ['DataBucket', 'code remainingBytes expiresAt'],
  ['BalanceEntry', 'occurredAt kind amount balanceAfter reference'],
  ['LinePayload', 'userErrors outcome line'],
  ['UserError', 'code message field clause'],
  ['Outcome', 'effectiveAt charges total notes'],
  ['Charge', 'id kind description price vatRate statedWithVat phoneNumber period explanation clause line'],
  ['Note', 'code message clause'],
  ['Clause', 'terms title article summary'],
  ['Money PreciseMoney', 'amount currency'],
  ['Money', 'inEuro'],
  ['Price', 'net vat gross'],
  ['Operator', 'code name currency defaultCurrency currencies timeZone tariffs devices options readings'],
  ['Readings', 'exitFeeTariff exitFeePrices budgetOnMoveUp paidInvoice newCustomer'],
  ['Tariff', 'code name lineKind terms onSale monthlyAmount isMinimumSpend maxLines hasSamplePrices'],
  ['Tariff', 'minLines hasHolder included extraMembers prepaidMembers connectionFee commitments offersHop options'],
  ['IncludedUsage', 'minutes messages bytes throttleKbps'],
  ['ExtraMemberPrices', 'includedLines monthlyFee'],
  ['PrepaidMemberPrices', 'maxLines monthlyFee mandatoryTopUp topUpSurcharge topUpCap'],
  ['CommitmentBenefits', 'months subsidy budget instalmentDiscount serviceDiscount'],
  ['Device', 'code name retailPrice priceOn'],
  ['DevicePrice', 'upfront instalment'],
  ['Option', 'code name fee bytes hours'],
  ['Clock', 'now sandbox'],
  ['Viewer ApiKey', 'id name role scopes operatorCode lineId'],
  ['ApiKey', 'issuerId createdAt expiresAt revokedAt'],
];

/** The types of paging hold nothing of their own, and are reached only through a list that is shown. */
export const PAGING = /(Connection|Edge|^PageInfo)$/;

export function rowOf(typeName: string, fieldName: string): (typeof SHOWN)[number] | undefined {
  return SHOWN.find(
    ([types, fields]) => types.split(' ').includes(typeName) && fields.split(/\s+/).includes(fieldName),
  );
}

/** Wraps the built resolvers, as TypeGraphQL's `simpleResolvers` would turn middleware off. Shown fields are left alone. */
export function hideFromLineUsers(schema: GraphQLSchema): GraphQLSchema {
  for (const [typeName, field] of objectFieldsOf(schema)) {
    const [row, { resolve = defaultFieldResolver, subscribe }] = [rowOf(typeName, field.name), field];
    if (PAGING.test(typeName) || (row && !row[2])) continue;
    field.resolve = (source: object, args: object, context: Context, info) =>
      context.caller.lineId === null || row?.[2]?.(context.caller.lineId, source, args)
        ? resolve(source, args, context, info)
        : nothingFor(field, args);
    if (!subscribe) continue;
    field.subscribe = async (source, args: object, context: Context, info) => {
      const { lineId } = context.caller;
      const events = (await subscribe(source, args, context, info)) as AsyncIterable<Source>;
      return lineId === null ? events : only(events, (event) => row?.[2]?.(lineId, event, args) ?? false);
    };
  }
  return schema;
}

async function* only(events: AsyncIterable<Source>, isShown: (event: Source) => boolean): AsyncGenerator<Source> {
  for await (const event of events) if (isShown(event)) yield event;
}

/** Null where the schema allows it, an empty list or page where it does not, and otherwise a refusal. */
function nothingFor(field: SchemaField, args: PageArgs): unknown {
  if (getNullableType(field.type) === field.type) return null;
  if (isListType(getNullableType(field.type))) return [];
  if (isPaged(field)) return emptyPage(args);
  throw forbidden("This is not for a line's user.", 'Ovo nije za korisnika priključka.');
}
