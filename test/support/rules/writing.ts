// The rules' values as the API's test client reads them, so that an expectation is written alike at both levels.

export const writtenClause = (clause) => clause && `${clause.terms} ${clause.article}`;

export const writtenPrice = ({ net, vat, gross }) => ({
  net: net.toFixed(2),
  vat: vat.toFixed(2),
  gross: gross.toFixed(2),
});

export function writtenCharge({ kind, phoneNumber, period, explanation, includesVat, clause }, price) {
  return {
    kind,
    phoneNumber,
    period,
    explanation: explanation?.en ?? null,
    statedWithVat: includesVat,
    clause: writtenClause(clause),
    price: writtenPrice(price),
  };
}
