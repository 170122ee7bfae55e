import {
  ArrowUpTrayIcon,
  BanknotesIcon,
  BoltIcon,
  BriefcaseIcon,
  BuildingOffice2Icon,
  ChartBarIcon,
  ClipboardDocumentListIcon,
  ClockIcon,
  DevicePhoneMobileIcon,
  DocumentTextIcon,
  KeyIcon,
  TagIcon,
  UserGroupIcon,
} from '@heroicons/react/24/outline';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import type { AccountHeadFragment } from '../api/operations';
import { pathOf } from '../api/paths';
import { useSession } from '../api/session';
import { t } from '../words/language';

type Entry = readonly [label: string, to: string, icon: typeof KeyIcon, isOpen?: RegExp];

export function Navigation({ account: named }: { account: AccountHeadFragment | null }): ReactNode {
  const { viewer, clock, accounts } = useSession();
  const { role, scopes } = viewer;
  const isOperator = role === 'OPERATOR_ADMIN';
  const sells = scopes.includes('SELL');
  const bills = scopes.includes('MANAGE_BILLING');
  const hasOne = !isOperator && !sells && accounts.totalCount === 1;
  const account = named ?? (hasOne ? accounts.nodes[0] : null);
  return (
    <nav aria-label={t('Main', 'Glavni')}>
      <Group
        entries={[
          role === 'LINE_USER' && [t('My line', 'Moj priključak'), '/my-line', DevicePhoneMobileIcon],
          sells && [t('Portfolio', 'Portfelj'), '/portfolio', BriefcaseIcon],
          role !== 'LINE_USER' &&
            role !== 'SALES_REP' &&
            !hasOne && [t('Accounts', 'Korisnici'), '/accounts', BuildingOffice2Icon, /^\/accounts$/],
          sells && [t('All offers', 'Sve ponude'), '/offers', TagIcon],
        ]}
      />
      {account && <Group title={account.name} entries={entriesOf(account.id)} />}
      <Group
        title={t('Administration', 'Administracija')}
        entries={[
          bills && [t('Receipts', 'Uplate'), '/receipts', BanknotesIcon],
          (bills || scopes.includes('RECORD_USAGE')) && [t('Imports', 'Uvoz'), '/imports', ArrowUpTrayIcon],
          (isOperator || role === 'ACCOUNT_ADMIN') && [t('Keys', 'Ključevi'), '/keys', KeyIcon],
          scopes.includes('MANAGE_WEBHOOKS') && [t('Webhooks', 'Webhookovi'), '/webhooks', BoltIcon],
          isOperator && clock.sandbox && [t('Sandbox clock', 'Probni sat'), '/clock', ClockIcon],
        ]}
      />
    </nav>
  );
}

function entriesOf(id: string): Entry[] {
  return [
    [t('Overview', 'Pregled'), pathOf(id), ChartBarIcon, new RegExp(`/${id}$`)],
    [t('Teams', 'Timovi'), pathOf(id, 'teams'), UserGroupIcon],
    [t('Lines', 'Priključci'), pathOf(id, 'lines'), DevicePhoneMobileIcon],
    [t('Invoices', 'Računi'), pathOf(id, 'invoices'), DocumentTextIcon, /\/(invoices|bill|payments)\b/],
    [t('Offers', 'Ponude'), pathOf(id, 'offers'), TagIcon],
    [t('Audit trail', 'Dnevnik promjena'), pathOf(id, 'audit'), ClipboardDocumentListIcon],
  ];
}

function Group({ title, entries }: { title?: string; entries: readonly (Entry | false)[] }): ReactNode {
  const [path] = useLocation();
  const offered = entries.filter((entry) => !!entry);
  if (offered.length === 0) return null;
  return (
    <div>
      {title && <p className="group-title">{title}</p>}
      {offered.map(([label, to, Icon, isOpen]) => (
        <Link key={to} to={to} aria-current={(isOpen?.test(path) ?? path.startsWith(to)) ? 'page' : undefined}>
          <Icon />
          {label}
        </Link>
      ))}
    </div>
  );
}
