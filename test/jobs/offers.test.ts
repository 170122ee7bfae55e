import { verifyDatabase } from '../../src/services/verification/verify-database';
import { readPdf } from '../files/pdf-text';
import { receiver } from '../partners/receiver';
import { newCustomerSteps } from '../support/jobs';
import { freshNumber, L, onInstalments, upfront, XL_PLUS } from '../support/requests';
import { sandboxAt, startTimski } from '../support/timski';

const GROSS = '{ gross { amount } }';
const OFFER = `status validThrough account { id } oneOff ${GROSS} monthlyBefore ${GROSS} monthlyAfter ${GROSS}`;

const offer = async (client, steps, details) =>
  (await client.do('createOffer', { title: 'Ponuda', steps, ...details }, undefined, OFFER)).offer;
const read = async (client, { id }, fields = 'status') =>
  (await client.query(`query ($id: ID!) { offer(id: $id) { ${fields} } }`, { id })).offer;
const accept = (client, { id }, details) => client.refusals('acceptOffer', { offerId: id, ...details });
const listed = async (client, filter = 'first: 50') =>
  (await client.query(`{ offers(${filter}) { nodes { id } } }`)).offers.map(({ id }) => id);

async function customerAt(when, options) {
  const timski = await sandboxAt(when, options);
  const company = await timski.company('HT');
  const team = await company.team(L);
  const steps = [
    { changeTariff: { contractId: team.id, tariffCode: XL_PLUS } },
    { sellDevice: { lineId: team.lines[0].id, deviceCode: 'PHONE_S' } },
  ];
  const as = (role, details) => timski.as(role, { accountIds: [company.id], ...details });
  return { timski, company, team, steps, as };
}

test('BILL-23: an offer changes nothing until it is accepted, which happens once', async () => {
  const { timski, company, team, steps } = await customerAt('2026-03-01');
  const before = await company.events();

  const made = await offer(timski, steps);
  expect(made).toMatchObject({
    status: 'OPEN',
    validThrough: '2026-03-15',
    account: { id: company.id },
    oneOff: { gross: '1200.00' },
    monthlyBefore: { gross: '330.00' },
    monthlyAfter: { gross: '480.00' },
  });
  expect((await timski.quote('acceptOffer', { offerId: made.id })).outcome.total.gross).toBe('1200.00');
  expect(await company.events()).toEqual([...before, 'offer.created']);

  expect(await accept(timski, made)).toEqual([]);
  expect(await accept(timski, made)).toEqual(['OFFER_NOT_OPEN']);
  expect(await timski.refusals('withdrawOffer', { offerId: made.id })).toEqual(['OFFER_NOT_OPEN']);
  expect((await company.events()).slice(before.length + 1)).toEqual([
    'contract.tariff_changed',
    'device.sold',
    'offer.accepted',
  ]);
  expect(await timski.read(team.id, 'scheduledChanges { kind }')).toEqual({
    scheduledChanges: [{ kind: 'TARIFF_CHANGE' }],
  });
});

test('BILL-23: it is open through its last day, 90 days at most, or until it is withdrawn, and webhooks tell of each', async () => {
  const { timski, company, steps } = await customerAt('2026-03-01', { env: { WEBHOOK_ALLOW_PRIVATE: 'true' } });
  const hook = await receiver();
  await timski.do('createWebhookEndpoint', {
    accountId: company.id,
    url: hook.url,
    eventTypes: ['offer.expired', 'offer.withdrawn'],
  });
  for (const validThrough of ['2026-02-28', '2026-05-31'])
    expect(await timski.refusals('createOffer', { title: 'Ponuda', steps, validThrough })).toEqual(['INVALID_INPUT']);
  const [usual, long, withdrawn] = [
    await offer(timski, steps),
    await offer(timski, steps, { validThrough: '2026-05-30' }),
    await offer(timski, steps),
  ];
  await timski.do('withdrawOffer', { offerId: withdrawn.id });

  await timski.advanceTo('2026-03-15 23:59');
  expect(await read(timski, usual)).toEqual({ status: 'OPEN' });
  await timski.advanceTo('2026-03-16');

  for (const closed of [usual, withdrawn]) expect(await accept(timski, closed)).toEqual(['OFFER_NOT_OPEN']);
  for (const [status, { id }] of Object.entries({ OPEN: long, EXPIRED: usual, WITHDRAWN: withdrawn }))
    expect(await listed(timski, `status: ${status}, accountId: "${company.id}"`)).toEqual([id]);
  const told = (await hook.gets(2)).map(({ event }) => [event.type, event.data.offerId]);
  expect(told.sort()).toEqual([
    ['offer.expired', usual.id],
    ['offer.withdrawn', withdrawn.id],
  ]);
});

