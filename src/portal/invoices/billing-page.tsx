import type { ReactNode } from 'react';
import { pathOf } from '../api/paths';
import { useAccount } from '../api/session';
import { Page, Tabs } from '../kit/page';
import { t } from '../words/language';

export function BillingPage({ actions, children }: { actions?: ReactNode; children: ReactNode }): ReactNode {
  const { id, name } = useAccount();
  const title = t('Invoices', 'Računi');
  const tabs = [
    { to: pathOf(id, 'invoices'), label: t('Issued', 'Izdani') },
    { to: pathOf(id, 'bill'), label: t('This month so far', 'Ovaj mjesec dosad') },
    { to: pathOf(id, 'payments'), label: t('Payments', 'Plaćanja') },
  ];
  return (
    <Page title={title} lead={name} actions={actions}>
      <Tabs label={title} tabs={tabs} />
      {children}
    </Page>
  );
}
