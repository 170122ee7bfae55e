import {
  ArrowPathIcon,
  BellAlertIcon,
  CalendarDaysIcon,
  DevicePhoneMobileIcon,
  DocumentTextIcon,
  ExclamationTriangleIcon,
  TagIcon,
  WalletIcon,
} from '@heroicons/react/24/outline';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { ContractNameFragment, DashboardQuery } from '../api/operations';
import { nameOfContract, pathOf, pathOfContract } from '../api/paths';
import { useTimeZone } from '../api/session';
import { Card, type Tone } from '../kit/page';
import { Empty } from '../kit/states';
import { day, dayOf, lineName, money, number, prose } from '../words/format';
import { t } from '../words/language';

type Findings = DashboardQuery & { account: NonNullable<DashboardQuery['account']> };

interface Item {
  readonly icon: typeof TagIcon;
  readonly tone?: Tone;
  readonly title: string;
  readonly detail: string;
  readonly to: string;
}

export function Attention(findings: Findings): ReactNode {
  const items = itemsOf(findings, useTimeZone());
  return (
    <Card title={t('Needs attention', 'Obratite pozornost')} isFlush>
      {items.length === 0 && <Empty>{t('Nothing needs you just now.', 'Trenutačno je sve u redu.')}</Empty>}
      <ul className="list attention">
        {items.map(({ icon: Icon, tone = 'plain', title, detail, to }, index) => (
          <li key={index}>
            <span className={`badge ${tone}`}>
              <Icon />
            </span>
            <p>
              <Link to={to}>{title}</Link>
              <small className="under">{detail}</small>
            </p>
          </li>
        ))}
      </ul>
    </Card>
  );
}

/** The most pressing kind first, and a few of each. */
function itemsOf({ account, offers, ending, lapsing, renewable }: Findings, timeZone: string): Item[] {
  const { id, parkedReason, unpaid, firedAlerts, scheduledChanges } = account;
  const about = (contract: ContractNameFragment | null): Pick<Item, 'title' | 'to'> =>
    contract ? { title: nameOfContract(contract), to: pathOfContract(id, contract) } : { title: '', to: pathOf(id) };
  const parked = { icon: ExclamationTriangleIcon, tone: 'bad', to: pathOf(id, 'bill') } as const;
  return [
    ...(parkedReason
      ? [
          {
            ...parked,
            title: t('A month could not be closed', 'Mjesec se nije mogao zaključiti'),
            detail: parkedReason,
          },
        ]
      : []),
    ...few({ ...unpaid, nodes: unpaid.nodes.toReversed() }, (invoice) => ({
      icon: DocumentTextIcon,
      tone: invoice.overdue ? 'bad' : 'warning',
      title: `${t('Invoice', 'Račun')} ${invoice.number}`,
      detail: invoice.overdue
        ? t(
            `${money(invoice.amountDue)} was due on ${day(invoice.dueOn)}`,
            `${money(invoice.amountDue)}, rok je prošao ${day(invoice.dueOn)}`,
          )
        : t(
            `${money(invoice.amountDue)} is due on ${day(invoice.dueOn)}`,
            `${money(invoice.amountDue)} dospijeva ${day(invoice.dueOn)}`,
          ),
      to: pathOf(id, 'invoices', invoice.id),
    })),
    ...few(firedAlerts, ({ line, team, spent, threshold }) => ({
      icon: BellAlertIcon,
      tone: 'warning',
      ...(line ? { title: lineName(line), to: pathOf(id, 'lines', line.id) } : about(team)),
      detail: t(
        `${money(spent)} spent, with an alert at ${money(threshold)}`,
        `Potrošeno ${money(spent)}, uz upozorenje na ${money(threshold)}`,
      ),
    })),
    ...few(offers, (offer) => ({
      icon: TagIcon,
      tone: 'good',
      title: offer.title,
      detail: t(`An offer, open until ${day(offer.validThrough)}`, `Ponuda vrijedi do ${day(offer.validThrough)}`),
      to: pathOf(id, 'offers', offer.id),
    })),
    ...few(lapsing, ({ contract, budgetLastDay: last }) => ({
      icon: WalletIcon,
      ...about(contract),
      detail: t(`Its budget can be used until ${day(last ?? '')}`, `Budžet se može iskoristiti do ${day(last ?? '')}`),
    })),
    ...few(ending, ({ contract, commitmentLastDay: last }) => ({
      icon: CalendarDaysIcon,
      ...about(contract),
      detail: t(`Its commitment ends on ${day(last ?? '')}`, `Ugovorna obveza istječe ${day(last ?? '')}`),
    })),
    ...few(renewable, ({ contract }) => ({
      icon: DevicePhoneMobileIcon,
      ...about(contract),
      detail: t('It can renew early, with a new phone', 'Može ranije obnoviti obvezu, uz novi uređaj'),
    })),
    ...few(scheduledChanges, ({ contract, description, effectiveAt }) => ({
      icon: ArrowPathIcon,
      ...about(contract),
      detail: `${dayOf(effectiveAt, timeZone)}: ${prose(description)}`,
    })),
  ];
}

/** The last of them says how many more there are. */
function few<Node>(
  { nodes, totalCount }: { nodes: readonly Node[]; totalCount: number },
  itemOf: (node: Node) => Item,
): Item[] {
  const more = number(totalCount - nodes.length);
  const ending = totalCount > nodes.length ? t(` (and ${more}  more)`, ` (i još ${more})`) : '';
  return nodes
    .map(itemOf)
    .map((item, index) => (index === nodes.length - 1 ? { ...item, detail: item.detail + ending } : item));
}
