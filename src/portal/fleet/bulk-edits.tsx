import { type ReactNode, useState } from 'react';
import { closeDialog, useDialog } from '../kit/address';
import { Button, DialogButton } from '../kit/button';
import { TextField, Tick } from '../kit/fields';
import { EditControls } from '../lines/controls';
import { Change } from '../quote/change';
import { edits } from '../quote/request';
import { lines } from '../words/format';
import { t } from '../words/language';
import { COST_CENTRE } from '../words/names';

/** The API's limit on the steps of one job. */
const MOST_AT_ONCE = 500;

export function BulkEdits({ lineIds, clear }: { lineIds: readonly string[]; clear: () => void }): ReactNode {
  const { dialog } = useDialog();
  const lead = lines(lineIds.length);
  const finish = (): void => {
    closeDialog();
    clear();
  };
  return (
    <section className="bulk row" aria-label={t('Selected lines', 'Odabrani priključci')}>
      <strong role="status">{t(`${lead} selected`, `Odabrano: ${lead}`)}</strong>
      {lineIds.length > MOST_AT_ONCE ? (
        <span>
          {t(
            `For more than ${MOST_AT_ONCE} at once, export them and import the edits.`,
            `Za više od ${MOST_AT_ONCE} odjednom izvezite ih i uvezite izmjene.`,
          )}
        </span>
      ) : (
        <>
          <DialogButton dialog="cost-centre">{COST_CENTRE}</DialogButton>
          <DialogButton dialog="controls">{t('Bars and limit', 'Zabrane i limit')}</DialogButton>
        </>
      )}
      <Button look="quiet" onPress={clear}>
        {t('Clear', 'Poništi odabir')}
      </Button>
      {dialog === 'cost-centre' && <SetCostCentre lineIds={lineIds} lead={lead} onDone={finish} />}
      {dialog === 'controls' && <EditControls lineIds={lineIds} lead={lead} onDone={finish} />}
    </section>
  );
}

function SetCostCentre({
  lineIds,
  ...props
}: {
  lineIds: readonly string[];
  lead: string;
  onDone: () => void;
}): ReactNode {
  const [typed, setTyped] = useState('');
  const [isCleared, setIsCleared] = useState(false);
  const costCentre = isCleared ? null : typed.trim();
  return (
    <Change
      {...props}
      title={t('Set the cost centre', 'Postavljanje mjesta troška')}
      request={() =>
        costCentre === ''
          ? t('Enter a cost centre.', 'Upišite mjesto troška.')
          : edits(...lineIds.map((lineId) => ({ updateLine: { lineId, costCentre } })))
      }
      verb={t('Save', 'Spremi')}
      done={t('The cost centre is saved.', 'Mjesto troška je spremljeno.')}
    >
      {!isCleared && <TextField autoFocus label={COST_CENTRE} value={typed} onChange={setTyped} />}
      <Tick label={t('No cost centre', 'Bez mjesta troška')} value={isCleared} onChange={setIsCleared} />
    </Change>
  );
}
