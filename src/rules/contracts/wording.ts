import type { AccountKind } from '../../book/account-rows';
import type { Tariff } from '../../book/price-list';
import type { Day } from '../../values/calendar';
import { type Reason, reason } from '../../values/refusal';
import { dayText, en, hr, type Text, text } from '../../values/text';

export const ended = reason('CONTRACT_NOT_ACTIVE', 'The contract has ended.', 'Ugovor je prestao.');
export const suspended = reason(
  'CONTRACT_NOT_ACTIVE',
  'The contract is suspended. Resume it first.',
  'Ugovor je privremeno isključen. Najprije ga ponovno uključite.',
);
export const notSuspended = reason(
  'CONTRACT_NOT_SUSPENDED',
  'The contract is not suspended.',
  'Ugovor nije privremeno isključen.',
);
export const ending = reason(
  'CONTRACT_NOT_ACTIVE',
  'The contract ends with this period. Cancel the change that ends it first.',
  'Ugovor prestaje s ovim razdobljem. Najprije otkažite promjenu kojom prestaje.',
);

export const unknownTariff = (operator: string, meant?: Tariff): Reason =>
  reason(
    'TARIFF_NOT_AVAILABLE',
    `${operator} has no tariff with this code.${meant ? ` ${meant.name} is ${meant.code}.` : ''}`,
    `${operator} nema tarifu s tom šifrom.${meant ? ` Šifra tarife ${meant.name} je ${meant.code}.` : ''}`,
  );

export const forTeams = (tariff: Tariff): Reason =>
  reason(
    'TARIFF_NOT_AVAILABLE',
    `${tariff.name} is for a team. Form one, or join one.`,
    `Tarifa ${tariff.name} je za tim. Osnujte tim ili mu se pridružite.`,
  );

export const notForThisTeam = (tariff: Tariff): Reason =>
  reason(
    'TARIFF_NOT_AVAILABLE',
    `${tariff.name} is not a tariff that this team can have.`,
    `${tariff.name} nije tarifa koju ovaj tim može imati.`,
  );

export const notYetSold = (tariff: Tariff): Reason =>
  reason(
    'TARIFF_NOT_AVAILABLE',
    en`${tariff.name} is on sale from ${dayText(tariff.soldFrom)}.`,
    hr`Tarifa ${tariff.name} u prodaji je od ${dayText(tariff.soldFrom)}`,
  );

export const noLongerSold = (tariff: Tariff, through: Day): Reason =>
  reason(
    'TARIFF_NOT_AVAILABLE',
    en`${tariff.name} was on sale through ${dayText(through)}.`,
    hr`Tarifa ${tariff.name} bila je u prodaji do ${dayText(through)}`,
  );

export const onlyFor = (tariff: Tariff, kind: AccountKind): Reason =>
  reason(
    'TARIFF_NOT_AVAILABLE',
    `${tariff.name} is for ${kind === 'BUSINESS' ? 'business' : 'private'} accounts only.`,
    `Tarifa ${tariff.name} je samo za ${kind === 'BUSINESS' ? 'poslovne' : 'privatne'} korisnike.`,
  );

export const needsCommitment = (tariff: Tariff): Reason =>
  reason(
    'TARIFF_NOT_AVAILABLE',
    `${tariff.name} is taken only with a commitment.`,
    `Tarifa ${tariff.name} uzima se samo uz ugovornu obvezu.`,
  );

export const annexRequired = reason(
  'ANNEX_REQUIRED',
  'This needs a signed annex. Give its reference in annexReference.',
  'Za ovo treba potpisan aneks. Njegovu oznaku navedite u annexReference.',
);

export const sameTariff = (tariff: Tariff): Reason =>
  reason('INVALID_INPUT', `The contract is on ${tariff.name} already.`, `Ugovor je već na tarifi ${tariff.name}.`);

export const changePending = (tariff: Tariff): Reason =>
  reason(
    'TARIFF_ALREADY_CHANGED',
    `A change to ${tariff.name} is pending, and only one can be.`,
    `Već je zakazan prelazak na tarifu ${tariff.name}, a zakazan može biti samo jedan.`,
  );

export const countsOnExpiry = (tariff: Tariff): Reason =>
  reason(
    'CHANGE_PENDING',
    `The change to ${tariff.name} is open only after the commitment, which a suspension extends. Cancel the change first.`,
    `Prelazak na tarifu ${tariff.name} moguć je tek nakon ugovorne obveze, a isključenje je produljuje. Najprije otkažite prelazak.`,
  );

export const changedThisPeriod = (next: Day): Reason =>
  reason(
    'TARIFF_ALREADY_CHANGED',
    en`The tariff has changed in this period already. The next change is possible on ${dayText(next)}.`,
    hr`Tarifa je u ovom razdoblju već promijenjena. Sljedeća promjena moguća je ${dayText(next)}`,
  );

export const transferPending = reason(
  'CHANGE_PENDING',
  'A transfer to another payer is pending. Cancel it first.',
  'Zakazan je prijenos na drugog platitelja. Najprije ga otkažite.',
);

export const sameAccount = reason(
  'INVALID_INPUT',
  'It belongs to that account already.',
  'Već pripada tom korisničkom računu.',
);

export const otherOperatorOrCurrency = reason(
  'INVALID_INPUT',
  'Both accounts must have the same operator and the same currency.',
  'Oba korisnička računa moraju imati istog operatora i istu valutu.',
);

export const signedOn = reason(
  'COMMITMENT_ALREADY_RUNNING',
  'A commitment was signed on the strength of this change, so it can no longer be cancelled.',
  'Na temelju ove promjene potpisana je ugovorna obveza pa se više ne može otkazati.',
);

export const laterChangeDepends = (phoneNumber: string): Reason =>
  reason(
    'CHANGE_NOT_CANCELLABLE',
    `Another scheduled change counts on what this one does with ${phoneNumber}. Cancel that one first.`,
    `Druga zakazana promjena oslanja se na ono što ova čini s brojem ${phoneNumber}. Najprije otkažite nju.`,
  );

export const cannotDrop = (change: Text, why: Text): Reason =>
  reason(
    'CHANGE_PENDING',
    en`This would drop a scheduled change that its team counts on: ${change}. ${why}`,
    hr`Time bi otpala zakazana promjena na koju se tim oslanja: ${change}. ${why}`,
  );

export const tariffChange = (to: Tariff): Text =>
  text(`Change of tariff to ${to.name}`, `Promjena tarife u ${to.name}`);
export const termination = text('Termination of the contract', 'Raskid ugovora');
export const transfer = text('Transfer to another payer', 'Prijenos na drugog platitelja');
export const dropped = (change: Text): Text =>
  text(en`No longer scheduled: ${change}.`, hr`Više nije zakazano: ${change}.`);
export const exitFee = text('Early termination fee', 'Naknada za prijevremeni raskid');
export const downgradeFee = (from: Tariff, to: Tariff): Text =>
  text(
    `Fee for moving down from ${from.name} to ${to.name}`,
    `Naknada za prelazak s tarife ${from.name} na ${to.name}`,
  );

export const commitmentPauses = text(
  'Each day suspended from start to end is added to the commitment.',
  'Svaki cijeli dan isključenja dodaje se ugovornoj obvezi.',
);

export const commitmentRunsThrough = (lastDay: Day): Text =>
  text(en`The commitment runs through ${dayText(lastDay)}.`, hr`Ugovorna obveza traje do ${dayText(lastDay)}`);