test('BILL-23: it is refused where it costs more than was offered, at once or by the month, and taken where it costs less', async () => {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('ERONET');
  const team = await company.team('S140', { commitment: { months: 24 } });
  const purchase = { teamId: team.id, deviceCode: 'PHONE_M' };
  const solo = await company.line('SUPER_50');
  const move = (tariffCode) => ({ contractId: solo.contractId, tariffCode, annexReference: 'A-1' });
  const validThrough = '2026-05-20';
  const [phone, larger] = [
    await offer(timski, [{ buyDevice: purchase }]),
    await offer(timski, [{ changeTariff: move('SUPER_VIP') }], { validThrough }),
  ];

  await timski.do('buyDevice', purchase);
  const { userErrors } = await timski.attempt('acceptOffer', { offerId: phone.id });
  expect(userErrors).toMatchObject([
    { code: 'OFFER_CHANGED', message: expect.stringMatching(/599\.00 KM now, and 1\.00 KM/) },
  ]);
  expect(await read(timski, phone)).toEqual({ status: 'OPEN' });

  // Super Vip was offered at 100 more than Super 50. It is 115 more than Super 35, and 70 more than Super 80.
  await timski.do('changeTariff', move('SUPER_35'));
  await timski.advanceTo('2026-04-01');
  expect(await accept(timski, larger)).toEqual(['OFFER_CHANGED']);
  await timski.do('changeTariff', move('SUPER_80'));
  await timski.advanceTo('2026-05-01');
  expect(await accept(timski, larger)).toEqual([]);
});

test("BILL-23: acceptance has its steps' own refusals, and gives its annex to those that name none", async () => {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('ERONET');
  const [first, second] = await company.lines(2, 'SUPER_25');
  const steps = [first, second].map(({ contractId }) => ({ changeTariff: { contractId, tariffCode: 'SUPER_50' } }));
  const made = await offer(timski, steps);

  const { userErrors } = await timski.attempt('acceptOffer', { offerId: made.id });
  expect(userErrors.map(({ code, message, field }) => [code, message.slice(0, 21), field])).toEqual(
    [1, 2].map((step) => ['ANNEX_REQUIRED', `Step ${step} (changeTariff)`, ['input', 'annexReference']]),
  );
  expect(await accept(timski, made, { annexReference: 'A-7' })).toEqual([]);
  expect(await timski.read(second.contractId, 'tariff { code }')).toEqual({ tariff: { code: 'SUPER_50' } });
});

test("BILL-23b: an account's administrator accepts a sale that a seller offered, and not one that it offered itself", async () => {
  const { timski, steps, as } = await customerAt('2026-03-01');
  const [admin, viewer, rep] = [await as('ACCOUNT_ADMIN'), await as('ACCOUNT_VIEWER'), await as('SALES_REP')];
  const stranger = await timski.as('ACCOUNT_ADMIN', { accountIds: [(await timski.company('HT')).id] });
  const [own, sellers] = [await offer(admin, steps), await offer(rep, steps)];

  await expect(offer(viewer, steps)).rejects.toThrow('FORBIDDEN');
  await expect(accept(admin, own)).rejects.toThrow('FORBIDDEN');
  await expect(accept(viewer, sellers)).rejects.toThrow('FORBIDDEN');
  expect(await accept(stranger, sellers)).toEqual(['NOT_FOUND']);
  const can = async (client, which) => (await read(client, which, 'canAccept')).canAccept;
  expect([await can(admin, own), await can(rep, own), await can(admin, sellers), await can(viewer, sellers)]).toEqual([
    false,
    true,
    true,
    false,
  ]);
  expect(await accept(admin, sellers)).toEqual([]);
});

