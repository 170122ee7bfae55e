import { accepted, type Api, present } from './api';
import { AdviseOnTariffDocument, QuoteHopDocument, SalesHomeDocument, SignHopDocument } from './dist/operations';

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
