import { ChevronDownIcon } from '@heroicons/react/20/solid';
import { type ReactNode, useState } from 'react';
import { ComboBox, Input, Label, ListBox, ListBoxItem, Popover } from 'react-aria-components';
import { t } from '../words/language';
import { Button } from './button';
import type { Option } from './fields';

interface PickerProps {
  readonly label: string;
  /** What the server found for the last search, or nothing while it has not answered. */
  readonly options: readonly Option[] | undefined;
  /** The search found more than `options` holds. */
  readonly hasMore?: boolean;
  readonly onSearch: (search: string) => void;
  readonly onPick: (value: string | null) => void;
  /** Empties the field after each pick, for picking several. */
  readonly isRepeated?: boolean;
}

/** One out of more than a page can list. */
export function Picker({ label, options, hasMore, onSearch, onPick, isRepeated }: PickerProps): ReactNode {
  const [text, setText] = useState('');
  const [picked, setPicked] = useState<string | null>(null);
  // A field that is only emptied would open its list again, so a new one takes its place.
  const [round, setRound] = useState(0);
  const set = (value: string | null, shown: string): void => {
    setPicked(value);
    setText(shown);
  };
  return (
    <ComboBox
      key={round}
      autoFocus={round > 0}
      className="field"
      items={options ?? []}
      allowsEmptyCollection
      value={picked}
      inputValue={text}
      onInputChange={(typed) => {
        set(null, typed);
        onSearch(typed.slice(0, 200));
        if (picked) onPick(null);
      }}
      onChange={(key) => {
        const option = options?.find(({ value }) => value === key);
        if (!option) return;
        onPick(option.value);
        if (!isRepeated) return set(option.value, option.label);
        set(null, '');
        onSearch('');
        setRound(round + 1);
      }}
    >
      <Label className="label">{label}</Label>
      <div className="picker">
        <Input placeholder={t('Type to search', 'Upišite za pretragu')} />
        <Button look="icon">
          <ChevronDownIcon />
        </Button>
      </div>
      <Popover className="popover as-wide">
        <ListBox<Option>
          renderEmptyState={() => (
            <p className="muted">{options ? t('Nothing found.', 'Nema rezultata.') : t('Loading…', 'Učitavanje…')}</p>
          )}
        >
          {({ value, label: name, detail }) => (
            <ListBoxItem id={value} textValue={name}>
              {name}
              <small>{detail}</small>
            </ListBoxItem>
          )}
        </ListBox>
        {hasMore && (
          <p className="muted">{t('There are more. Type to find them.', 'Ima ih još. Upišite za pretragu.')}</p>
        )}
      </Popover>
    </ComboBox>
  );
}