test("BILL-23b: an offer to a prospect is its author's and the administrators', and tells nothing of other customers", async () => {
  const { timski, company, team, as } = await customerAt('2026-03-01');
  const { taxId } = await company.read('taxId');
  const elsewhere = { operatorCode: 'HT', accountIds: [(await timski.company('HT')).id] };
  const [author, colleague] = [await as('SALES_REP', elsewhere), await as('SALES_REP', elsewhere)];
  const others = [colleague, await timski.as('OPERATOR_ADMIN', { operatorCode: 'ERONET' }), await as('ACCOUNT_ADMIN')];

  const taken = await offer(author, newCustomerSteps({ taxId, phoneNumber: team.lines[0].phoneNumber }));
  const fresh = await offer(author, newCustomerSteps());
  expect({ ...taken, id: fresh.id }).toEqual({ ...fresh, account: null });
  for (const client of [author, timski]) expect((await listed(client)).sort()).toEqual([taken.id, fresh.id].sort());
  for (const client of others) {
    expect([await listed(client), await read(client, fresh), await accept(client, fresh)]).toEqual([
      [],
      null,
      ['NOT_FOUND'],
    ]);
    expect((await client.fetch(`/offers/${fresh.id}.pdf`)).status).toBe(404);
  }

  expect(await accept(author, taken)).toEqual(['ALREADY_EXISTS']);
  expect(await accept(author, fresh)).toEqual([]);
  expect(await read(author, fresh, 'status account { name events(types: ["offer.accepted"]) { totalCount } }')).toEqual(
    {
      status: 'ACCEPTED',
      account: { name: 'Ogledna pekara d.o.o.', events: { totalCount: 1 } },
    },
  );
});

test('BILL-23: twenty callers accept one offer at once on two replicas, and it happens once', async () => {
  const { timski, company, steps } = await customerAt('2026-03-01');
  const replicas = [timski, await startTimski({ env: { DATABASE_URL: timski.databaseUrl } })];
  // A person needs no tax id, so nothing but the offer itself keeps this one from being opened twice.
  const person = [{ createAccount: { operatorCode: 'HT', kind: 'PRIVATE', name: 'Ogledna osoba' } }];

  for (const made of [await offer(timski, steps.slice(1)), await offer(timski, person)]) {
    const answers = await Promise.all(Array.from({ length: 20 }, (_, index) => accept(replicas[index % 2], made)));
    expect(answers.sort()).toEqual([[], ...Array(19).fill(['OFFER_NOT_OPEN'])]);
  }
  expect(await company.events(['device.sold'])).toHaveLength(1);
  expect((await timski.query('{ accounts { totalCount } }')).accounts.totalCount).toBe(2);
  expect(await verifyDatabase(timski.core)).toEqual([]);
});

test('BILL-23: an amount in a kept step is as it was sent', async () => {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('HT');
  const team = await company.team(L, { prepaid: 1 });
  const [{ id: lineId }] = team.prepaid;

  await accept(
    timski,
    await offer(timski, [{ topUpMember: { teamId: team.id, lineId, amount: company.money('12.34') } }]),
  );

  expect(await timski.read(lineId, 'prepaidBalance { amount }')).toEqual({ prepaidBalance: '62.34' });
});

