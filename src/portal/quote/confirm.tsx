import type { ApolloClient } from '@apollo/client';
import { type ReactNode, useState } from 'react';
import type { RefusalFragment } from '../api/operations';
import { closeDialog } from '../kit/address';
import { Button } from '../kit/button';
import { Dialog } from '../kit/dialog';
import { Notice } from '../kit/states';
import { announce } from '../kit/toast';
import { t } from '../words/language';
import { Refusals } from './citation';
import { answerOf } from './request';
import { SendingFailure } from './sending-failure';
import { mayHaveHappened, useSending } from './use-sending';

interface Answer {
  readonly userErrors: readonly RefusalFragment[];
  readonly secret?: string | null;
}

interface ConfirmProps {
  readonly title: string;
  readonly lead?: string;
  readonly verb: string;
  readonly done: string;
  /** What is asked for. */
  readonly input: object;
  readonly send: (client: ApolloClient, idempotencyKey: string) => Promise<{ data?: { answer: Answer } }>;
  readonly children: ReactNode;
}

/** For what the terms have no say in, and so has no quote: keys, webhooks and a sandbox's clock. */
export function Confirm({ title, lead, verb, done, input, send, children }: ConfirmProps): ReactNode {
  const sending = useSending(done);
  const [answer, setAnswer] = useState<Answer>();
  if (answer?.secret) return <Secret title={done} secret={answer.secret} />;

  const confirm = async (): Promise<void> => {
    const given = await sending.send(JSON.stringify([title, input]), async (client, key) =>
      answerOf(await send(client, key)),
    );
    if (given) setAnswer(given);
    if (given?.userErrors.length === 0 && !given.secret) closeDialog();
  };
  const footer = (
    <>
      <Refusals refusals={answer?.userErrors ?? []} />
      <SendingFailure sending={sending} />
      <Button isDisabled={sending.isSending} onPress={closeDialog}>
        {t('Cancel', 'Odustani')}
      </Button>
      <Button look="primary" type="submit" isPending={sending.isSending}>
        {mayHaveHappened(sending) ? t('Try again', 'Pokušaj ponovno') : verb}
      </Button>
    </>
  );
  return (
    <Dialog title={title} lead={lead} isBusy={sending.isSending} footer={footer} onSubmit={() => void confirm()}>
      <fieldset className="stack" disabled={mayHaveHappened(sending)}>
        {children}
      </fieldset>
    </Dialog>
  );
}

function Secret({ title, secret }: { title: string; secret: string }): ReactNode {
  const copy = (): void => void navigator.clipboard.writeText(secret).then(() => announce(t('Copied.', 'Kopirano.')));
  const footer = (
    <>
      {isSecureContext && <Button onPress={copy}>{t('Copy', 'Kopiraj')}</Button>}
      <Button look="primary" onPress={closeDialog}>
        {t('I have saved it', 'Spremljeno je')}
      </Button>
    </>
  );
  return (
    <Dialog title={title} footer={footer}>
      <div className="stack">
        <Notice tone="warning">
          {t(
            'Save this secret now. It is shown only this once.',
            'Spremite ovu tajnu sada. Prikazuje se samo ovaj put.',
          )}
        </Notice>
        <code className="secret">{secret}</code>
      </div>
    </Dialog>
  );
}
