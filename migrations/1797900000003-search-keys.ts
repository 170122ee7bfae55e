import type { MigrationInterface, QueryRunner } from 'typeorm';

const ROWS_AT_ONCE = 2000;
const PLAIN_LETTERS: Partial<Record<string, string>> = { đ: 'd', ð: 'd', ł: 'l', ø: 'o', ß: 'ss' };

/** A copy of `searchKey` as it is at this migration, which must do the same whatever becomes of that. */
function searchKey(name: string): string {
  const plain = name
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/\P{ASCII}/gu, (letter) => PLAIN_LETTERS[letter] ?? letter);
  return Array.from(plain.replace(/\s+/g, ' ').trim()).slice(0, 200).join('');
}

export class SearchKeys1797900000003 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (let after: string | undefined = ''; after !== undefined;) {
      const accounts = (await runner.query(
        `SELECT id, name, search_name FROM account WHERE id > ? ORDER BY id LIMIT ${ROWS_AT_ONCE}`,
        [after],
      )) as { id: string; name: string; search_name: string }[];
      for (const { id, name, search_name: stored } of accounts) {
        const key = searchKey(name);
        if (key !== stored)
          await runner.query('UPDATE account SET search_name = ? WHERE id = ? AND name = ?', [key, id, name]);
      }
      after = accounts.at(-1)?.id;
    }
  }

  /** The earlier release can search the new keys. */
  down(): Promise<void> {
    return Promise.resolve();
  }
}
