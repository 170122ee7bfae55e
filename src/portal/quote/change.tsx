import { type ReactNode, useState } from 'react';
import { isUnanswered } from '../api/attempts';
import type { AnswerFragment, RefusalFragment } from '../api/operations';
import { closeDialog } from '../kit/address';
import { Button } from '../kit/button';
import { Dialog } from '../kit/dialog';
import { TextField } from '../kit/fields';
import { Notice } from '../kit/states';
import { gross, isPositive } from '../words/format';
import { t } from '../words/language';
import { Citation, Refusals } from './citation';
import { type Circumstances, Gist, Quote, QuotePane } from './quote';
import type { Request } from './request';
import { SendingFailure } from './sending-failure';
import { useQuote } from './use-quote';
import { mayHaveHappened, useSending } from './use-sending';

interface ChangeProps<Answer extends AnswerFragment> extends Circumstances {
  readonly title: string;
  readonly lead?: string;
  /** The request or, while the form lacks something, a sentence that says what. */
  readonly request: (annexReference?: string) => Request<Answer> | string;
  /** On the button. */
  readonly verb: string;
  /** Said once it is done. */
  readonly done: string;
  /** Why this caller gets the quote and no more. */
  readonly onlyQuote?: string;

  readonly onDone?: (answer: Answer) => void;
  /** The form, if the change has one. */
  readonly children?: ReactNode;
}

/** Every business change goes through here: quoted by a dry run, then sent with that total as its `maxCharge`. */
export function Change<Answer extends AnswerFragment>(props: ChangeProps<Answer>): ReactNode {
  const { title, lead, request, verb, done, onlyQuote, onDone = closeDialog, children, ...circumstances } = props;
  const [annex, setAnnex] = useState('');
  const [refused, setRefused] = useState<{ identity: string; refusals: readonly RefusalFragment[] }>();
  const quoted = request();
  const sending = useSending(done);
  const isFrozen = sending.isSending || mayHaveHappened(sending);
  const quoting = useQuote(quoted, isFrozen);

  const quote = quoting.answer?.outcome;
  const annexNote = onlyQuote || props.isOffer ? undefined : quote?.notes.find(({ code }) => code === 'ANNEX_NEEDED');
  const signed = annexNote ? request(annex.trim()) : quoted;
  const isReady = quote && quoting.isCurrent && typeof signed !== 'string' && (!annexNote || annex.trim() !== '');
  const isRepeat = typeof signed !== 'string' && !sending.isSending && isUnanswered(signed.identity);

  // The screen behind follows the server, so after a lost answer its form may no longer make the request that was sent.
  const [sent, setSent] = useState<() => Promise<void>>();
  const confirm = (): void => {
    if (mayHaveHappened(sending) && sent) return void sent();
    if (!isReady) return;
    const { amount, currency } = quote.total.gross;
    const maxCharge = { amount: amount.startsWith('-') ? '0' : amount, currency };
    const attempt = async (): Promise<void> => {
      const answer = await sending.send(signed.identity, (client, idempotencyKey) =>
        signed.send(client, { idempotencyKey, maxCharge }),
      );
      if (!answer) return;
      if (answer.userErrors.length === 0) return onDone(answer);
      setRefused({ identity: signed.identity, refusals: answer.userErrors });
      quoting.quoteAgain();
    };
    setSent(() => attempt);
    void attempt();
  };

  const hasForm = !!children;
  const price = quote && !props.isOffer && isPositive(quote.total.gross) ? ` · ${gross(quote.total)}` : '';
  const footer = (
    <>
      {hasForm && quoting.answer && (
        <p className={quote ? 'gist' : 'gist bad'} aria-hidden>
          {quote ? (
            <Gist quote={quote} {...circumstances} />
          ) : (
            t('This cannot be done. The reason is above.', 'Ovo nije moguće. Razlog je naveden iznad.')
          )}
        </p>
      )}
      {onlyQuote && <Notice>{onlyQuote}</Notice>}
      {quote && typeof signed !== 'string' && refused?.identity === signed.identity && (
        <Refusals refusals={refused.refusals} />
      )}
      <SendingFailure sending={sending} isRepeat={isRepeat} />
      <Button isDisabled={sending.isSending} onPress={closeDialog}>
        {onlyQuote ? t('Close', 'Zatvori') : t('Cancel', 'Odustani')}
      </Button>
      {!onlyQuote && (
        <Button
          look="primary"
          isDisabled={!isReady && !mayHaveHappened(sending)}
          isPending={sending.isSending}
          onPress={confirm}
        >
          {mayHaveHappened(sending) ? t('Try again', 'Pokušaj ponovno') : verb + price}
        </Button>
      )}
    </>
  );

  return (
    <Dialog title={title} lead={lead} isWide={hasForm} isBusy={sending.isSending} footer={footer}>
      <div className={hasForm ? 'change-panes' : 'stack'}>
        <fieldset className="stack" disabled={isFrozen} hidden={!hasForm && !annexNote}>
          {children}
          {annexNote && (
            <div className="stack close">
              <TextField
                label={t('Reference of the signed annex', 'Oznaka potpisanog aneksa')}
                hint={t('Needed to confirm this change.', 'Potrebna je za potvrdu ove promjene.')}
                value={annex}
                onChange={setAnnex}
              />
              <Citation clause={annexNote.clause} />
            </div>
          )}
        </fieldset>
        <QuotePane quoting={quoting} hint={typeof quoted === 'string' ? quoted : null}>
          {(given) => <Quote quote={given} {...circumstances} />}
        </QuotePane>
      </div>
    </Dialog>
  );
}
