import { type ReactNode, useState } from 'react';
import { AdvanceClockDocument } from '../api/operations';
import { useSession, useTimeZone, useToday } from '../api/session';
import { useDialog } from '../kit/address';
import { DialogButton } from '../kit/button';
import { DayField } from '../kit/day-field';
import { Figure, Figures, Page } from '../kit/page';
import { NotFound } from '../kit/states';
import { Confirm } from '../quote/confirm';
import { periodAfter, timeOf } from '../words/format';
import { t } from '../words/language';

export function Clock(): ReactNode {
  const { now, sandbox } = useSession().clock;
  const timeZone = useTimeZone();
  const { dialog } = useDialog();
  if (!sandbox) return <NotFound />;
  return (
    <Page
      title={t('Sandbox clock', 'Probni sat')}
      lead={t('Here time stands still until you move it.', 'Ovdje vrijeme stoji dok ga ne pomaknete.')}
      actions={
        <DialogButton look="primary" dialog="advance">
          {t('Move the clock', 'Pomakni sat')}
        </DialogButton>
      }
    >
      <Figures>
        <Figure label={t('It is now', 'Sada je')} note={timeZone}>
          {timeOf(now, timeZone)}
        </Figure>
      </Figures>
      {dialog === 'advance' && <Advance />}
    </Page>
  );
}

function Advance(): ReactNode {
  const [day, setDay] = useState(`${periodAfter(useToday().slice(0, 7), 1)}-01`);
  // It is that day all over Europe.
  const input = { to: `${day}T08:00:00Z` };
  return (
    <Confirm
      title={t('Move the clock', 'Pomicanje sata')}
      verb={t('Move the clock', 'Pomakni sat')}
      done={t('The clock has moved.', 'Sat je pomaknut.')}
      input={input}
      send={(client) => client.mutate({ mutation: AdvanceClockDocument, variables: { input } })}
    >
      <DayField label={t('To the morning of', 'Na jutro dana')} value={day} onChange={setDay} />
      <p>
        {t(
          'On the way, months close, invoices are issued and scheduled changes happen, for every account. The clock cannot go back.',
          'Usput se za sve korisnike zaključuju mjeseci, izdaju računi i provode zakazane promjene. Sat se ne može vratiti.',
        )}
      </p>
    </Confirm>
  );
}
