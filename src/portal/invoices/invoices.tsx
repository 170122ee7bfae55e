import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { type InvoiceHeadFragment, InvoicesDocument } from '../api/operations';
import { pathOf } from '../api/paths';
import { useAccount } from '../api/session';
import { useParameters } from '../kit/address';
import { FileButton } from '../kit/button';
import { Badge } from '../kit/page';
import { Loaded } from '../kit/states';
import { Pager, Table, TwoLines } from '../kit/table';
import { day, gross, money, month } from '../words/format';
import { t } from '../words/language';
import { STATUS } from '../words/names';
import { BillingPage } from './billing-page';

export function Invoices(): ReactNode {
  const accountId = useAccount().id;
  const query = useQuery(InvoicesDocument, { variables: { accountId, after: useParameters().get('after') } });
  return (
    <BillingPage>
      <Loaded query={query}>
        {({ account }) =>
          account && (
            <div className="card flush">
              <Table
                label={t('Invoices', 'Računi')}
                rows={account.invoices.nodes}
                empty={t(
                  'No invoice yet. The first is issued on the 1st of next month.',
                  'Još nema računa. Prvi se izdaje 1. u sljedećem mjesecu.',
                )}
                columns={[
                  {
                    title: t('Invoice', 'Račun'),
                    cell: ({ id, number, period }) => (
                      <TwoLines under={number}>
                        <Link to={pathOf(accountId, 'invoices', id)}>{month(period)}</Link>
                      </TwoLines>
                    ),
                  },
                  { title: t('Due on', 'Dospijeće'), from: 'tablet', cell: ({ dueOn }) => day(dueOn) },
                  { title: STATUS, cell: (invoice) => <InvoiceStatus invoice={invoice} /> },
                  { title: t('Total', 'Ukupno'), kind: 'number', cell: ({ total }) => gross(total) },
                  {
                    title: t('To pay', 'Za platiti'),
                    kind: 'number',
                    from: 'tablet',
                    cell: ({ paid, amountDue }) => !paid && money(amountDue),
                  },
                  {
                    title: 'PDF',
                    kind: 'control',
                    from: 'tablet',
                    cell: ({ pdfUrl }) => (
                      <FileButton look="quiet" href={pdfUrl}>
                        PDF
                      </FileButton>
                    ),
                  },
                ]}
              />
              <Pager list={account.invoices} />
            </div>
          )
        }
      </Loaded>
    </BillingPage>
  );
}

export function InvoiceStatus({ invoice: { paid, overdue } }: { invoice: InvoiceHeadFragment }): ReactNode {
  if (paid) return <Badge tone="good">{t('Paid', 'Plaćen')}</Badge>;
  return overdue ? (
    <Badge tone="bad">{t('Overdue', 'Kasni')}</Badge>
  ) : (
    <Badge tone="warning">{t('Unpaid', 'Neplaćen')}</Badge>
  );
}
