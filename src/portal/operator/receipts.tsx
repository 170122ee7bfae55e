import { skipToken, useQuery } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { AccountPicker } from '../access/account-picker';
import {
  AssignReceiptDocument,
  DismissReceiptDocument,
  FindAccountsDocument,
  type ReceiptFragment,
  ReceiptsDocument,
  type UnmatchedReason,
} from '../api/operations';
import { pathOf } from '../api/paths';
import { setFilter, useChoice, useDialog, useParameters } from '../kit/address';
import { DialogButton } from '../kit/button';
import { Choice, optionsOf } from '../kit/fields';
import { Facts, Page } from '../kit/page';
import { Loaded } from '../kit/states';
import { Pager, Table, TwoLines } from '../kit/table';
import { Change } from '../quote/change';
import { request } from '../quote/request';
import { day, money } from '../words/format';
import { t } from '../words/language';
import { ACTIONS, AMOUNT, STATUS } from '../words/names';

const STATUSES = {
  UNMATCHED: t('Unmatched', 'Neuparene'),
  MATCHED: t('Matched', 'Uparene'),
  DISMISSED: t('Dismissed', 'Odbačene'),
  REVERSED: t('Reversed', 'Stornirane'),
};

const REASONS: Record<UnmatchedReason, string> = {
  NO_INVOICE: t('The reference names no invoice', 'Poziv na broj ne odgovara nijednom računu'),
  OTHER_CURRENCY: t('The invoice is in another currency', 'Račun je u drugoj valuti'),
  SEVERAL_INVOICES: t('The reference fits several invoices', 'Poziv na broj odgovara većem broju računa'),
};

const PAYER = t('Payer', 'Platitelj');
const CUSTOMER = t('Customer', 'Korisnik');

export function Receipts(): ReactNode {
  const status = useChoice('status', ['UNMATCHED', 'MATCHED', 'DISMISSED', 'REVERSED']);
  const query = useQuery(ReceiptsDocument, { variables: { status, after: useParameters().get('after') } });
  const { dialog, subject } = useDialog();
  const chosen = (query.data ?? query.previousData)?.receipts.nodes.find(({ id }) => id === subject);
  const title = t('Receipts', 'Uplate');
  return (
    <Page
      title={title}
      lead={t("Money that reached the operator's bank account.", 'Novac koji je stigao na bankovni račun operatora.')}
    >
      <div className="card flush">
        <div className="toolbar">
          <Choice
            isInline
            label={STATUS}
            value={status}
            options={optionsOf(STATUSES)}
            onChange={(next) => setFilter({ status: next })}
          />
        </div>
        <Loaded query={query}>
          {({ receipts }) => (
            <>
              <Table
                label={title}
                rows={receipts.nodes}
                empty={
                  status === 'UNMATCHED'
                    ? t('Every receipt has found its customer.', 'Sve su uplate uparene.')
                    : t('There are none.', 'Nema ih.')
                }
                columns={[
                  {
                    title: PAYER,
                    cell: ({ payerName, receivedOn, reference }) => (
                      <TwoLines under={[day(receivedOn), reference].filter(Boolean).join(' · ')}>
                        {payerName ?? '—'}
                      </TwoLines>
                    ),
                  },
                  {
                    title: status === 'UNMATCHED' ? t('Why it waits', 'Zašto čeka') : CUSTOMER,
                    from: 'tablet',
                    cell: ({ account, unmatchedReason }) =>
                      account ? (
                        <Link to={pathOf(account.id, 'payments')}>{account.name}</Link>
                      ) : (
                        unmatchedReason && REASONS[unmatchedReason]
                      ),
                  },
                  { title: AMOUNT, kind: 'number', cell: ({ amount }) => money(amount) },
                  {
                    title: ACTIONS,
                    kind: 'control',
                    cell: (receipt) =>
                      (receipt.status === 'UNMATCHED' || receipt.status === 'DISMISSED') && (
                        <DialogButton dialog="assign" subject={receipt.id}>
                          {t('Assign', 'Dodijeli')}
                        </DialogButton>
                      ),
                  },
                ]}
              />
              <Pager list={receipts} />
            </>
          )}
        </Loaded>
      </div>
      {dialog === 'assign' && chosen && <Assign receipt={chosen} />}
      {dialog === 'dismiss' && chosen && (
        <Change
          title={t('Dismiss a receipt', 'Odbacivanje uplate')}
          lead={t('It can still be assigned later.', 'Kasnije se i dalje može dodijeliti.')}
          request={() => request(DismissReceiptDocument, { receiptId: chosen.id }, 0)}
          verb={t('Dismiss the receipt', 'Odbaci uplatu')}
          done={t('The receipt is dismissed.', 'Uplata je odbačena.')}
        >
          <ReceiptFacts receipt={chosen} />
        </Change>
      )}
    </Page>
  );
}

function Assign({ receipt }: { receipt: ReceiptFragment }): ReactNode {
  const [accountId, setAccountId] = useState<string>();
  // The search is emptied when a suggestion is taken, so that only one customer is in sight.
  const [round, setRound] = useState(0);
  const search = receipt.payerName?.trim();
  const { data } = useQuery(
    FindAccountsDocument,
    search ? { variables: { search }, fetchPolicy: 'no-cache' } : skipToken,
  );
  const alike = (data?.accounts.nodes ?? []).map(({ id, name, taxId }) => ({ value: id, label: name, detail: taxId }));
  return (
    <Change
      title={t('Assign a receipt', 'Dodjela uplate')}
      request={() =>
        accountId
          ? request(AssignReceiptDocument, { receiptId: receipt.id, accountId })
          : t('Choose whose money it is.', 'Odaberite čiji je to novac.')
      }
      verb={t('Assign the receipt', 'Dodijeli uplatu')}
      done={t('The receipt is assigned.', 'Uplata je dodijeljena.')}
    >
      <ReceiptFacts receipt={receipt} />
      {alike.length > 0 && (
        <Choice
          look="cards"
          label={t("With the payer's name", 'S nazivom platitelja')}
          value={accountId ?? ''}
          options={alike}
          onChange={(id) => {
            setAccountId(id);
            setRound(round + 1);
          }}
        />
      )}
      <AccountPicker key={round} label={CUSTOMER} onPick={(account) => setAccountId(account?.id)} />
      {receipt.status === 'UNMATCHED' && (
        <div>
          <DialogButton look="quiet" dialog="dismiss" subject={receipt.id}>
            {t("It is no customer's", 'Ne pripada nijednom korisniku')}
          </DialogButton>
        </div>
      )}
    </Change>
  );
}

function ReceiptFacts({ receipt }: { receipt: ReceiptFragment }): ReactNode {
  return (
    <Facts
      facts={[
        [PAYER, receipt.payerName],
        [AMOUNT, money(receipt.amount)],
        [t('Reference', 'Poziv na broj'), receipt.reference],
      ]}
    />
  );
}
