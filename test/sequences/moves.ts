const TARIFFS = {
  HT: {
    team: ['PLAN_ZA_TIM_L', 'PLAN_ZA_TIM_XL_PLUS', 'PLAN_ZA_TIM_XXL_PLUS'],
    line: ['SOLO_200', 'SOLO_400', 'SOLO_500', 'SOLO_800', 'SOLO_800', 'BONOVI', 'BONOVI'],
    options: ['EXTRA_1GB'],
  },
  ERONET: {
    team: ['XXS30', 'XS80', 'S140', 'M220'],
    line: ['SUPER_15', 'SUPER_50', 'SUPER_VIP', 'OPTIMUM_25', 'OPTIMUM_50', 'HEJ_FULL', 'HEJ_BASIC'],
    options: ['DODATNI_10', 'DODATNI_4'],
  },
};

/**
 * For each mutation: how often it is tried, and an input that is likely, but not sure, to go through.
 * `pick` is the only source of chance, so the same picks on the same state make the same request.
 */
export function movesOn(world, pick) {
  const { operatorCode, accounts, money, now } = world;
  const tariffs = TARIFFS[operatorCode];
  const maybe = (value) => pick([value, undefined]);
  const account = pick([accounts[0], accounts[0], ...accounts]);
  const other = pick(accounts.filter((each) => each !== account));
  const lines = account.lines.filter(({ status }) => status !== 'CLOSED');
  const free = lines.filter((each) => !each.team);
  const contracts = account.contracts.filter(({ status }) => status !== 'ENDED');
  const teams = contracts.filter((each) => each.members);
  const line = pick(lines) ?? { id: 'none', phoneNumber: '0' };
  const prepaid = pick(lines.filter(({ kind }) => kind === 'PREPAID')) ?? line;
  const reserved = pick(lines.filter(({ status }) => status === 'RESERVED')) ?? line;
  const team = pick(teams) ?? { id: 'none', members: [] };
  const contract = pick([...contracts, ...teams]) ?? { id: 'none' };
  const members = team.members.map((each) => each.line);
  const member = pick(members) ?? line;
  const invoice = pick(account.invoices.filter(({ amountDue }) => amountDue !== '0.00')) ?? {
    id: 'none',
    amountDue: '1',
  };
  const voidable = accounts.flatMap(({ id: accountId, currentBill }) =>
    currentBill.items.flatMap(({ id }) => (id ? { accountId, chargeId: id } : [])),
  );
  const device = { code: pick(['PHONE_S', 'PHONE_M']), payment: pick(['UPFRONT', 'INSTALMENTS']) };
  const commitment = { months: pick([12, 24]), ...pick([{ device }, { device }, { serviceDiscount: true }, {}]) };
  const papers = { annexReference: 'A-1', settlement: pick(['INVOICE', 'INVOICE', 'BUDGET']) };
  const onLine = { lineId: line.id };
  const onContract = { contractId: contract.id };
  // Half of what closes, suspends or hands over a line is aimed at one with money on it.
  const funded = pick(lines.filter(({ prepaidBalance }) => Number(prepaidBalance) !== 0));
  const orFunded = (field, usual, id) => ({ [field]: pick([usual[field], id ?? usual[field]]) });
  const onFunded = orFunded('contractId', onContract, funded?.contract?.id);
  const staying = team.members
    .filter((each) => each.status === 'ACTIVE' && each.line.kind === 'POSTPAID')
    .map((each) => each.line);
  const dissolves = operatorCode === 'HT' && member.kind === 'POSTPAID' && team.capacity?.postpaid.taken <= 2;
  const destinationsOf = (leaving) =>
    leaving
      .filter(({ kind }) => kind === 'POSTPAID')
      .map(({ id }) => ({
        lineId: id,
        ...pick([{ close: true }, { tariffCode: pick(tariffs.line) }, { tariffCode: tariffs.line[3] }]),
      }));
  /** What any request says in which `member` leaves its team. */
  const departure = (leaving, ...newcomers) => {
    const namesHolder = operatorCode === 'HT' && (team.holder?.id === member.id || pick([true, false, false, false]));
    return {
      lineId: member.id,
      destinations: destinationsOf(leaving),
      newHolderId: namesHolder ? pick([...staying, ...newcomers])?.id : undefined,
      annexReference: 'A-1',
    };
  };

  return {
    addLine: [
      5,
      () => {
        const tariffCode = maybe(pick(tariffs.line));
        return {
          accountId: account.id,
          phoneNumber: world.freshNumber(),
          tariffCode,
          registered: pick([true, true, false]),
          commitment: tariffCode && maybe(commitment),
        };
      },
    ],
    createTeam: [
      5,
      () => {
        const lineIds = [...new Set([pick(free), pick(free), pick(free)].flatMap((each) => each?.id ?? []))];
        const holderId = operatorCode === 'HT' ? lineIds[0] : undefined;
        return {
          accountId: account.id,
          tariffCode: pick(tariffs.team),
          name: 'Tim',
          lineIds,
          holderId,
          commitment: maybe(commitment),
          ...papers,
        };
      },
    ],
    addTeamMember: [8, () => ({ teamId: team.id, lineId: (pick(free) ?? line).id, ...papers })],
    removeTeamMember: [8, () => ({ teamId: team.id, ...departure(dissolves ? staying : [member]) })],
    replaceTeamMember: [
      6,
      () => {
        const withLine = pick([pick(free.filter(({ kind }) => kind === member.kind)), pick(free)]) ?? line;
        return { teamId: team.id, withLineId: withLine.id, ...departure([member], withLine), ...papers };
      },
    ],
    moveTeamMember: [
      teams.length > 1 ? 14 : 1,
      () => ({
        toTeamId: (pick(teams.filter((each) => each !== team)) ?? team).id,
        ...departure(dissolves ? staying.filter((each) => each !== member) : []),
      }),
    ],
    changeTariff: [
      8,
      () => ({
        ...onContract,
        tariffCode: pick(contract.members ? tariffs.team : tariffs.line),
        commitment: pick([commitment, undefined, undefined]),
        annexReference: 'A-1',
      }),
    ],
    cancelScheduledChange: [
      8,
      () => ({ changeId: pick(contracts.flatMap((each) => each.scheduledChanges))?.id ?? 'none' }),
    ],
    reassignHolder: [2, () => ({ teamId: team.id, lineId: member.id })],
    topUpMember: [
      2,
      () => ({
        teamId: team.id,
        lineId: (pick(members.filter(({ kind }) => kind === 'PREPAID')) ?? member).id,
        amount: money(pick(['0.01', '120', '299.99'])),
      }),
    ],
    signCommitment: [3, () => ({ ...onContract, commitment })],
    extendCommitment: [1, () => ({ teamId: team.id, annexReference: 'A-1' })],
    buyDevice: [2, () => ({ teamId: team.id, deviceCode: device.code })],
    sellDevice: [2, () => ({ ...onLine, deviceCode: device.code })],
    renewWithHop: [
      3,
      () => ({
        teamId: team.id,
        tariffCode: maybe(pick(tariffs.team)),
        commitment: { months: commitment.months, device },
      }),
    ],
    suspendContract: [2, () => onFunded],
    resumeContract: [
      3,
      () => ({ contractId: (pick(contracts.filter(({ status }) => status === 'SUSPENDED')) ?? contract).id }),
    ],
    terminateContract: [
      4,
      () =>
        pick([
          onFunded,
          onFunded,
          {
            contractId: team.id,
            destinations: destinationsOf(staying.filter(() => maybe(true))),
            annexReference: 'A-1',
          },
        ]),
    ],
    transferContract: [3, () => ({ ...onFunded, toAccountId: other.id })],
    transferLine: [
      3,
      () => {
        const teamId = maybe(pick(other.contracts.filter((each) => each.members))?.id);
        return {
          ...orFunded('lineId', onLine, funded?.id),
          toAccountId: other.id,
          teamId,
          tariffCode: teamId ? undefined : maybe(pick(tariffs.line)),
          ...papers,
        };
      },
    ],
    activateLine: [1, () => ({ lineId: reserved.id, tariffCode: pick(tariffs.line), commitment: maybe(commitment) })],
    closeLine: [1, () => ({ lineId: reserved.id })],
    registerLine: [1, () => ({ lineId: prepaid.id })],
    updateLine: [1, () => ({ ...onLine, label: 'Uprava', costCentre: maybe('Prodaja') })],
    changeLineNumber: [1, () => ({ ...onLine, phoneNumber: world.freshNumber() })],
    setLineControls: [2, () => ({ ...onLine, barRoaming: pick([true, false]), usageLimit: pick([money('15'), null]) })],
    barLine: [1, () => onLine],
    liftLineBar: [1, () => onLine],
    setSpendLimit: [1, () => ({ ...onLine, limit: money('200') })],
    setSuperNumber: [1, () => ({ ...onLine, phoneNumber: maybe(pick(lines)?.phoneNumber) })],
    activateOption: [
      2,
      () => ({ lineId: (operatorCode === 'HT' ? member : prepaid).id, optionCode: pick(tariffs.options) }),
    ],
    deactivateOption: [1, () => ({ lineId: member.id, optionCode: pick(tariffs.options) })],
    setOptionsBlocked: [1, () => ({ lineId: member.id, blocked: pick([true, false]) })],
    rechargeLine: [3, () => ({ lineId: prepaid.id, amount: money('7.50') })],
    grantData: [
      1,
      () => ({
        lineId: prepaid.id,
        bucketCode: 'BONUS',
        bytes: 5_000_000,
        expiresAt: new Date(now + 9e8).toISOString(),
      }),
    ],
    dialUssd: [1, () => ({ phoneNumber: prepaid.phoneNumber, code: pick(['*105*1#', '*109*2#']) })],
    receiveSms: [1, () => ({ phoneNumber: prepaid.phoneNumber, to: '063 7790', text: 'Tjedna' })],
    renameTeam: [1, () => ({ teamId: team.id, name: 'Novi tim' })],
    updateAccount: [
      1,
      () => ({ accountId: account.id, address: { street: 'Izmišljena 1', postalCode: '10000', city: 'Grad' } }),
    ],
    setConsolidatedBilling: [1, () => ({ accountId: account.id, enabled: pick([true, false]) })],
    recordPayment: [7, () => ({ invoiceId: invoice.id, amount: money(pick([invoice.amountDue, '0.50', '9000'])) })],
    issueCreditNote: [
      4,
      () => {
        const [amount, reason, [latest]] = [maybe(money('0.33')), 'Reklamacija', account.latest];
        if (!latest || pick([true, false, false])) return { invoiceId: invoice.id, amount, reason };
        const items = [...new Set([pick(latest.items), pick(latest.items)])].map(({ id }) => ({
          chargeId: id,
          amount,
        }));
        return { invoiceId: latest.id, items, reason };
      },
    ],
    voidCharge: [
      voidable.length > 0 ? 60 : 1,
      () => ({ ...(pick(voidable) ?? { accountId: account.id, chargeId: 'none' }), reason: 'Pogreška' }),
    ],
    voidUsage: [
      world.records.length > 0 ? 8 : 1,
      () => {
        const { phoneNumber, externalId } = pick(world.records) ?? { externalId: 'none' };
        const owners = world.owners.flatMap(({ numbers }) =>
          numbers.filter((each) => each.phoneNumber === phoneNumber),
        );
        const all = world.records.filter((each) => each.phoneNumber === phoneNumber).map((each) => each.externalId);
        return {
          accountId: pick([...new Set(owners.map(({ id }) => id))]) ?? account.id,
          externalIds: [externalId, pick(all) ?? externalId],
          reason: 'Pogreška',
        };
      },
    ],
    receivePayment: [
      3,
      () => ({
        operatorCode,
        externalId: world.freshNumber(),
        amount: money(pick([invoice.amountDue, '0.50', '9000'])),
        receivedOn: new Date(now).toISOString().slice(0, 10),
        reference: pick([invoice.paymentReference, 'Uplata']),
      }),
    ],
    assignReceipt: [2, () => ({ receiptId: pick(world.unmatched)?.id ?? 'none', accountId: account.id })],
    dismissReceipt: [1, () => ({ receiptId: pick(world.unmatched)?.id ?? 'none' })],
    reversePayment: [
      4,
      () => {
        const paid = accounts.flatMap(({ payments }) => payments.filter(({ kind }) => kind === 'PAYMENT'));
        return { paymentId: pick(paid)?.id ?? 'none', reason: 'Povrat banke' };
      },
    ],
    refundCredit: [
      accounts.some(({ credit }) => credit !== '0.00') ? 15 : 1,
      () => {
        const { id, credit } = pick(accounts.filter((each) => each.credit !== '0.00')) ?? account;
        return { accountId: id, amount: money(pick([credit, '0.25', '5000'])) };
      },
    ],
    postCharge: [
      3,
      () => ({
        accountId: account.id,
        lineId: maybe(line.id),
        kind: 'LATE_INTEREST',
        description: 'Kamata',
        amount: money('1.17'),
      }),
    ],
    setLineSpendAlert: [1, () => ({ ...onLine, threshold: money(pick(['20', '900'])) })],
    setTeamSpendAlert: [1, () => ({ teamId: team.id, threshold: money(pick(['20', '900'])) })],
    removeSpendAlert: [1, () => ({ alertId: pick(account.spendAlerts)?.id ?? 'none' })],
    recordUsage: [
      9,
      () => {
        // Any account's, so that it may be one that has since closed or changed hands.
        const all = accounts.flatMap((each) => each.lines);
        const { phoneNumber: anyNumber } = pick([
          line,
          pick(all.filter(({ status }) => status !== 'RESERVED')) ?? line,
        ]);
        const usual = { phoneNumber: anyNumber, at: now - pick([0, 0, 1, 20, 45]) * 86_400_000 };
        const { phoneNumber, at } = pick([usual, usual, pick(world.handovers()) ?? usual]);
        const startedAt = new Date(at).toISOString();
        const records = ['VOICE', 'SMS', 'DATA'].map((kind) => ({
          externalId: world.freshNumber(),
          phoneNumber,
          kind,
          startedAt,
          quantity: { VOICE: pick([61, 40_000]), SMS: pick([1, 900]), DATA: pick([1, 3_000_000_000]) }[kind],
          destination: (pick(lines) ?? line).phoneNumber,
        }));
        world.records.push(...records);
        return { records };
      },
    ],
    advanceClock: [12, () => ({ hours: pick([5, 30, 24 * 9, 24 * 31, 24 * 31, 24 * 200]) })],
  };
}

export function moveOf(world, picks) {
  let turn = 0;
  const pick = (choices) => choices[picks[turn++ % picks.length] % choices.length];
  const moves = Object.entries(movesOn(world, pick));
  const [name, [, input]] = pick(moves.flatMap((move) => Array(move[1][0]).fill(move)));
  return { name, input: input() };
}
