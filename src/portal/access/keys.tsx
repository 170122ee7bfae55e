import { useQuery } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { KeysDocument, type KeysQuery, RevokeKeyDocument } from '../api/operations';
import { useSession, useTimeZone } from '../api/session';
import { useDialog, useParameters } from '../kit/address';
import { DialogButton } from '../kit/button';
import { Tick } from '../kit/fields';
import { Badge, Page } from '../kit/page';
import { Loaded, Notice } from '../kit/states';
import { Pager, Table, TwoLines } from '../kit/table';
import { Confirm } from '../quote/confirm';
import { dayOf } from '../words/format';
import { t } from '../words/language';
import { ACTIONS, ROLES, STATUS } from '../words/names';
import { NewKey } from './new-key';

type Key = KeysQuery['apiKeys']['nodes'][number];

export function Keys(): ReactNode {
  const timeZone = useTimeZone();
  const query = useQuery(KeysDocument, { variables: { after: useParameters().get('after') } });
  const { dialog, subject } = useDialog();
  const keys = (query.data ?? query.previousData)?.apiKeys;
  const revoked = dialog === 'revoke' && keys?.nodes.find(({ id }) => id === subject);
  const title = t('Keys', 'Ključevi');
  return (
    <Page
      title={title}
      lead={t('A key signs a person or a program in.', 'Ključem se prijavljuje osoba ili program.')}
      actions={
        keys && (
          <DialogButton look="primary" dialog="new">
            {t('New key', 'Novi ključ')}
          </DialogButton>
        )
      }
    >
      <Loaded query={query}>
        {({ apiKeys }) => (
          <div className="card flush">
            <Table
              label={title}
              rows={apiKeys.nodes}
              empty={t('No key has been issued.', 'Nije izdan nijedan ključ.')}
              columns={[
                {
                  title: t('Name', 'Naziv'),
                  cell: ({ name, role }) => (
                    <TwoLines under={ROLES[role]}>
                      <strong>{name}</strong>
                    </TwoLines>
                  ),
                },
                { title: t('Issued', 'Izdan'), from: 'tablet', cell: ({ createdAt }) => dayOf(createdAt, timeZone) },
                {
                  title: t('Expires', 'Istječe'),
                  from: 'tablet',
                  cell: ({ expiresAt }) => (expiresAt ? dayOf(expiresAt, timeZone) : t('Never', 'Nikad')),
                },
                { title: STATUS, cell: (key) => <KeyStatus of={key} /> },
                {
                  title: ACTIONS,
                  kind: 'control',
                  cell: ({ id, revokedAt }) =>
                    !revokedAt && (
                      <DialogButton look="quiet" dialog="revoke" subject={id}>
                        {t('Revoke', 'Opozovi')}
                      </DialogButton>
                    ),
                },
              ]}
            />
            <Pager list={apiKeys} />
          </div>
        )}
      </Loaded>
      {dialog === 'new' && <NewKey />}
      {revoked && <Revoke of={revoked} />}
    </Page>
  );
}

function KeyStatus({ of: { revokedAt, expiresAt } }: { of: Key }): ReactNode {
  if (revokedAt) return <Badge>{t('Revoked', 'Opozvan')}</Badge>;
  return expiresAt && Date.parse(expiresAt) <= Date.now() ? (
    <Badge>{t('Expired', 'Istekao')}</Badge>
  ) : (
    <Badge tone="good">{t('Works', 'Vrijedi')}</Badge>
  );
}

function Revoke({ of: { id, name } }: { of: Key }): ReactNode {
  const [withDescendants, setWithDescendants] = useState(false);
  const input = { apiKeyId: id, withDescendants };
  return (
    <Confirm
      title={t('Revoke a key', 'Opoziv ključa')}
      lead={name}
      verb={t('Revoke the key', 'Opozovi ključ')}
      done={t('The key is revoked.', 'Ključ je opozvan.')}
      input={input}
      send={(client) => client.mutate({ mutation: RevokeKeyDocument, variables: { input } })}
    >
      {useSession().viewer.id === id && (
        <Notice tone="warning">{t('You are signed in with this key.', 'Ovim ste ključem prijavljeni.')}</Notice>
      )}
      <p>
        {t(
          'It stops working at once and for good, and so do its webhooks.',
          'Prestaje vrijediti odmah i trajno, kao i njegovi webhookovi.',
        )}
      </p>
      <Tick
        label={t('Also revoke every key that it issued', 'Opozovi i sve ključeve koje je izdao')}
        value={withDescendants}
        onChange={setWithDescendants}
      />
    </Confirm>
  );
}