describe("the offer's PDF", () => {
  const pdfOf = async (client, made) => {
    const response = await fetch((await read(client, made, 'pdfUrl')).pdfUrl);
    expect(response.headers.get('content-type')).toBe('application/pdf');
    return readPdf(Buffer.from(await response.arrayBuffer()));
  };

  test('BILL-23: it says what changes, what it costs now, each month and on leaving, and until when, in either language', async () => {
    const timski = await sandboxAt('2026-03-01');
    const steps = newCustomerSteps({ commitment: onInstalments(12, 'PHONE_S') });
    const phone = { sellDevice: { lineId: '@second', deviceCode: 'PHONE_M' } };
    const made = await offer(timski, [...steps, phone], { title: '<b>(Ponuda)</b> \\ čćž' });

    const [english, croatian] = [await pdfOf(timski, made), await pdfOf(timski.speaking('hr'), made)];

    expect(english.pages.length).toBeLessThanOrEqual(2);
    // Six months in, seven instalments of 100 are left, and five discounts of 25 have been had.
    const said = [
      '<b>(Ponuda)</b> \\ čćž',
      'Open through 2026-03-15',
      '405.00 kn',
      '3,600.00 kn',
      'is formed on Plan za tim L',
      '2026-04 – 2027-03 0.00',
      '12 months, through 2027-02-28',
      '2026-10-01',
      'Articles refer to',
      'For the buyer',
    ];
    expect(said.filter((words) => !english.text.includes(words))).toEqual([]);
    expect(
      ['Vrijedi do 15. 3. 2026.', '3.600,00 kn', 'Osniva se tim', 'Za kupca'].filter(
        (words) => !croatian.text.includes(words),
      ),
    ).toEqual([]);
  });

  test('BILL-23: it stays as it was offered, and says so once it is closed', async () => {
    const timski = await sandboxAt('2026-01-01');
    const team = await (await timski.company('HT')).team(XL_PLUS, { commitment: upfront(24, 'PHONE_M') });
    await timski.advanceTo('2026-07-01');
    const made = await offer(timski, [{ renewWithHop: { teamId: team.id, commitment: upfront(24, 'PHONE_M') } }]);
    const before = await pdfOf(timski, made);

    await accept(timski, made);

    const { text } = await pdfOf(timski, made);
    expect(text.replace('Status Accepted ', '')).toBe(before.text);
    expect(text).toMatch(/Status Accepted.*3,600\.00 kn.*The lesser of the remaining fees/);
  });
});

test('BILL-23: its changes are sentences, with numbers that follow one another as a range', async () => {
  const timski = await sandboxAt('2026-01-01');
  const { id: accountId } = await timski.company('HT');
  const steps = [1, 2, 3, 4, 5, 7, 8].map((last) => ({ addLine: { accountId, phoneNumber: `098 000 090${last}` } }));

  expect((await read(timski.speaking('en'), await offer(timski, steps), 'outcome { changes }')).outcome).toEqual({
    changes: ['7 lines are opened: +385 98 000 0901 to +385 98 000 0905, +385 98 000 0907 and +385 98 000 0908.'],
  });
});

test('BILL-23: its commitments say what leaving would cost, as a termination on that day would', async () => {
  const timski = await sandboxAt('2026-01-01');
  const { id: accountId } = await timski.company('ERONET');
  const line = () => ({
    addLine: {
      accountId,
      phoneNumber: freshNumber('ERONET'),
      tariffCode: 'SUPER_50',
      commitment: upfront(24, 'PHONE_M'),
    },
  });

  const { commitments } = await read(
    timski,
    await offer(timski, [line(), line()]),
    `commitments { tariffName lastDay leavingCosts { day cost ${GROSS} } clauses { terms article } }`,
  );

  // Each line owes its subsidy of 500 until the remaining fees are less: 6 × 58.50 from July 2027.
  expect(commitments).toEqual([
    {
      tariffName: 'Super 50',
      lastDay: '2027-12-31',
      leavingCosts: [
        ['2026-01-01', '1000.00'],
        ['2026-07-01', '1000.00'],
        ['2027-01-01', '1000.00'],
        ['2027-07-01', '702.00'],
      ].map(([day, gross]) => ({ day, cost: { gross } })),
      clauses: ['SUPER 12'],
    },
  ]);
});

