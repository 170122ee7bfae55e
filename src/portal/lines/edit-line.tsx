import { type ReactNode, useState } from 'react';
import type { LineNameFragment } from '../api/operations';
import { TextField } from '../kit/fields';
import { Change } from '../quote/change';
import { edits } from '../quote/request';
import { phone } from '../words/format';
import { t } from '../words/language';
import { COST_CENTRE } from '../words/names';

/** It sends only what was edited, so it undoes nobody else's change. */
export function EditLine({ line }: { line: LineNameFragment & { costCentre: string | null } }): ReactNode {
  const [typed, setTyped] = useState<{ label?: string; costCentre?: string }>({});
  const input = Object.fromEntries(Object.entries(typed).map(([name, text]) => [name, text.trim() || null]));
  return (
    <Change
      title={t('Edit the line', 'Uređivanje priključka')}
      lead={phone(line.phoneNumber)}
      request={() =>
        Object.keys(typed).length > 0
          ? edits({ updateLine: { lineId: line.id, ...input } })
          : t('Change the label or the cost centre.', 'Promijenite naziv ili mjesto troška.')
      }
      verb={t('Save', 'Spremi')}
      done={t('The line is saved.', 'Priključak je spremljen.')}
    >
      <TextField
        autoFocus
        label={t('Label', 'Naziv')}
        hint={t('Such as who uses it.', 'Na primjer, tko ga koristi.')}
        value={typed.label ?? line.label ?? ''}
        onChange={(label) => setTyped({ ...typed, label })}
      />
      <TextField
        label={COST_CENTRE}
        value={typed.costCentre ?? line.costCentre ?? ''}
        onChange={(costCentre) => setTyped({ ...typed, costCentre })}
      />
    </Change>
  );
}
