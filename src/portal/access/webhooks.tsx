import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { type EndpointFragment, type WebhookAttemptResult, WebhooksDocument } from '../api/operations';
import { useTimeZone } from '../api/session';
import { openDialog, useDialog, useParameters } from '../kit/address';
import { Actions, DialogButton } from '../kit/button';
import { Badge, Card, Page } from '../kit/page';
import { Empty, Loaded } from '../kit/states';
import { Pager, Table, TwoLines } from '../kit/table';
import { number, timeOf } from '../words/format';
import { t } from '../words/language';
import { ACTIONS, STATUS } from '../words/names';
import { DeleteWebhook, NewWebhook, ReplayDeliveries, RotateSecret } from './webhook-changes';

const RESULTS: Record<WebhookAttemptResult, string> = {
  ACCEPTED: t('accepted', 'prihvaćeno'),
  ADDRESS_NOT_ALLOWED: t('the address is not public', 'adresa nije javna'),
  CERTIFICATE_INVALID: t('the certificate is not trusted', 'certifikat nije pouzdan'),
  REDIRECTED: t('redirected', 'preusmjereno'),
  REJECTED: t('rejected', 'odbijeno'),
  TIMED_OUT: t('no answer in time', 'bez odgovora na vrijeme'),
  UNREACHABLE: t('unreachable', 'nedostupno'),
};

const STATUSES = {
  DELIVERED: <Badge tone="good">{t('Delivered', 'Isporučeno')}</Badge>,
  PENDING: <Badge tone="warning">{t('Pending', 'Na čekanju')}</Badge>,
  FAILED: <Badge tone="bad">{t('Failed', 'Neuspjelo')}</Badge>,
};

export function Webhooks(): ReactNode {
  const query = useQuery(WebhooksDocument, { variables: { after: useParameters().get('after') } });
  const { dialog } = useDialog();
  return (
    <Page
      title={t('Webhooks', 'Webhookovi')}
      lead={t(
        'Timski posts each event to your own systems, signed.',
        'Timski svaki događaj potpisan šalje vašim sustavima.',
      )}
      actions={
        (query.data ?? query.previousData) && (
          <DialogButton look="primary" dialog="new">
            {t('New webhook', 'Novi webhook')}
          </DialogButton>
        )
      }
    >
      <Loaded query={query}>
        {({ webhookEndpoints: list }) => (
          <>
            {list.totalCount === 0 && (
              <div className="card">
                <Empty>{t('No webhook yet.', 'Još nema webhookova.')}</Empty>
              </div>
            )}
            {list.nodes.map((endpoint) => (
              <Endpoint key={endpoint.id} endpoint={endpoint} />
            ))}
            <Pager list={list} />
          </>
        )}
      </Loaded>
      {dialog === 'new' && <NewWebhook />}
    </Page>
  );
}

function Endpoint({ endpoint }: { endpoint: EndpointFragment }): ReactNode {
  const { id, url, active, pausedUntil, eventTypes, creatorName, pending, failed, deliveries } = endpoint;
  const timeZone = useTimeZone();
  const { dialog, subject } = useDialog();
  const actions = (
    <>
      {!active && <Badge tone="bad">{t('Disabled', 'Isključen')}</Badge>}
      {pausedUntil && (
        <Badge tone="warning">{`${t('Paused until', 'Pauziran do')} ${timeOf(pausedUntil, timeZone)}`}</Badge>
      )}
      {pending.totalCount > 0 && (
        <Badge tone="warning">{`${t('Pending', 'Na čekanju')}: ${number(pending.totalCount)}`}</Badge>
      )}
      {failed.totalCount > 0 && <Badge tone="bad">{`${t('Failed', 'Neuspjelo')}: ${number(failed.totalCount)}`}</Badge>}
      <Actions
        label={`${ACTIONS}: ${url}`}
        actions={[
          {
            label: t('Send again what has not arrived', 'Ponovno pošalji neisporučeno'),
            run: () => openDialog('replay', id),
          },
          { label: t('Replace the secret', 'Zamijeni tajnu'), run: () => openDialog('rotate', id) },
          { label: t('Delete', 'Izbriši'), run: () => openDialog('delete', id) },
        ]}
      />
    </>
  );
  return (
    <Card title={url} actions={actions} isFlush>
      <p className="toolbar muted">{`${eventTypes?.join(', ') ?? t('All events', 'Svi događaji')} · ${creatorName}`}</p>
      <Table
        label={t('The latest deliveries', 'Posljednje isporuke')}
        rows={deliveries.nodes}
        empty={t('Nothing has been sent yet.', 'Još ništa nije poslano.')}
        columns={[
          {
            title: t('The latest deliveries', 'Posljednje isporuke'),
            cell: ({ event, attempts }) => {
              const last = attempts.at(-1);
              const under =
                last &&
                [timeOf(last.startedAt, timeZone), RESULTS[last.result], last.httpStatus].filter(Boolean).join(' · ');
              return (
                <TwoLines under={under}>
                  <code>{event?.type}</code>
                </TwoLines>
              );
            },
          },
          { title: STATUS, kind: 'number', cell: ({ status }) => STATUSES[status] },
        ]}
      />
      {subject === id && dialog === 'replay' && <ReplayDeliveries endpoint={endpoint} />}
      {subject === id && dialog === 'rotate' && <RotateSecret endpoint={endpoint} />}
      {subject === id && dialog === 'delete' && <DeleteWebhook endpoint={endpoint} />}
    </Card>
  );
}
