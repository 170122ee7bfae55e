import { MagnifyingGlassIcon, MinusIcon, PlusIcon } from '@heroicons/react/20/solid';
import { type ReactNode, useEffect, useId, useState } from 'react';
import { Group, Input, Label, NumberField, RadioButton, RadioField, RadioGroup } from 'react-aria-components';
import { typedAmount } from '../words/format';
import { t } from '../words/language';
import { setFilter, useParameters } from './address';
import { Button } from './button';
import './fields.css';

const TYPING_MS = 250;

interface Field<Value> {
  readonly label: string;
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

interface TextProps extends Field<string> {
  readonly hint?: string;
  readonly problem?: string;
  readonly type?: 'text' | 'password' | 'url' | 'tel' | 'lines';
  readonly inputMode?: 'decimal' | 'numeric';
  readonly autoFocus?: boolean;
}

export function TextField({ label, hint, problem, type = 'text', onChange, ...rest }: TextProps): ReactNode {
  const id = useId();
  const note = problem ?? hint;
  const props = {
    ...rest,
    id,
    autoComplete: 'off',
    'aria-invalid': !!problem,
    'aria-describedby': note && `${id}-note`,
    onChange: (event: { target: { value: string } }) => onChange(event.target.value),
  };
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {type === 'lines' ? <textarea rows={4} {...props} /> : <input type={type} {...props} />}
      {note && (
        <small id={`${id}-note`} className={problem && 'bad'}>
          {note}
        </small>
      )}
    </div>
  );
}

export function AmountField({ currency, label, ...props }: TextProps & { currency: string }): ReactNode {
  // While an amount is being typed, it may end in its decimal mark.
  const isBad = props.value.trim() !== '' && typedAmount(props.value.replace(/[.,]$/, '')) === null;
  const problem = isBad ? t('Write an amount such as 25 or 12.50.', 'Upišite iznos kao 25 ili 12,50.') : undefined;
  return <TextField {...props} label={`${label} (${currency})`} inputMode="decimal" problem={problem} />;
}

export interface Option<Value extends string = string> {
  readonly value: Value;
  readonly label: string;
  readonly detail?: ReactNode;
}

interface OptionsProps<Value extends string> extends Field<Value> {
  readonly options: readonly Option<Value>[];
}

export function optionsOf<Value extends string>(labels: Readonly<Record<Value, string>>): Option<Value>[] {
  return (Object.entries(labels) as [Value, string][]).map(([value, label]) => ({ value, label }));
}

/** The browser's own, which is the best there is under a finger. */
export function Select<Value extends string>(props: OptionsProps<Value> & { isInline?: boolean }): ReactNode {
  const { label, value, options, isInline, onChange } = props;
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id} className={isInline ? 'unseen' : undefined}>
        {label}
      </label>
      <select id={id} value={value} onChange={(event) => onChange(event.target.value as Value)}>
        {!options.some((option) => option.value === value) && (
          <option value={value}>{t('Choose…', 'Odaberite…')}</option>
        )}
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
    </div>
  );
}

/** A few options, all in sight: as a row of segments, or as cards with details. */
export function Choice<Value extends string>(
  props: OptionsProps<Value> & { look?: 'segments' | 'cards'; isInline?: boolean },
): ReactNode {
  const { label, value, options, look = 'segments', isInline, onChange } = props;
  const chosen = options.some((option) => option.value === value) ? value : null;
  return (
    <RadioGroup className="field" value={chosen} onChange={(next) => onChange(next as Value)} orientation="horizontal">
      <Label className={isInline ? 'unseen' : 'label'}>{label}</Label>
      <div className={look}>
        {options.map((option) => (
          <RadioField key={option.value} value={option.value} className="radio">
            <RadioButton className="option">
              <span>{option.label}</span>
              {option.detail && <small>{option.detail}</small>}
            </RadioButton>
          </RadioField>
        ))}
      </div>
    </RadioGroup>
  );
}

export function Tick({ label, value, isInline, onChange }: Field<boolean> & { isInline?: boolean }): ReactNode {
  return (
    <label className="tick">
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.target.checked)} />
      <span className={isInline ? 'unseen' : undefined}>{label}</span>
    </label>
  );
}

export function Counter(props: Field<number> & { least: number; most: number }): ReactNode {
  const { label, value, least, most, onChange } = props;
  return (
    <NumberField
      className="field"
      value={value}
      minValue={least}
      maxValue={most}
      step={1}
      onChange={(next) => onChange(Number.isNaN(next) ? least : next)}
    >
      <Label className="label">{label}</Label>
      <Group className="counter">
        <Button look="icon" slot="decrement">
          <MinusIcon />
        </Button>
        <Input />
        <Button look="icon" slot="increment">
          <PlusIcon />
        </Button>
      </Group>
    </NumberField>
  );
}

/** Keeps its text in the address, as `search`. */
export function Search({ label, autoFocus }: { label: string; autoFocus?: boolean }): ReactNode {
  const searched = useParameters().get('search') ?? '';
  const [typed, setTyped] = useState<string | null>(null);
  useEffect(() => {
    if (typed === null) return;
    const timer = setTimeout(() => {
      setFilter({ search: typed }, { replace: true });
      setTyped(null);
    }, TYPING_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  return (
    <div className="search">
      <MagnifyingGlassIcon />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        maxLength={200}
        autoFocus={autoFocus}
        value={typed ?? searched}
        onChange={(event) => setTyped(event.target.value)}
      />
    </div>
  );
}
