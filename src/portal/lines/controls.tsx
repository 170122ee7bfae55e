import { type ReactNode, useState } from 'react';
import type { ControlsFragment, SetLineControlsInput } from '../api/operations';
import { useAccount } from '../api/session';
import { AmountField, Choice, type Option, optionsOf } from '../kit/fields';
import { Badge } from '../kit/page';
import { Change } from '../quote/change';
import { edits, type Request } from '../quote/request';
import { amountToType, money, typedAmount } from '../words/format';
import { t } from '../words/language';
import { BARS } from '../words/names';

type Setting = 'keep' | 'off' | 'on';
type Control = keyof ControlsFragment;

const SHORT_BARS = {
  barOutgoing: t('Incoming only', 'Samo dolazni'),
  barRoaming: t('No roaming', 'Bez roaminga'),
  barInternational: t('No international', 'Bez inozemstva'),
  barValueAdded: t('No premium', 'Bez dodane vrijednosti'),
};

export function ControlBadges({ controls, none }: { controls: ControlsFragment | null; none?: string }): ReactNode {
  const labels = [
    ...optionsOf(SHORT_BARS).flatMap(({ value, label }) => (controls?.[value] ? label : [])),
    ...(controls?.usageLimit ? [`Limit ${money(controls.usageLimit)}`] : []),
  ];
  if (labels.length === 0) return none;
  return (
    <span className="badges">
      {labels.map((label) => (
        <Badge key={label} tone="warning">
          {label}
        </Badge>
      ))}
    </span>
  );
}

interface EditProps {
  readonly lineIds: readonly string[];
  readonly lead: string;
  /** Of a single line. Several may differ, so each of their controls can be left as it is. */
  readonly present?: ControlsFragment | null;
  readonly onDone?: () => void;
}

export function EditControls({ lineIds, lead, present, onDone }: EditProps): ReactNode {
  const { currency } = useAccount();
  const [chosen, setChosen] = useState<Partial<Record<Control, Setting>>>({});
  const [limit, setLimit] = useState<string>();
  const settingOf = (control: Control): Setting =>
    chosen[control] ?? (present ? (present[control] ? 'on' : 'off') : 'keep');
  const typedLimit = limit ?? (present?.usageLimit ? amountToType(present.usageLimit) : '');

  const request = (): Request | string => {
    const input: Omit<SetLineControlsInput, 'lineId'> = {};
    for (const { value: bar } of optionsOf(BARS))
      if (chosen[bar] && chosen[bar] !== 'keep') input[bar] = chosen[bar] === 'on';
    if (chosen.usageLimit === 'off') input.usageLimit = null;
    if (settingOf('usageLimit') === 'on' && (chosen.usageLimit || limit !== undefined)) {
      const amount = typedAmount(typedLimit);
      if (!amount) return t('Enter the limit.', 'Upišite limit.');
      input.usageLimit = { amount, currency };
    }
    if (Object.keys(input).length === 0)
      return t('Choose what to bar or allow.', 'Odaberite što zabraniti ili dopustiti.');
    return edits(...lineIds.map((lineId) => ({ setLineControls: { lineId, ...input } })));
  };
  const choice = (control: Control, label: string, off: string, on: string): ReactNode => {
    const options: Option<Setting>[] = [
      { value: 'off', label: off },
      { value: 'on', label: on },
    ];
    if (!present) options.unshift({ value: 'keep', label: t('No change', 'Ne mijenjaj') });
    return (
      <Choice
        key={control}
        label={label}
        value={settingOf(control)}
        options={options}
        onChange={(setting) => setChosen({ ...chosen, [control]: setting })}
      />
    );
  };
  return (
    <Change
      title={t('Bars and limit', 'Zabrane i limit')}
      lead={lead}
      request={request}
      verb={t('Save', 'Spremi')}
      done={t('The controls are saved.', 'Ograničenja su spremljena.')}
      onDone={onDone}
    >
      {optionsOf(BARS).map(({ value, label }) =>
        choice(value, label, t('Allowed', 'Dopušteno'), t('Barred', 'Zabranjeno')),
      )}
      {choice(
        'usageLimit',
        t('Monthly usage limit', 'Mjesečni limit prometa'),
        t('No limit', 'Bez limita'),
        t('Limit', 'Limit'),
      )}
      {settingOf('usageLimit') === 'on' && (
        <AmountField
          label={t('Limit with VAT', 'Limit s PDV-om')}
          hint={t(
            'Past it, a line only receives calls and messages until the month ends.',
            'Nakon toga priključak do kraja mjeseca samo prima pozive i poruke.',
          )}
          currency={currency}
          value={typedLimit}
          onChange={setLimit}
        />
      )}
    </Change>
  );
}
