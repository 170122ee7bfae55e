// What an invoice and the current bill both hold: a recap by line, and the items.
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { ItemsFragment, RecapFragment } from '../api/operations';
import { nameOfContract, pathOf } from '../api/paths';
import { useAccount } from '../api/session';
import { setFilter, useChoice, useParameters } from '../kit/address';
import { Choice } from '../kit/fields';
import { Card } from '../kit/page';
import { Pager, Table, TwoLines } from '../kit/table';
import { Citation } from '../quote/citation';
import { gross, money, phone, prose } from '../words/format';
import { t } from '../words/language';
import { ACTIONS, COST_CENTRE, LINE } from '../words/names';

export type Item = ItemsFragment['nodes'][number];

const RECAP = t('Recap by line', 'Rekapitulacija');
const ITEMS = t('Items', 'Stavke');
const WITH_VAT = t('With VAT', 'S PDV-om');
const NOTHING = t('Nothing is charged.', 'Nema stavki.');

export function useContentsVariables(): { isRecap: boolean; after: string | null } {
  return { isRecap: useChoice('show', ['recap', 'items']) === 'recap', after: useParameters().get('after') };
}

interface ContentsProps {
  readonly recap?: RecapFragment;
  readonly items?: ItemsFragment;
  /** What puts an item right, for those who may. */
  readonly correction: ((item: Item) => ReactNode) | false;
}

export function Contents({ recap, items, correction }: ContentsProps): ReactNode {
  const choice = (
    <Choice
      isInline
      label={t('Show', 'Prikaz')}
      value={useContentsVariables().isRecap ? 'recap' : 'items'}
      options={[
        { value: 'recap', label: RECAP },
        { value: 'items', label: ITEMS },
      ]}
      onChange={(show) => setFilter({ show })}
    />
  );
  return (
    <Card title={t('What is charged', 'Što se naplaćuje')} actions={choice} isFlush>
      {recap && <Recap recap={recap} />}
      {items && (
        <>
          <Table
            label={ITEMS}
            rows={items.nodes}
            empty={NOTHING}
            columns={[
              { title: t('Item', 'Stavka'), cell: (item) => <Explained item={item} /> },
              { title: WITH_VAT, kind: 'number', cell: ({ price }) => gross(price) },
              correction && { title: ACTIONS, kind: 'control', cell: correction },
            ]}
          />
          <Pager list={items} />
        </>
      )}
    </Card>
  );
}

function Recap({ recap }: { recap: RecapFragment }): ReactNode {
  const accountId = useAccount().id;
  return (
    <>
      <Table
        label={RECAP}
        rows={recap.nodes}
        empty={NOTHING}
        columns={[
          {
            title: LINE,
            cell: ({ line, label, phoneNumber }) => {
              if (!phoneNumber) return t('Shared by the lines', 'Zajedničko za priključke');
              const name = label ?? phone(phoneNumber);
              return (
                <TwoLines under={label && phone(phoneNumber)}>
                  {line ? <Link to={pathOf(accountId, 'lines', line.id)}>{name}</Link> : name}
                </TwoLines>
              );
            },
          },
          { title: COST_CENTRE, from: 'tablet', cell: ({ costCentre }) => costCentre },
          {
            title: t('Without VAT', 'Bez PDV-a'),
            kind: 'number',
            from: 'tablet',
            cell: ({ total }) => money(total.net),
          },
          { title: WITH_VAT, kind: 'number', cell: ({ total }) => gross(total) },
        ]}
      />
      <Pager list={recap} />
    </>
  );
}

export function whoseIs({ phoneNumber, contract }: Item): string | null {
  return phoneNumber ? phone(phoneNumber) : contract && nameOfContract(contract);
}

function Explained({ item }: { item: Item }): ReactNode {
  const { description, explanation, clause } = item;
  const name = (
    <>
      {description} <small>{whoseIs(item)}</small>
    </>
  );
  if (!explanation && !clause) return name;
  return (
    <details>
      <summary>{name}</summary>
      <div className="stack close">
        {explanation && <small>{prose(explanation)}</small>}
        <Citation clause={clause} />
      </div>
    </details>
  );
}
