import type { ReactNode } from 'react';
import { Notice } from '../kit/states';
import { t } from '../words/language';
import { mayHaveHappened, type Sending } from './use-sending';

/** `isRepeat`: the same request was sent earlier, and no answer came. */
export function SendingFailure({ sending, isRepeat }: { sending: Sending; isRepeat?: boolean }): ReactNode {
  if (sending.failure && !mayHaveHappened(sending)) return <Notice tone="bad">{sending.failure.message}</Notice>;
  if (!sending.failure && !isRepeat) return null;
  return (
    <Notice tone="warning">
      <p role="alert">
        {sending.failure?.message ??
          t('You sent this before, and no answer came.', 'Ovo ste već poslali, a odgovor nije stigao.')}{' '}
        {t(
          'It may have gone through. Sending it again is safe: it will be done only once.',
          'Možda je provedeno. Ponovno slanje je sigurno: provest će se samo jednom.',
        )}
      </p>
    </Notice>
  );
}
