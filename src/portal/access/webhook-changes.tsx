import { type ReactNode, useState } from 'react';
import {
  CreateWebhookDocument,
  DeleteWebhookDocument,
  type EndpointFragment,
  ReplayDeliveriesDocument,
  RotateSecretDocument,
} from '../api/operations';
import { TextField } from '../kit/fields';
import { Confirm } from '../quote/confirm';
import { t } from '../words/language';

interface EndpointProps {
  readonly endpoint: EndpointFragment;
}

export function NewWebhook(): ReactNode {
  const [url, setUrl] = useState('');
  const [types, setTypes] = useState('');
  const input = { url: url.trim(), eventTypes: types.match(/[^\s,]+/g) };
  return (
    <Confirm
      title={t('New webhook', 'Novi webhook')}
      verb={t('Add the webhook', 'Dodaj webhook')}
      done={t('The webhook is added', 'Webhook je dodan')}
      input={input}
      send={(client, idempotencyKey) =>
        client.mutate({
          mutation: CreateWebhookDocument,
          variables: { input: { ...input, idempotencyKey } },
          fetchPolicy: 'no-cache',
        })
      }
    >
      <TextField autoFocus type="url" label={t('Address', 'Adresa')} hint="https://…" value={url} onChange={setUrl} />
      <TextField
        label={t('Types of event', 'Vrste događaja')}
        hint={t(
          'Such as invoice.issued, team.member_added. Empty for all.',
          'Na primjer invoice.issued, team.member_added. Prazno znači sve.',
        )}
        value={types}
        onChange={setTypes}
      />
    </Confirm>
  );
}

export function ReplayDeliveries({ endpoint: { id, url } }: EndpointProps): ReactNode {
  const input = { webhookEndpointId: id };
  return (
    <Confirm
      title={t('Send again', 'Ponovno slanje')}
      lead={url}
      verb={t('Send again', 'Pošalji ponovno')}
      done={t('They are on their way.', 'Slanje je pokrenuto.')}
      input={input}
      send={(client) => client.mutate({ mutation: ReplayDeliveriesDocument, variables: { input } })}
    >
      <p>
        {t(
          'All that is pending or has failed is sent at once, and a paused webhook resumes.',
          'Sve što čeka ili nije uspjelo šalje se odmah, a pauzirani webhook nastavlja s radom.',
        )}
      </p>
    </Confirm>
  );
}

export function RotateSecret({ endpoint: { id, url } }: EndpointProps): ReactNode {
  const input = { webhookEndpointId: id, overlapHours: 24 };
  return (
    <Confirm
      title={t('Replace the secret', 'Zamjena tajne')}
      lead={url}
      verb={t('Replace the secret', 'Zamijeni tajnu')}
      done={t('The secret is replaced', 'Tajna je zamijenjena')}
      input={input}
      send={(client, idempotencyKey) =>
        client.mutate({
          mutation: RotateSecretDocument,
          variables: { input: { ...input, idempotencyKey } },
          fetchPolicy: 'no-cache',
        })
      }
    >
      <p>{t('The present secret signs too for 24 hours more.', 'Sadašnja tajna potpisuje još 24 sata.')}</p>
    </Confirm>
  );
}

export function DeleteWebhook({ endpoint: { id, url } }: EndpointProps): ReactNode {
  const input = { webhookEndpointId: id };
  return (
    <Confirm
      title={t('Delete a webhook', 'Brisanje webhooka')}
      lead={url}
      verb={t('Delete', 'Izbriši')}
      done={t('The webhook is deleted.', 'Webhook je izbrisan.')}
      input={input}
      send={(client) => client.mutate({ mutation: DeleteWebhookDocument, variables: { input } })}
    >
      <p>{t('What is still pending for it will not be sent.', 'Ono što za njega još čeka neće biti poslano.')}</p>
    </Confirm>
  );
}
