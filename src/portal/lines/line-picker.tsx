import { useQuery } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { FindLinesDocument, type FoundLineFragment, type LineFilter } from '../api/operations';
import { useAccount } from '../api/session';
import { Picker } from '../kit/picker';
import { lineName } from '../words/format';
import { LINE_STATUSES } from '../words/names';

interface LinePickerProps {
  readonly label: string;
  readonly filter?: LineFilter;
  readonly isRepeated?: boolean;
  readonly onPick: (line: FoundLineFragment | null) => void;
}

export function LinePicker({ filter, onPick, ...props }: LinePickerProps): ReactNode {
  const [search, setSearch] = useState('');
  const variables = { accountId: useAccount().id, search, filter, sparesFirst: filter?.inTeam === false };
  const { data, previousData } = useQuery(FindLinesDocument, { variables, fetchPolicy: 'no-cache' });
  const { spares, lines } = (data ?? previousData)?.account ?? {};
  const others = lines?.nodes.filter(
    ({ id, status }) => status !== 'CLOSED' && !spares?.nodes.some((spare) => spare.id === id),
  );
  const found = others && [...(spares?.nodes ?? []), ...others];
  const options = found?.map((line) => ({
    value: line.id,
    label: lineName(line),
    detail: line.contract?.tariff.name ?? LINE_STATUSES[line.status],
  }));
  return (
    <Picker
      {...props}
      options={options}
      hasMore={!!lines && lines.totalCount > lines.nodes.length}
      onSearch={setSearch}
      onPick={(id) => onPick(found?.find((line) => line.id === id) ?? null)}
    />
  );
}