test('BILL-23: an offer that hands a contract over is made to the taker, and shows the commitment that comes with it', async () => {
  const timski = await sandboxAt('2026-01-01');
  const [giver, taker] = [await timski.company('ERONET'), await timski.company('ERONET')];
  const team = await giver.team('S140', { name: 'Prodaja', commitment: { months: 12 } });
  const handover = { transferContract: { contractId: team.id, toAccountId: taker.id } };
  const onGiver = { renameTeam: { teamId: team.id, name: 'Novi' } };
  expect(await timski.refusals('createOffer', { title: 'Ponuda', steps: [onGiver, handover] })).toEqual([
    'INVALID_INPUT',
  ]);

  const made = await offer(timski, [handover]);

  // 11 months of 140 and VAT are left in February, and 6 in July.
  const admin = await timski.as('ACCOUNT_ADMIN', { accountIds: [taker.id] });
  expect(
    await read(
      admin,
      made,
      `canAccept outcome { changes } monthlyAfter ${GROSS} commitments { contractNames leavingCosts { day cost ${GROSS} } }`,
    ),
  ).toEqual({
    canAccept: false,
    outcome: { changes: ['The team Prodaja comes over from another payer on 1 February 2026.'] },
    monthlyAfter: { gross: '163.80' },
    commitments: [
      {
        contractNames: ['Prodaja'],
        leavingCosts: [
          { day: '2026-02-01', cost: { gross: '1801.80' } },
          { day: '2026-07-01', cost: { gross: '982.80' } },
        ],
      },
    ],
  });
  expect(await accept(timski, made)).toEqual([]);
});

test('BILL-23b: a seller reaches the prospect that another accepts for it, whose offer told nothing of external ids', async () => {
  const { timski, company, as } = await customerAt('2026-03-01');
  await timski.do('updateAccount', { accountId: company.id, externalId: 'CRM-1' });
  const [rep, admin] = [await as('SALES_REP'), await as('ACCOUNT_ADMIN')];
  const person = (details) => [
    { createAccount: { operatorCode: 'HT', kind: 'PRIVATE', name: 'Osoba', currency: 'EUR', ...details } },
  ];
  const taken = await offer(rep, person({ externalId: 'CRM-1' }));
  expect(
    await timski.refusals('acceptOffer', { offerId: taken.id }, { maxCharge: { amount: '1', currency: 'EUR' } }),
  ).toEqual(['ALREADY_EXISTS']);

  for (const author of [rep, admin]) expect(await accept(timski, await offer(author, person()))).toEqual([]);

  const reach = async (client) => (await client.query('{ accounts { totalCount } }')).accounts.totalCount;
  expect([await reach(rep), await reach(admin)]).toEqual([2, 1]);
});

test("BILL-23: an offer's changes say what each control becomes and where a leaver goes, and it needs what its steps do", async () => {
  const { timski, company, team, as } = await customerAt('2026-03-01');
  const [[, leaver], spare] = [team.lines, await company.line()];
  const destinations = [{ lineId: leaver.id, tariffCode: 'SOLO_200' }];
  const steps = [
    { replaceTeamMember: { teamId: team.id, lineId: leaver.id, withLineId: spare.id, destinations } },
    { setLineControls: { lineId: leaver.id, barRoaming: true } },
  ];

  expect((await read(timski, await offer(timski, steps), 'outcome { changes }')).outcome.changes.join('\n')).toMatch(
    /and moves to Solo 200 on 1 April 2026[^]*, roaming is barred/,
  );

  await timski.do('terminateContract', { contractId: team.id });
  const [{ id: changeId }] = (await timski.read(team.id, 'scheduledChanges { id }')).scheduledChanges;
  const admin = await as('ACCOUNT_ADMIN');
  expect(await read(admin, await offer(admin, [{ cancelScheduledChange: { changeId } }]), 'canAccept')).toEqual({
    canAccept: false,
  });
});

test('BILL-23: a dry run of withdrawing names the offer, to a customer or to a prospect', async () => {
  const { timski, steps } = await customerAt('2026-03-01');
  const query = `mutation ($offerId: ID!) {
    withdrawOffer(input: { offerId: $offerId }, options: { dryRun: true }) { outcome { changes } } }`;

  for (const asked of [steps, newCustomerSteps()]) {
    const { withdrawOffer } = await timski.query(query, { offerId: (await offer(timski, asked)).id });
    expect(withdrawOffer.outcome.changes).toEqual(['The offer “Ponuda” is withdrawn.']);
  }
});

