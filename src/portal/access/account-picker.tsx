import { useQuery } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { type AccountHeadFragment, FindAccountsDocument } from '../api/operations';
import { Picker } from '../kit/picker';

interface AccountPickerProps {
  readonly label: string;
  readonly isRepeated?: boolean;
  readonly onPick: (account: AccountHeadFragment | null) => void;
}

export function AccountPicker({ onPick, ...props }: AccountPickerProps): ReactNode {
  const [search, setSearch] = useState('');
  const { data, previousData } = useQuery(FindAccountsDocument, { variables: { search }, fetchPolicy: 'no-cache' });
  const { nodes: found, totalCount = 0 } = (data ?? previousData)?.accounts ?? {};
  const options = found?.map(({ id, name, operator, currency }) => ({
    value: id,
    label: name,
    detail: `${operator.name} · ${currency}`,
  }));
  return (
    <Picker
      {...props}
      options={options}
      hasMore={totalCount > (found?.length ?? 0)}
      onSearch={setSearch}
      onPick={(id) => onPick(found?.find((each) => each.id === id) ?? null)}
    />
  );
}
