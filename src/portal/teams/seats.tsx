import type { ReactNode } from 'react';
import type { TeamSummaryFragment } from '../api/operations';
import { Badge } from '../kit/page';
import { t } from '../words/language';

export function seatsOf({ capacity: { postpaid, prepaid } }: TeamSummaryFragment): string {
  const of = t('of', 'od');
  const prepaidSeats = prepaid.taken > 0 ? ` + ${prepaid.taken} ${t('prepaid', 'na bonove')}` : '';
  return `${postpaid.taken} ${of} ${postpaid.max}${prepaidSeats}`;
}

export function TeamStatus({ team: { status, capacity } }: { team: TeamSummaryFragment }): ReactNode {
  if (status === 'ENDED') return <Badge>{t('Ended', 'Ugašen')}</Badge>;
  if (status === 'SUSPENDED') return <Badge tone="warning">{t('Suspended', 'Privremeno isključen')}</Badge>;
  return capacity.postpaid.taken >= capacity.postpaid.max && <Badge>{t('Full', 'Popunjen')}</Badge>;
}