test('BILL-23: dry runs of making and of accepting an offer have its changes and its forecast', async () => {
  const { timski, steps } = await customerAt('2026-03-01');
  const outcome = `outcome { changes forecast(months: 2) { months { difference ${GROSS} } } }`;
  const dryRun = async (name, type, input) => {
    const query = `mutation ($input: ${type}!) { ${name}(input: $input, options: { dryRun: true }) { ${outcome} } }`;
    const { changes, forecast } = (await timski.query(query, { input }))[name].outcome;
    return { changes, added: forecast.months.map(({ difference }) => difference.gross) };
  };

  for (const [asked, added, change] of [
    [steps, ['1200.00', '150.00'], 'moves from Plan za tim L to Plan za tim XL+'],
    [newCustomerSteps(), ['330.00', '330.00'], 'The team Pekara is formed on Plan za tim L.'],
  ]) {
    const quoted = await dryRun('createOffer', 'CreateOfferInput', { title: 'Ponuda', steps: asked });
    const made = await offer(timski, asked);
    const { changes } = quoted;

    expect(quoted).toEqual({ added, changes: expect.arrayContaining([expect.stringContaining(change)]) });
    expect(await read(timski, made, 'outcome { changes }')).toEqual({ outcome: { changes } });
    expect(await dryRun('acceptOffer', 'AcceptOfferInput', { offerId: made.id })).toEqual(quoted);
  }
});

describe('the PDF of an offer to two teams', () => {
  async function offered(commitment, tariffCodes = [XL_PLUS, XL_PLUS]) {
    const timski = await sandboxAt('2026-03-01');
    const company = await timski.company('HT');
    const steps = [];
    for (const [index, tariffCode] of tariffCodes.entries()) {
      const lineIds = (await company.lines(2)).map(({ id }) => id);
      const team = { accountId: company.id, name: `Tim ${index + 1}`, lineIds, holderId: lineIds[0] };
      steps.push({ createTeam: { ...team, tariffCode, commitment } });
    }
    const { pdfUrl } = await read(timski, await offer(timski, steps), 'pdfUrl');
    const pdf = Buffer.from(await (await fetch(pdfUrl)).arrayBuffer());
    return readPdf(pdf).text;
  }

  test('PZT-20a: says whose discount it is, how a phone is paid off, and that leaving is priced for both', async () => {
    const text = await offered({ months: 24, device: { code: 'PHONE_M', payment: 'INSTALMENTS' } });

    for (const name of ['Tim 1', 'Tim 2'])
      expect(text).toContain(`The discount on the monthly fee of the team ${name} becomes 50.00 kn. (art. 20)`);
    expect(text).toContain('Phone M for 3,600.00 kn each, in 24 instalments of 150.00 kn');
    expect(text).toContain('Exit fees and remaining instalments of all these contracts together');
  });

  test('BILL-13: cites no article for a service discount, which only the price list gives', async () => {
    const text = await offered({ months: 24, serviceDiscount: true }, [XL_PLUS, L]);

    expect(text).toContain('of the team Tim 2 becomes 15.00 kn.');
    expect(text).not.toMatch(/art\. 20|buys a device on instalments|together/);
  });
});

test("BILL-11: an offer gives a last instalment's odd cents, and no instalments for a phone bought outright", async () => {
  const timski = await sandboxAt('2026-03-01');
  const company = await timski.company('HT', { currency: 'EUR' });
  const team = await company.team(L);
  const signing = { signCommitment: { contractId: team.id, commitment: onInstalments(24, 'PHONE_M') } };
  const outright = { sellDevice: { lineId: team.lines[0].id, deviceCode: 'PHONE_M' } };
  const told = async (steps) =>
    (await read(timski, await offer(timski, steps), 'outcome { changes }')).outcome.changes.join(' ');

  // 3,600 kn is 477.80 €, and 23 × 19.90 leaves 20.10.
  expect(await told([signing])).toContain('for 477.80 €, in 24 instalments of 19.90 € (the last is 20.10 €).');
  for (const steps of [[outright], [signing, outright]]) expect(await told(steps)).not.toContain('instalments');
});
