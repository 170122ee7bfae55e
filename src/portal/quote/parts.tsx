import { CheckIcon } from '@heroicons/react/20/solid';
import { type ReactNode, useState } from 'react';
import type { MonthsFragment, QuotedChargeFragment, QuoteFragment } from '../api/operations';
import { Button } from '../kit/button';
import { Notice } from '../kit/states';
import { Table } from '../kit/table';
import { gross, isZero, month, number, phone, prose, signed } from '../words/format';
import { t } from '../words/language';
import { Citation } from './citation';

const SHOWN_AT_FIRST = 5;

export type ForecastMonth = MonthsFragment['months'][number];

/** A job may have hundreds of items, and the first few say what it is. */
function Few({ title, items }: { title: string; items: readonly ReactNode[] }): ReactNode {
  const [isWhole, setIsWhole] = useState(false);
  if (items.length === 0) return null;
  const isCut = !isWhole && items.length > SHOWN_AT_FIRST + 1;
  return (
    <div className="quote-part">
      <h3>{title}</h3>
      <ul>
        {(isCut ? items.slice(0, SHOWN_AT_FIRST) : items).map((item, index) => (
          <li key={index}>{item}</li>
        ))}
      </ul>
      {isCut && (
        <Button look="quiet" onPress={() => setIsWhole(true)}>
          {t(`Show all ${number(items.length)}`, `Prikaži sve (${number(items.length)})`)}
        </Button>
      )}
    </div>
  );
}

export function Changes({ changes }: { changes: readonly string[] }): ReactNode {
  const items = changes.map((change) => (
    <p className="change">
      <CheckIcon />
      {prose(change)}
    </p>
  ));
  return <Few title={t('What changes', 'Što se mijenja')} items={items} />;
}

export function Charges({ charges }: { charges: readonly QuotedChargeFragment[] }): ReactNode {
  const items = charges.map(({ description, phoneNumber, price, explanation, clause }) => (
    <div className="charge">
      <strong>
        {description} {phoneNumber && <small>{phone(phoneNumber)}</small>}
      </strong>
      <strong className="number">{gross(price)}</strong>
      {explanation && <p className="muted">{prose(explanation)}</p>}
      <Citation clause={clause} />
    </div>
  ));
  return <Few title={t('Charged once', 'Naplaćuje se jednom')} items={items} />;
}

export function MonthlyItems({ of }: { of: ForecastMonth }): ReactNode {
  // A fee that only moves from one contract to another, and so from one article to another, is no news.
  const isOffset = ({ description, difference: { gross: own } }: ForecastMonth['items'][number]): boolean =>
    of.items.some(
      ({ difference: { gross: other }, ...item }) =>
        item.description === description && (other.amount === `-${own.amount}` || own.amount === `-${other.amount}`),
    );
  const changed = of.items.filter((item) => !isZero(item.difference.gross) && !isOffset(item));
  const items = changed.map(({ description, difference, clause }) => (
    <div className="charge">
      <span>{description}</span>
      <span className="number">{signed(difference)}</span>
      <Citation clause={clause} />
    </div>
  ));
  return <Few title={t('What changes each month', 'Što se mijenja svaki mjesec')} items={items} />;
}

export function Notes({ notes }: { notes: QuoteFragment['notes'] }): ReactNode {
  return [...new Map(notes.map((note) => [note.message, note])).values()].map(({ message, clause }) => (
    <Notice key={message}>
      <p>{prose(message)}</p>
      <Citation clause={clause} />
    </Notice>
  ));
}

export function ComingInvoices({ months }: { months: readonly ForecastMonth[] }): ReactNode {
  const title = t('The next invoices, if nothing more is used', 'Sljedeći računi, bez nove potrošnje');
  if (months.every(({ difference }) => isZero(difference.gross))) return null;
  return (
    <div className="quote-part">
      <h3>{title}</h3>
      <Table
        label={title}
        rows={months}
        empty={null}
        columns={[
          { title: t('For', 'Za'), cell: ({ period }) => month(period) },
          {
            title: t('Without this', 'Bez ovoga'),
            kind: 'number',
            from: 'tablet',
            cell: ({ before }) => gross(before),
          },
          { title: t('With this', 'S ovim'), kind: 'number', cell: ({ after }) => gross(after) },
          {
            title: t('Difference', 'Razlika'),
            kind: 'number',
            cell: ({ difference }) => <strong>{signed(difference)}</strong>,
          },
        ]}
      />
    </div>
  );
}
