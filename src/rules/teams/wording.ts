import type { Tariff } from '../../book/price-list';
import { type Reason, reason } from '../../values/refusal';
import { en, hr, type Text, text } from '../../values/text';

export const changePending = (phoneNumber: string, change: Text): Reason =>
  reason(
    'CHANGE_PENDING',
    en`${phoneNumber} has a scheduled change that has to be cancelled first: ${change}.`,
    hr`${phoneNumber} ima zakazanu promjenu koju najprije treba otkazati: ${change}.`,
  );

export const listedTwice = reason('INVALID_INPUT', 'A line is listed twice.', 'Priključak je naveden dvaput.');

export const notMember = (phoneNumber: string): Reason =>
  reason(
    'NOT_A_MEMBER',
    `${phoneNumber} is not in the team. A join that is still to come is cancelled instead.`,
    `${phoneNumber} nije u timu. Zakazani ulazak se otkazuje.`,
  );

export const alreadyLeaving = (phoneNumber: string): Reason =>
  reason(
    'NOT_A_MEMBER',
    `${phoneNumber} leaves the team with this period already. Cancel that change first.`,
    `${phoneNumber} već izlazi iz tima s ovim razdobljem. Najprije otkažite tu promjenu.`,
  );

export const inNoTeam = (phoneNumber: string): Reason =>
  reason(
    'NOT_A_MEMBER',
    `${phoneNumber} is in no team. Use addTeamMember.`,
    `${phoneNumber} nije ni u jednom timu. Upotrijebite addTeamMember.`,
  );

export const inThatTeam = (phoneNumber: string): Reason =>
  reason('ALREADY_IN_TEAM', `${phoneNumber} is in that team already.`, `${phoneNumber} već je u tom timu.`);

export const noCommonInstant = (from: Tariff, to: Tariff): Reason =>
  reason(
    'TARIFF_NOT_AVAILABLE',
    `Changes to ${from.name} and to ${to.name} take effect at different times. Remove the line, and then add it.`,
    `Promjene na tarifama ${from.name} i ${to.name} ne nastupaju istodobno. Izdvojite priključak pa ga zatim dodajte.`,
  );

export const onlyTeamKeepsLines = reason(
  'INVALID_INPUT',
  "Only a team's lines have destinations. A line with its own contract keeps its number with changeTariff.",
  'Odredišta imaju samo priključci tima. Priključak s vlastitim ugovorom zadržava broj uz changeTariff.',
);

export const holderRequired = reason(
  'HOLDER_REQUIRED',
  'The team needs a holder. Name one of its postpaid lines.',
  'Tim mora imati nositelja. Navedite jedan od njegovih pretplatničkih priključaka.',
);

export const holderNotEligible = reason(
  'HOLDER_NOT_ELIGIBLE',
  'The holder must be a postpaid line that is in the team and stays in it.',
  'Nositelj mora biti pretplatnički priključak koji je u timu i u njemu ostaje.',
);

export const hasNoHolder = (tariff: Tariff): Reason =>
  reason('INVALID_INPUT', `A team on ${tariff.name} has no holder.`, `Tim na tarifi ${tariff.name} nema nositelja.`);

export const keepsItsHolder = reason(
  'INVALID_INPUT',
  'A new holder is named only when the holder leaves. Use reassignHolder.',
  'Novi nositelj navodi se samo kad nositelj izlazi. Upotrijebite reassignHolder.',
);

export const destinationRequired = (phoneNumber: string, dissolves: boolean): Reason =>
  reason(
    'DESTINATION_REQUIRED',
    `${dissolves ? 'With too few lines the team dissolves. ' : ''}Say which tariff ${phoneNumber} takes, or that it closes.`,
    `${dissolves ? 'S premalo priključaka tim prestaje. ' : ''}Navedite na koju tarifu prelazi ${phoneNumber} ili da se gasi.`,
  );

export const tariffOrClose = reason(
  'INVALID_INPUT',
  'A line takes a tariff or closes, not both.',
  'Priključak prelazi na tarifu ili se gasi, ne oboje.',
);

export const needsNoDestination = reason(
  'INVALID_INPUT',
  'Only a postpaid line that leaves the team, and enters no other, has a destination, and only one.',
  'Odredište ima samo pretplatnički priključak koji izlazi iz tima, a ne ulazi u drugi, i to jedno.',
);

export const join = (phoneNumber: string): Text => text(`${phoneNumber} joins the team`, `${phoneNumber} ulazi u tim`);
export const removal = (phoneNumber: string): Text =>
  text(`${phoneNumber} leaves the team`, `${phoneNumber} izlazi iz tima`);
export const replacement = (phoneNumber: string, successor: string): Text =>
  text(`${successor} replaces ${phoneNumber} in the team`, `${successor} zamjenjuje ${phoneNumber} u timu`);
export const move = (phoneNumber: string, from: string, to: string, dissolves: boolean): Text =>
  text(
    `${phoneNumber} moves from the team ${from}${dissolves ? ', which dissolves,' : ''} to the team ${to}`,
    `${phoneNumber} prelazi iz tima ${from}${dissolves ? ', koji prestaje,' : ''} u tim ${to}`,
  );
export const dissolution = text('The team dissolves', 'Tim prestaje');

export const dissolved = (least: number): Text =>
  text(
    `With fewer than ${least} postpaid lines the team dissolves.`,
    `S manje od ${least} pretplatnička priključka tim prestaje.`,
  );

export const commitmentGoesOn = (phoneNumber: string): Text =>
  text(`The commitment goes on with ${phoneNumber}.`, `Ugovorna obveza nastavlja se na broju ${phoneNumber}.`);

export const settlementOf = (phoneNumber: string): Text =>
  text(`Settling the commitment of ${phoneNumber}`, `Podmirenje ugovorne obveze broja ${phoneNumber}`);

export const connectionFee = text('Connection fee', 'Naknada za priključenje');

export const noBudget = reason('BUDGET_NOT_AVAILABLE', "The team's tariff has no budget.", 'Tarifa tima nema budžet.');
