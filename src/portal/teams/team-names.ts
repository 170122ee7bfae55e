import { useApolloClient } from '@apollo/client/react';
import { useEffect, useState } from 'react';
import { TeamNamesDocument, type TeamNamesQuery } from '../api/operations';
import { useAccount } from '../api/session';
import { locale } from '../words/language';

type TeamName = NonNullable<TeamNamesQuery['account']>['teams']['nodes'][number];

/** All the account's active teams by name, to choose from. The list grows as its pages come. */
export function useTeamNames(): TeamName[] {
  const client = useApolloClient();
  const accountId = useAccount().id;
  const [teams, setTeams] = useState<TeamName[]>([]);
  useEffect(() => {
    let isWanted = true;
    const load = async (before: TeamName[], after: string | null): Promise<void> => {
      const { data } = await client.query({
        query: TeamNamesDocument,
        variables: { accountId, after },
        fetchPolicy: 'no-cache',
      });
      const page = data?.account?.teams;
      if (!isWanted || !page) return;
      const all = [...before, ...page.nodes].sort((one, other) =>
        one.name.localeCompare(other.name, locale, { numeric: true }),
      );
      setTeams(all);
      if (page.pageInfo.hasNextPage) await load(all, page.pageInfo.endCursor);
    };
    // The screen around it tells of a lost connection.
    load([], null).catch(() => null);
    return () => void (isWanted = false);
  }, [client, accountId]);
  return teams;
}
