import { type ReactNode, useState } from 'react';
import { TextField } from '../kit/fields';
import { t } from '../words/language';
import { Change } from './change';
import type { Request } from './request';

interface CorrectionProps {
  readonly title: string;
  readonly lead: string;
  readonly request: (reason: string) => Request | string;
  readonly verb: string;
  readonly done: string;
  readonly children?: ReactNode;
}

/** A change that puts a mistake right, and keeps why. */
export function Correction({ request, children, ...props }: CorrectionProps): ReactNode {
  const [reason, setReason] = useState('');
  return (
    <Change
      {...props}
      request={() => (reason.trim() ? request(reason.trim()) : t('Give the reason.', 'Navedite razlog.'))}
    >
      <TextField
        autoFocus
        label={t('Reason', 'Razlog')}
        hint={t("It stays in the customer's audit trail.", 'Ostaje u dnevniku promjena korisnika.')}
        value={reason}
        onChange={setReason}
      />
      {children}
    </Change>
  );
}
