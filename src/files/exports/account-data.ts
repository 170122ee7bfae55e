import type { Readable } from 'node:stream';
import type { AccountState } from '../../book/account-state';
import { isoInstant } from '../../book/events';
import type { Core } from '../../services/core';
import { tablesHeld } from '../../store/holdings/exporting';
import { streamOf } from '../stream';

export const ACCOUNT_DATA_PATH = '/exports/account.json';

/** BILL-31: all that is held on an account, as one JSON object with a row on each line. It is read as it is sent. */
export function accountData({ database }: Core, state: AccountState): Readable {
  const { accountId, now } = state;
  async function* parts(): AsyncGenerator<string> {
    yield `{"accountId":"${accountId}","exportedAt":"${isoInstant(now)}","tables":{`;
    for (const [place, { name, pages }] of tablesHeld(database, state).entries()) {
      yield `${place > 0 ? ',' : ''}\n"${name}":[`;
      let count = 0;
      for await (const rows of pages)
        yield rows.map((row) => `${count++ > 0 ? ',' : ''}\n${JSON.stringify(row)}`).join('');
      yield ']';
    }
    yield '\n}}\n';
  }
  return streamOf(parts());
}
