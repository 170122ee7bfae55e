import type { ReactNode } from 'react';
import type { AllowanceFragment, AllowanceKind } from '../api/operations';
import { Meter } from '../kit/page';
import { bytes, minutes, number } from '../words/format';
import { t } from '../words/language';

const NEARLY_USED_UP = 0.9;

const KINDS: Record<AllowanceKind, readonly [name: string, written: (quantity: number) => string]> = {
  SECONDS: [t('Minutes', 'Minute'), minutes],
  MESSAGES: [t('Messages', 'Poruke'), number],
  BYTES: [t('Data', 'Internet'), bytes],
  SUPER_NUMBER_SECONDS: [t('To the Super broj', 'Prema Super broju'), minutes],
  WEEKEND_SECONDS: [t('Weekend minutes', 'Vikend-minute'), minutes],
};

/** Each bar fills as its allowance is used. */
export function Allowances({ allowances }: { allowances: readonly AllowanceFragment[] }): ReactNode {
  return (
    <div className="stack close">
      {allowances.map(({ kind, included, remaining }) => {
        const [name, written] = KINDS[kind];
        const share = 1 - remaining / included;
        const text = t(
          `${written(remaining)} left of ${written(included)}`,
          `još ${written(remaining)} od ${written(included)}`,
        );
        return <Meter key={kind} label={name} text={text} share={share} isWarning={share >= NEARLY_USED_UP} />;
      })}
    </div>
  );
}
