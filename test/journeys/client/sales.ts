import { accepted, type Api, present } from './api';
import {
  AcceptOfferDocument,
  InvoicedSoFarDocument,
  MakeOfferDocument,
  ProposeDocument,
  AdviseOnTariffDocument,
  QuoteHopDocument,
  SalesHomeDocument,
  SignHopDocument,
} from './dist/operations';

/** A representative finds what suits a prospect, makes an offer and has it accepted. Then the months pass. */
export async function offerJourney(api: Api, monthsPass: () => Promise<void>) {
  const cheapest = present((await api.run(ProposeDocument, {})).proposals[0]);
  const offer = present(accepted((await api.run(MakeOfferDocument, {})).createOffer).offer);
  const taken = await api.run(AcceptOfferDocument, { offerId: offer.id, idempotencyKey: 'order-1041' });
  const accountId = present(accepted(taken.acceptOffer).offer?.account).id;
  await monthsPass();
  const { invoices } = present((await api.run(InvoicedSoFarDocument, { accountId })).account);
  return {
    cheapest: cheapest.parts.map(({ tariff }) => tariff.name),
    monthly: offer.monthlyAfter.gross.amount,
    forecast: offer.forecast.months.map(({ period, after }) => [period, after.gross.amount]),
    invoices: invoices.nodes.map(({ period, total }) => [period, total.gross.amount]).reverse(),
  };
}

/** A representative picks a team with HOP open, checks its tariff, quotes the renewal and signs it. */
export async function salesJourney(api: Api) {
  const { hop, ending, lapsing, full } = await api.run(SalesHomeDocument, {});
  const { id: teamId, account } = present(hop.nodes[0]?.contract);
  const advice = present((await api.run(AdviseOnTariffDocument, { contractId: teamId })).contract?.tariffAdvice);
  const cheapest = present(advice.estimates[0]);
  const quote = accepted((await api.run(QuoteHopDocument, { teamId })).renewWithHop);
  const agreed = present(quote.outcome).total.gross.amount;
  const signed = accepted(
    (await api.run(SignHopDocument, { teamId, agreed, idempotencyKey: 'order-1042' })).renewWithHop,
  );
  return {
    calls: [hop, ending, lapsing, full].map(({ totalCount }) => totalCount),
    customer: account.name,
    billed: advice.billed.gross.amount,
    cheapest: [cheapest.tariff.code, cheapest.monthlySaving.amount],
    quoted: agreed,
    charged: signed.outcome?.total.gross.amount,
    nextHop: signed.team?.hop?.eligibleFrom,
    hopCallsLeft: (await api.run(SalesHomeDocument, {})).hop.totalCount,
  };
}
