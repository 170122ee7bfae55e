import { type ReactNode, useState } from 'react';
import type { LineNameFragment } from '../api/operations';
import { TextField } from '../kit/fields';
import { Change } from '../quote/change';
import { steps } from '../quote/request';
import { phone } from '../words/format';
import { t } from '../words/language';
import { COST_CENTRE } from '../words/names';

/** It sends only what was edited, so it undoes nobody else's change. */
export function EditLine({ line }: { line: LineNameFragment & { costCentre: string | null } }): ReactNode {
  const [edits, setEdits] = useState<{ label?: string; costCentre?: string }>({});
  const input = Object.fromEntries(Object.entries(edits).map(([name, text]) => [name, text.trim() || null]));
  return (
    <Change
      title={t('Edit the line', 'Uređivanje priključka')}
      lead={phone(line.phoneNumber)}
      request={() =>
        Object.keys(edits).length > 0
          ? steps({ updateLine: { lineId: line.id, ...input } })
          : t('Change the label or the cost centre.', 'Promijenite naziv ili mjesto troška.')
      }
      verb={t('Save', 'Spremi')}
      done={t('The line is saved.', 'Priključak je spremljen.')}
    >
      <TextField
        autoFocus
        label={t('Label', 'Naziv')}
        hint={t('Such as who uses it.', 'Na primjer, tko ga koristi.')}
        value={edits.label ?? line.label ?? ''}
        onChange={(label) => setEdits({ ...edits, label })}
      />
      <TextField
        label={COST_CENTRE}
        value={edits.costCentre ?? line.costCentre ?? ''}
        onChange={(costCentre) => setEdits({ ...edits, costCentre })}
      />
    </Change>
  );
}
