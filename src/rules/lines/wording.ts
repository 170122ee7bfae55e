import type { Operator } from '../../book/operator';
import type { Option, Tariff } from '../../book/price-list';
import { type Reason, reason } from '../../values/refusal';

export const notMobileNumber = ({ name, country }: Operator): Reason =>
  reason(
    'INVALID_INPUT',
    `This is not a whole mobile number of the country that ${name} works in (${country}).`,
    `Ovo nije potpun mobilni broj države u kojoj radi ${name} (${country}).`,
  );

export const numberTaken = (phoneNumber: string): Reason =>
  reason(
    'ALREADY_EXISTS',
    `${phoneNumber} is open on a line already.`,
    `${phoneNumber} već se koristi na nekom priključku.`,
  );

export const notActive = (phoneNumber: string): Reason =>
  reason(
    'LINE_NOT_ACTIVE',
    `${phoneNumber} is not active: it is reserved, suspended, barred, closed or about to close.`,
    `${phoneNumber} nije aktivan: rezerviran je, isključen, blokiran, ugašen ili se uskoro gasi.`,
  );

export const closed = (phoneNumber: string): Reason =>
  reason('LINE_NOT_ACTIVE', `${phoneNumber} is closed.`, `${phoneNumber} je ugašen.`);

export const notReserved = (phoneNumber: string): Reason =>
  reason(
    'LINE_NOT_RESERVED',
    `${phoneNumber} has a tariff. Change or terminate its contract, or remove it from its team.`,
    `${phoneNumber} ima tarifu. Promijenite ili raskinite njegov ugovor ili ga izdvojite iz tima.`,
  );

export const commitmentNeedsTariff = reason(
  'INVALID_INPUT',
  'A commitment is signed on a tariff. Name one.',
  'Ugovorna obveza potpisuje se na tarifi. Navedite je.',
);

export const onlyPrepaidRegisters = reason(
  'INVALID_INPUT',
  'Only a prepaid line is registered.',
  'Registrira se samo priključak na bonove.',
);

export const unknownOption = reason(
  'OPTION_NOT_AVAILABLE',
  'The price list has no option with this code.',
  'Cjenik nema opciju s tom šifrom.',
);

export const optionNotOnTariff = (option: Option, tariff: Tariff): Reason =>
  reason(
    'OPTION_NOT_AVAILABLE',
    `${option.name} is not offered on ${tariff.name}.`,
    `Opcija ${option.name} ne nudi se na tarifi ${tariff.name}.`,
  );

export const optionsBlocked = reason(
  'OPTIONS_BLOCKED',
  "The team's holder has blocked paid options on this line.",
  'Nositelj tima zabranio je plaćene opcije na ovom priključku.',
);

export const optionIsOn = (option: Option): Reason =>
  reason('ALREADY_EXISTS', `${option.name} is on already.`, `Opcija ${option.name} već je uključena.`);

export const optionIsOff = (option: Option): Reason =>
  reason(
    'OPTION_NOT_AVAILABLE',
    `${option.name} is not on, or ends with this period already.`,
    `Opcija ${option.name} nije uključena ili već istječe s ovim razdobljem.`,
  );

export const optionRunsOut = (option: Option): Reason =>
  reason(
    'OPTION_NOT_AVAILABLE',
    `${option.name} cannot be switched off: it ends by itself.`,
    `Opcija ${option.name} ne isključuje se: istječe sama.`,
  );

export const noHolderToBlock = reason(
  'NOT_A_MEMBER',
  'Options are blocked only on a line in a team that has a holder.',
  'Opcije se zabranjuju samo na priključku u timu koji ima nositelja.',
);

export const notBarred = (phoneNumber: string): Reason =>
  reason(
    'INVALID_INPUT',
    `${phoneNumber} has no bar that the operator can lift.`,
    `${phoneNumber} nema blokadu koju operator može ukinuti.`,
  );

export const teamOrTariff = reason(
  'INVALID_INPUT',
  'The line goes into a team or onto a tariff, not both.',
  'Priključak ide u tim ili na tarifu, ne oboje.',
);

export const whereTo = reason(
  'DESTINATION_REQUIRED',
  'Say which team the line joins, or which tariff it takes.',
  'Navedite u koji tim priključak ulazi ili koju tarifu uzima.',
);

export const changesHandsWithContract = (tariff: Tariff): Reason =>
  reason(
    'INVALID_INPUT',
    `A line on ${tariff.name} changes hands only with its contract, at the period's end. Use transferContract.`,
    `Priključak na tarifi ${tariff.name} mijenja vlasnika samo s ugovorom, na kraju razdoblja. Upotrijebite transferContract.`,
  );

export const commitmentGoesWithContract = (phoneNumber: string): Reason =>
  reason(
    'LINE_UNDER_COMMITMENT',
    `${phoneNumber} is under a commitment. Transfer its contract, or move the line into a team, which settles it.`,
    `${phoneNumber} ima ugovornu obvezu. Prenesite njegov ugovor ili ga premjestite u tim, koji je podmiruje.`,
  );

export const alreadyInTeam = (phoneNumber: string): Reason =>
  reason(
    'ALREADY_IN_TEAM',
    `${phoneNumber} is in a team, or about to join one.`,
    `${phoneNumber} je u timu ili uskoro ulazi u tim.`,
  );
