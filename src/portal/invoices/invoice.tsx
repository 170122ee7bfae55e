import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { useParams } from 'wouter';
import { InvoiceDocument, type InvoiceQuery } from '../api/operations';
import { pathOf } from '../api/paths';
import { useAccount, useBelongsHere, useMay } from '../api/session';
import { openDialog, setFilter, useDialog } from '../kit/address';
import { Actions, DialogButton, FileButton } from '../kit/button';
import { Card, Figure, Figures, Page } from '../kit/page';
import { Loaded, NotFound } from '../kit/states';
import { day, gross, isPositive, money, month } from '../words/format';
import { t } from '../words/language';
import { Contents, type Item, useContentsVariables, whoseIs } from './contents';
import { CreditInvoice, RecordPayment } from './corrections';
import { InvoiceStatus } from './invoices';

export function Invoice(): ReactNode {
  const variables = { invoiceId: useParams<{ id: string }>().id, ...useContentsVariables() };
  const query = useQuery(InvoiceDocument, { variables });
  const belongsHere = useBelongsHere();
  return (
    <Loaded query={query}>
      {({ invoice }) => (invoice && belongsHere(invoice) ? <InvoiceScreen invoice={invoice} /> : <NotFound />)}
    </Loaded>
  );
}

function InvoiceScreen({ invoice }: { invoice: NonNullable<InvoiceQuery['invoice']> }): ReactNode {
  const { number, period, issuedOn, dueOn, total, amountDue, paymentReference, creditNotes, pdfUrl, csvUrl, xmlUrl } =
    invoice;
  const mayCorrect = useMay('MANAGE_BILLING');
  const { dialog, subject } = useDialog();
  const item = invoice.items?.nodes.find(({ id }) => id === subject);
  const actions = (
    <>
      <FileButton look="primary" href={pdfUrl}>
        PDF
      </FileButton>
      <FileButton href={csvUrl}>CSV</FileButton>
      {xmlUrl && <FileButton href={xmlUrl}>{t('E-invoice', 'E-račun')}</FileButton>}
      <Actions
        isLabelled
        label={t('Billing', 'Naplata')}
        actions={[
          mayCorrect && { label: t('Record a payment', 'Evidentiraj uplatu'), run: () => openDialog('pay') },
          mayCorrect && {
            label: t('Credit one of the items', 'Odobrenje za jednu stavku'),
            run: () => setFilter({ show: 'items' }),
          },
          mayCorrect && { label: t('Credit an amount', 'Odobrenje na iznos'), run: () => openDialog('credit') },
        ]}
      />
    </>
  );
  const credit = ({ id, price }: Item): ReactNode =>
    id &&
    isPositive(price.gross) && (
      <DialogButton look="quiet" dialog="credit" subject={id}>
        {t('Credit', 'Odobrenje')}
      </DialogButton>
    );
  return (
    <Page
      title={`${t('Invoice', 'Račun')} ${number}`}
      lead={
        <>
          {month(period)} · {t('issued on', 'izdan')} {day(issuedOn)} <InvoiceStatus invoice={invoice} />
        </>
      }
      parent={{ to: pathOf(useAccount().id, 'invoices'), label: t('Invoices', 'Računi') }}
      actions={actions}
    >
      <Figures>
        <Figure label={t('Total', 'Ukupno')} note={`${money(total.net)} + ${t('VAT', 'PDV')} ${money(total.vat)}`}>
          {gross(total)}
        </Figure>
        <Figure label={t('To pay', 'Za platiti')} note={`${t('due on', 'dospijeće')} ${day(dueOn)}`}>
          {money(amountDue)}
        </Figure>
        <Figure label={t('Payment reference', 'Poziv na broj')}>{paymentReference}</Figure>
      </Figures>
      {creditNotes.nodes.length > 0 && (
        <Card title={t('Credit notes', 'Odobrenja')} isFlush>
          <ul className="list">
            {creditNotes.nodes.map((note) => (
              <li key={note.id}>
                <p>
                  {note.reason}
                  <small className="under">
                    {[
                      note.number,
                      day(note.issuedOn),
                      ...note.items.nodes.flatMap((each) => [each.description, whoseIs(each)]),
                    ]
                      .filter(Boolean)
                      .join(' · ')}
                  </small>
                </p>
                <span className="number">{gross(note.total)}</span>
                <FileButton look="quiet" href={note.pdfUrl}>
                  PDF
                </FileButton>
              </li>
            ))}
          </ul>
        </Card>
      )}
      <Contents recap={invoice.recap} items={invoice.items} correction={mayCorrect && credit} />
      {dialog === 'pay' && <RecordPayment invoice={invoice} />}
      {dialog === 'credit' && (item || !subject) && <CreditInvoice invoice={invoice} item={item} />}
    </Page>
  );
}
