import type { LineKind, Tariff } from '../../book/price-list';
import { type Price, totalOf } from '../../values/vat';
import type { Work } from '../../values/work';
import type { CommitmentRequest } from '../commitments/signing';
import type { MonthOfUse } from './expected-use';
import type { Arrangement } from './trial';

export const MOST_LINES_PROPOSED = 200;

/** In cents. Above any real cost, so that a line on another tariff outweighs every saving. */
const OFF_TARIFF = 1e12;

export interface Lines {
  readonly postpaid: number;
  readonly prepaid: number;
}

export interface PricedArrangement extends Arrangement, MonthOfUse {
  /** What forming it costs once, such as connection fees. */
  readonly oneOff: Price;
}

/** One way to serve some lines. */
export interface Proposal extends MonthOfUse {
  /** Teams before single lines. */
  readonly parts: readonly { readonly arrangement: PricedArrangement; readonly count: number }[];
  readonly oneOff: Price;
}

/** Every team, and single line, that a tariff can make of no more than these lines. */
export function arrangementsOn(tariff: Tariff, lines: Lines): Arrangement[] {
  const { seats, prepaidMembers, lineKind } = tariff;
  const counts = (least: number, most: number): number[] =>
    Array.from({ length: Math.max(0, most - least + 1) }, (_, index) => least + index);
  const sizes = seats
    ? counts(seats.least, Math.min(seats.most, lines.postpaid)).flatMap((postpaid) =>
        counts(0, prepaidMembers?.most ?? 0).map((prepaid) => ({ postpaid, prepaid })),
      )
    : [{ postpaid: Number(lineKind === 'POSTPAID'), prepaid: Number(lineKind === 'PREPAID') }];
  return sizes.flatMap((size) => (fitsIn(size, lines) ? { tariff, ...size } : []));
}

/**
 * The cheapest arrangements that hold exactly these lines or, with a `favourite`, the cheapest of those that put the most
 * postpaid lines on it. Null where none do. It is worked out for every smaller number of lines first.
 */
export function* cheapest(
  choices: readonly PricedArrangement[],
  lines: Lines,
  favourite?: Tariff,
): Work<Proposal | null> {
  const placeOf = ({ postpaid, prepaid }: Lines): number => postpaid * (lines.prepaid + 1) + prepaid;
  const weighed = choices.map((choice) => ({
    choice,
    step: placeOf(choice),
    weight:
      choice.monthly.gross.times(100).toNumber() +
      (favourite && choice.tariff !== favourite ? choice.postpaid * OFF_TARIFF : 0),
  }));
  const best: { weight: number; last?: PricedArrangement }[] = [{ weight: 0 }];
  for (let place = 1; place <= placeOf(lines); place++) {
    const these = { postpaid: Math.floor(place / (lines.prepaid + 1)), prepaid: place % (lines.prepaid + 1) };
    let found: (typeof best)[number] = { weight: Infinity };
    for (const { choice, step, weight } of weighed) {
      const total = fitsIn(choice, these) ? weight + (best[place - step]?.weight ?? Infinity) : Infinity;
      if (total < found.weight) found = { weight: total, last: choice };
    }
    best.push(found);
    yield;
  }
  const taken: PricedArrangement[] = [];
  for (let place = placeOf(lines), last; (last = best[place]?.last); place -= placeOf(last)) taken.push(last);
  return taken.length > 0 ? proposalOf(choices, taken) : null;
}

/** The cheapest first, and each once. */
export function ranked(proposals: readonly Proposal[]): Proposal[] {
  const keyOf = ({ parts }: Proposal): string =>
    parts.map(({ arrangement: each, count }) => [each.tariff.code, each.postpaid, each.prepaid, count]).join();
  return [...new Map(proposals.map((proposal) => [keyOf(proposal), proposal])).values()].sort(
    (one, other) =>
      one.monthly.gross.comparedTo(other.monthly.gross) || one.oneOff.gross.comparedTo(other.oneOff.gross),
  );
}

/** The steps that open its lines and form its teams, as the API takes them. It uses up the lists of numbers. */
export function stepsFor({ parts }: Proposal, accountId: string, numbers: Record<LineKind, string[]>): object[] {
  const steps: object[] = [];
  const count = { line: 0, team: 0 };
  const addLine = (kind: LineKind, tariff?: Tariff, commitment?: CommitmentRequest): string => {
    const as = `line${++count.line}`;
    const registered = kind === 'PREPAID' || undefined;
    const phoneNumber = numbers[kind].shift();
    steps.push({ as, addLine: { accountId, phoneNumber, tariffCode: tariff?.code, registered, commitment } });
    return `@${as}`;
  };
  for (const { tariff, postpaid, prepaid, prepaidTariff, commitment } of parts.flatMap((part) =>
    Array<Arrangement>(part.count).fill(part.arrangement),
  )) {
    if (!tariff.seats) {
      addLine(tariff.lineKind, tariff, commitment);
      continue;
    }
    const lineIds = Array.from({ length: postpaid + prepaid }, (_, index) =>
      index < postpaid ? addLine('POSTPAID') : addLine('PREPAID', prepaidTariff),
    );
    const holderId = tariff.terms.team?.holder && lineIds[0];
    const [as, name] = [`team${++count.team}`, `Tim ${count.team}`];
    steps.push({ as, createTeam: { accountId, tariffCode: tariff.code, name, lineIds, holderId, commitment } });
  }
  return steps;
}

function proposalOf(choices: readonly PricedArrangement[], taken: readonly PricedArrangement[]): Proposal {
  const parts = choices
    .map((arrangement) => ({ arrangement, count: taken.filter((each) => each === arrangement).length }))
    .filter(({ count }) => count > 0)
    .sort((one, other) => other.arrangement.postpaid - one.arrangement.postpaid);
  return {
    parts,
    monthly: totalOf(taken.map(({ monthly }) => monthly)),
    oneOff: totalOf(taken.map(({ oneOff }) => oneOff)),
    limitsData: taken.some(({ limitsData }) => limitsData),
  };
}

function fitsIn(some: Lines, all: Lines): boolean {
  return some.postpaid <= all.postpaid && some.prepaid <= all.prepaid;
}
