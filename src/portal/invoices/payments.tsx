import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { type PaymentKind, PaymentsDocument, ReversePaymentDocument } from '../api/operations';
import { pathOf } from '../api/paths';
import { useAccount, useMay, useTimeZone } from '../api/session';
import { useDialog, useParameters } from '../kit/address';
import { DialogButton } from '../kit/button';
import { Badge, Figure, Figures } from '../kit/page';
import { Loaded } from '../kit/states';
import { Pager, Table, TwoLines } from '../kit/table';
import { Correction } from '../quote/correction';
import { request } from '../quote/request';
import { dayOf, isPositive, isZero, money } from '../words/format';
import { t } from '../words/language';
import { ACTIONS } from '../words/names';
import { BillingPage } from './billing-page';
import { RefundCredit } from './corrections';

const KINDS: Record<PaymentKind, string> = {
  PAYMENT: t('Payment', 'Uplata'),
  CREDIT_APPLIED: t('Settled from credit', 'Podmireno iz preplate'),
  CREDIT_NOTE: t('Credit note', 'Odobrenje'),
  NEGATIVE_INVOICE: t('Invoice below zero', 'Negativan račun'),
  PREPAID_BALANCE: t('Prepaid balance', 'Stanje na bonovima'),
  REFUND: t('Refund', 'Povrat'),
  REVERSAL: t('Reversal', 'Storno uplate'),
};

export function Payments(): ReactNode {
  const accountId = useAccount().id;
  const timeZone = useTimeZone();
  const query = useQuery(PaymentsDocument, { variables: { accountId, after: useParameters().get('after') } });
  const mayCorrect = useMay('MANAGE_BILLING');
  const { dialog, subject } = useDialog();
  const { credit, balanceDue, payments } = (query.data ?? query.previousData)?.account ?? {};
  const reversed = dialog === 'reverse' && payments?.nodes.find(({ id }) => id === subject);
  const refund = mayCorrect && credit && isPositive(credit) && (
    <DialogButton dialog="refund">{t('Refund credit', 'Vrati preplatu')}</DialogButton>
  );
  return (
    <BillingPage actions={refund}>
      <Loaded query={query}>
        {() =>
          payments && (
            <>
              <Figures>
                {balanceDue && <Figure label={t('To pay', 'Za platiti')}>{money(balanceDue)}</Figure>}
                {credit && <Figure label={t('Credit', 'Preplata')}>{money(credit)}</Figure>}
              </Figures>
              <div className="card flush">
                <Table
                  label={t('Payments', 'Plaćanja')}
                  rows={payments.nodes}
                  empty={t('Nothing has been paid yet.', 'Još nema plaćanja.')}
                  columns={[
                    {
                      title: t('What', 'Što'),
                      cell: ({ kind, occurredAt, reference }) => (
                        <TwoLines under={[dayOf(occurredAt, timeZone), reference].filter(Boolean).join(' · ')}>
                          {KINDS[kind]}
                        </TwoLines>
                      ),
                    },
                    {
                      title: t('Invoice', 'Račun'),
                      from: 'tablet',
                      cell: ({ invoice }) =>
                        invoice && <Link to={pathOf(accountId, 'invoices', invoice.id)}>{invoice.number}</Link>,
                    },
                    {
                      title: t('Settled', 'Podmireno'),
                      kind: 'number',
                      cell: ({ settled, credited }) => (
                        <TwoLines
                          under={
                            !isZero(credited) &&
                            `${t('credit', 'preplata')} ${money(credited, { signDisplay: 'always' })}`
                          }
                        >
                          {money(settled)}
                        </TwoLines>
                      ),
                    },
                    mayCorrect && {
                      title: ACTIONS,
                      kind: 'control',
                      cell: ({ id, kind }) =>
                        payments.nodes.some((each) => each.reversedPaymentId === id) ? (
                          <Badge>{t('Reversed', 'Stornirano')}</Badge>
                        ) : (
                          kind === 'PAYMENT' && (
                            <DialogButton look="quiet" dialog="reverse" subject={id}>
                              {t('Reverse', 'Storniraj')}
                            </DialogButton>
                          )
                        ),
                    },
                  ]}
                />
                <Pager list={payments} />
              </div>
            </>
          )
        }
      </Loaded>
      {dialog === 'refund' && credit && <RefundCredit credit={credit} />}
      {reversed && (
        <Correction
          title={t('Reverse a payment', 'Storniranje uplate')}
          lead={[dayOf(reversed.occurredAt, timeZone), money(reversed.amount), reversed.reference]
            .filter(Boolean)
            .join(' · ')}
          request={(reason) => request(ReversePaymentDocument, { paymentId: reversed.id, reason })}
          verb={t('Reverse the payment', 'Storniraj uplatu')}
          done={t('The payment is reversed.', 'Uplata je stornirana.')}
        />
      )}
    </BillingPage>
  );
}
